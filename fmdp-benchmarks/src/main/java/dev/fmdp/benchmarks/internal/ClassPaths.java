package dev.fmdp.benchmarks.internal;

import dev.fmdp.model.InvalidInputException;
import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** Class paths for a new JVM. */
public final class ClassPaths {
  private ClassPaths() {}

  /** Returns this JVM's class path, and then the plugins that this thread can see. */
  public static String withPlugins() {
    StringBuilder path = new StringBuilder(System.getProperty("java.class.path"));
    for (ClassLoader loader = Thread.currentThread().getContextClassLoader();
        loader != null;
        loader = loader.getParent()) {
      for (URL url : loader instanceof URLClassLoader plugins ? plugins.getURLs() : new URL[0]) {
        try {
          path.append(File.pathSeparator).append(Path.of(url.toURI()));
        } catch (URISyntaxException e) {
          throw new InvalidInputException("a plugin's location is not a file: " + url, e);
        }
      }
    }
    return path.toString();
  }
}
