package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.internal.window.WindowShape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One Bellman inequality of the bound, as a function of the choice at every site: a cost, plus the
 * expectation of some later value functions, minus an earlier one.
 *
 * @param stages its dynamic program
 * @param own the function that is subtracted, or null for the known first state
 * @param ahead the functions whose expectation is added
 * @param ownLag how many sites before a stage the window of {@code own} ends
 * @param lag the same for {@code ahead}
 * @param mass its weight in the bound: the discounted number of epochs that it stands for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Slack(
    Stage[] stages, @Nullable Block own, List<Share> ahead, int ownLag, int lag, double mass) {
  /** A value function's place in a point. */
  record Block(WindowShape shape, int first) {}

  /** A value function, and its factor in the expectation. */
  record Share(Block block, double factor) {}

  WindowShape aheadShape() {
    return ahead.get(0).block.shape;
  }
}
