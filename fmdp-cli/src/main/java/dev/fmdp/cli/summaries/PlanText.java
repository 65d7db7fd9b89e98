package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Text;
import java.util.List;
import java.util.stream.Stream;

/**
 * A plan as text: on one screen, or as the whole account.
 *
 * @param asked the sections that flags asked for, such as a forecast
 */
public record PlanText(PlanSummary plan, Text asked) {
  private static final int SCREEN = 45;

  /** With fewer rows a table says too little, so the screen gives way. */
  private static final int FEWEST_ROWS = 4;

  private static final int MOST_DOUBTS = 4;

  private Text text() {
    return Text.inYears(asked.isInYears());
  }

  /** Returns the whole account, after that of the log. */
  public Text details(Text account) {
    Text text = text().add(account).heading("Condition now").line(plan.condition());
    plan.addWork(text, Integer.MAX_VALUE);
    plan.addReasons(text);
    plan.cost().addTo(text.add(asked));
    plan.fitRange().ifPresent(text::line);
    plan.solver().addTo(text);
    return text;
  }

  /**
   * Returns the summary. The tables of work get the lines that the rest leaves.
   *
   * @param cautions what the command itself has to say
   * @param read what was read, in about two lines
   * @param taken the lines of the screen that warnings and the list of files take
   */
  public Text brief(List<String> cautions, String read, int taken) {
    Text rest = text();
    plan.cost().addBriefTo(rest);
    List<String> doubts =
        Stream.of(
                plan.cost().doubts(),
                cautions,
                plan.solver().doubt().stream().toList(),
                plan.doubts())
            .flatMap(List::stream)
            .toList();
    if (!doubts.isEmpty()) {
      rest.heading("Take care" + (doubts.size() > MOST_DOUBTS ? " (--details has more)" : ""));
      doubts.stream().limit(MOST_DOUBTS).forEach(doubt -> rest.item("- ", doubt, 2));
    }
    rest.heading("What was read (--details gives the whole account, and --csv FILE every job)")
        .item("", read, 2);
    // A blank line parts the work from the rest.
    return work(SCREEN - 1 - rest.lines() - taken).add(asked).add(rest);
  }

  /** Returns the work in so many lines, or with the fewest rows if that is too few. */
  private Text work(int room) {
    int rows = SCREEN;
    while (true) {
      Text work = text();
      plan.addWork(work, rows);
      if (work.lines() <= room || rows == FEWEST_ROWS) {
        return work;
      }
      rows = Math.max(FEWEST_ROWS, rows - (work.lines() - room));
    }
  }
}
