package org.boxcup.cli.advice;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Json;
import org.boxcup.cli.table.OutputFormat;
import org.boxcup.cli.table.Paragraph;
import org.boxcup.relax.Advice;
import org.boxcup.relax.Relaxation;

/**
 * Prints a consultation.
 *
 * @param mayTighten whether the model has constraints through which its bounds were not tightened
 * @param command the command that carries out its recommendation
 */
public record AdviceWriter(Consultation consultation, boolean mayTighten, String command) {
  private static final int MOST_PRODUCTS_SHOWN = 50;

  /** Under CSV the products are the rows, and all else is for people. */
  public void write(OutputFormat format, Writer rows, Writer notes) throws IOException {
    if (format == OutputFormat.JSON) {
      writeJson(rows);
      return;
    }
    List<Advice> products = consultation.products();
    if (format == OutputFormat.CSV) {
      format.write(consultation.productTable(products), rows);
    } else if (!products.isEmpty()) {
      format.write(
          consultation.productTable(products.stream().limit(MOST_PRODUCTS_SHOWN).toList()), rows);
      rows.write(
          products.size() > MOST_PRODUCTS_SHOWN
              ? "... and "
                  + (products.size() - MOST_PRODUCTS_SHOWN)
                  + " more, which --format csv lists.\n\n"
              : "\n");
    }
    Writer rest = format == OutputFormat.CSV ? notes : rows;
    OutputFormat.TABLE.write(consultation.boundTable(), rest);
    if (!consultation.groupings().lines().isEmpty()) {
      rest.write("\nA rewrite without cuts, in which equal sub-products are shared:\n");
      OutputFormat.TABLE.write(consultation.groupings().table(), rest);
    }
    Recommendation recommendation = consultation.recommendation();
    rest.write("\n");
    for (String text :
        Stream.of(
                consultation.ties(),
                Optional.of("Recommendation: " + recommendation.sentence()),
                recommendation.caveat(),
                rowProducts(),
                binaryEnds(),
                experience())
            .flatMap(Optional::stream)
            .toList()) {
      rest.write(Paragraph.wrap(text, ""));
    }
    rest.write("\n  " + Cell.of(command).rounded() + "\n");
    rest.flush();
  }

  private Optional<String> rowProducts() {
    return consultation.rowProducts().flatMap(RowProductGain::sentence);
  }

  private Optional<String> binaryEnds() {
    return Optional.of(consultation.binaryEnds())
        .filter(count -> count > 0)
        .map(
            count ->
                "Only the two ends matter for "
                    + count
                    + (count == 1 ? " variable" : " variables")
                    + ", so --binary-ends would keep the optimum, and spare a solver the values"
                    + " between.");
  }

  /** What the study in results/public adds to this model's own bounds. */
  private Optional<String> experience() {
    List<String> lessons = new ArrayList<>();
    if (mayTighten) {
      lessons.add("Try --tighten too: on public models it gained far more than regrouping.");
    }
    if (consultation.recommendation().choice() == Relaxation.RLT) {
      lessons.add(
          "The cuts of rlt are many, and on public models they slowed SCIP down; time your solver"
              + " on linked too.");
    }
    return lessons.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", lessons));
  }

  private void writeJson(Writer output) throws IOException {
    try (JsonGenerator json = Json.generator(output)) {
      json.writeStartObject();
      json.writeFieldName("products");
      Json.write(consultation.productTable(consultation.products()), json);
      json.writeFieldName("relaxations");
      Json.write(consultation.boundTable(), json);
      json.writeFieldName("groupings");
      Json.write(consultation.groupings().table(), json);
      json.writeStringField("binary_ends", binaryEnds().orElse(null));
      json.writeStringField("row_products", rowProducts().orElse(null));
      json.writeStringField("recommendation", consultation.recommendation().sentence());
      json.writeStringField("caveat", consultation.recommendation().caveat().orElse(null));
      json.writeStringField("ties", consultation.ties().orElse(null));
      json.writeStringField("experience", experience().orElse(null));
      json.writeStringField("command", command);
      json.writeEndObject();
    }
    output.write('\n');
  }
}
