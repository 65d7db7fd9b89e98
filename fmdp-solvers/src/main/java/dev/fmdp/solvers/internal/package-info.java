/** What all solvers share: monitors for nested work, and common settings. Not API. */
@NullMarked
package dev.fmdp.solvers.internal;

import org.jspecify.annotations.NullMarked;
