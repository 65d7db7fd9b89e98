package dev.fmdp.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shows that the guard on the API fails when it should, and only then. */
class ApiChangesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A { public void f() {} }    | class A {}                     | METHOD_REMOVED
          class A { protected void f() {} } | class A {}                     | METHOD_REMOVED
          class A { public void f() {} }    | class A { void f() {} }        | LESS_ACCESSIBLE
          class A {}                        | class A { private A() {} }     | LESS_ACCESSIBLE
          class A { public interface B {} } | class A {}                     | CLASS_REMOVED
          interface A {}                    | interface A { void f(); }      | ADDED_TO_INTERFACE
          interface A { void f(); } | interface A { void f() throws Exception; } | THROWS_CHECKED
          interface A { List<A> f(); }      | interface A { List<Long> f(); }     | GENERICS
          interface A { void f(Set<A> a); } | interface A { void f(Set<Long> a); } | GENERICS
          enum A { X }                      | enum A { X, Y }                | became [X, Y]
          record A(int x) {}                | record A(int x, int y) {}      | CONSTRUCTOR_REMOVED
          record A() {} | record A(int x) { public A() { this(0); } }        | became [x]
          """)
  void findsABreak(String before, String after, String expected) throws IOException {
    assertThat(breaks("dev.fmdp.model", before, after)).anyMatch(line -> line.contains(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          interface A { void f(); } | interface A { void f(); default void g() {} }
          interface A { void f(); } | interface A { void f(); static void g() {} }
          class A { void f() {} }   | class A { public enum B { X } public void g() {} }
          class A { A(int x) {} }   | class A { A(long x) {} }
          class A { int x, y; }     | class A { private long x; }
          class A { int f() { return 0; } } | class A { private static void f() {} }
          class A { enum B { X } }  | class A { enum B { X, Y } }
          record A(int x) {}        | record A(int x) { static int y; public void f() {} }
          """)
  void allowsAnAdditionOrAHiddenChange(String before, String after) throws IOException {
    assertThat(breaks("dev.fmdp.model", before, after)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dev.fmdp.internal.io", "dev.fmdp.cli", "dev.fmdp.reports.chart"})
  void allowsAnyChangeOutsideTheApi(String packageName) throws IOException {
    assertThat(breaks(packageName, "enum A { X }", "class A {}")).isEmpty();
  }

  private List<String> breaks(String packageName, String before, String after) throws IOException {
    return ApiChanges.breaks(
        build("before", packageName, before), build("after", packageName, after));
  }

  private ApiChanges.Build build(String name, String packageName, String type) throws IOException {
    Path classes = folder.resolve(name);
    Path jar = folder.resolve(name + ".jar");
    String code = "package %s; import java.util.*; public %s".formatted(packageName, type);
    Path source = Files.writeString(folder.resolve("A.java"), code);
    run("javac", "-proc:none", "-cp", folder.toString(), "-d", classes.toString(), "" + source);
    run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return new ApiChanges.Build(List.of(jar), List.of());
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
