package dev.fmdp.solvers.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * The linear map from a table f over some digits x to the table of E[f(x) | z] over other digits z,
 * where each x_i is drawn independently, given a few of the z. It sums out one x_i at a time
 * (variable elimination), and keeps only the partial sums that some result needs. Tables have their
 * first digit the most significant. Immutable.
 */
public final class ProductExpectation {
  /**
   * How one x_i is drawn.
   *
   * @param values how many values it has
   * @param reads the places of the z that it depends on
   * @param chances its distribution, given all z; it must look only at those that it reads
   */
  public record Factor(int values, List<Integer> reads, Function<int[], double[]> chances) {}

  /** Summing out one digit: out[i] is the sum over j of chance[j][i] in[source[j][i]]. */
  private static final class Step {
    int[][] source = {};
    double[][] chance = {};
    int inputs;
  }

  /** From the input to the result. */
  private final Step[] steps;

  /** Lays out the sums; {@code radix} has the number of values of each z. */
  public ProductExpectation(int[] radix, List<Factor> factors) {
    // The ends read the most z that no other factor does, so summing them out last keeps the
    // partial sums few.
    List<Integer> lastFirst = new ArrayList<>();
    for (int low = 0, high = factors.size() - 1; low <= high; low++, high--) {
      lastFirst.addAll(low == high ? List.of(low) : List.of(high, low));
    }
    steps = new Step[factors.size()];
    // A partial sum is named by the z that it still depends on, and the x that are not summed out.
    long inputs = factors.stream().mapToLong(Factor::values).reduce(1, Math::multiplyExact);
    long[] names =
        LongStream.range(0, Arrays.stream(radix).reduce(1, Math::multiplyExact))
            .map(z -> z * inputs)
            .toArray();
    for (int done = 0; done < steps.length; done++) {
      int place = lastFirst.get(done);
      boolean[] stillRead = new boolean[radix.length];
      lastFirst
          .subList(done + 1, steps.length)
          .forEach(other -> factors.get(other).reads.forEach(z -> stillRead[z] = true));
      int stride =
          factors.subList(place + 1, steps.length).stream()
              .mapToInt(Factor::values)
              .reduce(1, Math::multiplyExact);
      Map<Long, Integer> needed = new LinkedHashMap<>();
      boolean readsInput = done == steps.length - 1;
      Step step = new Step();
      for (int sum = 0; sum < names.length; sum++) {
        int[] z = digits(names[sum] / inputs, radix);
        double[] chances = factors.get(place).chances.apply(z);
        long base = index(z, radix, stillRead) * inputs + names[sum] % inputs;
        for (int x = 0, term = 0; x < chances.length; x++) {
          if (chances[x] > 0) {
            long name = base + (long) x * stride;
            set(
                step,
                term++,
                sum,
                names.length,
                readsInput ? (int) name : needed.computeIfAbsent(name, unseen -> needed.size()),
                chances[x]);
          }
        }
      }
      padWithFirst(step);
      step.inputs = readsInput ? (int) inputs : needed.size();
      steps[steps.length - 1 - done] = step;
      names = needed.keySet().stream().mapToLong(Long::longValue).toArray();
    }
  }

  /** Terms come in pairs, padded with chances of 0, which suits the loop in {@link #apply}. */
  private static void set(Step step, int term, int sum, int sums, int source, double chance) {
    if (term == step.source.length) {
      step.source = Arrays.copyOf(step.source, term + 2);
      step.chance = Arrays.copyOf(step.chance, term + 2);
      for (int added = term; added < term + 2; added++) {
        step.source[added] = new int[sums];
        step.chance[added] = new double[sums];
      }
    }
    step.source[term][sum] = source;
    step.chance[term][sum] = chance;
  }

  /** If all the padding read one place, each addition in {@link #push} would wait for the last. */
  private static void padWithFirst(Step step) {
    for (int term = 1; term < step.source.length; term++) {
      for (int sum = 0; sum < step.source[term].length; sum++) {
        step.source[term][sum] = step.source[step.chance[term][sum] == 0 ? 0 : term][sum];
      }
    }
  }

  private static int[] digits(long index, int[] radix) {
    int[] digits = new int[radix.length];
    long rest = index;
    for (int i = radix.length - 1; i >= 0; rest /= radix[i--]) {
      digits[i] = (int) (rest % radix[i]);
    }
    return digits;
  }

  private static long index(int[] digits, int[] radix, boolean[] kept) {
    long index = 0;
    for (int i = 0; i < radix.length; i++) {
      index = index * radix[i] + (kept[i] ? digits[i] : 0);
    }
    return index;
  }

  /** Returns the size of the result. */
  public int size() {
    return steps[steps.length - 1].source[0].length;
  }

  /** Returns the length that the two arrays given to {@link #apply} need. */
  public int room() {
    return Math.max(size(), Arrays.stream(steps).mapToInt(step -> step.inputs).max().orElseThrow());
  }

  /**
   * Maps the {@code table}. Both arrays are overwritten, and the one with the result is returned.
   */
  public double[] apply(double[] table, double[] spare) {
    double[] in = table;
    double[] out = spare;
    for (Step step : steps) {
      for (int term = 0; term < step.source.length; term += 2) {
        gather(step, term, in, out);
      }
      double[] held = in;
      in = out;
      out = held;
    }
    return in;
  }

  private static void gather(Step step, int term, double[] in, double[] out) {
    int[] a = step.source[term];
    int[] b = step.source[term + 1];
    double[] p = step.chance[term];
    double[] q = step.chance[term + 1];
    if (term == 0) {
      for (int i = 0; i < a.length; i++) {
        out[i] = p[i] * in[a[i]] + q[i] * in[b[i]];
      }
    } else {
      for (int i = 0; i < a.length; i++) {
        out[i] += p[i] * in[a[i]] + q[i] * in[b[i]];
      }
    }
  }

  /** The transpose of {@link #apply}: takes the chances of the z to those of the x. */
  public double[] push(double[] chances, double[] spare) {
    double[] in = chances;
    double[] out = spare;
    for (int i = steps.length - 1; i >= 0; i--) {
      Arrays.fill(out, 0, steps[i].inputs, 0);
      for (int term = 0; term < steps[i].source.length; term += 2) {
        scatter(steps[i], term, in, out);
      }
      double[] held = in;
      in = out;
      out = held;
    }
    return in;
  }

  private static void scatter(Step step, int term, double[] in, double[] out) {
    int[] a = step.source[term];
    int[] b = step.source[term + 1];
    double[] p = step.chance[term];
    double[] q = step.chance[term + 1];
    for (int i = 0; i < a.length; i++) {
      double flow = in[i];
      if (flow != 0) {
        out[a[i]] += p[i] * flow;
        out[b[i]] += q[i] * flow;
      }
    }
  }
}
