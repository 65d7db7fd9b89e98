/**
 * Plans for components whose state is hidden: what to inspect, beside what to fix.
 *
 * <p>Wrap a model in {@link dev.fmdp.hidden.HiddenModel}, or fit one with {@link
 * dev.fmdp.hidden.HiddenFit}, and give it to {@link dev.fmdp.hidden.BeliefPlan}.
 */
@NullMarked
package dev.fmdp.hidden;

import org.jspecify.annotations.NullMarked;
