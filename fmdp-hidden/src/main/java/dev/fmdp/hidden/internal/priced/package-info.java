/** Priced beliefs, for many components. Not API. */
@NullMarked
package dev.fmdp.hidden.internal.priced;

import org.jspecify.annotations.NullMarked;
