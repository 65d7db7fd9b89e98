package dev.fmdp.distribution;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.ClassFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import japicmp.model.JApiMethod;
import japicmp.model.JApiParameter;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.CtField;
import javassist.Modifier;

/** Finds the changes that would stop a user's program from compiling or linking, with japicmp. */
final class ApiChanges {
  private ApiChanges() {}

  /** The jars to compare, and those of their libraries that the tests' class path may lack. */
  record Build(List<Path> jars, List<Path> libraries) {
    List<JApiCmpArchive> archives() {
      return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "0.0.0")).toList();
    }

    List<String> classPath() {
      return Stream.concat(
              Stream.concat(jars.stream(), libraries.stream()).map(Path::toString),
              Stream.of(System.getProperty("java.class.path").split(File.pathSeparator)))
          .toList();
    }
  }

  /** Returns a line for each break of binary or source compatibility. */
  static List<String> breaks(Build released, Build current) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(released.classPath());
    options.setNewClassPath(current.classPath());
    ClassFilter notApi = type -> !Api.includes(type.getPackageName());
    options.getFilters().getExcludes().add(notApi);

    List<String> breaks = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options).compare(released.archives(), current.archives())) {
      if (type.getOldClass().isPresent() && !wasHidden(type)) {
        addIncompatibilities(type, breaks);
        addChangeOfShape(type, breaks);
      }
    }
    return breaks;
  }

  private static void addIncompatibilities(JApiClass type, List<String> breaks) {
    String name = type.getFullyQualifiedName();
    add(name, type, breaks);
    add(name, type.getSuperclass(), breaks);
    type.getInterfaces().forEach(parent -> add(name, parent, breaks));
    type.getFields().stream()
        .filter(field -> !wasHidden(field))
        .forEach(field -> add(name + "." + field.getName(), field, breaks));
    List<JApiBehavior> members = new ArrayList<>(type.getConstructors());
    members.addAll(type.getMethods());
    members.removeIf(ApiChanges::wasHidden);
    for (JApiBehavior member : members) {
      String place =
          member.getParameters().stream()
              .map(JApiParameter::getType)
              .collect(Collectors.joining(", ", name + "." + member.getName() + "(", ")"));
      add(place, member, breaks);
      member.getParameters().forEach(parameter -> add(place, parameter, breaks));
      if (member instanceof JApiMethod method) {
        add(place, method.getReturnType(), breaks);
      }
    }
  }

  // japicmp's comparison also holds what no user could reach.
  private static boolean wasHidden(JApiHasAccessModifier element) {
    return element
        .getAccessModifier()
        .getOldModifier()
        .filter(access -> access.getLevel() < AccessModifier.PROTECTED.getLevel())
        .isPresent();
  }

  private static void add(String place, JApiCompatibility element, List<String> breaks) {
    element.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .forEach(change -> breaks.add(place + ": " + change.getType()));
  }

  // japicmp allows a new constant or component, but it breaks an exhaustive switch or a pattern.
  private static void addChangeOfShape(JApiClass type, List<String> breaks) {
    CtClass released = type.getOldClass().orElseThrow();
    List<String> before = shape(released);
    List<String> after = type.getNewClass().map(ApiChanges::shape).orElse(before);
    if ((released.isEnum() || isRecord(released)) && !before.equals(after)) {
      breaks.add(type.getFullyQualifiedName() + ": " + before + " became " + after);
    }
  }

  /** Returns an enum's constants or a record's components, in order. */
  private static List<String> shape(CtClass type) {
    return Stream.of(type.getDeclaredFields())
        .filter(
            field ->
                isRecord(type)
                    ? !Modifier.isStatic(field.getModifiers())
                    : Modifier.isEnum(field.getModifiers()))
        .map(CtField::getName)
        .toList();
  }

  private static boolean isRecord(CtClass type) {
    return "java.lang.Record".equals(type.getClassFile2().getSuperclass());
  }
}
