import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A family of cuts. For each triple x·y·z, the product of x − lower or upper − x with the like for y
 * and z is not negative. These eight cuts hold the pairs x·y, x·z and y·z, and so link the terms
 * that share one. Boxcup puts its own libraries, Jackson among them, on the class path.
 */
public final class BoundFactors {
  record Term(double coefficient, List<String> factors) {}

  record Cut(List<Term> terms, String relation, double side) {}

  public static void main(String[] arguments) throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode model = json.readTree(System.in);
    Map<String, JsonNode> variables = new HashMap<>();
    model.get("variables").forEach(each -> variables.put(each.get("name").asText(), each));
    List<Cut> cuts = new ArrayList<>();
    for (JsonNode term : model.get("objective")) {
      for (int corner = 0; corner < 8 && term.get("factors").size() == 3; corner++) {
        List<Term> product = List.of(new Term(1, List.of()));
        for (int place = 0; place < 3; place++) {
          JsonNode variable = variables.get(term.get("factors").get(place).asText());
          product = timesBoundFactor(product, variable, (corner >> place & 1) == 1);
        }
        cuts.add(new Cut(product, ">=", 0));
      }
    }
    json.writeValue(System.out, Map.of("cuts", cuts));
  }

  private static List<Term> timesBoundFactor(List<Term> terms, JsonNode variable, boolean upper) {
    double sign = upper ? -1 : 1;
    double end = variable.get(upper ? "upper" : "lower").asDouble();
    List<Term> product = new ArrayList<>();
    for (Term term : terms) {
      List<String> longer = new ArrayList<>(term.factors());
      longer.add(variable.get("name").asText());
      product.add(new Term(sign * term.coefficient(), longer));
      product.add(new Term(-sign * end * term.coefficient(), term.factors()));
    }
    return product;
  }
}
