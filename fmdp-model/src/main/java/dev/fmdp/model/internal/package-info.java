/** File handling shared by fmdp's own modules. Not API: it may change in any release. */
@NullMarked
package dev.fmdp.model.internal;

import org.jspecify.annotations.NullMarked;
