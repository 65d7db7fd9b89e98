package dev.fmdp.learning.learners;

import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.estimate.WearEstimate;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.learning.estimate.internal.BayesFactors;
import dev.fmdp.learning.estimate.internal.Dirichlet;
import dev.fmdp.learning.fit.internal.rates.CountForm;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Wear in a network: by the component's own state alone (radius 0), or also by counts of its
 * neighbours (radius 1).
 *
 * <p>The test is that of {@link RadiusEvidence}, with the tallies of a {@link CountForm} in place
 * of wider windows. The Bayes factor is averaged over forms that are fixed in advance, so trying
 * several keeps the bound on false alarms. Once links matter, the form and the prior's strength are
 * those with the greatest factor. A tally's prior is centred on the row of the own state alone.
 */
final class LinkPosterior implements WearPosterior {
  /** A form, the weight of its tallies' prior in transitions, and its log Bayes factor. */
  private record Candidate(CountForm form, double strength, double logFactor) {}

  private final List<String> states;
  private final RadiusRule rule;
  private final int cap;
  private final List<CountForm> forms;
  private final WindowCounts alone;

  /** By own state, then the states of the {@code cap} worst neighbours: each next state's count. */
  private final List<Map<List<Integer>, double[]>> seen;

  /** Null while links are taken not to matter. */
  private @Nullable Candidate chosen;

  LinkPosterior(Model system, RadiusRule rule) {
    states = system.states();
    this.rule = rule;
    int mostNeighbours =
        IntStream.range(0, system.size())
            .map(k -> system.neighbourhood().neighbours(k).length)
            .max()
            .orElseThrow();
    cap = Math.min(CountForm.LARGEST_CAP, mostNeighbours);
    forms = forms(states.size() - 1, cap);
    alone = WindowCounts.of(states.size(), 0);
    seen =
        Stream.<Map<List<Integer>, double[]>>generate(LinkedHashMap::new)
            .limit(states.size())
            .toList();
  }

  /** For each cap: each state below the best as the one level, then more levels, evenly spread. */
  static List<CountForm> forms(int best, int largestCap) {
    List<CountForm> forms = new ArrayList<>();
    for (int cap = 1; cap <= largestCap; cap++) {
      for (int level = 0; level < best; level++) {
        forms.add(new CountForm(List.of(level), cap));
      }
      for (int size = 2; size <= best; size++) {
        int levels = size;
        forms.add(
            new CountForm(
                IntStream.rangeClosed(1, size).mapToObj(i -> i * best / levels - 1).toList(), cap));
      }
    }
    return forms.stream().filter(CountForm::hasSmallTable).toList();
  }

  @Override
  public void add(int[] window, int[] neighbours, int next, double weight) {
    int own = window[window.length / 2];
    alone.add(new int[] {own}, next, weight);
    if (weight > 0 && Arrays.stream(neighbours).noneMatch(state -> state == WindowCounts.UNKNOWN)) {
      List<Integer> worst = Arrays.stream(neighbours).sorted().limit(cap).boxed().toList();
      seen.get(own).computeIfAbsent(worst, unseen -> new double[states.size()])[next] += weight;
    }
  }

  @Override
  public boolean review() {
    List<Candidate> candidates = forms.stream().flatMap(this::weigh).toList();
    double[] against = {
      BayesFactors.logMean(candidates.stream().map(Candidate::logFactor).toList())
    };
    Optional<CountForm> before = form();
    // Of equals, max keeps the first, which has the smaller cap.
    chosen =
        rule.choose(rate -> RadiusEvidence.ofLogFactors(against, rate)) == 0
            ? null
            : candidates.stream()
                .max(Comparator.comparingDouble(Candidate::logFactor))
                .orElseThrow();
    return !before.equals(form());
  }

  private Optional<CountForm> form() {
    return Optional.ofNullable(chosen).map(Candidate::form);
  }

  private Stream<Candidate> weigh(CountForm form) {
    List<List<double[]>> cells =
        IntStream.range(0, states.size())
            .mapToObj(own -> List.copyOf(byTally(own, form).values()))
            .filter(tallies -> !tallies.isEmpty())
            .toList();
    return Dirichlet.STRENGTHS.stream()
        .map(
            strength ->
                new Candidate(
                    form,
                    strength,
                    cells.stream().mapToDouble(own -> BayesFactors.leastLog(own, strength)).sum()));
  }

  /** Returns the count of each next state, for each of a form's tallies that has been seen. */
  private Map<List<Double>, double[]> byTally(int own, CountForm form) {
    Map<List<Double>, double[]> cells = new LinkedHashMap<>();
    seen.get(own)
        .forEach(
            (worst, counts) -> {
              double[] sum =
                  cells.computeIfAbsent(tally(worst, form), unseen -> new double[counts.length]);
              Arrays.setAll(sum, next -> sum[next] + counts[next]);
            });
    return cells;
  }

  private static List<Double> tally(List<Integer> worst, CountForm form) {
    return form.levels().stream()
        .map(
            level ->
                (double) worst.stream().filter(state -> state <= level).limit(form.cap()).count())
        .toList();
  }

  @Override
  public int radius() {
    return chosen != null && mean().countsNeighbours() ? 1 : 0;
  }

  @Override
  public Degradation mean() {
    return widen(WearEstimate.of(alone, 0).table(), Dirichlet::mean);
  }

  @Override
  public Degradation draw(RandomGenerator random) {
    return widen(
        WearEstimate.of(alone, 0).draw(random), weights -> Dirichlet.draw(weights, random));
  }

  /** Gives each tally seen a row from its posterior's weights; the others keep the own state's. */
  private Degradation widen(Degradation byOwnState, UnaryOperator<double[]> rowOf) {
    Candidate candidate = chosen;
    if (candidate == null) {
      return byOwnState;
    }
    List<Map<List<Double>, double[]>> rows = new ArrayList<>();
    for (int own = 0; own < states.size(); own++) {
      double[] prior = byOwnState.row(own);
      Map<List<Double>, double[]> cells = byTally(own, candidate.form);
      cells.replaceAll(
          (tally, counts) -> rowOf.apply(Dirichlet.posterior(prior, candidate.strength, counts)));
      rows.add(cells);
    }
    return candidate.form.tabulate(
        states,
        counts -> {
          List<Double> tally = Arrays.stream(counts).boxed().toList();
          return IntStream.range(0, states.size())
              .mapToObj(own -> rows.get(own).getOrDefault(tally, byOwnState.row(own)))
              .toArray(double[][]::new);
        });
  }
}
