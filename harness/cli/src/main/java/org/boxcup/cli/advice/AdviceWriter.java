package org.boxcup.cli.advice;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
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
 * @param notes what else was tried on the model, by their keys in JSON
 * @param command the command that carries out its recommendation; none for an infeasible model
 */
public record AdviceWriter(
    Consultation consultation, Map<String, String> notes, Optional<String> command) {
  private static final int MOST_PRODUCTS_SHOWN = 50;

  /** Under CSV the products are the rows, and all else is for people. */
  public void write(OutputFormat format, Writer rows, Writer remarks) throws IOException {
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
    Writer rest = format == OutputFormat.CSV ? remarks : rows;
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
    for (String note : notes.values()) {
      rest.write(Paragraph.wrap(note, ""));
    }
    rest.write(command.map(words -> "\n  " + Cell.of(words).rounded() + "\n").orElse(""));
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
    return Optional.of(
            "The cuts of rlt are many, and on public models they slowed SCIP down; time your solver"
                + " on linked too.")
        .filter(any -> consultation.recommendation().choice() == Relaxation.RLT);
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
      for (Map.Entry<String, String> note : notes.entrySet()) {
        json.writeStringField(note.getKey(), note.getValue());
      }
      json.writeStringField("command", command.orElse(null));
      json.writeEndObject();
    }
    output.write('\n');
  }
}
