package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.fit.internal.numerics.Laplace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * One type's fits in a network: with no effect of neighbours, and with each {@link CountForm} that
 * a forward search tries. Immutable.
 *
 * <p>The evidence for an effect is the mean Bayes factor of all forms with one level. They are
 * fixed before the log is seen, so the search cannot inflate it. The likeliest form then gains a
 * level for as long as that makes it likelier. In the prior, each number of levels is as likely as
 * any other, and so is each form with that number.
 */
public final class CountFits {
  /** A form as fitted, with the logarithm of its posterior chance, up to a constant. */
  public record Candidate(CountForm form, RateFit fit, double logWeight) {}

  /** Lower odds are too weak to choose between two forms by. */
  private static final double CLEAR_ODDS = 3;

  private final PairCounts pairs;
  private final CountCovariates counts;
  private final RateFit alone;
  private final List<Candidate> tried = new ArrayList<>();

  /** Those tried, and the form with every level even if its table would be too large. */
  private final List<Candidate> withUnpooled = new ArrayList<>();

  private final double gain;

  public CountFits(PairCounts pairs, CountCovariates counts, boolean regular) {
    this.pairs = pairs;
    this.counts = counts;
    alone = RateFit.alone(pairs, regular);
    for (int cap = 1; cap <= counts.caps; cap++) {
      tryAdding(new CountForm(List.of(), cap), regular);
    }
    gain =
        Laplace.logMeanExp(tried.stream().mapToDouble(one -> one.fit.logEvidence()).toArray())
            - alone.logEvidence();
    for (int size = 1; best().form.levels().size() == size; size++) {
      CountForm found = best().form;
      // A level that was missing may have made the cap look larger or smaller than it is.
      for (int cap = Math.max(1, found.cap() - 1);
          cap <= Math.min(counts.caps, found.cap() + 1);
          cap++) {
        tryAdding(new CountForm(found.levels(), cap), regular);
      }
    }
    withUnpooled.addAll(tried);
    CountForm unpooled =
        new CountForm(Arrays.stream(counts.levels).boxed().toList(), best().form.cap());
    if (tried.stream().noneMatch(one -> one.form.equals(unpooled))) {
      withUnpooled.add(fit(unpooled, regular));
    }
  }

  private void tryAdding(CountForm base, boolean regular) {
    for (int level : counts.levels) {
      CountForm form =
          new CountForm(
              Stream.concat(base.levels().stream(), Stream.of(level)).sorted().toList(),
              base.cap());
      if (!base.levels().contains(level) && form.hasSmallTable()) {
        tried.add(fit(form, regular));
      }
    }
  }

  private Candidate fit(CountForm form, boolean regular) {
    int[] columns =
        form.levels().stream()
            .mapToInt(one -> counts.column(Arrays.binarySearch(counts.levels, one), form.cap()))
            .toArray();
    RateFit fit = alone.widened(pairs.keeping(columns), regular);
    double logAlike =
        CombinatoricsUtils.binomialCoefficientLog(counts.levels.length, columns.length);
    return new Candidate(form, fit, fit.logEvidence() - logAlike);
  }

  public RateFit alone() {
    return alone;
  }

  /** Returns the log Bayes factor of an effect of neighbours against none. */
  public double gain() {
    return gain;
  }

  /** Returns the likeliest form; of equals, the first tried, which has the smaller table. */
  public Candidate best() {
    return tried.stream().max(Comparator.comparingDouble(Candidate::logWeight)).orElseThrow();
  }

  /** Returns the likeliest form with another cap than the best, if it is nearly as likely. */
  public Optional<Candidate> rival() {
    Candidate best = best();
    return tried.stream()
        .filter(one -> one.form.cap() != best.form.cap())
        .filter(one -> one.logWeight > best.logWeight - Math.log(CLEAR_ODDS))
        .max(Comparator.comparingDouble(Candidate::logWeight));
  }

  /** Draws a form with a small table by its posterior chance. */
  public Candidate draw(RandomGenerator random) {
    return draw(tried, random);
  }

  /**
   * Draws any form, so that an interval also allows for pooling that only the table's size forced.
   */
  public Candidate drawAny(RandomGenerator random) {
    return draw(withUnpooled, random);
  }

  private static Candidate draw(List<Candidate> among, RandomGenerator random) {
    double top = among.stream().mapToDouble(Candidate::logWeight).max().orElseThrow();
    double[] sums = among.stream().mapToDouble(one -> Math.exp(one.logWeight - top)).toArray();
    Arrays.parallelPrefix(sums, Double::sum);
    double point = random.nextDouble() * sums[sums.length - 1];
    return among.get(
        (int) IntStream.range(0, sums.length - 1).filter(i -> sums[i] <= point).count());
  }
}
