Third-party software in fmdp

The jars listed here are in lib/, unchanged, each under its own licence. This
file gives no licence for fmdp itself. Many of the jars hold their own licence
and notices, and licenses/ has these texts:

  LGPL-3.0.txt, GPL-3.0.txt             for VectorGraphics2D (version 3 or later)
  LGPL-2.1.txt                          for JGraphT (or the EPL 2.0, as you choose)
  GPL-2.0-with-Classpath-exception.txt  for JMH
  Apache-2.0.txt                        for the jars under the Apache License

You may replace any jar with your own build of it, under the same file name.
Its source is at its home page, and in the Maven Central repository under its
coordinates, with the classifier "sources".
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.artifactId}-${library.version}.jar
  Name:        ${library.name}
  Coordinates: ${library.groupId}:${library.artifactId}:${library.version}
<#if library.url??>
  Home page:   ${library.url}
</#if>
<#list entry.getValue() as licence>
  Licence:     ${licence}
</#list>
</#list>
