package org.boxcup.checker;

import java.io.IOException;
import java.nio.file.Path;

/** The checker as a program of its own. Its exit status is 0 only for a proof that holds. */
public final class Main {
  private static final long STACK_BYTES = 1 << 29;

  private static int status = 2;

  private Main() {}

  public static void main(String[] arguments) throws InterruptedException {
    // A sum that a modelling tool has built in a loop is as deep as it is long.
    Thread thread = new Thread(null, () -> status = run(arguments), "checker", STACK_BYTES);
    thread.start();
    thread.join();
    System.exit(status);
  }

  private static int run(String[] arguments) {
    if (arguments.length != 2) {
      System.err.println("usage: java -jar boxcup-checker.jar MODEL PROOF");
      return 2;
    }
    try {
      System.out.println(
          "verified: " + Checker.verify(Path.of(arguments[0]), Path.of(arguments[1])).describe());
      return 0;
    } catch (Rejection rejection) {
      System.out.println("rejected: " + rejection.getMessage());
      return 1;
    } catch (IOException failure) {
      System.err.println("a file cannot be read: " + failure);
      return 2;
    }
  }
}
