package dev.fmdp.solvers;

import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * The plugins of one kind that the thread's context class loader offers.
 *
 * @param <P> the kind of plugin
 */
public final class Plugins<P extends Plugin> {
  private final String kind;
  private final Map<String, P> byId = new LinkedHashMap<>();

  private Plugins(String kind) {
    this.kind = kind;
  }

  /** Loads every provider of {@code service}; refuses a broken one, and two with the same id. */
  public static <P extends Plugin> Plugins<P> load(Class<P> service) {
    Plugins<P> plugins = new Plugins<>(service.getSimpleName().toLowerCase(Locale.ROOT));
    try {
      ServiceLoader.load(service).forEach(plugins::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InvalidInputException(
          "a "
              + plugins.kind
              + " plugin cannot be loaded: "
              + e.getMessage()
              + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
          e);
    }
    return plugins;
  }

  private void add(P plugin) {
    String name = plugin.getClass().getName();
    String id;
    try {
      id = Objects.requireNonNull(plugin.id(), "id() returned null");
      Objects.requireNonNull(plugin.description(), "description() returned null");
      Objects.requireNonNull(plugin.settings(), "settings() returned null");
    } catch (RuntimeException e) {
      throw new InvalidInputException("the " + kind + " plugin " + name + " is broken: " + e, e);
    }
    if (!id.matches("[a-z0-9][a-z0-9-]*")) {
      throw new InvalidInputException(
          "the "
              + kind
              + " plugin "
              + name
              + " has the id "
              + Names.quote(id)
              + "; use lower-case letters, digits and hyphens");
    }
    P earlier = byId.putIfAbsent(id, plugin);
    if (earlier != null) {
      throw new InvalidInputException(
          "the "
              + kind
              + " plugins "
              + earlier.getClass().getName()
              + " and "
              + name
              + " both have the id '"
              + id
              + "'; rename or remove one");
    }
  }

  /** Returns the plugins, in class path order. */
  public List<P> all() {
    return List.copyOf(byId.values());
  }

  /** Returns the plugin with this id, or refuses with the nearest. */
  public P byId(String id) {
    P plugin = byId.get(id);
    if (plugin == null) {
      throw Names.unknown(kind, id, byId.keySet());
    }
    return plugin;
  }
}
