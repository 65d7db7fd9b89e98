package dev.fmdp.distribution;

import java.util.List;
import java.util.Set;

/** Which packages are API, as the manual's Compatibility section promises. */
final class Api {
  // Marked as not API in their package-info, though not in their names.
  private static final Set<String> MARKED =
      Set.of(
          "dev.fmdp.reports.chart",
          "dev.fmdp.reports.output",
          "dev.fmdp.reports.plan",
          "dev.fmdp.reports.results",
          "dev.fmdp.reports.study");

  private Api() {}

  static boolean includes(String packageName) {
    String dotted = packageName + ".";
    return dotted.startsWith("dev.fmdp.")
        && !dotted.startsWith("dev.fmdp.cli.")
        && !List.of(packageName.split("\\.")).contains("internal")
        && !MARKED.contains(packageName);
  }
}
