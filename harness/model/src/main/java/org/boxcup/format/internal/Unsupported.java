package org.boxcup.format.internal;

/** What model files can say that is not polynomial. It is refused by name, and never dropped. */
public enum Unsupported {
  SEMI_CONTINUOUS("is semi-continuous", "give it a binary b, and the rows lower*b <= x <= upper*b"),
  SOS("is an SOS set", "model it with binaries"),
  INDICATOR("is an indicator constraint", "multiply its row by the binary instead"),
  GENERAL_CONSTRAINT("is a general constraint", "write it with polynomial rows and binaries"),
  PIECEWISE("has a piecewise-linear cost", "model it with binaries"),
  CONE("is a cone", "write it as a quadratic row"),
  COMPLEMENTARITY(
      "is a complementarity condition", "write it as two inequalities and a product equal to zero"),
  LOGIC("is a logical constraint", "model it with binaries");

  private final String what;
  private final String remedy;

  Unsupported(String what, String remedy) {
    this.what = what;
    this.remedy = remedy;
  }

  public String message(String name) {
    return name + " " + what + ", which is not polynomial; " + remedy;
  }
}
