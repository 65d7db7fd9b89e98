/** Turns cells into states and actions, and stores each observation with its own time. */
@NullMarked
package dev.fmdp.learning.log.internal.grades;

import org.jspecify.annotations.NullMarked;
