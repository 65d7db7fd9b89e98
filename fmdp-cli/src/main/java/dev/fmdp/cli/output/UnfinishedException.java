package dev.fmdp.cli.output;

/** Part of a command's work failed, through no fault of its input. The message is for the user. */
public final class UnfinishedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnfinishedException(String message) {
    super(message);
  }
}
