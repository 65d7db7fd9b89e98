package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.ComponentType;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.bounds.internal.ascent.Pieces;
import dev.fmdp.solvers.internal.window.WindowBasis;
import java.util.Arrays;
import java.util.List;

/**
 * A cheap estimate of the smoothed bound's curvature, which L-BFGS divides its first guess by.
 *
 * <p>Its diagonal is each parameter's traffic. But a pattern tends to last, and then raising its
 * weight in U and V together hardly moves any slack, so that direction is far softer. The flow that
 * stays in a pattern links its weights in U_0, V_0, U_1, V_1 and so on into a tridiagonal system,
 * which Thomas's algorithm solves. It saves a fifth of the steps on {@code road:200}.
 */
final class Preconditioner {
  /** The share of the flow both into and out of a pattern that is taken to be left alone. */
  private static final double LEFT_ALONE = 0.9;

  private final WindowBound bound;
  private final Workers workers;

  /**
   * By pattern of U: the same pattern's place in V, and about its chance of lasting an epoch's
   * wear.
   */
  private final int[] inspected;

  private final float[] lasting;

  /** By function and pattern of U: its link to the next function, and then that over its pivot. */
  private final float[][] links;

  Preconditioner(WindowBound bound, Workers workers) {
    this.workers = workers;
    this.bound = bound;
    WindowBasis basis = bound.basis();
    // Patterns of different widths do not match, and then only the diagonal is used.
    inspected =
        new int
            [basis.afterAction().width() == basis.inspected().width()
                ? basis.afterAction().size()
                : 0];
    lasting = new float[inspected.length];
    links = new float[2 * bound.phases().count()][inspected.length];
    for (int site = 0; site < basis.sites().count() && inspected.length > 0; site++) {
      match(basis, site);
    }
  }

  /** Builds up a window's patterns a site at a time, in place and so from the back. */
  private void match(WindowBasis basis, int last) {
    int first = basis.afterAction().offset(last);
    int count = 1;
    lasting[first] = 1;
    for (int place = last - basis.inspected().width() + 1; place <= last; place++) {
      ComponentType type = basis.sites().type(place);
      if (type != null) {
        int[] states = basis.sites().statesAfterAction(place);
        int n = basis.model().stateCount();
        for (int i = count * states.length - 1; i >= 0; i--) {
          int state = states[i % states.length];
          // The window in which all are in this state.
          int window = state * ((type.degradation().windowCount() - 1) / (n - 1));
          inspected[first + i] = inspected[first + i / states.length] * n + state;
          lasting[first + i] =
              lasting[first + i / states.length]
                  * (float) type.degradation().probability(window, state);
        }
        count *= states.length;
      }
    }
    for (int i = 0; i < count; i++) {
      inspected[first + i] += basis.inspected().offset(last);
    }
  }

  /** Factors the estimate at the latest flows. {@code pivots} comes in as 1 / traffic. */
  void factor(List<Slack> slacks, List<SlackChain.Flows> flows, float[] pivots) {
    Pieces.forEach(
        workers,
        inspected.length,
        (from, to) -> {
          Arrays.stream(links).forEach(link -> Arrays.fill(link, from, to, 0));
          for (int i = 0; i < slacks.size(); i++) {
            link(slacks.get(i), flows.get(i), pivots, from, to);
          }
          for (int function = 0; function + 1 < links.length; function++) {
            float[] link = links[function];
            int own = bound.function(function).first();
            int next = bound.function(function + 1).first();
            for (int i = from; i < to; i++) {
              int at = next + (function % 2 == 0 ? inspected[i] : i);
              float ratio = link[i] * pivots[own + (function % 2 == 0 ? i : inspected[i])];
              pivots[at] = lessened(pivots[at], link[i] * ratio);
              link[i] = ratio;
            }
          }
        });
  }

  /** Returns 1 / (1 / pivot - less), kept positive whatever rounding does. */
  private static float lessened(float pivot, float less) {
    return pivot / Math.max(1e-3f, 1 - pivot * less);
  }

  private void link(Slack slack, SlackChain.Flows flows, float[] pivots, int from, int to) {
    Slack.Block own = slack.own();
    if (own == null) {
      return;
    }
    int function = bound.numberOf(own);
    for (Slack.Share share : slack.ahead()) {
      float[] link = links[Math.min(function, bound.numberOf(share.block()))];
      if (function % 2 == 1) {
        linkActing(LEFT_ALONE * slack.mass() * share.factor(), flows, link, from, to);
      } else {
        linkWear(slack.mass(), share, flows, link, pivots, from, to);
      }
    }
  }

  private void linkActing(double mass, SlackChain.Flows flows, float[] link, int from, int to) {
    for (int i = from; i < to; i++) {
      link[i] += (float) (mass * Math.min(flows.own[inspected[i]], flows.ahead[i]));
    }
  }

  private void linkWear(
      double mass,
      Slack.Share share,
      SlackChain.Flows flows,
      float[] link,
      float[] pivots,
      int from,
      int to) {
    int first = share.block().first();
    float discount = (float) share.factor();
    for (int i = from; i < to; i++) {
      float stays =
          discount
              * (float) (mass * Math.min(flows.own[i] * lasting[i], flows.ahead[inspected[i]]));
      link[i] += stays;
      // Wear enters as an expectation, so the curvature has the square of its chance.
      pivots[first + inspected[i]] =
          lessened(pivots[first + inspected[i]], stays * (1 - discount * lasting[i]));
    }
  }

  /** The part of the solve that comes before multiplying by the pivots. */
  void forward(float[] vector) {
    Pieces.forEach(
        workers,
        inspected.length,
        (from, to) -> {
          for (int function = 0; function + 1 < links.length; function++) {
            pass(vector, links[function], function, function + 1, from, to);
          }
        });
  }

  /** The part that comes after. */
  void backward(float[] vector) {
    Pieces.forEach(
        workers,
        inspected.length,
        (from, to) -> {
          for (int function = links.length - 2; function >= 0; function--) {
            pass(vector, links[function], function + 1, function, from, to);
          }
        });
  }

  private void pass(float[] vector, float[] ratios, int source, int target, int from, int to) {
    int first = bound.function(source).first();
    int second = bound.function(target).first();
    if (source % 2 == 0) {
      for (int i = from; i < to; i++) {
        vector[second + inspected[i]] += ratios[i] * vector[first + i];
      }
    } else {
      for (int i = from; i < to; i++) {
        vector[second + i] += ratios[i] * vector[first + inspected[i]];
      }
    }
  }
}
