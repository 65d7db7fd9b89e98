package dev.fmdp.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests {@code ./fmdp} in an empty checkout, with stand-ins for Maven and Java. */
class LauncherIT {
  private Shell shell;

  @BeforeEach
  void makeCheckout(@TempDir Path folder) throws Exception {
    shell =
        Shell.in(folder)
            .with("ROOT", Shell.ROOT)
            .with("HERE", folder.toRealPath())
            .with("JAVA_HOME", folder.resolve("my jdk"))
            .with("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
    shell
        .run(
            """
            mkdir -p tools "my jdk/bin" "my checkout/fmdp-cli/src/main"
            cat > tools/mvn <<'END'
            #!/bin/sh
            echo build >> "$HERE/builds"
            echo "maven's chatter"
            mkdir -p fmdp-cli/target
            touch fmdp-cli/target/fmdp.jar
            sleep "${BUILD_SECONDS:-0}"
            exit "${BUILD_CODE:-0}"
            END
            printf '#!/bin/sh\\nprintf "[%%s]" "$PWD" "$@"\\n' > "my jdk/bin/java"
            chmod +x tools/mvn "my jdk/bin/java"
            touch builds
            cd "my checkout"
            mkdir -p fmdp-distribution/src/main/bin
            cp "$ROOT/fmdp" .
            cp "$ROOT/fmdp-distribution/src/main/bin/fmdp" fmdp-distribution/src/main/bin
            touch pom.xml fmdp-cli/pom.xml fmdp-cli/src/main/A.java
            """)
        .text();
  }

  private int builds() throws IOException {
    return Files.readAllLines(shell.folder().resolve("builds")).size();
  }

  @Test
  void buildsOnceAndKeepsTheBuildOffStandardOutput() throws Exception {
    Shell.Result result = shell.run("'my checkout/fmdp' list; 'my checkout/fmdp' list");

    assertThat(builds()).isEqualTo(1);
    assertThat(result.err()).contains("maven's chatter");
    assertThat(result.text()).doesNotContain("chatter");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"touch pom.xml", "touch fmdp-cli/src/main/A.java", "rm fmdp-cli/src/main/A.java"})
  void buildsAgainAfterAChange(String change) throws Exception {
    shell.run("cd 'my checkout'; ./fmdp; find . -exec touch -t 202001010000 {} +; ./fmdp").text();
    assertThat(builds()).isEqualTo(1);

    shell.run("cd 'my checkout'; " + change + "; ./fmdp").text();
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void passesArgumentsAndOptionsThroughALinkFromAnotherFolder() throws Exception {
    Path here = shell.folder().toRealPath();

    String java =
        shell
            .with("JAVA_OPTS", "-Xmx1g -Da=b")
            .run("ln -s '../my checkout/fmdp' tools/link; cd tools; ./link 'a b' '' '*'")
            .text();

    assertThat(java)
        .startsWith("[" + here + "/tools]")
        .endsWith(
            "[-Xmx1g][-Da=b][-jar][" + here + "/my checkout/fmdp-cli/target/fmdp.jar][a b][][*]");
  }

  @Test
  void choosesACollectorOnlyIfTheUserHasNot() throws Exception {
    assertThat(shell.with("JAVA_OPTS", "").run("'my checkout/fmdp'").text()).contains("SerialGC");
    assertThat(shell.with("JAVA_OPTS", "-XX:+UseG1GC").run("'my checkout/fmdp'").text())
        .doesNotContain("SerialGC");
  }

  @Test
  void twoLaunchesAtOnceShareOneBuild() throws Exception {
    String java =
        shell
            .with("BUILD_SECONDS", 1)
            .run("cd 'my checkout'; ./fmdp one & ./fmdp two; wait $!")
            .text();

    assertThat(builds()).isEqualTo(1);
    assertThat(java).contains("[one]", "[two]");
  }

  @Test
  void buildsAgainAfterBeingKilledInABuild() throws Exception {
    shell
        .run(
            """
            cd 'my checkout'
            BUILD_SECONDS=1 ./fmdp &
            until [ -f fmdp-cli/target/fmdp.jar ]; do sleep 0.1; done
            kill -9 $!
            ./fmdp
            """)
        .text();

    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void neverRunsWhatAFailedBuildLeft() throws Exception {
    Shell.Result failed = shell.with("BUILD_CODE", 3).run("'my checkout/fmdp'");
    assertThat(failed.code()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();

    shell.run("'my checkout/fmdp'").text();
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void namesAJavaHomeWithNoJava() throws Exception {
    Shell.Result result = shell.with("JAVA_HOME", "nowhere").run("'my checkout/fmdp'");

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).contains("cannot find nowhere/bin/java", "JAVA_HOME");
  }
}
