package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.chain.Sites;

/**
 * The windows of a pair of value functions: V of the state at inspection, and U of the state
 * straight after acting. With U between them, acting and wear can be looked at one at a time.
 */
public final class WindowBasis {
  private final Model model;
  private final Sites sites;
  private final WindowShape inspected;
  private final WindowShape afterAction;

  /** Lays out V's windows of {@code width}, and U's of {@code afterWidth}, which is no less. */
  public WindowBasis(Model model, int width, int afterWidth) {
    this.model = model;
    sites = new Sites(model, Math.max(2, Math.max(afterWidth, width + 2 * model.maxRadius())) - 1);
    inspected =
        new WindowShape(sites, width, site -> sites.component(site) < 0 ? 1 : model.stateCount());
    afterAction = new WindowShape(sites, afterWidth, site -> sites.statesAfterAction(site).length);
  }

  public Model model() {
    return model;
  }

  public Sites sites() {
    return sites;
  }

  /** Returns V's windows. A digit is a state, and 0 at a blank. */
  public WindowShape inspected() {
    return inspected;
  }

  /** Returns U's windows. A digit is an index into the site's states after action. */
  public WindowShape afterAction() {
    return afterAction;
  }

  /** Returns V's digit for each site. */
  public int[] digits(State state) {
    int[] digits = new int[sites.count()];
    for (int k = 0; k < model.size(); k++) {
      digits[sites.site(k)] = state.get(k);
    }
    return digits;
  }

  /** Returns V and then U for the components' own values, which are by component and state. */
  public double[][] additive(double[][] values, double[][] afterValues) {
    double[] v = new double[inspected.size()];
    double[] u = new double[afterAction.size()];
    for (int k = 0; k < model.size(); k++) {
      int site = sites.site(k);
      int[] after = sites.statesAfterAction(site);
      for (int i = 0; i < inspected.size(site); i++) {
        v[inspected.offset(site) + i] = values[k][i % values[k].length];
      }
      for (int i = 0; i < afterAction.size(site); i++) {
        u[afterAction.offset(site) + i] = afterValues[k][after[i % after.length]];
      }
    }
    return new double[][] {v, u};
  }
}
