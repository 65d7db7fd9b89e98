/**
 * The system to maintain: {@link dev.fmdp.model.Model}, its files, the built-in scenarios and the
 * simulator.
 *
 * <p>In Java, components and states are indexed from 0, and state 0 is the worst. Text that people
 * read or type numbers both from 1.
 */
@NullMarked
package dev.fmdp.model;

import org.jspecify.annotations.NullMarked;
