package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Component;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.costs.Limit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A stratified sample of a large stock of independent assets, with its share of the budget and the
 * crews. A rule's best parameters are nearly the same on it, and far cheaper to find: it saves a
 * quarter of the time on {@code bridges:5000:budget=3}.
 */
public final class Miniature {
  private static final int FEWEST_ASSETS = 600;

  /** The sample's limits must allow this many typical jobs, or lumpiness would change the rule. */
  private static final double FEWEST_JOBS = 10;

  /** With any other feature, a part of the system does not behave like the whole. */
  private static final Set<Feature> DIVISIBLE =
      Set.of(
          Feature.INDEPENDENT,
          Feature.NETWORK,
          Feature.BUDGET,
          Feature.CAPACITY,
          Feature.HORIZON,
          Feature.AVERAGE_COST);

  private Miniature() {}

  /** Returns a request for the sample, or the same request if none would do or it has no budget. */
  public static SolveRequest of(SolveRequest request) {
    Model model = request.model();
    if (!model.features().contains(Feature.BUDGET) || !DIVISIBLE.containsAll(model.features())) {
      return request;
    }
    double count = Math.max(FEWEST_ASSETS, model.size() * FEWEST_JOBS / Limit.jobs(model));
    return 2 * count <= model.size() ? sample(request, (int) count) : request;
  }

  private static SolveRequest sample(SolveRequest request, int count) {
    Model model = request.model();
    List<Component> all = model.components();
    List<Integer> sorted =
        IntStream.range(0, model.size())
            .boxed()
            .sorted(
                Comparator.<Integer, String>comparing(k -> model.type(k).name())
                    .thenComparingInt(k -> request.start().get(k))
                    .thenComparingDouble(k -> all.get(k).costScale()))
            .toList();
    int[] drawn =
        IntStream.range(0, count)
            .map(i -> sorted.get((int) ((i + 0.5) * model.size() / count)))
            .sorted()
            .toArray();
    Model.Builder part = Model.builder(model.states()).terms(model.terms());
    Arrays.stream(drawn).forEach(k -> part.component(all.get(k)));
    double share = (double) count / model.size();
    part.capacity((int) Math.round(share * model.capacity()));
    double whole = Limit.typicalSpend(model);
    double moneyShare = whole > 0 ? share * Limit.typicalSpend(part.build()) / whole : share;
    part.budget(Arrays.stream(model.budget().amounts()).map(each -> moneyShare * each).toArray());
    return SolveRequest.of(part.build())
        .withStart(State.of(Arrays.stream(drawn).map(request.start()::get).toArray()))
        .withSeed(request.seed())
        .withWorkers(request.workers())
        .withMonitor(request.monitor());
  }
}
