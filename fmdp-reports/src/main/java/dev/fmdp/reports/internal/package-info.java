/** What the pages share. Not part of the API. */
@NullMarked
package dev.fmdp.reports.internal;

import org.jspecify.annotations.NullMarked;
