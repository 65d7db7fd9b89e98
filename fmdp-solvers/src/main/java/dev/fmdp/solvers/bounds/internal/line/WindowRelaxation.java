package dev.fmdp.solvers.bounds.internal.line;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.relaxation.Inequalities;
import dev.fmdp.solvers.bounds.internal.relaxation.Relaxation;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.component.Standalone;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import dev.fmdp.solvers.internal.window.PostDecisionValues;
import dev.fmdp.solvers.internal.window.WindowBasis;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The bases for a line, a ring or independent components: sums over windows of any width. */
public final class WindowRelaxation implements Relaxation {
  /** Below this width a set-up can be shared in ways that the relaxation cannot refute. */
  private static final int FIRST_WIDTH = 3;

  /** U is wider than V while it sees less than a neighbourhood, up to this multiple of the size. */
  private static final double WIDER_AFTER = 4;

  /** What one type contributes to the size of the tables. */
  private record Kind(double share, int choices, int outcomes, int afterAction) {}

  private final SolveRequest request;
  private final Model model;
  private final List<Kind> kinds = new ArrayList<>();

  /** The most components in a row with no gap, and the number of such rows. */
  private int longestStretch;

  private int stretches;

  public WindowRelaxation(SolveRequest request) {
    this.request = request;
    model = request.model();
    Map<ComponentType, Integer> counts = new LinkedHashMap<>();
    for (int k = 0, length = 1; k < model.size(); k++, length++) {
      counts.merge(model.type(k), 1, Integer::sum);
      longestStretch = Math.max(longestStretch, length);
      if (model.neighbour(k, 1) < 0) {
        stretches++;
        length = 0;
      }
    }
    counts.forEach(
        (type, count) ->
            kinds.add(
                new Kind(
                    (double) count / model.size(),
                    type.options().size(),
                    new SiteChoices(type.options(), type.statesAfterAction())
                        .distinctOutcomes()
                        .length,
                    type.statesAfterAction().length)));
  }

  @Override
  public int usual() {
    return Math.min(widest(), Math.max(FIRST_WIDTH, 2 * model.maxRadius() + 1));
  }

  @Override
  public int widest() {
    return ModelCosts.tiesNeighbours(model) ? longestStretch : 1;
  }

  /** Returns the width of U that suits one of V. */
  private int afterWidth(int width) {
    int after = width;
    while (after < Math.min(model.size(), 2 * model.maxRadius() + 1)
        && entries(width, after + 1) <= WIDER_AFTER * entries(width, width)) {
      after++;
    }
    return after;
  }

  @Override
  public Size size(int asked) {
    int width = Math.min(asked, model.size());
    int after = afterWidth(width);
    int span = wearSpan(width, after);
    double messages =
        mean(
            kind ->
                actingEntries(kind, width, after) / kind.choices
                    + power(kind.afterAction, span - 1));
    double weights =
        power(model.stateCount(), width) + mean(kind -> power(kind.afterAction, after));
    // Nodes and shared sums take about as many registers as the edges, and a blank a few dozen.
    double registers = 2 * entries(width, after) + 30.0 * stretches * span / model.size();
    return new Size(
        registers * model.size(),
        registers * Math.min(model.size(), Stages.SEGMENT * distinctSegments(span)),
        (weights + messages / Stages.SEGMENT) * model.size());
  }

  /**
   * Counts the segments that differ in their types and gaps, or in those of the sites that they
   * read.
   */
  private long distinctSegments(int span) {
    return IntStream.iterate(0, k -> k < model.size(), k -> k + Stages.SEGMENT)
        .mapToObj(
            first ->
                IntStream.range(first - span + 1, first + Stages.SEGMENT)
                    .map(k -> Math.floorMod(k, model.size()))
                    .mapToObj(k -> List.of(model.type(k), model.neighbour(k, 1) < 0))
                    .toList())
        .distinct()
        .count();
  }

  /** Returns the mean over components. Where types mix, that overstates a product of sizes. */
  private double mean(ToDoubleFunction<Kind> size) {
    return kinds.stream().mapToDouble(kind -> kind.share * size.applyAsDouble(kind)).sum();
  }

  private double power(int radix, int sites) {
    return Math.pow(radix, stretches > 0 ? Math.min(sites, longestStretch) : sites);
  }

  private int wearSpan(int width, int after) {
    return Math.max(after, width + 2 * model.maxRadius());
  }

  private double actingEntries(Kind kind, int width, int after) {
    int whole = Math.max(2, width);
    return power(kind.choices, whole) * power(kind.outcomes, Math.max(0, after - whole));
  }

  /** Returns the edges of one site's two stages. */
  private double entries(int width, int after) {
    return mean(
        kind ->
            actingEntries(kind, width, after) + power(kind.afterAction, wearSpan(width, after)));
  }

  @Override
  public Inequalities inequalities(int asked) {
    int width = Math.min(asked, model.size());
    WindowBasis basis = new WindowBasis(model, width, afterWidth(width));
    Stages stages = new Stages(basis);
    Sites sites = basis.sites();
    double[][] values = Standalone.values(model);
    double[][] sums = basis.additive(values, Standalone.afterAction(model, values));
    return new Inequalities(
        stages.acting(sites.menus(request.start()), false),
        stages.acting(sites.allMenus(), true),
        model.objective().finalWeight() > 0
            ? Optional.of(stages.acting(sites.finalMenus(), true))
            : Optional.empty(),
        stages.wear(),
        0,
        sums[1],
        sums[0],
        (afterAction, inspected) -> new PostDecisionValues(basis, inspected, afterAction, 0));
  }

  @Override
  public String describe(int width) {
    return "windows of width " + Math.min(width, model.size());
  }
}
