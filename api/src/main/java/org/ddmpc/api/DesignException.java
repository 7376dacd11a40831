package org.ddmpc.api;

/**
 * The input is well formed, but no controller can be designed from it or a certificate failed. The
 * message names the cause and the way out.
 */
public final class DesignException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message fit to show to the user. */
  public DesignException(String message) {
    super(message);
  }

  /** Creates the exception with a message fit to show to the user, and what led to it. */
  public DesignException(String message, Throwable cause) {
    super(message, cause);
  }
}
