/** The built-in learners. Get them by id from {@link dev.fmdp.learning.Learners}. */
@NullMarked
package dev.fmdp.learning.learners;

import org.jspecify.annotations.NullMarked;
