package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.solvers.bounds.internal.factors.FactorGraph;
import dev.fmdp.solvers.internal.policy.PhaseValues;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A model's Bellman inequalities for one basis of U and V, which all phases share.
 *
 * @param first acting in the known first state
 * @param acting acting in any state
 * @param last the final costs, if they have any weight
 * @param cycles the independent cycles that a {@link GroupCount} can lose
 * @param afterAction the weights of U to start from
 * @param inspected those of V
 * @param values makes a phase of a policy from the weights of U and V
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Inequalities(
    FactorGraph first,
    FactorGraph acting,
    Optional<FactorGraph> last,
    FactorGraph wear,
    int cycles,
    double[] afterAction,
    double[] inspected,
    BiFunction<double[], double[], PhaseValues> values) {}
