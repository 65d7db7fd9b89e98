package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.ComponentType;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.lanes.SparseRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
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

  /** Each sums out one digit: from the input to the result, and transposed the other way. */
  private final SparseRows[] forward;

  private final SparseRows[] backward;
  private final int size;
  private int room;

  /**
   * Returns how the site at a place in a scope wears, where z is each site's state after acting.
   * The scope is {@code span} sites from {@code first} on, which may be a whole ring. A blank site
   * always has the chances {@code blank}.
   */
  public static Factor wearAt(Sites sites, int first, int span, int place, double[] blank) {
    ComponentType type = sites.type(first + place);
    if (type == null) {
      return new Factor(blank.length, List.of(), z -> blank);
    }
    int n = type.degradation().stateCount();
    List<Integer> reads =
        IntStream.rangeClosed(place - type.radius(), place + type.radius())
            .mapToObj(i -> Math.floorMod(i, span))
            .toList();
    return new Factor(
        n,
        reads,
        z -> {
          int window = 0;
          for (int i : reads) {
            window = window * n + sites.statesAfterAction(first + i)[z[i]];
          }
          return type.degradation().row(window);
        });
  }

  /** Lays out the sums; {@code radix} has the number of values of each z. */
  public ProductExpectation(int[] radix, List<Factor> factors) {
    // The ends read the most z that no other factor does, so summing them out last keeps the
    // partial sums few.
    List<Integer> lastFirst = new ArrayList<>();
    for (int low = 0, high = factors.size() - 1; low <= high; low++, high--) {
      lastFirst.addAll(low == high ? List.of(low) : List.of(high, low));
    }
    forward = new SparseRows[factors.size()];
    backward = new SparseRows[factors.size()];
    // A partial sum is named by the z that it still depends on, and the x that are not summed out.
    long inputs = factors.stream().mapToLong(Factor::values).reduce(1, Math::multiplyExact);
    long[] names =
        LongStream.range(0, Arrays.stream(radix).reduce(1, Math::multiplyExact))
            .map(z -> z * inputs)
            .toArray();
    size = names.length;
    room = size;
    for (int done = 0; done < forward.length; done++) {
      int place = lastFirst.get(done);
      boolean[] stillRead = new boolean[radix.length];
      lastFirst
          .subList(done + 1, forward.length)
          .forEach(other -> factors.get(other).reads.forEach(z -> stillRead[z] = true));
      int stride =
          factors.subList(place + 1, forward.length).stream()
              .mapToInt(Factor::values)
              .reduce(1, Math::multiplyExact);
      Map<Long, Integer> needed = new LinkedHashMap<>();
      boolean readsInput = done == forward.length - 1;
      List<SparseRows.Entry> entries = new ArrayList<>();
      for (int sum = 0; sum < names.length; sum++) {
        int[] z = digits(names[sum] / inputs, radix);
        double[] chances = factors.get(place).chances.apply(z);
        long base = index(z, radix, stillRead) * inputs + names[sum] % inputs;
        for (int x = 0; x < chances.length; x++) {
          if (chances[x] > 0) {
            long name = base + (long) x * stride;
            entries.add(
                new SparseRows.Entry(
                    sum,
                    readsInput ? (int) name : needed.computeIfAbsent(name, unseen -> needed.size()),
                    chances[x]));
          }
        }
      }
      int columns = readsInput ? (int) inputs : needed.size();
      forward[forward.length - 1 - done] = new SparseRows(names.length, entries);
      backward[done] =
          new SparseRows(columns, entries.stream().map(SparseRows.Entry::transposed).toList());
      room = Math.max(room, columns);
      names = needed.keySet().stream().mapToLong(Long::longValue).toArray();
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
    return size;
  }

  /** Returns the length that the two arrays given to {@link #apply} need. */
  public int room() {
    return room;
  }

  /**
   * Maps the {@code table}. Both arrays are overwritten, and the one with the result is returned.
   */
  public double[] apply(double[] table, double[] spare) {
    return through(forward, table, spare);
  }

  /** The transpose of {@link #apply}: takes the chances of the z to those of the x. */
  public double[] push(double[] chances, double[] spare) {
    return through(backward, chances, spare);
  }

  /** Returns the matrices that {@link #apply} multiplies by, in turn. */
  public List<SparseRows> steps() {
    return List.of(forward);
  }

  private static double[] through(SparseRows[] steps, double[] first, double[] second) {
    for (int i = 0; i < steps.length; i++) {
      double[] in = i % 2 == 0 ? first : second;
      double[] out = i % 2 == 0 ? second : first;
      for (int row = 0; row < steps[i].rows(); row++) {
        out[row] = steps[i].times(row, in, 0);
      }
    }
    return steps.length % 2 == 0 ? first : second;
  }
}
