package org.boxcup.model;

import org.boxcup.InputException;

/**
 * A variable to a positive power.
 *
 * @param variable its position in the program's list of variables
 */
public record Factor(int variable, int exponent) {
  public Factor {
    if (variable < 0 || exponent < 1) {
      throw new InputException(
          "a factor needs a position of 0 or more and an exponent of 1 or more, not "
              + variable
              + " and "
              + exponent);
    }
  }
}
