package dev.fmdp.learning.learners;

import dev.fmdp.learning.LearnRequest;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The agent of {@link StructureLearner} and {@link FixedRadiusLearner}. */
final class StructureAgent extends CountingAgent {
  static final Setting<Boolean> POOL =
      Setting.ofBoolean("pool", true, "whether components of one type share what is learned");
  static final Setting<Double> OPTIMISM =
      Setting.ofDouble("optimism", 1, 0, 1000, "scales the hope placed in little-tried actions");
  static final List<Setting<?>> SETTINGS =
      List.of(POOL, OPTIMISM, ReplanRule.GROWTH, Planner.SOLVER, Planner.SOLVER_SETTINGS);

  static final Set<Feature> FEATURES =
      Stream.concat(SUPPORTED.stream(), Stream.of(Feature.NETWORK))
          .collect(Collectors.toUnmodifiableSet());

  private static final int[] NO_NEIGHBOURS = {};

  private final double optimism;
  private final long seed;
  private final List<TypePosterior> posteriors;
  private final int[] typeOf;
  private double transitions;

  StructureAgent(LearnRequest request, int maxRadius, WearPosterior.RadiusRule radiusRule) {
    super(request, maxRadius, new Planner(request, Planner.SOLVER));
    optimism = request.settings().get(OPTIMISM);
    seed = request.seed();
    Model system = blueprint.assumed();
    posteriors = new ArrayList<>();
    typeOf = new int[system.size()];
    boolean pooled = request.settings().get(POOL);
    Map<String, Integer> places = new HashMap<>();
    for (int k = 0; k < typeOf.length; k++) {
      String name = pooled ? system.type(k).name() : EstimatedTypes.ownName(system, k);
      typeOf[k] = places.computeIfAbsent(name, unseen -> posteriors.size());
      if (typeOf[k] == posteriors.size()) {
        posteriors.add(
            new TypePosterior(
                name, system.type(k), WearPosterior.of(system, maxRadius, radiusRule)));
      }
    }
  }

  /** Returns the number of radii that a request has to choose. */
  static int typeCount(LearnRequest request) {
    Model system = request.blueprint().assumed();
    return request.settings().get(POOL) ? system.types().size() : system.size();
  }

  @Override
  Policy explore(State state) {
    // Seeded by the data too, so that a run on a longer log makes a fresh draw.
    RandomGenerator random =
        new SplittableRandom(seed ^ Double.doubleToLongBits(transitions)).split();
    return planner.replan(model(posterior -> posterior.explore(optimism, random)), state);
  }

  @Override
  boolean reviewRadii() {
    boolean changed = false;
    for (TypePosterior posterior : posteriors) {
      changed |= posterior.review();
    }
    return changed;
  }

  @Override
  void countOutcome(int component, int state, int option, int afterAction, double weight) {
    posterior(component).addOutcome(state, option, afterAction, weight);
  }

  @Override
  public void wear(int component, int[] window, int next, double weight) {
    wear(component, window, NO_NEIGHBOURS, next, weight);
  }

  @Override
  public void wear(int component, int[] window, int[] neighbours, int next, double weight) {
    posterior(component).addWear(window, neighbours, next, weight);
    transitions += weight;
  }

  private TypePosterior posterior(int component) {
    return posteriors.get(typeOf[component]);
  }

  @Override
  public Model model() {
    return model(TypePosterior::estimate);
  }

  private Model model(Function<TypePosterior, ComponentType> estimate) {
    List<ComponentType> types = posteriors.stream().map(estimate).toList();
    return blueprint.withTypes(k -> types.get(typeOf[k]));
  }

  @Override
  public List<Integer> radii() {
    List<Integer> radii = posteriors.stream().map(TypePosterior::radius).toList();
    return Arrays.stream(typeOf).mapToObj(radii::get).toList();
  }
}
