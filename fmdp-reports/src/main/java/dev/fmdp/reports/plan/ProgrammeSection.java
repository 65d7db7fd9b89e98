package dev.fmdp.reports.plan;

import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.plan.Outlook.Epoch;
import dev.fmdp.reports.plan.Outlook.Prospect;
import j2html.tags.DomContent;
import j2html.tags.specialized.TrTag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The work to come: in total, and for each component. Many components are listed like a directory,
 * in folded groups by id, so that one can be found with no script, and none is laid out until then.
 */
record ProgrammeSection(PlanFacts plan) {
  /** Up to this many components are shown unfolded. */
  private static final int MOST_SHOWN = 60;

  /** Beyond this many, the chances by epoch are left to the programme's file. */
  private static final int MOST_WITH_CHANCES = 3000;

  /** Beyond this many, at about 100 bytes each, the page would be too large to send. */
  private static final int MOST_LISTED = 50_000;

  private static final int MOST_EPOCHS = 15;

  /** Chances are shaded in this many steps, each a class in the style sheet. */
  private static final int SHADES = 4;

  DomContent draw() {
    if (plan.outlook().programme().isEmpty()) {
      return plan.model().size() > MOST_SHOWN && plan.model().size() <= MOST_LISTED
          ? section(h2("Find a component"), directory())
          : each();
    }
    return section(
        h2("The programme"),
        p("Only the work to do now is decided. Everything later is a forecast, to be planned again"
                + " in each epoch.")
            .withClass("notice"),
        totals(),
        h3("Component by component"),
        p(
            "In brackets is the chance that this is the next work at any time in the forecast. "
                + (chanceColumns() > 0
                    ? "The last columns are the chance of work in each epoch, in percent."
                    : "The programme's file also gives each one's chance of work in each"
                        + " epoch.")),
        components());
  }

  private int epochs() {
    return Math.min(MOST_EPOCHS, plan.outlook().programmeEpochs());
  }

  private int chanceColumns() {
    return plan.model().size() <= MOST_WITH_CHANCES ? epochs() : 0;
  }

  private DomContent totals() {
    List<String> headings = new ArrayList<>(List.of(plan.outlook().timeHeading()));
    TrTag jobs = tr(th("Expected jobs"));
    TrTag spend = tr(th("Expected spend"));
    List<Epoch> forecast = plan.outlook().forecast();
    for (int epoch = 0; epoch < epochs(); epoch++) {
      int t = epoch;
      headings.add(plan.outlook().name(t));
      double count =
          plan.outlook().programme().values().stream().mapToDouble(one -> one.chance(t)).sum();
      jobs.with(td(Numbers.fixed(count, count < 10 && t > 0 ? 1 : 0)));
      spend.with(td(t < forecast.size() ? Numbers.compact(forecast.get(t).spend()) : ""));
    }
    return Html.grid(
        "numbers wide", headings, forecast.isEmpty() ? List.of(jobs) : List.of(jobs, spend));
  }

  private DomContent components() {
    int size = plan.model().size();
    if (size > MOST_LISTED) {
      return p("There are too many components to list here.");
    }
    return size <= MOST_SHOWN ? table(IntStream.range(0, size).boxed().toList()) : directory();
  }

  private DomContent directory() {
    // Shorter ids first, which puts 9 before 10.
    List<Integer> sorted =
        IntStream.range(0, plan.model().size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(k -> plan.id(k).length()).thenComparing(plan::id))
            .toList();
    // About 50 groups at most, of a round size.
    int perGroup = 50 * ((sorted.size() + 2499) / 2500);
    List<DomContent> groups = new ArrayList<>();
    for (int from = 0; from < sorted.size(); from += perGroup) {
      List<Integer> group = sorted.subList(from, Math.min(sorted.size(), from + perGroup));
      groups.add(
          details(
              summary(plan.id(group.get(0)) + " to " + plan.id(group.get(group.size() - 1))),
              table(group)));
    }
    return each(
        p(
            "To find a component, search this page for its id (Ctrl+F), or open its group. Shorter"
                + " ids come first. Only open groups are printed."),
        div().withClass("directory").with(groups));
  }

  private DomContent table(List<Integer> components) {
    List<String> headings =
        new ArrayList<>(List.of("Component", plan.conditionHeading(), "Work now"));
    if (!plan.outlook().programme().isEmpty()) {
      headings.add("Likeliest next work");
    }
    IntStream.range(1, chanceColumns()).mapToObj(plan.outlook()::name).forEach(headings::add);
    return Html.grid("wide programme", headings, components.stream().map(this::row).toList());
  }

  private DomContent row(int k) {
    TrTag row = tr(th(plan.id(k)), td(plan.condition(k)), td(plan.hasJob(k) ? plan.work(k) : ""));
    Optional.ofNullable(plan.outlook().programme().get(k))
        .ifPresent(
            prospect ->
                row.with(td(next(prospect)))
                    .with(
                        IntStream.range(1, chanceColumns())
                            .mapToObj(t -> chance(prospect.chance(t)))));
    return row;
  }

  private String next(Prospect prospect) {
    return prospect
        .next()
        .map(
            work ->
                work.action()
                    + ", "
                    + plan.outlook().name(work.epoch())
                    + " ("
                    + Numbers.fixed(100 * work.chance(), 0)
                    + "%)")
        .orElse("");
  }

  private static DomContent chance(double chance) {
    long percent = Math.round(100 * chance);
    // The square root spreads out the small chances, which are most of them.
    int shade = (int) Math.min(SHADES - 1, SHADES * Math.sqrt(chance));
    return td(percent == 0 ? "" : Long.toString(percent)).withCondClass(shade > 0, "c" + shade);
  }
}
