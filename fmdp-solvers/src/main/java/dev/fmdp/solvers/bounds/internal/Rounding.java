package dev.fmdp.solvers.bounds.internal;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.window.Windows;

/** What a bound gives up so that floating point cannot make it false. */
public final class Rounding {
  private Rounding() {}

  /** Returns the allowance for a bound built from a value function of at most this magnitude. */
  public static double allowance(Windows windows, double magnitude) {
    Model model = windows.model();
    double operations = windows.sites().count() + windows.patterns() + 64.0 * windows.span();
    return 8
        * Math.ulp(1.0)
        * operations
        * (2 * magnitude + model.pricing().dearestEpoch())
        / (1 - model.discount());
  }
}
