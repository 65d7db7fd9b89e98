package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.learning.log.LogFormat.DateOrder;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The changes of grade from each visit to the next, with no work between. They show wear's way. */
public final class GradeChanges {
  /** The first components, and their first visits, are enough to show it. */
  private static final int MOST_COMPONENTS = 20_000;

  private static final int MOST_VISITS = 500_000;

  private record Visit(int time, String grade, boolean worked) {}

  private final Map<String, List<Visit>> visits = new HashMap<>();
  private final Map<String, Integer> times = new LinkedHashMap<>();
  private final @Nullable DateOrder dateOrder;
  private int size;

  GradeChanges(@Nullable DateOrder dateOrder) {
    this.dateOrder = dateOrder;
  }

  /** Records a grade, or a blank, and whether work followed it. */
  void add(String component, String time, String grade, boolean worked) {
    if (size < MOST_VISITS && (visits.size() < MOST_COMPONENTS || visits.containsKey(component))) {
      size++;
      visits
          .computeIfAbsent(component, key -> new ArrayList<>())
          .add(new Visit(times.computeIfAbsent(time, key -> times.size()), grade, worked));
    }
  }

  /** Gives the grades before and after each change, as their keys in the vocabulary. */
  public void forEach(BiConsumer<String, String> visitor) {
    double[] when = TimeOrder.values(List.copyOf(times.keySet()), dateOrder);
    for (List<Visit> history : visits.values()) {
      history.removeIf(visit -> Double.isNaN(when[visit.time()]));
      history.sort(
          Comparator.<Visit>comparingDouble(visit -> when[visit.time()])
              .thenComparing(Visit::worked));
      Visit last = null;
      for (Visit visit : history) {
        if (!visit.grade().isEmpty()) {
          if (last != null && last.time() != visit.time() && !last.grade().equals(visit.grade())) {
            visitor.accept(last.grade(), visit.grade());
          }
          last = visit;
        }
        last = visit.worked() ? null : last;
      }
    }
  }
}
