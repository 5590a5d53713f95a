package org.boxcup.relax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/** A constant plus a sparse combination of a model's columns. Immutable. */
public final class LinearExpression {
  private final int[] columns;
  private final double[] coefficients;
  private final double constant;

  private LinearExpression(int[] columns, double[] coefficients, double constant) {
    this.columns = columns;
    this.coefficients = coefficients;
    this.constant = constant;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The number of columns with a coefficient other than zero. */
  public int size() {
    return columns.length;
  }

  /** The position in the model of the column of entry 0 to {@code size() - 1}. */
  public int column(int entry) {
    return columns[entry];
  }

  public double coefficient(int entry) {
    return coefficients[entry];
  }

  public double constant() {
    return constant;
  }

  public LinearExpression withConstant(double newConstant) {
    return new LinearExpression(columns, coefficients, newConstant);
  }

  public double valueAt(double[] columnValues) {
    double value = 0;
    for (int entry = 0; entry < columns.length; entry++) {
      value += coefficients[entry] * columnValues[columns[entry]];
    }
    return value + constant;
  }

  /** A running sum. Coefficients of the same column add up. */
  public static final class Builder {
    // Rows are short and the objective is long: search the first, index the second.
    private static final int SEARCH_LIMIT = 16;

    private final Sum constant = Sum.create();
    private @Nullable Map<Integer, Integer> entries;
    private int[] columns = new int[4];
    private double[] coefficients = new double[4];
    private int size;

    private Builder() {}

    public Builder addConstant(double value) {
      constant.add(value);
      return this;
    }

    public Builder addColumn(double coefficient, int column) {
      if (coefficient != 0) {
        int entry = entryOf(column);
        coefficients[entry] += coefficient;
      }
      return this;
    }

    public Builder add(double factor, LinearExpression expression) {
      for (int entry = 0; entry < expression.size(); entry++) {
        addColumn(factor * expression.coefficients[entry], expression.columns[entry]);
      }
      return addConstant(factor * expression.constant);
    }

    public LinearExpression build() {
      int[] keptColumns = new int[size];
      double[] keptCoefficients = new double[size];
      int kept = 0;
      for (int entry = 0; entry < size; entry++) {
        if (coefficients[entry] != 0) {
          keptColumns[kept] = columns[entry];
          keptCoefficients[kept++] = coefficients[entry];
        }
      }
      return kept == size
          ? new LinearExpression(keptColumns, keptCoefficients, constant.getAsDouble())
          : new LinearExpression(
              Arrays.copyOf(keptColumns, kept),
              Arrays.copyOf(keptCoefficients, kept),
              constant.getAsDouble());
    }

    private int entryOf(int column) {
      if (size < SEARCH_LIMIT) {
        for (int entry = 0; entry < size; entry++) {
          if (columns[entry] == column) {
            return entry;
          }
        }
        return append(column);
      }
      if (entries == null) {
        entries = new HashMap<>();
        for (int entry = 0; entry < size; entry++) {
          entries.put(columns[entry], entry);
        }
      }
      return entries.computeIfAbsent(column, this::append);
    }

    private int append(int column) {
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, 2 * size);
        coefficients = Arrays.copyOf(coefficients, 2 * size);
      }
      columns[size] = column;
      return size++;
    }
  }
}
