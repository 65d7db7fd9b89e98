package dev.fmdp.cli.output;

import dev.fmdp.solvers.Monitor;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The standard streams, always in UTF-8: results go out, and everything else to errors. */
public final class Terminal implements AutoCloseable {
  /** Standard output could not be written. */
  static final class OutputFailure extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    OutputFailure(IOException cause) {
      super("cannot write to standard output: " + cause.getMessage(), cause);
    }

    /** Returns whether the reader left early, as {@code head} does. */
    boolean isClosedPipe() {
      return String.valueOf(getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    }
  }

  /** About how long Java takes to reach the first line of the program. */
  private static final Duration JVM_START = Duration.ofMillis(150);

  private final long openedAt = System.nanoTime();
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final @Nullable ProgressDisplay progress;

  public Terminal(InputStream in, OutputStream out, OutputStream err, boolean showsProgress) {
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    this.progress = showsProgress ? new ProgressDisplay(this.err) : null;
  }

  /** Returns how long the user has been waiting for this command. */
  public Duration waited() {
    return JVM_START.plusNanos(System.nanoTime() - openedAt);
  }

  public InputStream in() {
    return in;
  }

  /** Writes to standard output at once. */
  public void print(String text) {
    clearProgress();
    try {
      out.write(text.getBytes(StandardCharsets.UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new OutputFailure(e);
    }
  }

  /** Writes a line to standard error. */
  public void note(String line) {
    clearProgress();
    err.print(Text.printable(line) + "\n");
  }

  public void warn(String warning) {
    note("fmdp: warning: " + warning);
  }

  /** Returns what draws a progress bar at a terminal, and nothing elsewhere. */
  public Monitor monitor() {
    return progress == null ? Monitor.none() : progress;
  }

  private void clearProgress() {
    if (progress != null) {
      progress.clear();
    }
  }

  @Override
  public void close() {
    clearProgress();
  }
}
