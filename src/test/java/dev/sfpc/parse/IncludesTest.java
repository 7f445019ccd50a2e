package dev.sfpc.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IncludesTest {
  @TempDir Path folder;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private ParsedFile parse(String name, String text) {
    List<Path> libraries = List.of(Path.of("one"), Path.of("two"));
    return Parser.parse(Sources.of(name, text), new ParseOptions(folder, libraries, null));
  }

  private List<Path> origins(String name, String text) {
    return parse(name, text).statements().stream()
        .map(statement -> Path.of(statement.at().file().name()))
        .toList();
  }

  @Test
  void looksBesideTheFileThenInTheWorkingDirectoryThenInEachLibrary() throws IOException {
    for (String name : List.of("two/a.sfp", "one/a.sfp", "a.sfp", "sub/a.sfp")) {
      write(name, "schema A");
      assertThat(origins("sub/task.sfp", "include \"a.sfp\"")).containsExactly(Path.of(name));
    }
  }

  @Test
  void importsAModuleOnceFromAFileOrAFolder() throws IOException {
    write("two/m/m.sfp", "import \"n\"; schema M { }");
    write("n.sfp", "import \"m\"; schema N { }");
    assertThat(origins("task.sfp", "import \"m\"; import \"n\"; import \"m\";"))
        .containsExactly(Path.of("n.sfp"), Path.of("two/m/m.sfp"));
  }

  @Test
  void aFileReachedByTwoNamesGivesEqualStatements() throws IOException {
    write("sub/a.sfp", "schema A");
    List<Statement> statements =
        parse("task.sfp", "include \"sub/a.sfp\"; include \"sub/../sub/a.sfp\"").statements();
    assertThat(statements).hasSize(2).containsOnly(statements.get(0));
  }

  @Test
  void aFolderIsNotAFile() throws IOException {
    write("a.sfp/b", "");
    assertThatThrownBy(() -> parse("task.sfp", "include \"a.sfp\""))
        .hasMessageContaining("cannot find the included file");
  }

  @Test
  void refusesAChainPastTheLimit() throws IOException {
    int most = SizeLimit.INCLUDE_DEPTH.most();
    for (int i = 0; i < most; i++) {
      write(i + ".sfp", "include \"" + (i + 1) + ".sfp\"");
    }
    write(most + ".sfp", "schema Last");
    assertThat(parse("task.sfp", "include \"1.sfp\"").statements()).hasSize(1);
    assertThatThrownBy(() -> parse("task.sfp", "include \"0.sfp\""))
        .hasMessageContaining(SizeLimit.INCLUDE_DEPTH.template());
  }

  @Test
  void refusesIncludesThatDoubleAtEachLevel() throws IOException {
    for (int i = 0; i < 60; i++) {
      write(i + ".sfp", ("include \"" + (i + 1) + ".sfp\"\n").repeat(2));
    }
    write("60.sfp", "");
    assertThatThrownBy(() -> parse("task.sfp", "include \"0.sfp\""))
        .hasMessageContaining(SizeLimit.INCLUDES.template());
    write("60.sfp", "// " + "-".repeat(100_000));
    assertThatThrownBy(() -> parse("task.sfp", "include \"0.sfp\""))
        .hasMessageContaining(SizeLimit.INCLUDED_TEXT.template());
  }

  @Test
  void nestingAddsUpAcrossIncludes() throws IOException {
    int half = SizeLimit.NESTING.most() / 2 + 1;
    String nest = "main {".repeat(half) + "%s" + "}".repeat(half);
    write("a.sfp", nest.formatted(""));
    assertThatThrownBy(() -> parse("task.sfp", nest.formatted("#include \"a.sfp\";")))
        .hasMessageContaining(SizeLimit.NESTING.template());
  }
}
