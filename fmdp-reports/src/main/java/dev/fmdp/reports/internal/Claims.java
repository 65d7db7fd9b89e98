package dev.fmdp.reports.internal;

import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import dev.fmdp.reports.Claim;
import dev.fmdp.reports.Finding;
import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.results.Observations;
import dev.fmdp.reports.results.Results;
import dev.fmdp.reports.study.Paper;
import j2html.tags.DomContent;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tests the paper's claims on whichever of its studies have results. */
public final class Claims {
  private Claims() {}

  /** Returns every claim, in the paper's order. */
  public static List<Claim> test(List<Results> all) {
    Function<String, Observations> table =
        id ->
            all.stream()
                .filter(results -> results.id().equals(id))
                .findFirst()
                .map(Results::observations)
                .orElse(Observations.NONE);
    return Stream.concat(
            SolverClaims.test(table.apply(Paper.ACCURACY), table.apply(Paper.SOLVE_TIME)).stream(),
            LearnerClaims.test(
                table.apply(Paper.GROUPS),
                table.apply(Paper.SAMPLES),
                table.apply(Paper.LEARNED_COST))
                .stream())
        .toList();
  }

  /** Returns the claims and their verdicts as the page's table. */
  public static DomContent table(List<Claim> claims) {
    return Html.grid(
        "claims",
        List.of("The paper claims", "As printed", "fmdp's version"),
        claims.stream().map(Claims::row).toList());
  }

  private static DomContent row(Claim claim) {
    return tr(
        th(text(claim.statement()), small(claim.source() + ". Test: " + claim.test())),
        cell(claim.printed()),
        cell(claim.ours()));
  }

  private static DomContent cell(Finding finding) {
    String look =
        switch (finding.verdict()) {
          case HOLDS -> "holds";
          case PARTLY -> "partly";
          case FAILS -> "fails";
          case UNDECIDED, NOT_MEASURED -> "unknown";
        };
    return td(
        span(finding.verdict().words()).withClasses("verdict", look),
        code(finding.method()),
        each(
            List.of(finding.evidence().split("; ", -1)),
            part -> div(part.replace(" ± ", "\u00a0±\u00a0"))));
  }
}
