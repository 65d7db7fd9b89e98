package dev.fmdp.cli.options;

import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.solvers.forecast.PlanForecast;
import dev.fmdp.solvers.forecast.Priorities;
import java.util.Optional;

/** What is known beside a plan. The log, if there is one, has the dates and the coordinates. */
public record PlanResults(
    Priorities priorities, Optional<PlanForecast> forecast, Optional<InspectionLog> log) {}
