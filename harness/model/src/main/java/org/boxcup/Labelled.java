package org.boxcup;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An enum whose constants appear in commands and files: {@code AS_WRITTEN} is "as-written". */
public interface Labelled {
  String name();

  /** The constant as commands and files spell it. */
  default String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * The constant with this label, in any letter case.
   *
   * @throws InputException listing the valid labels if there is none
   */
  static <E extends Enum<E> & Labelled> E parse(Class<E> type, String text) {
    String wanted = text.strip().replace('_', '-');
    List<String> labels = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      if (constant.label().equalsIgnoreCase(wanted)) {
        return constant;
      }
      labels.add(constant.label());
    }
    throw new InputException(
        "unknown name '" + text + "'; choose from " + String.join(", ", labels));
  }
}
