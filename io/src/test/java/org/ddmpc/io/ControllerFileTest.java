package org.ddmpc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ddmpc.Design;
import org.ddmpc.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControllerFileTest {
  private static final Design DESIGN =
      Design.from(ScriptingTest.firstOrder()).horizon(5).lag(1).build();

  @TempDir Path folder;

  @Test
  void makesFoldersAndReplacesOnlyWhatIsOurs() throws IOException {
    Path file = folder.resolve("new folder/a b.json");
    ControllerFile.save(DESIGN, file);
    for (String replaceable : List.of("", DESIGN.toJson().substring(0, 100))) {
      ControllerFile.save(DESIGN, Files.writeString(file, replaceable));
      assertThat(ControllerFile.load(file).toJson()).isEqualTo(DESIGN.toJson());
    }
    assertThat(file.getParent().toFile().list()).hasSize(1);

    Files.writeString(file, "{\"version\": 1}");
    assertThatThrownBy(() -> ControllerFile.save(DESIGN, file))
        .hasMessageContainingAll(file.toString(), "not a controller file");
    assertThat(file).hasContent("{\"version\": 1}");
    assertThatThrownBy(() -> ControllerFile.save(DESIGN, folder))
        .hasMessageContaining("is a folder");
    assertThatThrownBy(() -> ControllerFile.save(DESIGN, file.resolve("below.json")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cannot write");
  }

  @Test
  void writesThroughALink() throws IOException {
    Path file = Files.createFile(folder.resolve("file.json"));
    Path link = Files.createSymbolicLink(folder.resolve("link.json"), file);
    ControllerFile.save(DESIGN, link);
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent(DESIGN.toJson());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsWhatAWindowsEditorSaves(String charset) throws IOException {
    String text = "\uFEFF" + DESIGN.toJson().replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("file.json"), text, Charset.forName(charset));
    assertThat(ControllerFile.load(file).toJson()).isEqualTo(DESIGN.toJson());
  }
}
