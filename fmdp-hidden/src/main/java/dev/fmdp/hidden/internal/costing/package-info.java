/** The expected cost of a policy for beliefs. Not API. */
@NullMarked
package dev.fmdp.hidden.internal.costing;

import org.jspecify.annotations.NullMarked;
