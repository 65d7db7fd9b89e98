package dev.fmdp.learning.fit.internal.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Degradation;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class CountFormTest {
  private static final List<String> STATES = List.of("a", "b", "c", "d", "e");

  /** Only the best state wears, with a chance that tells all sets of counts apart. */
  private static double[][] wear(double[] counts) {
    double chance =
        IntStream.range(0, counts.length).mapToDouble(i -> counts[i] / Math.pow(5, i + 1)).sum();
    double[][] rows = new double[5][5];
    IntStream.range(0, 5).forEach(state -> rows[state][state] = 1);
    rows[4] = new double[] {chance, 0, 0, 0, 1 - chance};
    return rows;
  }

  @Property(tries = 100, seed = "1")
  void onlyTheWorstNeighboursCount(
      @ForAll @Size(max = 3) Set<@IntRange(max = 3) Integer> levels,
      @ForAll @IntRange(min = 1, max = 3) int cap,
      @ForAll @Size(max = 8) List<@IntRange(max = 4) Integer> neighbours) {
    CountForm form = new CountForm(levels.stream().sorted().toList(), cap);
    Degradation table = form.tabulate(STATES, CountFormTest::wear);
    int window = 4;
    for (int state : neighbours) {
      window = table.withNeighbour(window, state);
    }
    List<Integer> worst = neighbours.stream().sorted().limit(cap).toList();
    double[] counts =
        form.levels().stream()
            .mapToDouble(level -> (double) worst.stream().filter(state -> state <= level).count())
            .toArray();
    assertThat(table.row(window)).containsExactly(wear(counts)[4], within(1e-12));
    assertThat(table.windowCount()).isEqualTo(5 * (int) Math.pow(cap + 1, levels.size()));
  }
}
