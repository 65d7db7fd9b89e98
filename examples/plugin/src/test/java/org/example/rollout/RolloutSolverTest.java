package org.example.rollout;

import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.testkit.SolverContract;

class RolloutSolverTest extends SolverContract {
  @Override
  protected Solver solver() {
    return Solvers.byId("rollout");
  }

  // The contract checks that actions are legal, not that they are good, so a few runs will do.
  @Override
  protected Settings settings() {
    return Settings.defaults().with("runs", 2);
  }
}
