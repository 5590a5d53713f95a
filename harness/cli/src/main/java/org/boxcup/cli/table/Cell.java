package org.boxcup.cli.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.boxcup.Labelled;

/** One value of a table: exact for programs, rounded for people, and the same in every locale. */
public sealed interface Cell {
  static Cell blank() {
    return new Text("");
  }

  String exact();

  default String rounded() {
    return exact();
  }

  default boolean isNumber() {
    return true;
  }

  static Cell of(String text) {
    return new Text(text);
  }

  static Cell of(Labelled choice) {
    return new Text(choice.label());
  }

  static Cell of(Optional<? extends Labelled> choice) {
    return choice.isPresent() ? of(choice.get()) : blank();
  }

  static Cell of(boolean truth) {
    return new Literal(Boolean.toString(truth));
  }

  static Cell of(long count) {
    return new Literal(Long.toString(count));
  }

  /** Blank for NaN. */
  static Cell of(double value, int digits) {
    return Double.isNaN(value) ? blank() : new Real(value, digits);
  }

  static Cell of(OptionalDouble value, int digits) {
    return of(value.orElse(Double.NaN), digits);
  }

  static Cell seconds(Duration time) {
    return of(time.toNanos() / 1e9, 3);
  }

  /** A fraction of 1, which people see as a percentage. Blank for NaN. */
  static Cell share(double value) {
    return Double.isNaN(value) ? blank() : new Share(value);
  }

  /** A number rounded to at most this many significant digits; whole parts are kept whole. */
  static String round(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? "0" : Double.toString(value);
    }
    BigDecimal exact = new BigDecimal(value);
    boolean plain = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12;
    int kept = plain ? Math.max(digits, exact.precision() - exact.scale()) : digits;
    BigDecimal rounded = exact.round(new MathContext(kept)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return plain
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Words, which stay words in every format. */
  record Text(String exact) implements Cell {
    @Override
    public String rounded() {
      return exact.replaceAll("\\p{Cc}", " ");
    }

    @Override
    public boolean isNumber() {
      return false;
    }
  }

  /** A number that is already spelled out, such as a count or a fraction, or a truth value. */
  record Literal(String exact) implements Cell {}

  /** Numbers by name: an object in JSON, and words such as x=1 elsewhere. */
  record Named(Map<String, Double> values) implements Cell {
    @Override
    public String exact() {
      return spelled(Cell::exact);
    }

    @Override
    public String rounded() {
      return of(spelled(Cell::rounded)).rounded();
    }

    @Override
    public boolean isNumber() {
      return false;
    }

    private String spelled(Function<Cell, String> spelling) {
      return values.entrySet().stream()
          .map(entry -> entry.getKey() + "=" + spelling.apply(of(entry.getValue(), 8)))
          .collect(Collectors.joining(" "));
    }
  }

  /** A double, and the digits that people see. */
  record Real(double value, int digits) implements Cell {
    @Override
    public String exact() {
      // Jackson's shortest form, unlike the JDK's own, is the same on every JDK.
      return value == Math.rint(value) && Math.abs(value) < 1e15
          ? Long.toString((long) value)
          : NumberOutput.toString(value, true);
    }

    @Override
    public String rounded() {
      return round(value, digits);
    }
  }

  /** See {@link Cell#share}. */
  record Share(double value) implements Cell {
    @Override
    public String exact() {
      return new Real(value, 0).exact();
    }

    @Override
    public String rounded() {
      return (Math.abs(value) < 1e-9 ? "0" : round(100 * value, 3)) + "%";
    }
  }
}
