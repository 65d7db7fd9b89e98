package dev.fmdp.model;

/** A model, file, state or setting that cannot be used. The message is written for the user. */
public class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception from a message that names the place and the cause. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates the exception from a message and the failure behind it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
