package dev.fmdp.solvers;

import dev.fmdp.model.State;

/**
 * How a policy was made.
 *
 * @param solver the solver's id
 * @param settings all of its settings, defaults included
 * @param seed the seed
 * @param start the state that it was solved from
 * @param version the release of fmdp
 */
public record Provenance(
    String solver, Settings settings, long seed, State start, String version) {}
