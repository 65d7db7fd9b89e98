/** The parts of the engineer's page and work list. Not part of the API. */
@NullMarked
package dev.fmdp.reports.plan;

import org.jspecify.annotations.NullMarked;
