package dev.fmdp.reports.plan;

import dev.fmdp.reports.plan.PlanFacts.Amount;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The expected costs that the page shows.
 *
 * @param cost the plan's
 * @param inDoubt whether its interval cannot be trusted
 * @param rules each rule's, by name
 * @param savings what the plan saves over those rules for which that is known
 * @param lowerBound a proven bound below them all
 * @param notes paragraphs to stand beside them
 */
public record PlanCosts(
    Optional<Amount> cost,
    boolean inDoubt,
    Map<String, Amount> rules,
    Map<String, Amount> savings,
    OptionalDouble lowerBound,
    List<String> notes) {}
