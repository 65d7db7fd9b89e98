package dev.fmdp.solvers.internal.window;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The basis of indicators over each window of {@code width} adjacent components, and how each
 * window wears.
 *
 * <p>Window k starts at component k; a place beyond an end or a gap reads as the best state. Its
 * <em>pattern</em> is its states as digits in base N. Its <em>scope</em> is the {@link #span()}
 * sites whose states after action decide its next pattern.
 */
public final class Windows {
  /** A number and its index, with room for the copies that are made on the way. */
  private static final double BYTES_PER_ENTRY = 24;

  private final Model model;
  private final Sites sites;
  private final int width;
  private final int radius;
  private final int span;
  private final int patterns;

  /** By window: from a table over its next patterns to its expectation, by its scope. */
  private final ProductExpectation[] wear;

  private final int room;

  /** Lays out windows of this width, or of the whole system if that is narrower. */
  public Windows(Model model, int width) {
    this.model = model;
    this.width = Math.min(width, model.size());
    Limits.requireMemory(
        bytes(model, this.width),
        "windows of width " + this.width + " on this model",
        this.width > 1
            ? "use a smaller width"
            : "use the threshold solver, or a model with fewer states or a smaller radius");
    radius = model.maxRadius();
    span = span(model, this.width);
    sites = new Sites(model, span - 1);
    patterns = (int) Math.pow(model.stateCount(), this.width);
    wear = new ProductExpectation[model.size()];
    Map<List<Sites.Kind>, ProductExpectation> shared = new HashMap<>();
    for (int k = 0; k < wear.length; k++) {
      int window = k;
      List<Sites.Kind> scope =
          IntStream.range(0, span)
              .mapToObj(i -> sites.kind[sites.wrap(scopeStart(window) + i)])
              .toList();
      wear[k] = shared.computeIfAbsent(scope, kinds -> wearOf(window, kinds));
    }
    room = shared.values().stream().mapToInt(ProductExpectation::room).max().orElseThrow();
  }

  /** Returns the scope's length: at least two, for the set-up cost, and at most a whole ring. */
  public static int span(Model model, int width) {
    int span = Math.max(2, width + 2 * model.maxRadius());
    return model.layout() == Layout.RING ? Math.min(span, model.size()) : span;
  }

  /** Returns the sum, over windows, of the product of {@code size} over the types in each scope. */
  public static double tableEntries(Model model, int width, ToDoubleFunction<ComponentType> size) {
    Map<ComponentType, Double> sizes = new HashMap<>();
    int span = span(model, width);
    double total = 0;
    for (int k = 0; k < model.size(); k++) {
      double entries = 1;
      for (int back = 0; back < span; back++) {
        int other = model.neighbour(k, width - 1 + model.maxRadius() - back);
        entries *= other < 0 ? 1 : sizes.computeIfAbsent(model.type(other), size::applyAsDouble);
      }
      total += entries;
    }
    return total;
  }

  /** Returns about how much memory the windows and one decision need. */
  public static double bytes(Model model, int width) {
    double patterns = Math.pow(model.stateCount(), width);
    double afterAction = tableEntries(model, width, type -> type.statesAfterAction().length);
    // Windows over the same types share how they wear; this share of them has its own.
    double distinct =
        Math.min(
            1,
            (Math.pow(model.types().size(), span(model, width))
                    + (model.layout() == Layout.LINE ? 2 * span(model, width) : 0))
                / model.size());
    double choices =
        tableEntries(
            model,
            width,
            type ->
                IntStream.range(0, model.stateCount())
                    .map(state -> type.options(state).size())
                    .max()
                    .orElseThrow());
    return BYTES_PER_ENTRY
        * (model.size() * patterns + afterAction + choices + distinct * afterAction * patterns);
  }

  private ProductExpectation wearOf(int window, List<Sites.Kind> scope) {
    double[] best = new double[model.stateCount()];
    best[best.length - 1] = 1;
    int first = scopeStart(window);
    return new ProductExpectation(
        scope.stream().mapToInt(kind -> kind.statesAfterAction.length).toArray(),
        IntStream.range(0, width)
            .mapToObj(
                i ->
                    ProductExpectation.wearAt(
                        sites, first, span, sites.site(window) + i - first, best))
            .toList());
  }

  private int scopeStart(int window) {
    return sites.site(window) + width + radius - span;
  }

  public Model model() {
    return model;
  }

  public Sites sites() {
    return sites;
  }

  public int width() {
    return width;
  }

  public int span() {
    return span;
  }

  /** Returns the number of patterns in a window, N^width. */
  public int patterns() {
    return patterns;
  }

  /** Returns the window whose last place is this site, or -1. */
  public int endingAt(int site) {
    return sites.component(site - width + 1);
  }

  /** Returns the window whose scope ends at this site, or -1. */
  public int scopeEndingAt(int site) {
    return sites.component(site - width + 1 - radius);
  }

  /** Returns each window's expected next weight, by the state of its scope after action. */
  double[][] afterWear(double[] weights) {
    double[][] expected = new double[wear.length][];
    double[] table = new double[room];
    double[] spare = new double[room];
    for (int k = 0; k < wear.length; k++) {
      System.arraycopy(weights, k * patterns, table, 0, patterns);
      expected[k] = Arrays.copyOf(wear[k].apply(table, spare), wear[k].size());
    }
    return expected;
  }

  /** Returns the pattern that a state shows in a window. */
  public int pattern(int window, State state) {
    int n = model.stateCount();
    int pattern = 0;
    for (int i = 0, first = sites.site(window); i < width; i++) {
      int component = sites.component(first + i);
      pattern = pattern * n + (component < 0 ? n - 1 : state.get(component));
    }
    return pattern;
  }

  /** Returns the chance of each pattern of each window, one epoch after this state and action. */
  public double[] nextPatterns(State state, Action action) {
    SiteChoices[] menus = sites.menus(state);
    int[] chosen = sites.choices(action);
    double[] chances = new double[model.size() * patterns];
    double[] after = new double[room];
    double[] spare = new double[room];
    for (int k = 0; k < model.size(); k++) {
      // The outcomes are independent, so the scope's chances are their Kronecker product.
      after[0] = 1;
      for (int i = 0, length = 1; i < span; i++) {
        int site = sites.wrap(scopeStart(k) + i);
        double[] outcome = menus[site].outcome(chosen[site]);
        length *= outcome.length;
        for (int entry = length - 1; entry >= 0; entry--) {
          after[entry] = after[entry / outcome.length] * outcome[entry % outcome.length];
        }
      }
      System.arraycopy(wear[k].push(after, spare), 0, chances, k * patterns, patterns);
    }
    return chances;
  }

  /**
   * Returns about how many table entries one decision works through, in a state drawn uniformly.
   */
  public static double decisionWork(Model model, int width) {
    return tableEntries(
        model,
        width,
        type ->
            (double) new SiteChoices(type.options(), type.statesAfterAction()).branches()
                / model.stateCount());
  }
}
