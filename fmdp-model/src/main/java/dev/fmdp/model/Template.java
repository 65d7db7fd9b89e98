package dev.fmdp.model;

import dev.fmdp.internal.documents.Documents;
import dev.fmdp.internal.documents.Node;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * A model whose components, and usually their wear, an inspection log supplies. It also says what
 * the log's grades mean. Immutable.
 */
public final class Template {
  private final List<String> states;
  private final Terms terms;

  /** Their wear is read only if it is known. */
  private final Map<String, ComponentType> types;

  private final GradeScale grades;

  /** What only a reader of logs needs. {@code actions} are by the keys of their labels. */
  record ForLogs(
      Map<String, Node> options,
      Map<String, String> actions,
      boolean knownWear,
      Set<String> fittedErrors) {}

  private final ForLogs log;

  Template(
      List<String> states,
      Terms terms,
      Map<String, ComponentType> types,
      GradeScale grades,
      ForLogs log) {
    this.log = log;
    this.states = states;
    this.terms = terms;
    this.types = types;
    this.grades = grades;
  }

  /**
   * Reads a template from a JSON or YAML file.
   *
   * @throws InvalidInputException naming the file, the place and the cause
   */
  public static Template read(Path file) {
    return TemplateReader.read(Documents.read(file));
  }

  /** Reads a template from JSON or YAML text; {@code source} names the text in errors. */
  public static Template parse(String text, String source) {
    return TemplateReader.read(Documents.parse(text, source));
  }

  /** Returns a model's costs and options, without its wear and components. */
  public static Template of(Model model) {
    Map<String, ComponentType> types = new LinkedHashMap<>();
    model.types().forEach(type -> types.put(type.name(), type));
    return new Template(
        model.states(),
        model.terms(),
        types,
        new GradeScale.Builder(model.states()).build(),
        new ForLogs(Map.of(), Map.of(), false, Set.of()));
  }

  /** Returns the states' names, worst first. */
  public List<String> states() {
    return states;
  }

  /** Returns whether the components form a line or a ring. Any other layout reads as a line. */
  public Layout layout() {
    return terms.layout();
  }

  /** Returns the terms, which a model that is fitted with this template takes over. */
  public Terms terms() {
    return terms;
  }

  /** Returns this template with another budget. */
  public Template withBudget(Budget budget) {
    return new Template(states, terms.withBudget(budget), types, grades, log);
  }

  /** Returns the types' names, in the order given. */
  public List<String> types() {
    return List.copyOf(types.keySet());
  }

  /** Returns a type's options in all states, worst state first and each state's none first. */
  public List<Option> options(String type) {
    return type(type).options();
  }

  /** Returns one of the template's types, with all its costs and this wear. */
  public ComponentType type(String name, Degradation wear) {
    return type(name).withDegradation(wear);
  }

  private ComponentType type(String name) {
    ComponentType found = types.get(name);
    if (found == null) {
      throw Names.unknown("type", name, types.keySet());
    }
    return found;
  }

  /** Returns this template with further types, each with the costs and options of one it has. */
  public Template withCopies(String type, List<String> names) {
    Map<String, ComponentType> more = new LinkedHashMap<>(types);
    names.forEach(name -> more.putIfAbsent(name, type(type).withName(name)));
    Set<String> fitted = new HashSet<>(log.fittedErrors());
    names.stream()
        .filter(name -> fitsErrors(type) && !types.containsKey(name))
        .forEach(fitted::add);
    return new Template(
        states,
        terms,
        more,
        grades,
        new ForLogs(log.options(), log.actions(), log.knownWear(), fitted));
  }

  /** Returns a type with its own {@code degradation}; empty if wear is to be fitted to a log. */
  public Optional<ComponentType> withKnownWear(String type) {
    return Optional.of(type(type)).filter(any -> log.knownWear());
  }

  /** Returns whether any type has {@code inspections} or {@code evident} states. */
  public boolean hasHiddenStates() {
    return types.values().stream().anyMatch(type -> type.visibility().isPresent());
  }

  /** Returns whether a type's first inspection says {@code shows: fit}. */
  public boolean fitsErrors(String type) {
    return log.fittedErrors().contains(type);
  }

  /** Returns the action that {@code actionLabels} gives for a log's name of a treatment. */
  public Optional<String> actionOf(String label) {
    return Optional.ofNullable(log.actions().get(Words.key(label)));
  }

  /** Returns what a log's grades mean. */
  public GradeScale grades() {
    return grades;
  }

  /**
   * Gives each key of the {@code log} block with its value, or with each value of a list. An {@link
   * InvalidInputException} from the reader gains the key's place in the template.
   */
  public void forEachLogOption(BiConsumer<String, String> reader) {
    log.options()
        .forEach(
            (key, values) ->
                values.locate(
                    () -> {
                      values.texts().forEach(value -> reader.accept(key, value));
                      return key;
                    }));
  }

  /** Returns a builder with this template's states and terms. */
  public Model.Builder toModelBuilder() {
    return Model.builder(states).terms(terms);
  }
}
