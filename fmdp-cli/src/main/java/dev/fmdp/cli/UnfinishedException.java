package dev.fmdp.cli;

/** Part of a command's work failed, through no fault of its input. The message is for the user. */
final class UnfinishedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnfinishedException(String message) {
    super(message);
  }
}
