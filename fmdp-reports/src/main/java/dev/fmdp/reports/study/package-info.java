/** The researcher's page, and each study's charts. Not part of the API. */
@NullMarked
package dev.fmdp.reports.study;

import org.jspecify.annotations.NullMarked;
