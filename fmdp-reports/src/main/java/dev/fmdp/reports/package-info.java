/**
 * Pages and charts. {@link dev.fmdp.reports.PlanReport} presents a plan to an engineer, and {@link
 * dev.fmdp.reports.StudyReport} presents result tables to a researcher. Neither solves or simulates
 * anything.
 */
@NullMarked
package dev.fmdp.reports;

import org.jspecify.annotations.NullMarked;
