package org.example.rollout;

import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.testkit.SolverContract;

class RolloutSolverTest extends SolverContract {
  @Override
  protected Solver solver() {
    return Solvers.byId("rollout");
  }
}
