package dev.fmdp.reports;

import dev.fmdp.reports.internal.Claims;
import dev.fmdp.reports.results.ResultFiles;
import dev.fmdp.reports.results.Results;
import dev.fmdp.reports.study.StudyPage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Result tables as a page for a researcher. It opens with the paper's claims and whether each
 * holds, and charts every table, a plugin experiment's too. Immutable.
 */
public final class StudyReport {
  private final List<Results> results;
  private final List<Claim> claims;
  private final List<String> warnings;

  private StudyReport(List<Results> results, List<String> warnings) {
    this.results = results;
    this.claims = Claims.test(results);
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads the result tables in these files and folders, and merges shards. It refuses a damaged
   * table, and shards that were run with different settings.
   */
  public static StudyReport read(List<Path> places) {
    List<String> warnings = new ArrayList<>();
    List<Results> results = ResultFiles.read(places, warnings::add);
    for (Results table : results) {
      if (table.finished() < table.planned()) {
        warnings.add(
            "'"
                + table.id()
                + "' has only "
                + table.finished()
                + " of its "
                + table.planned()
                + " runs: a shard is missing, or the sweep did not finish");
      }
    }
    return new StudyReport(results, warnings);
  }

  /** Returns the ids of the experiments that have results. */
  public List<String> experiments() {
    return results.stream().map(Results::id).toList();
  }

  /** Returns the paper's claims, each with what the tables show. */
  public List<Claim> claims() {
    return claims;
  }

  /** Returns a line for each table that lacks runs, and each file that was passed over. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Writes {@code index.html}, which needs no other file, into a folder. Each chart goes to {@code
   * charts} as SVG, PNG and CSV, and each merged table to {@code tables}. Returns the page's path.
   */
  public Path write(Path folder) {
    boolean tested =
        claims.stream()
            .flatMap(claim -> Stream.of(claim.printed(), claim.ours()))
            .anyMatch(finding -> finding.verdict() != Finding.Verdict.NOT_MEASURED);
    return new StudyPage(
            results, tested ? Optional.of(Claims.table(claims)) : Optional.empty(), warnings)
        .write(folder);
  }
}
