package dev.fmdp.solvers.internal.knapsack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CrewsTest {
  @Property(tries = 300, seed = "1")
  void agreesWithAStableSort(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] gains = random.ints(random.nextInt(1, 40), 0, 12).asDoubleStream().toArray();
    int crews = random.nextInt(gains.length + 1);
    int[] expected = new int[gains.length];
    IntStream.range(0, gains.length)
        .filter(k -> gains[k] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -gains[k]))
        .limit(crews)
        .forEach(k -> expected[k] = 1);
    int[] options = Arrays.stream(gains).mapToInt(gain -> gain > 0 ? 1 : 0).toArray();
    Crews.keepBest(options, gains, crews);
    assertThat(options).isEqualTo(expected);
  }
}
