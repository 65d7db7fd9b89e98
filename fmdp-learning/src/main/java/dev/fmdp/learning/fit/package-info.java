/** Fits a model to an inspection log. Start with {@link dev.fmdp.learning.fit.LogFit}. */
@NullMarked
package dev.fmdp.learning.fit;

import org.jspecify.annotations.NullMarked;
