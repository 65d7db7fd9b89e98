package dev.fmdp.learning.log;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FixedWorkReaderTest {
  @TempDir Path folder;

  private int[] read(String table) throws IOException {
    ComponentType type =
        ComponentType.builder("t", List.of("poor", "good"))
            .option("poor", "mend", 1, Map.of("good", 1.0))
            .rule(List.of("*"), Map.of("poor", 1.0))
            .build();
    Model.Builder model = Model.builder("poor", "good").discount(0.9);
    List.of("=A", "007", "c").forEach(id -> model.component(new Component(id, type, 1, false)));
    return FixedWorkReader.read(Files.writeString(folder.resolve("work.csv"), table))
        .options(model.build(), State.of(0, 0, 0));
  }

  @Test
  void readsAnEditedWorkList() throws IOException {
    assertArrayEquals(
        new int[] {1, 0, -1},
        read(
            """
            run,component,place,type,condition,action,cost,setupCost,remark,format
            1,'=A,1,t,poor,mend,1,0,,1
            1,7,2,t,poor,None,1,0,,1
            ,,,,,,2,,,
            """));
    assertArrayEquals(new int[] {-1, -1, 1}, read("Agreed work\n\nAction;Component\nMEND;c\n"));
    assertArrayEquals(new int[] {-1, -1, -1}, read("component,action\n"));
  }

  @Test
  void refusesABlankActionByItsRow() {
    String message =
        assertThrows(InvalidInputException.class, () -> read("component,action\n007,mend\nc,\n"))
            .getMessage();
    assertTrue(message.contains("row 3"), message);
  }
}
