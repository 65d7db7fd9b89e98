package dev.fmdp.learning.log.internal.components;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.model.InvalidInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Settles each component's size, once the whole log has been read. */
final class Sizes {
  /** Fewer digits than a double has, to hide the rounding in 0.3 - 0.2. */
  private static final MathContext DIGITS = new MathContext(10);

  private Sizes() {}

  static void settle(List<Site> sites, ReadOptions options, Remarks remarks) {
    boolean spans = sites.stream().anyMatch(site -> Math.abs(site.length) > 0);
    if (options.sizeFromPositions()) {
      if (!spans) {
        throw new InvalidInputException(
            "--size-from-positions needs positions and ends; name their columns with"
                + " --position-column and --end-column");
      }
      sites.stream()
          .filter(site -> site.size == 0 && !Double.isNaN(site.length))
          .forEach(
              site ->
                  site.size = BigDecimal.valueOf(site.length).abs().round(DIGITS).doubleValue());
    } else if (!options.columns().containsKey(Role.SIZE)) {
      if (spans) {
        remarks.note(
            "to scale each component's costs by the distance from its position to its end, add"
                + " --size-from-positions");
      }
      sites.forEach(site -> site.size = 1);
      return;
    }
    fillIn(sites, remarks);
  }

  /** A blank or zero size gets its type's median, or the whole log's if its type has no size. */
  private static void fillIn(List<Site> sites, Remarks remarks) {
    double overall = median(sites);
    if (Double.isNaN(overall)) {
      throw new InvalidInputException("every size is blank or 0; check --size-column");
    }
    Map<String, List<Site>> byType = new LinkedHashMap<>();
    sites.forEach(
        site ->
            byType
                .computeIfAbsent(Objects.toString(site.type, ""), type -> new ArrayList<>())
                .add(site));
    for (List<Site> alike : byType.values()) {
      double own = median(alike);
      double size = Double.isNaN(own) ? overall : own;
      for (Site site : alike) {
        if (site.size == 0) {
          site.size = size;
          remarks.warn(
              "components with no size",
              () ->
                  Names.quote(site.id)
                      + " has a blank or zero size, and was given the median of "
                      + (Double.isNaN(own) ? "the log, " : "its type, ")
                      + Words.plain(size));
        }
      }
    }
  }

  private static double median(List<Site> sites) {
    double[] known =
        sites.stream().mapToDouble(Site::size).filter(size -> size > 0).sorted().toArray();
    return known.length == 0
        ? Double.NaN
        : (known[(known.length - 1) / 2] + known[known.length / 2]) / 2;
  }
}
