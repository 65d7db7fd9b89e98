package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the width and the phases of a priced bound, so that its work stays in proportion. */
public final class DualSizing {
  private static final int WIDEST = 4;
  private static final int MOST_PHASES = 7;

  // Table entries in one pass over all phases; a solve takes a few hundred passes.
  private static final double WORK_AT_WIDEST = 3e5;
  private static final double USUAL_WORK = 3e6;
  private static final double MOST_WORK = 1e7;

  /** Fixed, so that what is refused does not depend on the number of threads. */
  private static final int THREADS_ALLOWED_FOR = 8;

  private final Model model;

  /** How many epochs the crews would need for what is already worn at the start. */
  private final double backlog;

  public DualSizing(Model model, State start) {
    this.model = model;
    long waiting =
        IntStream.range(0, model.size())
            .filter(
                k ->
                    start.get(k) < model.stateCount() - 1
                        && model.options(k, start.get(k)).size() > 1)
            .count();
    backlog = model.capacity() == 0 ? 0 : (double) waiting / model.capacity();
  }

  public int width() {
    int width = Math.min(WIDEST, model.size());
    while (width > 1
        && work(width) * neededPhases()
            > (width == WIDEST
                ? WORK_AT_WIDEST
                : width == 2 ? 3 * MOST_WORK : model.size() < 1000 ? USUAL_WORK : MOST_WORK)) {
      width--;
    }
    return width;
  }

  /** Prices matter most while a backlog clears; otherwise a wider window gains more. */
  private int neededPhases() {
    return backlog > 2 ? MOST_PHASES : 1;
  }

  public int phases(int width) {
    int useful = model.capacity() == 0 || model.capacity() >= model.size() ? 2 : MOST_PHASES;
    return (int)
        Math.max(
            1, Math.min(useful, (neededPhases() > 1 ? 3 * MOST_WORK : USUAL_WORK) / work(width)));
  }

  /**
   * Returns phases that grow in length, and cover the epochs in which the price of capacity moves.
   */
  public List<Phase> schedule(int count) {
    double horizon = 1 / (1 - model.discount());
    double epochs = Math.min(Math.max(2 * backlog, Math.min(1.6 * horizon, 16)), 2.5 * horizon);
    return Phase.schedule(
        model.discount(),
        IntStream.range(1, count)
            .mapToDouble(i -> Math.max(1, 2 * epochs * i / (count * (count - 1.0))))
            .toArray());
  }

  /**
   * Returns the work of one phase's chain, in entries; a branch takes about a fifth as long as one.
   */
  public double work(int width) {
    return Math.max(entries(width), branches(width) / 5);
  }

  /** Returns the ways in which the distinct outcomes over each scope can turn out. */
  private double branches(int width) {
    return Windows.tableEntries(
        model,
        width,
        type -> (double) outcomes(type).flatMap(List::stream).filter(chance -> chance > 0).count());
  }

  private static Stream<List<Double>> outcomes(ComponentType type) {
    return type.options().stream()
        .map(option -> Arrays.stream(option.outcome()).boxed().toList())
        .distinct();
  }

  /** Returns the entries in one phase's chain. */
  private double entries(int width) {
    double choices = Windows.tableEntries(model, width, type -> type.options().size());
    double outcomes = Windows.tableEntries(model, width, type -> (double) outcomes(type).count());
    // Only the window's own sites keep their whole choice; see Stage.
    double whole = Math.min(1, Math.max(2.0, width) / Windows.span(model, width));
    return Math.pow(choices, whole) * Math.pow(outcomes, 1 - whole);
  }

  /** Returns about how much memory a solve needs. */
  public double bytes(int width, int phases) {
    double perSite = entries(width) / model.size();
    double parameters =
        phases * (model.size() * Math.pow(model.stateCount(), width) + entries(width) / 100);
    double distinctStages =
        Math.min(
            model.size(),
            Math.pow(model.types().size(), Windows.span(model, width))
                + 2 * Windows.span(model, width));
    return 170 * parameters
        + perSite
            * (100 * distinctStages + THREADS_ALLOWED_FOR * (6.0 * Math.min(64, model.size()) + 40))
        + 32 * distinctStages * branches(width) / model.size()
        + 2 * Windows.bytes(model, width);
  }
}
