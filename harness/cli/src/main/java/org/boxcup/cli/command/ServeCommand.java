package org.boxcup.cli.command;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.StreamSupport;
import org.boxcup.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = {
      "Run commands from standard input in one warm process, until that input ends.",
      "Each line is a request such as {\"id\": 7, \"args\": [\"solve\", \"m.nl\"]}, and gets one"
          + " line such as {\"id\": 7, \"exit\": 0, \"out\": \"...\", \"err\": \"...\"}."
    })
final class ServeCommand implements Action {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  @Option(
      names = "--exit-with",
      paramLabel = "PID",
      description = "Also end, in the middle of a command, once this process has ended.")
  @Nullable Long owner;

  @Override
  public int run(Invocation invocation) throws IOException {
    Console console = invocation.console();
    if (owner != null) {
      ProcessHandle caller =
          ProcessHandle.of(owner)
              .orElseThrow(
                  () ->
                      new InputException(
                          "--exit-with "
                              + owner
                              + " names no running process; give the caller's own number"));
      Thread watcher =
          new Thread(
              () -> {
                caller.onExit().join();
                System.exit(ExitStatus.INTERRUPTED);
              },
              "boxcup-caller");
      watcher.setDaemon(true);
      watcher.start();
    }
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(console.input(), StandardCharsets.UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      if (!line.isBlank()) {
        // Ctrl-C ends the process, but only after the running command's answer is out.
        try (Interruption interruption = new Interruption()) {
          console.output().append(JSON.writeValueAsString(answer(line))).append('\n').flush();
          if (interruption.isRequested()) {
            return ExitStatus.INTERRUPTED;
          }
        }
      }
    }
    return ExitStatus.DONE;
  }

  private static ObjectNode answer(String line) {
    StringWriter output = new StringWriter();
    StringWriter errors = new StringWriter();
    Console console =
        new Console(InputStream.nullInputStream(), output, new PrintWriter(errors), false);
    ObjectNode answer = JSON.createObjectNode().putNull("id");
    int exit = ExitStatus.BAD_INPUT;
    try {
      JsonNode request = JSON.readTree(line);
      answer.set("id", request.get("id"));
      exit = Boxcup.run(console, arguments(request.path("args")));
    } catch (JacksonException malformed) {
      console.tell(
          "the request is not JSON ("
              + malformed.getOriginalMessage()
              + "); send one object on each line");
    } catch (InputException refusal) {
      console.tell(refusal.getMessage());
    } catch (StackOverflowError | LinkageError failure) {
      console.tell(Boxcup.explain(failure));
      exit = ExitStatus.FAILED;
    }
    return answer.put("exit", exit).put("out", output.toString()).put("err", errors.toString());
  }

  private static String[] arguments(JsonNode list) {
    List<JsonNode> words = StreamSupport.stream(list.spliterator(), false).toList();
    if (!list.isArray() || !words.stream().allMatch(word -> word.isTextual() || word.isNumber())) {
      throw new InputException(
          "the request has no list of words; give one, as in {\"args\": [\"solve\", \"m.nl\"]}");
    }
    if (list.path(0).asText().equals("serve")) {
      throw new InputException(
          "a request cannot be serve itself; send the command that it should run");
    }
    return words.stream().map(JsonNode::asText).toArray(String[]::new);
  }
}
