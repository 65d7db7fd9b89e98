/** The result table's format, which experiments write and reports read. Not part of the API. */
@NullMarked
package dev.fmdp.internal.results;

import org.jspecify.annotations.NullMarked;
