package dev.fmdp.model;

/**
 * One epoch of a system's life.
 *
 * @param state what the inspection found
 * @param action what was done
 * @param afterAction the state straight after it
 * @param next the state at the next inspection
 * @param cost the epoch's cost, not discounted
 */
public record Step(State state, Action action, State afterAction, State next, double cost) {}
