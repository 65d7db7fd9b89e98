package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.parsing.TimeText;
import dev.fmdp.learning.log.internal.tables.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A heading of a wide log that holds a time, such as {@code 2021} or {@code PCI 2021}.
 *
 * @param stem the rest of the heading, in lower case
 */
record DatedHeading(int column, String time, String stem) {
  private static final Pattern COUNTED =
      Pattern.compile("(?:t|year|inspection|epoch|round|period|)[ _]?(\\d{1,6})(?:\\.0)?");
  private static final Pattern FILLER = Pattern.compile("|[xy]|fy|year|inspection|survey");

  /** Returns a row's dated headings, or else those of inspections numbered like t1, t2, t3. */
  static List<DatedHeading> in(Row row) {
    List<DatedHeading> dated = new ArrayList<>();
    List<DatedHeading> counted = new ArrayList<>();
    for (int i = 0; i < row.cells().size(); i++) {
      int column = i;
      String heading = TimeText.withoutClock(Words.fold(row.cell(i)));
      TimeText.within(heading)
          .ifPresent(
              time ->
                  dated.add(
                      new DatedHeading(column, time, Headings.bare(heading.replace(time, "")))));
      Matcher number = COUNTED.matcher(heading);
      if (number.matches()) {
        counted.add(new DatedHeading(column, number.group(1), ""));
      }
    }
    boolean numbered =
        counted.size() >= 2
            && counted.size() > dated.size()
            && counted.stream().map(DatedHeading::time).distinct().count() == counted.size()
            && isSeries(counted, row)
            && row.cells().stream().anyMatch(heading -> Headings.fit(Role.ID, heading) > 0);
    return numbered ? counted : dated;
  }

  /** Bare numbers head inspections only if they rise or fall in turn, as data seldom does. */
  private static boolean isSeries(List<DatedHeading> counted, Row row) {
    int[] times = counted.stream().mapToInt(heading -> Integer.parseInt(heading.time())).toArray();
    long rises = IntStream.range(1, times.length).filter(i -> times[i] > times[i - 1]).count();
    return rises == 0
        || rises == times.length - 1
        || counted.stream()
            .anyMatch(heading -> Double.isNaN(Words.number(row.cell(heading.column()))));
  }

  static boolean hasTime(String cell) {
    return TimeText.within(cell).isPresent();
  }

  /** Returns whether the heading says no more than when. */
  boolean isPlain() {
    return FILLER.matcher(stem).matches();
  }
}
