package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.component.BestNeighbours;
import dev.fmdp.solvers.internal.component.ComponentMdp;
import dev.fmdp.solvers.internal.costs.Limit;
import java.util.List;
import java.util.stream.IntStream;

/** The process of one type, or of one of its {@link SizeBands}, with what its choices use. */
final class AssetType {
  final ComponentMdp mdp;
  final ComponentType type;

  /** What acting pays for its own set-up. */
  final double setup;

  /** By pair: what it spends in all on the band's smallest asset. */
  private final double[] leastSpend;

  /** Makes the band whose smallest asset is this component. */
  AssetType(Model model, int component) {
    mdp = ComponentMdp.of(model, BestNeighbours.of(model, component));
    type = model.type(component);
    setup = model.pricing().setup(component, false);
    leastSpend =
        IntStream.range(0, mdp.states())
            .boxed()
            .flatMapToDouble(
                state ->
                    IntStream.range(0, mdp.first(state + 1) - mdp.first(state))
                        .mapToDouble(
                            option -> model.pricing().spendAlone(component, state, option)))
            .toArray();
  }

  /** Returns whether any asset of the band could take a pair with this much money. */
  boolean fits(int pair, double money) {
    return leastSpend[pair] <= money;
  }

  double cost(ComponentMdp.Choice choice, double scale) {
    return scale * choice.cost() + setup * choice.actions();
  }

  double use(Limit limit, ComponentMdp.Choice choice, double scale) {
    return limit.use(choice.actions(), scale * choice.spend() + setup * choice.actions());
  }

  /** Returns whether the scale multiplies every cost and use, so that it changes no choice. */
  boolean isProportional(List<Limit> limits) {
    return mdp.pairs() == mdp.states()
        || (setup == 0 && limits.stream().allMatch(limit -> limit.perAction() == 0));
  }
}
