package dev.fmdp.solvers.evaluation.internal.variates;

import dev.fmdp.model.Model;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.evaluation.internal.runs.EpochWeights;
import dev.fmdp.solvers.evaluation.internal.runs.Pilot;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * For each type, the Markov chain that one component follows under a policy, averaged over the rest
 * of the system (a mean-field model). It is exact for components that do not interact. Its rows are
 * means of the model's own probabilities, so a rare transition need never have been seen.
 */
final class ComponentChains {
  /** Beyond this many probes, each one tries several states at once. */
  private static final int MOST_PROBES = 12;

  /** Stands in for a discount of 1, so that a chain with several closed classes has values too. */
  private static final double NEARLY_ONE = 1 - 1e-9;

  /** The distribution of states is followed for this long, and then taken to be steady. */
  private static final int MOST_FORECAST = 300;

  final NextStates next;

  /** By type and state: the mean cost of the option taken, before scaling, and of its set-up. */
  final double[][] optionCost;

  final double[][] setupCost;

  private final Model model;
  private final int n;
  private final double[][][] rows;
  private final double[][] seen;

  ComponentChains(Pilot pilot) {
    model = pilot.model();
    next = new NextStates(model);
    n = model.stateCount();
    int types = next.members.length;
    optionCost = new double[types][n];
    setupCost = new double[types][n];
    rows = new double[types][n][n];
    seen = new double[types][n];
    for (List<Step> run : pilot.runs()) {
      run.forEach(step -> count(step, IntStream.range(0, model.size())));
    }
    probeUnseen(pilot);
    for (int type = 0; type < types; type++) {
      for (int state = 0; state < n; state++) {
        double share = 1 / Math.max(1, seen[type][state]);
        optionCost[type][state] *= share;
        setupCost[type][state] *= share;
        for (int to = 0; to < n; to++) {
          rows[type][state][to] *= share;
        }
      }
    }
  }

  private void count(Step step, IntStream components) {
    double[] chances = new double[n];
    BitSet paysSetup = new BitSet();
    model.runs(step.action()).forEach(run -> paysSetup.set(run.get(0)));
    components.forEach(
        k -> {
          int type = next.type[k];
          int state = step.state().get(k);
          seen[type][state]++;
          optionCost[type][state] += model.options(k, state).get(step.action().get(k)).cost();
          setupCost[type][state] += paysSetup.get(k) ? model.pricing().setup(k, false) : 0;
          next.expect(step, k, chances);
          for (int to = 0; to < n; to++) {
            rows[type][state][to] += chances[to];
          }
        });
  }

  /** Asks the policy what it does in the states that the pilot never met. */
  private void probeUnseen(Pilot pilot) {
    List<Map<Integer, Integer>> probes = new ArrayList<>();
    int unseen = 0;
    for (int type = 0; type < seen.length; type++) {
      for (int state = 0; state < n; state++) {
        if (seen[type][state] == 0) {
          if (unseen < Math.max(n, MOST_PROBES)) {
            probes.add(new HashMap<>());
          }
          int[] members = next.members[type];
          probes.get(unseen++ % probes.size()).put(members[members.length / 2], state);
        }
      }
    }
    for (int i = 0; i < probes.size() && !pilot.isCancelled(); i++) {
      count(pilot.probe(probes.get(i)), probes.get(i).keySet().stream().mapToInt(k -> k));
    }
  }

  /**
   * Solves v = cost + discount P v for each type, and takes off the best state's value.
   *
   * <p>A run that is not discounted is off by its change in v over its length. Unless the chain is
   * exact, v therefore looks no further ahead than a run's {@code epochs}: a state that the pilot
   * took to be out of reach would otherwise be worth a billion epochs when a run does enter it.
   */
  double[][] values(double[][] cost, int epochs) {
    double discount =
        Math.min(
            model.discount(), ModelCosts.interact(model) ? 1 - 1.0 / (1 + epochs) : NEARLY_ONE);
    double[][] values = new double[rows.length][];
    for (int type = 0; type < rows.length; type++) {
      DMatrixRMaj system = CommonOps_DDRM.identity(n);
      CommonOps_DDRM.addEquals(system, -discount, new DMatrixRMaj(rows[type]));
      DMatrixRMaj solution = new DMatrixRMaj(n, 1);
      CommonOps_DDRM.solve(system, new DMatrixRMaj(cost[type]), solution);
      CommonOps_DDRM.subtract(solution, solution.get(n - 1), solution);
      values[type] = solution.getData();
    }
    return values;
  }

  /** Returns, by type and state, the expected weighted number of entries from other states. */
  double[][] entries(Pilot pilot, EpochWeights weights) {
    double[][] entries = new double[rows.length][n];
    int last = Math.min(weights.head(), MOST_FORECAST);
    for (int type = 0; type < rows.length; type++) {
      double[] now = new double[n];
      for (int k : next.members[type]) {
        now[pilot.start().get(k)]++;
      }
      for (int epoch = 1; epoch <= last; epoch++) {
        double weight =
            epoch < last ? weights.at(epoch) : Math.max(weights.at(epoch), weights.from(epoch));
        double[] before = now;
        now = new double[n];
        for (int to = 0; to < n; to++) {
          for (int state = 0; state < n; state++) {
            double flow = before[state] * rows[type][state][to];
            now[to] += flow;
            entries[type][to] += state == to ? 0 : weight * flow;
          }
        }
      }
    }
    return entries;
  }
}
