package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.relaxation.BoundSearch;
import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import dev.fmdp.solvers.internal.network.Links;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Chooses how finely a {@link LinkBound} is cut, to fit the time and memory allowed. */
final class LinkSizing {
  /** The most classes of wear for a state, the finest first. If none fits, V has no link terms. */
  private static final int[] CLASSES = {12, 4, 2, 1};

  /** With no time limit a bound may take this long, and more for each component, up to the most. */
  private static final double LEAST_SECONDS = 1;

  private static final double SECONDS_PER_COMPONENT = 0.25;

  private static final double MOST_SECONDS = 50;

  private static final double LONGEST_FOR_LINKS = 240;

  /** The share of a time limit that the bound is sized for; the rest is for choosing a policy. */
  private static final double PLANNED_SHARE = 0.55;

  /**
   * A whole solve takes about this long on two cores for each term of a pass, and each parameter.
   */
  private static final double SECONDS_PER_TERM = 1.6e-6;

  private static final double SECONDS_PER_PARAMETER = 1.6e-5;

  /** L-BFGS and the schedule keep this much for a parameter, and a slack this for a variable. */
  private static final double BYTES_PER_PARAMETER = 104;

  private static final double BYTES_PER_VARIABLE = 24;

  /** A size is chosen to fit a heap of 2 GiB; a larger heap changes nothing. */
  private static final double MOST_BYTES = 1.1e9;

  private static final double HEAP_SHARE = 0.55;

  /**
   * Finer classes are given up before the phases fall below the first; no more than the second pay.
   */
  private static final int FEWEST_PHASES = 3;

  private static final int MOST_PHASES = 8;

  private static final int MOST_PHASES_TO_HORIZON = 40;

  final Inequalities inequalities;
  final Phases phases;
  private final SolveRequest request;
  private final BoundSearch.Targets targets;
  private final double allowed;

  LinkSizing(SolveRequest request, BoundSearch.Targets targets) {
    this.request = request;
    this.targets = targets;
    Model model = request.model();
    Links.requireWidth(targets.width());
    allowed =
        targets.seconds() > 0
            ? PLANNED_SHARE * targets.seconds()
            : Math.min(MOST_SECONDS, LEAST_SECONDS + SECONDS_PER_COMPONENT * model.size());
    inequalities = finest(new Links(model));
    int count =
        targets.phases() > 0
            ? targets.phases()
            : model.objective().isFinite() ? MOST_PHASES_TO_HORIZON : MOST_PHASES;
    while (targets.phases() == 0 && count > 1 && !fits(inequalities, phases(count), allowed)) {
      count--;
    }
    phases = phases(count);
  }

  /** Returns about how long the bound takes on two cores. */
  double seconds() {
    return seconds(inequalities, phases);
  }

  double bytes() {
    return bytes(inequalities, phases);
  }

  private Phases phases(int count) {
    return Phases.of(request.model(), request.start(), request.model().discount() == 0 ? 1 : count);
  }

  private Inequalities finest(Links links) {
    Limits.requireMemory(
        2 * BYTES_PER_PARAMETER * (double) links.weightCount(),
        "dual on this network",
        "use the solver fvi or threshold");
    List<Inequalities> tried = new ArrayList<>();
    for (int classes : targets.width() == 1 ? new int[0] : CLASSES) {
      try {
        tried.add(new Inequalities(links, request.start(), classes));
        if (fits(
            tried.get(tried.size() - 1),
            phases(targets.phases() > 0 ? targets.phases() : FEWEST_PHASES),
            allowed)) {
          return tried.get(tried.size() - 1);
        }
      } catch (TooLargeException tooFine) {
        // Fewer classes are tried next.
      }
    }
    // Link terms gain far more than phases do, and are worth a long wait.
    Phases fewest = phases(Math.max(1, targets.phases()));
    double longest = targets.seconds() > 0 ? allowed : LONGEST_FOR_LINKS;
    return tried.stream()
        .filter(each -> fits(each, fewest, allowed))
        .findFirst()
        .or(() -> tried.stream().filter(each -> fits(each, fewest, longest)).findFirst())
        .or(
            () ->
                tried.stream()
                    .reduce((finer, coarser) -> coarser)
                    .filter(each -> targets.width() == 2))
        .orElseGet(() -> new Inequalities(links, request.start(), 0));
  }

  private boolean fits(Inequalities of, Phases over, double within) {
    return seconds(of, over) <= within
        && bytes(of, over) <= Math.min(MOST_BYTES, HEAP_SHARE * Runtime.getRuntime().maxMemory());
  }

  private static double overSlacks(
      Inequalities of, Phases over, ToDoubleFunction<FactorGraph> amount) {
    return over.acting().size() * amount.applyAsDouble(of.acting.graph())
        + over.count() * amount.applyAsDouble(of.wear);
  }

  private static double parameters(Inequalities of, Phases over) {
    return 2.0 * over.count() * (double) of.links.weightCount()
        + overSlacks(of, over, FactorGraph::messageCount);
  }

  private static double seconds(Inequalities of, Phases over) {
    return SECONDS_PER_TERM * overSlacks(of, over, FactorGraph::work)
        + SECONDS_PER_PARAMETER * parameters(of, over);
  }

  private static double bytes(Inequalities of, Phases over) {
    return BYTES_PER_PARAMETER * parameters(of, over)
        + BYTES_PER_VARIABLE * overSlacks(of, over, FactorGraph::size);
  }
}
