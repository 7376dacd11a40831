package org.ddmpc.api;

/** Something the user gave cannot be used. The message names the cause and the way out. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message fit to show to the user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates the exception with a message fit to show to the user, and what led to it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
