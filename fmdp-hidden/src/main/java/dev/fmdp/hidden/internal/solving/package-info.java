/** What the solvers for beliefs share. Not API. */
@NullMarked
package dev.fmdp.hidden.internal.solving;

import org.jspecify.annotations.NullMarked;
