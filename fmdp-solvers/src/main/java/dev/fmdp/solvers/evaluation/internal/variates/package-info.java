/** Control variates for any policy, which take rare and costly events in expectation. Not API. */
@NullMarked
package dev.fmdp.solvers.evaluation.internal.variates;

import org.jspecify.annotations.NullMarked;
