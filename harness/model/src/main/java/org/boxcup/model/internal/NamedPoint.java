package org.boxcup.model.internal;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.boxcup.model.Variable;
import org.jspecify.annotations.Nullable;

/** A point as a map from names to values. It is built when first read, since most never are. */
public final class NamedPoint extends AbstractMap<String, Double> {
  private final List<Variable> variables;
  private final double[] values;
  private volatile @Nullable Map<String, Double> map;

  private NamedPoint(List<Variable> variables, double[] values) {
    this.variables = variables;
    this.values = values;
  }

  /** In the order of the variables. The array must not change afterwards. */
  public static Map<String, Double> of(List<Variable> variables, double[] values) {
    return new NamedPoint(variables, values);
  }

  @Override
  public Set<Entry<String, Double>> entrySet() {
    return map().entrySet();
  }

  @Override
  public @Nullable Double get(@Nullable Object name) {
    return map().get(name);
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return map().containsKey(name);
  }

  private Map<String, Double> map() {
    Map<String, Double> known = map;
    if (known == null) {
      Map<String, Double> built = new LinkedHashMap<>();
      for (int index = 0; index < Math.min(variables.size(), values.length); index++) {
        built.putIfAbsent(variables.get(index).name(), values[index]);
      }
      known = Collections.unmodifiableMap(built);
      map = known;
    }
    return known;
  }
}
