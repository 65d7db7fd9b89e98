/** Point-based value iteration, for a few components. Not API. */
@NullMarked
package dev.fmdp.hidden.internal.points;

import org.jspecify.annotations.NullMarked;
