package org.boxcup.internal;

import java.util.Set;

/** Keeps the names of new variables and rows apart from those in use. */
public final class Names {
  private Names() {}

  /** The wanted name, with a number after it if it is taken. It is added to the set. */
  public static String unused(String wanted, Set<String> taken) {
    String name = wanted;
    // Many names can be alike, so the numbers start at the size of the set once the first few are
    // taken.
    for (int number = 2;
        !taken.add(name);
        number = number < 100 ? number + 1 : Math.max(number + 1, taken.size())) {
      name = wanted + "#" + number;
    }
    return name;
  }
}
