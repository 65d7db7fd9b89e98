package dev.fmdp.solvers.planning.internal;

import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.auto.AutoSolver;
import dev.fmdp.solvers.internal.work.Capable;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The lower bound that a plan shows.
 *
 * @param value the bound
 * @param notes why it is loose, where that is known and the solution does not say
 */
public record PlanBound(double value, List<String> notes) {
  /** Within this gap, a solver's own bound is not worth improving. */
  private static final double CLOSE = 0.001;

  /** Beyond this gap, a bound needs explaining. */
  private static final double LOOSE = 0.02;

  /** Beyond this one, so does what a gap means. */
  public static final double WIDE = 0.1;

  public static final String WIDE_GAP =
      "A gap this wide means that the proof cannot rule out a much cheaper plan, not that there is"
          + " one: the best may lie anywhere between the bound and this plan's cost.";

  /** Takes the solution's own bound if that settles the matter, and otherwise proves another. */
  public static PlanBound of(
      Solution solution, Cost cost, SolveRequest request, Deadline deadline) {
    boolean applies =
        solution.model().equals(request.model())
            && solution.provenance().start().equals(request.start());
    OptionalDouble own = applies ? solution.lowerBound() : OptionalDouble.empty();
    boolean settled =
        own.isPresent()
            && (cost.mean() <= (1 + CLOSE) * own.getAsDouble() || madeToBound(solution, request));
    double value =
        settled
            ? own.getAsDouble()
            : Math.max(
                own.orElse(0),
                AutoSolver.lowerBound(request.withMonitor(deadline.watch(request.monitor()))));
    List<String> notes = new ArrayList<>();
    if (cost.mean() > (1 + LOOSE) * value) {
      whyLoose(solution, settled, request, deadline).ifPresent(notes::add);
    }
    if (value > 0 && cost.mean() > (1 + WIDE) * value) {
      notes.add(WIDE_GAP);
    }
    return new PlanBound(value, List.copyOf(notes));
  }

  private static Optional<String> whyLoose(
      Solution solution, boolean settled, SolveRequest request, Deadline deadline) {
    if (settled ? solution.stopReason() == StopReason.TIME_LIMIT : deadline.hasPassed()) {
      return Optional.of("The time limit stopped the work on the bound early.");
    }
    boolean provable =
        Capable.guarantee(new AutoSolver(), request)
            .filter(guarantee -> guarantee.compareTo(Guarantee.BOUNDED) <= 0)
            .isPresent();
    return settled || provable
        ? Optional.empty()
        : Optional.of(
            "The bound is loose, since no solver could prove a close one for this model in"
                + " reasonable time. It has each component stand alone with the best of"
                + " neighbours, and leaves out crews, money, set-ups, visits and system"
                + " failure.");
  }

  /**
   * Such a solver has done what it was asked, and a time limit given to it should hold for the
   * plan.
   */
  private static boolean madeToBound(Solution solution, SolveRequest request) {
    return Solvers.all().stream()
        .filter(solver -> solver.id().equals(solution.provenance().solver()))
        .anyMatch(
            solver -> Capable.guarantee(solver, request).equals(Optional.of(Guarantee.BOUNDED)));
  }
}
