/** Charts of results, drawn with XChart. Not part of the API. */
@NullMarked
package dev.fmdp.reports.chart;

import org.jspecify.annotations.NullMarked;
