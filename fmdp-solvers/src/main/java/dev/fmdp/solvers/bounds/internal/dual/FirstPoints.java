package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.component.Standalone;
import java.util.List;

/** First points for a {@link WindowBound}. */
final class FirstPoints {
  private FirstPoints() {}

  /** Returns the point that has each component's own values in every phase, and no prices. */
  static double[] standalone(WindowBound bound, double[][] values) {
    double[][] sums =
        bound.basis().additive(values, Standalone.afterAction(bound.basis().model(), values));
    double[] point = new double[bound.size()];
    for (int phase = 0; phase < bound.phases().count(); phase++) {
      System.arraycopy(sums[0], 0, point, bound.inspected(phase).first(), sums[0].length);
      System.arraycopy(sums[1], 0, point, bound.afterAction(phase).first(), sums[1].length);
    }
    return point;
  }

  /**
   * Returns the point of {@code bound} with the functions and prices of one whose windows are no
   * wider.
   */
  static double[] widened(WindowBound bound, WindowBound narrow, double[] narrowPoint) {
    double[] point = new double[bound.size()];
    List<Phases.Acting> acting = bound.phases().acting();
    for (int i = 0; i < acting.size(); i++) {
      int from = acting.get(i).from();
      int old = from < 0 ? -1 : narrow.phases().at(bound.phases().firstEpoch(from));
      int like = (int) narrow.phases().acting().stream().filter(each -> each.from() < old).count();
      System.arraycopy(
          narrowPoint,
          narrow.prices().at(Math.min(like, narrow.phases().acting().size() - 1)),
          point,
          bound.prices().at(i),
          bound.prices().at(1) - bound.prices().at(0));
    }
    for (int phase = 0; phase < bound.phases().count(); phase++) {
      int old = narrow.phases().at(bound.phases().firstEpoch(phase));

      Sites sites = bound.basis().sites();
      Sites oldSites = narrow.basis().sites();
      // Wider windows have more blanks, so a site is found from the last component before it.
      for (int oldSite = 0, site = 0; oldSite < oldSites.count(); oldSite++, site++) {
        site = oldSites.component(oldSite) < 0 ? site : sites.site(oldSites.component(oldSite));
        repeat(
            narrowPoint, narrow.afterAction(old), oldSite, point, bound.afterAction(phase), site);
        repeat(narrowPoint, narrow.inspected(old), oldSite, point, bound.inspected(phase), site);
      }
    }
    return point;
  }

  /** The added sites are a window's first digits, so its table is the old one over and over. */
  private static void repeat(
      double[] from, Slack.Block oldBlock, int oldSite, double[] to, Slack.Block block, int site) {
    int size = oldBlock.shape().size(oldSite);
    for (int at = 0; at < block.shape().size(site); at += size) {
      System.arraycopy(
          from,
          oldBlock.first() + oldBlock.shape().offset(oldSite),
          to,
          block.first() + block.shape().offset(site) + at,
          size);
    }
  }

  /**
   * Copies the weights of {@code count} components, and of the blanks after them, between two
   * bounds of one level.
   */
  static void copy(
      WindowBound source,
      double[] from,
      int firstFrom,
      WindowBound target,
      double[] to,
      int firstTo,
      int count) {
    int site = source.basis().sites().site(firstFrom);
    int start = target.siteOf(firstTo);
    int end = target.siteOf(firstTo + count);
    for (int function = 0; function < 2 * source.phases().count(); function++) {
      Slack.Block own = source.function(function);
      Slack.Block other = target.function(function);
      System.arraycopy(
          from,
          own.first() + own.shape().offset(site),
          to,
          other.first() + other.shape().offset(start),
          other.shape().offset(end) - other.shape().offset(start));
    }
  }
}
