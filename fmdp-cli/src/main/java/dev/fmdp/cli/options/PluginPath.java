package dev.fmdp.cli.options;

import dev.fmdp.model.InvalidInputException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Puts the jars and folders of {@code --plugins} where {@link ServiceLoader} looks. */
public final class PluginPath {
  private static final List<String> SERVICES =
      List.of(
          "dev.fmdp.solvers.Solver",
          "dev.fmdp.learning.Learner",
          "dev.fmdp.benchmarks.Experiment",
          "dev.fmdp.solvers.problems.Problem");

  private PluginPath() {}

  /** Runs {@code work} with a context class loader that also holds these places. */
  public static void runWith(Collection<Path> places, Runnable work) throws IOException {
    if (places.isEmpty()) {
      work.run();
      return;
    }
    List<URL> urls = new ArrayList<>();
    for (Path place : places) {
      urls.addAll(classPath(place));
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), before)) {
      thread.setContextClassLoader(loader);
      work.run();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** A folder stands for its own classes and for every jar directly in it. */
  private static List<URL> classPath(Path place) throws IOException {
    if (!Files.exists(place)) {
      throw refusal(place, "no such file or folder");
    }
    List<Path> entries = new ArrayList<>(List.of(place));
    if (Files.isDirectory(place)) {
      try (Stream<Path> files = Files.list(place)) {
        files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(entries::add);
      }
    }
    List<URL> urls = new ArrayList<>();
    for (Path entry : entries) {
      if (!Files.isDirectory(entry)) {
        requireJar(entry);
      }
      urls.add(entry.toUri().toURL());
    }
    try (URLClassLoader alone = new URLClassLoader(urls.toArray(URL[]::new), null)) {
      if (SERVICES.stream().allMatch(s -> alone.findResource("META-INF/services/" + s) == null)) {
        throw refusal(
            place,
            "registers no plugin: it needs a file in META-INF/services named "
                + String.join(" or ", SERVICES)
                + ". Put any libraries that a plugin needs in one folder with it");
      }
    }
    return urls;
  }

  private static void requireJar(Path file) {
    try {
      new JarFile(file.toFile()).close();
    } catch (IOException e) {
      throw refusal(file, "is not a jar that can be read (" + e.getMessage() + ")");
    }
  }

  private static InvalidInputException refusal(Path place, String cause) {
    return new InvalidInputException("--plugins " + place + ": " + cause);
  }
}
