/** Reads and merges result tables, and averages them over seeds. Not part of the API. */
@NullMarked
package dev.fmdp.reports.results;

import org.jspecify.annotations.NullMarked;
