/** Reads a log's times, estimates the interval between inspections and groups them in rounds. */
@NullMarked
package dev.fmdp.learning.log.internal.times;

import org.jspecify.annotations.NullMarked;
