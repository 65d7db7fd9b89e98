package dev.fmdp.model;

/** A job refused for its size. The message says what it would need and what to do instead. */
public final class TooLargeException extends InvalidInputException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception. */
  public TooLargeException(String message) {
    super(message);
  }
}
