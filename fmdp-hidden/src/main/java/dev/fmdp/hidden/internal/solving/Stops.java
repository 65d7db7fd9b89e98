package dev.fmdp.hidden.internal.solving;

import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;

/** When a solver must stop, and what it then says. */
public final class Stops {
  private Stops() {}

  /** Returns the end of a solver's time, which comes at once if it is cancelled. */
  public static Deadline of(SolveRequest request) {
    return SearchSettings.solving(request)
        .orSooner(
            Deadline.whenStopping(
                new Monitor() {
                  @Override
                  public boolean stopping() {
                    return request.monitor().stopping() || request.monitor().cancelled();
                  }
                }));
  }

  public static StopReason reason(SolveRequest request, boolean hurried, StopReason otherwise) {
    if (request.monitor().cancelled() || request.monitor().stopping()) {
      return StopReason.CANCELLED;
    }
    return hurried ? StopReason.TIME_LIMIT : otherwise;
  }
}
