/** What the two bounding solvers share. Not API. */
@NullMarked
package dev.fmdp.solvers.bounds.internal;

import org.jspecify.annotations.NullMarked;
