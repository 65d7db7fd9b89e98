/**
 * Estimates wear tables, radii and the outcomes of actions from counts. Fitting a log and learning
 * online both use it: gather {@link dev.fmdp.learning.estimate.WindowCounts}, choose a radius with
 * {@link dev.fmdp.learning.estimate.RadiusEvidence}, and get the table from {@link
 * dev.fmdp.learning.estimate.WearEstimate}.
 */
@NullMarked
package dev.fmdp.learning.estimate;

import org.jspecify.annotations.NullMarked;
