/**
 * Reads inspection logs, long or wide, from CSV, TSV and xlsx files. Start with {@link
 * dev.fmdp.learning.log.LogReader}. What is ambiguous is refused with the option that settles it,
 * and what was assumed or left out is on record in the {@link dev.fmdp.learning.log.InspectionLog}.
 */
@NullMarked
package dev.fmdp.learning.log;

import org.jspecify.annotations.NullMarked;
