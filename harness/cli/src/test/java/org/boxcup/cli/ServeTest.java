package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Commands in one warm process. */
class ServeTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void eachRequestGetsWhatItsCommandGivesAndABadOneCostsOneAnswer() throws IOException {
    List<String> volume = List.of("volume", "2:6", "0:1", "0:1");
    String good = JSON.writeValueAsString(Map.of("id", "last", "args", volume));
    List<String> bad =
        List.of(
            "{",
            "[1]",
            "{\"id\": 3}",
            "{\"args\": [[]]}",
            "{\"args\": [\"serve\"]}",
            "{\"args\": [\"solve\", \"-\"]}",
            "{\"args\": [\"solve\", \"no\\u0000file\"]}",
            "{} {}");
    List<JsonNode> answers = new ArrayList<>();
    for (String line :
        Run.withInput(String.join("\r\n\n", bad) + "\n" + good, "serve")
            .succeeds()
            .output()
            .lines()
            .toList()) {
      answers.add(JSON.readTree(line));
    }
    assertThat(answers).hasSize(bad.size() + 1);
    assertThat(answers.subList(0, bad.size()))
        .allMatch(
            answer ->
                answer.get("exit").asInt() == 2
                    && answer.get("err").asText().startsWith("boxcup: "));
    assertThat(answers.get(2).get("id").asInt()).isEqualTo(3);
    assertThat(answers.get(bad.size()).get("id").asText()).isEqualTo("last");
    assertThat(answers.get(bad.size()).get("out").asText())
        .isEqualTo(Run.of(volume.toArray()).output());
  }
}
