/** The researcher's page: the paper's claims, and each study's charts. Not part of the API. */
@NullMarked
package dev.fmdp.reports.study;

import org.jspecify.annotations.NullMarked;
