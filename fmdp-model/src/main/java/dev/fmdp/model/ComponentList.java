package dev.fmdp.model;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects a model's components, and sees that each id and each type's name is used once. */
final class ComponentList {
  /** A component with its id, and its entries in the model's lists. */
  private static final double BYTES_PER_COMPONENT = 120;

  private final List<String> states;
  private final Map<String, ComponentType> types = new LinkedHashMap<>();
  private final List<Component> components = new ArrayList<>();

  /** Leaves out the ids that are just a component's number, as there may be a million of them. */
  private final Set<String> ids = new HashSet<>();

  ComponentList(List<String> states) {
    this.states = states;
  }

  void define(ComponentType type) {
    if (!type.states().equals(states)) {
      throw new InvalidInputException(
          "the type "
              + Names.quote(type.name())
              + " has the states "
              + type.states()
              + ", not "
              + states);
    }
    if (!types.computeIfAbsent(type.name(), name -> type).equals(type)) {
      throw new InvalidInputException("two different types are named " + Names.quote(type.name()));
    }
  }

  ComponentType type(String name) {
    ComponentType known = types.get(name);
    if (known == null) {
      throw Names.unknown("type", name, types.keySet());
    }
    return known;
  }

  void add(Component component) {
    requireRoom(1);
    define(component.type());
    if (!component.hasDefaultId(components.size()) && !ids.add(component.id())) {
      throw new InvalidInputException("two components have the id " + Names.quote(component.id()));
    }
    components.add(component);
  }

  /** Returns the default id of the next component. */
  String nextId() {
    return Integer.toString(components.size() + 1);
  }

  /** Refuses {@code count} more components before any memory is spent on them. */
  void requireRoom(int count) {
    if (count < 1) {
      throw new InvalidInputException("a count must be 1 or more, not " + count);
    }
    if (count > Limits.COMPONENTS - components.size()) {
      throw new TooLargeException(
          "a model holds at most " + Limits.COMPONENTS + " components; split the system");
    }
    if (count > 1) {
      Limits.requireMemory(
          BYTES_PER_COMPONENT * (count + components.size()),
          "a model of this many components",
          "split the system");
    }
  }

  /** Returns the finished list. */
  List<Component> toList() {
    if (components.isEmpty()) {
      throw new InvalidInputException("the model needs at least one component");
    }
    for (int k = 0; k < components.size(); k++) {
      if (components.get(k).hasDefaultId(k) && ids.contains(components.get(k).id())) {
        throw new InvalidInputException(
            "two components have the id "
                + Names.quote(components.get(k).id())
                + "; one with no id is named by its number");
      }
    }
    return List.copyOf(components);
  }
}
