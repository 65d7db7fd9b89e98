package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.ComponentType;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.window.ProductExpectation;
import dev.fmdp.solvers.internal.window.WindowBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One site's step in the dynamic program that minimises a slack along the chain. Sites whose scopes
 * are alike share it.
 *
 * <p>A <em>history</em> is what later steps must know of the choices before this site. For each
 * choice here and each history, a stage gives the next history, the weight that the slack
 * subtracts, and the entry of the expectation that it adds.
 */
final class Stage {
  final int choices;
  final int histories;

  // By choice and history.
  final int[][] next;
  final int[][] own;
  final int[][] ahead;

  /** Takes a window's weights to the table that {@link #ahead} indexes. */
  final ProductExpectation expectation;

  /** The site's states and options, or null where the choices are states after acting. */
  final @Nullable SiteChoices options;

  /** By history: 1 if an action here would start a run, and otherwise 0. */
  final double[] startsRun;

  private int ownSize;

  private Stage(
      int choices, int histories, ProductExpectation expectation, @Nullable SiteChoices options) {
    this.choices = choices;
    this.histories = histories;
    this.expectation = expectation;
    this.options = options;
    next = new int[choices][histories];
    own = new int[choices][histories];
    ahead = new int[choices][histories];
    startsRun = new double[histories];
  }

  /** Returns how many weights {@link #own} can name. */
  int ownSize() {
    return ownSize;
  }

  /**
   * Returns the stages of the slack of acting, cost + E[U(z) | x, a] - V(x), over these choices.
   */
  static Stage[] ofActing(WindowBasis basis, SiteChoices[] choices) {
    Sites sites = basis.sites();
    int span = Math.max(2, basis.afterAction().width());
    return shared(sites, span, site -> choices[site], site -> acting(basis, choices, site, span));
  }

  /** Returns the stages of the slack of wear, discount E[V(x') | z] - U(z). */
  static Stage[] ofWear(WindowBasis basis) {
    Sites sites = basis.sites();
    int span =
        Math.max(
            basis.afterAction().width(), basis.inspected().width() + 2 * basis.model().maxRadius());
    return shared(
        sites,
        span,
        site -> Optional.ofNullable(sites.type(site)),
        site -> wear(basis, site, span));
  }

  private Stage measured() {
    ownSize = 1 + Arrays.stream(own).flatMapToInt(Arrays::stream).max().orElseThrow();
    return this;
  }

  private static Stage[] shared(
      Sites sites, int span, IntFunction<Object> kind, IntFunction<Stage> make) {
    Map<List<Object>, Stage> byScope = new HashMap<>();
    Stage[] stages = new Stage[sites.count()];
    for (int site = 0; site < stages.length; site++) {
      int last = site;
      List<Object> scope = new ArrayList<>(span);
      for (int back = 0; back < span; back++) {
        scope.add(kind.apply(sites.wrap(site - back)));
      }
      stages[site] = byScope.computeIfAbsent(scope, unseen -> make.apply(last).measured());
    }
    return stages;
  }

  /**
   * V and the set-up read the whole choices of the last few sites. Of older ones only the outcome
   * matters, so there a history does not tell apart choices with the same outcome.
   */
  private static Stage acting(WindowBasis basis, SiteChoices[] choices, int site, int span) {
    Sites sites = basis.sites();
    int first = site - span + 1;
    int older = span - Math.max(2, basis.inspected().width());
    SiteChoices[] scope =
        IntStream.range(0, span)
            .mapToObj(i -> choices[sites.wrap(first + i)])
            .toArray(SiteChoices[]::new);
    int[][] distinct =
        Arrays.stream(scope).map(SiteChoices::distinctOutcomes).toArray(int[][]::new);
    int[] outcomes = Arrays.stream(distinct).mapToInt(each -> each.length).toArray();
    int[] radix =
        IntStream.range(0, span).map(i -> i < older ? outcomes[i] : scope[i].size()).toArray();
    List<ProductExpectation.Factor> factors = new ArrayList<>();
    for (int i = span - basis.afterAction().width(); i < span; i++) {
      int place = i;
      int count = basis.afterAction().radix(first + i);
      factors.add(
          new ProductExpectation.Factor(
              count, List.of(i), z -> scope[place].outcome(distinct[place][z[place]])));
    }
    Stage stage =
        new Stage(
            radix[span - 1],
            product(radix, 0, span - 1),
            new ProductExpectation(outcomes, factors),
            scope[span - 1]);
    forEachEntry(
        radix,
        (history, digits) -> {
          int choice = digits[span - 1];
          for (int i = 0; i < span; i++) {
            int outcome =
                i < older
                    ? digits[i]
                    : Arrays.binarySearch(distinct[i], scope[i].firstAlike(digits[i]));
            append(stage.ahead[choice], history, outcomes[i], outcome);
            if (i > 0) {
              append(
                  stage.next[choice],
                  history,
                  i <= older ? outcomes[i] : radix[i],
                  i <= older ? outcome : digits[i]);
            }
            if (i >= span - basis.inspected().width() && sites.component(first + i) >= 0) {
              append(
                  stage.own[choice],
                  history,
                  basis.model().stateCount(),
                  scope[i].state(digits[i]));
            }
          }
          // A ring of one has no neighbour to share with.
          stage.startsRun[history] =
              scope[span - 2].acts(digits[span - 2]) && sites.count() > 1 ? 0 : 1;
        });
    return stage;
  }

  /** The window of V whose wear is known at this site ends a radius before it. */
  private static Stage wear(WindowBasis basis, int site, int span) {
    int first = site - span + 1;
    int[] radix = IntStream.range(0, span).map(i -> basis.afterAction().radix(first + i)).toArray();
    int end = span - basis.model().maxRadius();
    List<ProductExpectation.Factor> factors =
        IntStream.range(end - basis.inspected().width(), end)
            .mapToObj(place -> wearAt(basis, first, place))
            .toList();
    Stage stage =
        new Stage(
            radix[span - 1],
            product(radix, 0, span - 1),
            new ProductExpectation(radix, factors),
            null);
    int afterOwn = product(radix, span - ownLag(basis), span);
    int nextHistories = product(radix, 1, span);
    forEachEntry(
        radix,
        (history, digits) -> {
          int choice = digits[span - 1];
          int entry = history * stage.choices + choice;
          stage.ahead[choice][history] = entry;
          stage.next[choice][history] = entry % nextHistories;
          stage.own[choice][history] =
              entry / afterOwn % basis.afterAction().size(basis.sites().wrap(site - ownLag(basis)));
        });
    return stage;
  }

  /**
   * Returns how many sites before a stage of wear its window of U ends. Where it ends with V's, the
   * two nearly cancel in one stage, and the messages at the cuts need not move with them.
   */
  static int ownLag(WindowBasis basis) {
    int radius = basis.model().maxRadius();
    return Math.max(
        0, Math.min(radius, basis.inspected().width() + 2 * radius - basis.afterAction().width()));
  }

  private static ProductExpectation.Factor wearAt(WindowBasis basis, int first, int place) {
    Sites sites = basis.sites();
    ComponentType type = sites.type(first + place);
    if (type == null) {
      return new ProductExpectation.Factor(1, List.of(), z -> new double[] {1});
    }
    int n = basis.model().stateCount();
    List<Integer> reads =
        IntStream.rangeClosed(place - type.radius(), place + type.radius()).boxed().toList();
    return new ProductExpectation.Factor(
        n,
        reads,
        z -> {
          int window = 0;
          for (int i : reads) {
            window = window * n + sites.statesAfterAction(first + i)[z[i]];
          }
          return type.degradation().row(window);
        });
  }

  private static void forEachEntry(int[] radix, BiConsumer<Integer, int[]> visitor) {
    int[] digits = new int[radix.length];
    for (int entry = 0, entries = product(radix, 0, radix.length); entry < entries; entry++) {
      visitor.accept(entry / radix[radix.length - 1], digits);
      for (int i = radix.length - 1; i >= 0 && ++digits[i] == radix[i]; i--) {
        digits[i] = 0;
      }
    }
  }

  private static void append(int[] numbers, int at, int radix, int digit) {
    numbers[at] = numbers[at] * radix + digit;
  }

  private static int product(int[] radix, int from, int to) {
    return Arrays.stream(radix, from, to).reduce(1, Math::multiplyExact);
  }
}
