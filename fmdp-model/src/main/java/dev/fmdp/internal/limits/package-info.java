/** The limits on input and memory, for every module. Not API. */
@NullMarked
package dev.fmdp.internal.limits;

import org.jspecify.annotations.NullMarked;
