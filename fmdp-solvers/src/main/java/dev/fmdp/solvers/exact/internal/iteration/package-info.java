/** The exact methods for each objective, and the bounds that they prove. Not API. */
@NullMarked
package dev.fmdp.solvers.exact.internal.iteration;

import org.jspecify.annotations.NullMarked;
