/** Contract tests. A plugin's own JUnit test extends one and names the plugin. */
@NullMarked
package dev.fmdp.testkit;

import org.jspecify.annotations.NullMarked;
