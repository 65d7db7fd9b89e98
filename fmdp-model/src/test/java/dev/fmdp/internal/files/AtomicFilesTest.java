package dev.fmdp.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void theOldFileIsWholeDuringAWriteAndAfterAFailedOne() throws IOException {
    Path file = Files.writeString(folder.resolve("model.json"), "old");
    AtomicFiles.Content failing =
        out -> {
          out.write(new byte[100_000]);
          out.flush();
          assertThat(file).hasContent("old");
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFiles.write(file, failing))
        .hasMessage(file + ": cannot write: No space left on device");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("model.json");
  }

  @Test
  void writesThroughALink() throws IOException {
    Path file = Files.writeString(folder.resolve("model.json"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFiles.writeString(link, "new");
    assertThat(file).hasContent("new");
    assertThat(link).isSymbolicLink();
  }

  @Test
  void keepsALinkWhoseTargetIsNotThereYet() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("model.json"));
    AtomicFiles.writeString(link, "new");
    assertThat(folder.resolve("model.json")).hasContent("new");
    assertThat(link).isSymbolicLink();
  }

  @Test
  void refusesALinkToItself() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("link"));
    assertThatThrownBy(() -> AtomicFiles.writeString(link, "")).hasMessageContaining("loop");
    assertThat(link).isSymbolicLink();
  }

  @Test
  void refusesAFolderAndAMissingOne() {
    assertThatThrownBy(() -> AtomicFiles.writeString(folder, ""))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("folder");
    assertThatThrownBy(() -> AtomicFiles.writeString(folder.resolve("no/file"), ""))
        .hasMessageContaining("its folder does not exist");
  }
}
