/** Tests the paper's claims on result tables. Not part of the API. */
@NullMarked
package dev.fmdp.reports.internal;

import org.jspecify.annotations.NullMarked;
