package dev.fmdp.cli.output;

import dev.fmdp.solvers.Monitor;
import java.io.PrintStream;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;

/** One line of progress, which appears once work has taken a while and leaves no trace. */
final class ProgressDisplay implements Monitor {
  /** Work that ends sooner shows no bar, which would only flicker. */
  private static final long QUIET_NANOS = 700_000_000;

  private static final int STEPS = 100;
  private static final int BAR = 16;

  /** The line fits a terminal of 80 columns, and at most half of it names the task. */
  private static final int WIDTH = 78;

  private static final int LONGEST_TASK = 36;

  private final PrintStream err;
  private final long created = System.nanoTime();
  private @Nullable ProgressBar bar;
  private String task = "";
  private String best = "";
  // Guarded by err, since the bar draws from a thread of its own.
  private boolean visible;

  ProgressDisplay(PrintStream err) {
    this.err = err;
  }

  @Override
  public synchronized void progress(String task, double fraction) {
    if (System.nanoTime() - created < QUIET_NANOS) {
      return;
    }
    if (bar == null || !task.equals(this.task)) {
      clear();
      this.task = task;
      bar = open(task.substring(0, Math.min(task.length(), LONGEST_TASK)));
    }
    bar.stepTo(Math.round(STEPS * Math.max(0, Math.min(1, fraction))));
    bar.setExtraMessage(best);
  }

  @Override
  public synchronized void best(double cost, double bound) {
    best =
        "cost " + Text.number(cost, cost) + (bound > 0 ? ", bound " + Text.lowerBound(bound) : "");
    if (bar != null) {
      bar.setExtraMessage(best);
    }
  }

  private ProgressBar open(String name) {
    synchronized (err) {
      visible = true;
    }
    // The library's own consumer loads native code to ask for the width, which newer JDKs warn of.
    return new ProgressBarBuilder()
        .setTaskName(name)
        .setInitialMax(STEPS)
        .setRenderer(ProgressDisplay::line)
        .continuousUpdate()
        .setUpdateIntervalMillis(250)
        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
        .build();
  }

  /** The library's own line has no room left for the best figures. */
  private static String line(ProgressState state, int width) {
    int done = (int) (BAR * state.getNormalizedProgress());
    String line =
        String.format(
            Locale.ROOT,
            "%s %3.0f%% [%s%s] %s",
            state.getTaskName(),
            100 * state.getNormalizedProgress(),
            "=".repeat(done),
            " ".repeat(BAR - done),
            state.getExtraMessage());
    return (line + " ".repeat(width)).substring(0, width);
  }

  private void draw(String line) {
    synchronized (err) {
      if (visible) {
        err.print("\r" + line);
      }
    }
  }

  synchronized void clear() {
    if (bar != null) {
      bar.close();
      bar = null;
      synchronized (err) {
        draw(" ".repeat(WIDTH) + "\r");
        visible = false;
      }
    }
  }
}
