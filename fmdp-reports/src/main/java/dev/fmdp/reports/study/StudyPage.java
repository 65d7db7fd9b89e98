package dev.fmdp.reports.study;

import static dev.fmdp.internal.results.ResultFormat.DESCRIPTION;
import static dev.fmdp.internal.results.ResultFormat.MACHINE;
import static dev.fmdp.internal.results.ResultFormat.MEASURE;
import static dev.fmdp.internal.results.ResultFormat.METHOD;
import static dev.fmdp.internal.results.ResultFormat.NOTE;
import static dev.fmdp.internal.results.ResultFormat.REFUSED;
import static dev.fmdp.internal.results.ResultFormat.SETTINGS;
import static dev.fmdp.internal.results.ResultFormat.STATUS;
import static dev.fmdp.internal.results.ResultFormat.VERSION;
import static j2html.TagCreator.a;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.li;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.reports.chart.Chart;
import dev.fmdp.reports.chart.ChartWriter;
import dev.fmdp.reports.chart.Palette;
import dev.fmdp.reports.league.internal.League;
import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.results.Estimate;
import dev.fmdp.reports.results.Observations;
import dev.fmdp.reports.results.Results;
import j2html.tags.DomContent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the researcher's page, its charts and the merged tables. */
public final class StudyPage {
  /** The folder of charts, beside the page. */
  private static final String CHARTS = "charts";

  /** The folder of merged tables, beside the page. */
  private static final String TABLES = "tables";

  /** Beyond this many, the conditions without a value are given as a range. */
  private static final int MOST_LISTED = 2;

  private final List<Study> studies;
  private final Optional<DomContent> claims;
  private final List<String> warnings;

  /** Lays out the page, which opens with the table of {@code claims} if any was tested. */
  public StudyPage(List<Results> results, Optional<DomContent> claims, List<String> warnings) {
    this.studies = Study.of(results);
    this.claims = claims;
    this.warnings = warnings;
  }

  /** Writes everything into a folder, with the page last, and returns the page's path. */
  public Path write(Path folder) {
    Path tables = subfolder(folder, TABLES);
    studies.forEach(study -> study.results().write(tables.resolve(study.results().id() + ".csv")));

    List<Chart> charts = studies.stream().flatMap(study -> study.charts().stream()).toList();
    Palette palette =
        new Palette(
            charts.stream()
                .flatMap(chart -> chart.series().stream())
                .map(Chart.Series::method)
                .toList());
    ChartWriter writer = new ChartWriter(palette, subfolder(folder, CHARTS));
    Map<String, String> drawings =
        charts.parallelStream().collect(Collectors.toMap(Chart::name, writer::write));

    Path page = folder.resolve("index.html");
    boolean raceOnly = studies.stream().map(Study::results).allMatch(Study::isRace);
    Html.write(
        page,
        raceOnly
            ? "Solvers compared"
            : claims.isEmpty()
                ? "Results"
                : "Group maintenance with factored MDPs: claims and results",
        raceOnly ? notices() : opening(),
        each(studies, study -> part(study, drawings)),
        provenance());
    return page;
  }

  private static Path subfolder(Path folder, String name) {
    try {
      return Files.createDirectories(folder.resolve(name));
    } catch (IOException e) {
      throw new InvalidInputException(
          folder.resolve(name) + ": cannot make this folder: " + TextFiles.reason(e), e);
    }
  }

  private DomContent notices() {
    return each(warnings, warning -> p(warning).withClass("notice"));
  }

  private DomContent opening() {
    List<String> quick =
        studies.stream().map(Study::results).filter(Results::quick).map(Results::id).toList();
    return each(
        claims.isEmpty()
            ? p("Every interval is a 95% one.")
            : p(
                "Each claim of "
                    + Paper.CITATION
                    + " is tested on the algorithm as printed and on fmdp's version of it. Every"
                    + " verdict is computed from the result tables. All systems are simulated, and"
                    + " every interval is a 95% one."),
        quick.isEmpty()
            ? each()
            : p("A quick run, with fewer sizes, seeds and epochs than the paper's: "
                    + (quick.size() == studies.size() ? "" : String.join(", ", quick) + "; ")
                    + "take its verdicts as a preview.")
                .withClass("notice"),
        notices(),
        claims.orElse(each()),
        nav(each(studies, study -> a(study.heading()).withHref("#" + study.results().id()))),
        p(
            small(
                "In the charts, series with intervals may stand slightly apart sideways, and an"
                    + " interval from very few runs may go off the edge. Each chart's CSV has the"
                    + " numbers.")));
  }

  private static DomContent part(Study study, Map<String, String> drawings) {
    Results results = study.results();
    List<DomContent> figures =
        study.charts().stream()
            .<DomContent>map(chart -> figure(rawHtml(drawings.get(chart.name())), caption(chart)))
            .toList();
    DomContent body =
        Study.isRace(results)
            ? RacePart.of(League.of(results.observations()), figures)
            : each(
                switch (results.id()) {
                  case Paper.GROUPS -> table3(results.observations().measure("groups"));
                  case StressPart.ID -> StressPart.checks(results.observations());
                  default -> each();
                },
                div().with(figures).withClass("charts"),
                absences(results.observations()));
    return section(h2(study.heading()), p(Labels.sentence(results.recorded(DESCRIPTION))), body)
        .withId(results.id());
  }

  private static DomContent caption(Chart chart) {
    int seeds = chart.points().mapToInt(Estimate::count).max().orElse(0);
    return figcaption(
        each(
            List.of("SVG", "PNG", "CSV"),
            kind ->
                a(kind)
                    .withHref(CHARTS + "/" + chart.name() + "." + kind.toLowerCase(Locale.ROOT))),
        text(
            seeds > 1
                ? "Means and intervals over up to " + seeds + " seeds."
                : chart.hasIntervals() ? "Each value with its own interval." : ""));
  }

  private static DomContent table3(Observations measured) {
    Observations rows = Paper.table3Beside(measured).and(measured);
    List<Double> setupCosts = List.copyOf(rows.curve(Labels.SETUP_COST).keySet());
    List<DomContent> lines = new ArrayList<>();
    for (String method : rows.levels(METHOD)) {
      Map<Double, Estimate> curve = rows.method(method).curve(Labels.SETUP_COST);
      int decimals = method.equals(Paper.PUBLISHED) ? 0 : 3;
      lines.add(
          tr(
              th(method),
              each(
                  setupCosts,
                  setupCost ->
                      Optional.ofNullable(curve.get(setupCost))
                          .map(
                              point ->
                                  td(
                                      text(Numbers.fixed(point.mean(), decimals)),
                                      small(
                                          point.halfWidth() > 0
                                              ? "± " + Numbers.fixed(point.halfWidth(), decimals)
                                              : "")))
                          .orElse(td("–")))));
    }
    return Html.grid(
        "numbers wide",
        Stream.concat(Stream.of("Set-up cost"), setupCosts.stream().map(Numbers::brief)).toList(),
        lines);
  }

  /** Says which runs gave no value, so that a gap in a chart is explained. */
  private static DomContent absences(Observations all) {
    return ul(each(all.unmeasured().groups(METHOD, STATUS, MEASURE), StudyPage::absence));
  }

  private static DomContent absence(Observations rows) {
    List<String> places =
        rows.levelsByRow(Labels.COMPONENTS).stream().map(Labels::condition).distinct().toList();
    String what =
        rows.first(STATUS).equals(REFUSED)
            ? " refused " + Numbers.count(rows.size(), "run")
            : " gave no value for "
                + Labels.heading(rows.first(MEASURE)).toLowerCase(Locale.ROOT)
                + " in "
                + Numbers.count(rows.size(), "case");
    String where =
        places.size() > MOST_LISTED
            ? "from " + places.get(0) + " to " + places.get(places.size() - 1)
            : String.join("; ", places);
    String example = rows.first(NOTE).isEmpty() ? "" : " For example: " + rows.first(NOTE);
    return li(
        small(
            code(rows.first(METHOD)),
            text(what + (where.isEmpty() ? "." : " (" + where + ").") + example)));
  }

  private DomContent provenance() {
    return section(
        h2("How these results were made"),
        Html.grid(
            "wide",
            List.of("Table", "Runs", "Settings", "Version", "Machine"),
            studies.stream()
                .map(Study::results)
                .map(
                    results ->
                        tr(
                            td(a(results.id()).withHref(TABLES + "/" + results.id() + ".csv")),
                            td(
                                results.finished()
                                    + " of "
                                    + results.planned()
                                    + (results.quick() ? ", quick" : "")),
                            td(results.recorded(SETTINGS)),
                            td(results.recorded(VERSION)),
                            td(results.recorded(MACHINE))))
                .toList()));
  }
}
