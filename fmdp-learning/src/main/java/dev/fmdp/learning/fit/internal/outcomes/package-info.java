/** Estimates where actions lead, which a log shows only after further wear. */
@NullMarked
package dev.fmdp.learning.fit.internal.outcomes;

import org.jspecify.annotations.NullMarked;
