package dev.fmdp.solvers.bounds.internal.line;

import dev.fmdp.solvers.bounds.internal.factors.Charges;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph.Block;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph.Source;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph.Step;
import dev.fmdp.solvers.bounds.internal.factors.Trellis;
import dev.fmdp.solvers.bounds.internal.factors.TrellisBuilder;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.window.ProductExpectation;
import dev.fmdp.solvers.internal.window.WindowBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The inequalities of a line, as dynamic programs along it. Each site has a {@link Trellis}, its
 * <em>stage</em>, which sites with like scopes share. A node is a <em>history</em>: what later
 * sites must know of the choices before this one. Its edges are the choices here. The line is cut
 * into short segments, tied by a message on the history at each cut, so that they can be worked on
 * at once.
 */
final class Stages {
  /**
   * Components in a segment. At low temperatures a whole segment can flip to another pattern at
   * once, which makes the bound very stiff if segments are long; but each cut adds a message to
   * fit.
   */
  static final int SEGMENT = 4;

  // The blocks of a stage.
  private static final int OWN = 0;
  private static final int AHEAD = 1;
  private static final int CHARGES = 2;

  private final WindowBasis basis;
  private final Sites sites;

  Stages(WindowBasis basis) {
    this.basis = basis;
    sites = basis.sites();
  }

  /**
   * Returns cost + E[U(z) | x, a] - V(x) over these choices; with no V unless it {@code subtracts}.
   */
  FactorGraph acting(SiteChoices[] choices, boolean subtracts) {
    int span = Math.max(2, basis.afterAction().width());
    Trellis[] stages =
        shared(span, site -> choices[site], site -> acting(choices, subtracts, site, span));
    FactorGraph graph = new FactorGraph();
    return cut(
        graph,
        site ->
            new Step(
                stages[site],
                new Block(Source.OWN, basis.inspected().offset(site)),
                new Block(Source.AHEAD, basis.afterAction().offset(site)),
                graph.charges().add(charges(choices[site], sites.costScale(site)))));
  }

  /** The set-up comes after the choices. */
  private static List<Charges.Charge> charges(SiteChoices choices, double scale) {
    List<Charges.Charge> charges = new ArrayList<>();
    for (int choice = 0; choice < choices.size(); choice++) {
      charges.add(
          new Charges.Charge(
              scale * choices.cost[choice],
              choices.acts[choice],
              scale * choices.spend[choice],
              0));
    }
    charges.add(Charges.Charge.SETUP);
    return charges;
  }

  /**
   * Returns E[V(x') | z] - U(z). The window of V whose wear is known at a site ends a radius before
   * it.
   */
  FactorGraph wear() {
    int radius = basis.model().maxRadius();
    int span = Math.max(basis.afterAction().width(), basis.inspected().width() + 2 * radius);
    // Where U's window ends with V's, the two nearly cancel in one stage, and the messages at the
    // cuts need not move with them.
    int ownLag = Math.min(radius, span - basis.afterAction().width());
    Trellis[] stages =
        shared(
            span, site -> Optional.ofNullable(sites.type(site)), site -> wear(site, span, ownLag));
    return cut(
        new FactorGraph(),
        site ->
            new Step(
                stages[site],
                new Block(Source.OWN, basis.afterAction().offset(sites.wrap(site - ownLag))),
                new Block(Source.AHEAD, basis.inspected().offset(sites.wrap(site - radius)))));
  }

  /**
   * A segment goes from its last site to its first, so every history has a choice that is allowed.
   */
  private FactorGraph cut(FactorGraph graph, IntFunction<Step> stage) {
    List<Step> steps = IntStream.range(0, sites.count()).mapToObj(stage).toList();
    int[] cuts =
        IntStream.iterate(0, k -> k < basis.model().size(), k -> k + SEGMENT)
            .map(sites::site)
            .toArray();
    List<Block> messages =
        Arrays.stream(cuts)
            .mapToObj(site -> graph.message(steps.get(site).trellis().exits()))
            .toList();
    Map<Integer, Trellis> openings = new HashMap<>();
    Map<Integer, Trellis> closings = new HashMap<>();
    for (int i = 0; i < cuts.length; i++) {
      List<Step> chain =
          new ArrayList<>(steps.subList(cuts[i], i + 1 < cuts.length ? cuts[i + 1] : steps.size()));
      Collections.reverse(chain);
      chain.add(
          new Step(
              closings.computeIfAbsent(steps.get(cuts[i]).trellis().exits(), Stages::closing),
              messages.get(i)));
      chain.add(
          0,
          new Step(
              openings.computeIfAbsent(chain.get(0).trellis().entering(), Stages::opening),
              messages.get((i + 1) % cuts.length).received()));
      graph.add(chain);
    }
    return graph;
  }

  private static Trellis opening(int histories) {
    TrellisBuilder paths = new TrellisBuilder();
    for (int history = 0; history < histories; history++) {
      paths.node();
      paths.edge(0).term(0, history, -1);
    }
    return paths.build(histories);
  }

  private static Trellis closing(int histories) {
    TrellisBuilder paths = new TrellisBuilder(histories);
    paths.node();
    IntStream.range(0, histories).forEach(history -> paths.edge(history).term(0, history, 1));
    return paths.build(1);
  }

  private Trellis[] shared(int span, IntFunction<Object> kind, IntFunction<Trellis> make) {
    Map<List<Object>, Trellis> byScope = new HashMap<>();
    Trellis[] stages = new Trellis[sites.count()];
    for (int site = 0; site < stages.length; site++) {
      int last = site;
      List<Object> scope = new ArrayList<>(span);
      for (int back = 0; back < span; back++) {
        scope.add(kind.apply(sites.wrap(site - back)));
      }
      stages[site] = byScope.computeIfAbsent(scope, unseen -> make.apply(last));
    }
    return stages;
  }

  /**
   * V and the set-up read the whole choices of the last few sites. Of older ones only the outcome
   * matters, so there a history does not tell apart choices with the same outcome.
   */
  private Trellis acting(SiteChoices[] choices, boolean subtracts, int site, int span) {
    int first = site - span + 1;
    int older = span - Math.max(2, basis.inspected().width());
    SiteChoices[] scope =
        IntStream.range(0, span)
            .mapToObj(i -> choices[sites.wrap(first + i)])
            .toArray(SiteChoices[]::new);
    int[][] distinct =
        Arrays.stream(scope).map(SiteChoices::distinctOutcomes).toArray(int[][]::new);
    int[][] outcomeOf = new int[span][];
    Arrays.setAll(
        outcomeOf,
        i ->
            IntStream.range(0, scope[i].size())
                .map(choice -> Arrays.binarySearch(distinct[i], scope[i].firstAlike(choice)))
                .toArray());
    int[] outcomes = Arrays.stream(distinct).mapToInt(each -> each.length).toArray();
    int[] radix =
        IntStream.range(0, span).map(i -> i < older ? outcomes[i] : scope[i].size()).toArray();
    int[] nextRadix =
        IntStream.range(0, span)
            .map(i -> i == 0 ? 1 : i <= older ? outcomes[i] : radix[i])
            .toArray();
    List<ProductExpectation.Factor> factors =
        IntStream.range(span - basis.afterAction().width(), span)
            .mapToObj(
                i ->
                    new ProductExpectation.Factor(
                        basis.afterAction().radix(first + i),
                        List.of(i),
                        z -> scope[i].outcome(distinct[i][z[i]])))
            .toList();
    TrellisBuilder paths = new TrellisBuilder(product(nextRadix, 0));
    List<TrellisBuilder.Sum> expected =
        paths.products(new ProductExpectation(outcomes, factors).steps(), AHEAD);
    SiteChoices own = scope[span - 1];
    List<TrellisBuilder.Sum> starting =
        IntStream.range(0, own.size())
            .mapToObj(
                choice ->
                    new TrellisBuilder.Sum()
                        .plus(1, paths.variable(CHARGES, choice))
                        .plus(own.acts[choice] ? 1 : 0, paths.variable(CHARGES, own.size())))
            .toList();
    int[] digits = new int[span];
    for (int entry = 0, entries = product(radix, 0); entry < entries; entry++) {
      int ahead = 0;
      int next = 0;
      int pattern = 0;
      for (int i = 0; i < span; i++) {
        int outcome = i < older ? digits[i] : outcomeOf[i][digits[i]];
        ahead = ahead * outcomes[i] + outcome;
        next = i == 0 ? 0 : next * nextRadix[i] + (i <= older ? outcome : digits[i]);
        if (i >= span - basis.inspected().width() && sites.component(first + i) >= 0) {
          pattern = pattern * basis.model().stateCount() + scope[i].state[digits[i]];
        }
      }
      int choice = digits[span - 1];
      if (choice == 0) {
        paths.node();
      }
      // A ring of one has no neighbour to share with.
      boolean joins = scope[span - 2].acts[digits[span - 2]] && sites.count() > 1;
      paths
          .edge(next)
          .term(expected.get(ahead), 1)
          .term(OWN, pattern, subtracts ? -1 : 0)
          .term(joins ? paths.variable(CHARGES, choice) : starting.get(choice), 1);
      for (int i = span - 1; i >= 0 && ++digits[i] == radix[i]; i--) {
        digits[i] = 0;
      }
    }
    return paths.build(product(radix, 0) / own.size());
  }

  private Trellis wear(int site, int span, int ownLag) {
    int first = site - span + 1;
    int[] radix = IntStream.range(0, span).map(i -> basis.afterAction().radix(first + i)).toArray();
    int end = span - basis.model().maxRadius();
    List<ProductExpectation.Factor> factors =
        IntStream.range(end - basis.inspected().width(), end)
            .mapToObj(
                place -> ProductExpectation.wearAt(sites, first, span, place, new double[] {1}))
            .toList();
    int histories = product(radix, 1);
    TrellisBuilder paths = new TrellisBuilder(histories);
    List<TrellisBuilder.Sum> expected =
        paths.products(new ProductExpectation(radix, factors).steps(), AHEAD);
    int afterOwn = product(radix, span - ownLag);
    int patterns = basis.afterAction().size(sites.wrap(site - ownLag));
    for (int entry = 0; entry < expected.size(); entry++) {
      if (entry % radix[span - 1] == 0) {
        paths.node();
      }
      paths
          .edge(entry % histories)
          .term(expected.get(entry), 1)
          .term(OWN, entry / afterOwn % patterns, -1);
    }
    return paths.build(expected.size() / radix[span - 1]);
  }

  private static int product(int[] radix, int from) {
    return Arrays.stream(radix, from, radix.length).reduce(1, Math::multiplyExact);
  }
}
