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
import java.util.function.Supplier;
import org.jline.utils.Signals;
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

  /** The exit code after Ctrl-C. */
  public static final int INTERRUPTED = 130;

  private int warningLines;

  /** About how long Java takes to reach the first line of the program. */
  private static final Duration JVM_START = Duration.ofMillis(150);

  private final long openedAt = System.nanoTime();
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final @Nullable ProgressDisplay progress;
  private volatile boolean stopping;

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
    warningLines += 1 + warning.length() / Text.WIDTH;
    note("fmdp: warning: " + warning);
  }

  /** Returns what draws a progress bar at a terminal, and nothing elsewhere. */
  public Monitor monitor() {
    Monitor display = progress == null ? Monitor.none() : progress;
    return new Monitor() {
      @Override
      public void progress(String task, double fraction) {
        display.progress(task, fraction);
      }

      @Override
      public void best(double cost, double bound) {
        display.best(cost, bound);
      }

      @Override
      public boolean stopping() {
        return stopping;
      }
    };
  }

  /** Does a job during which Ctrl-C asks for the best so far. A second Ctrl-C ends the program. */
  public <T> T stoppable(Supplier<T> job) {
    Object usual =
        Signals.register(
            "INT",
            () -> {
              if (stopping) {
                System.exit(INTERRUPTED);
              }
              stopping = true;
              note("fmdp: stopping with the best plan so far; press Ctrl-C again to give up");
            });
    try {
      return job.get();
    } finally {
      Signals.unregister("INT", usual);
    }
  }

  /** Returns whether the user asked for the best so far. */
  public boolean isStopping() {
    return stopping;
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

  /** Returns about how many lines of the screen the warnings have taken. */
  public int warningLines() {
    return warningLines;
  }
}
