package org.boxcup.cli.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** Tables as JSON arrays of objects. A blank cell is null, and a fraction is a string. */
public final class Json {
  private Json() {}

  public static JsonGenerator generator(Writer output) throws IOException {
    return new JsonFactory()
        .createGenerator(output)
        .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
        .useDefaultPrettyPrinter();
  }

  public static void write(Table<?> table, JsonGenerator json) throws IOException {
    json.writeStartArray();
    for (int index = 0; index < table.size(); index++) {
      List<Cell> row = table.row(index);
      json.writeStartObject();
      for (int column = 0; column < row.size(); column++) {
        Cell cell = row.get(column);
        String text = cell.exact();
        json.writeFieldName(table.headers().get(column));
        if (text.isEmpty()) {
          json.writeNull();
        } else if (cell instanceof Cell.Named named) {
          json.writeStartObject();
          for (Map.Entry<String, Double> entry : named.values().entrySet()) {
            json.writeFieldName(entry.getKey());
            json.writeNumber(Cell.of(entry.getValue(), 0).exact());
          }
          json.writeEndObject();
        } else if (cell.isNumber() && !text.contains("/") && !text.endsWith("Infinity")) {
          json.writeNumber(text);
        } else {
          json.writeString(text);
        }
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
