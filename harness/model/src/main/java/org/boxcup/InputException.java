package org.boxcup;

import java.util.Objects;

/** Input that Boxcup cannot accept. The message gives the place, the cause and the remedy. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  private InputException(String message, InputException cause) {
    super(message, cause);
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }

  /** The same error with its place, such as a file name, put in front. */
  public InputException at(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }
}
