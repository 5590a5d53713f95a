package org.boxcup.relax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;

/** Takes factors from one program's variables to another's of the same names. */
final class Renumbering {
  private final int[] places;

  Renumbering(List<String> names, List<Variable> variables) {
    Map<String, Integer> positions = new HashMap<>();
    for (int index = 0; index < variables.size() && !names.isEmpty(); index++) {
      positions.putIfAbsent(variables.get(index).name(), index);
    }
    places = names.stream().mapToInt(name -> positions.getOrDefault(name, -1)).toArray();
  }

  static List<String> names(Program program) {
    return program.variables().stream().map(Variable::name).toList();
  }

  boolean knows(List<Factor> factors) {
    return factors.stream().allMatch(factor -> places[factor.variable()] >= 0);
  }

  List<Factor> of(List<Factor> factors) {
    return factors.stream()
        .map(factor -> new Factor(places[factor.variable()], factor.exponent()))
        .toList();
  }
}
