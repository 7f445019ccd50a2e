package dev.sfpc.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LimitTest {
  @Test
  void theManualStatesEveryLimitAsItsMessageDoes() throws IOException {
    List<String> stated =
        Files.readAllLines(Path.of("docs/limits.md")).stream()
            .map(row -> row.split(" ?\\| ?"))
            .filter(cells -> cells.length == 4 && cells[2].matches("[\\d,]+ [A-Za-z ]+"))
            .filter(cells -> !cells[1].startsWith("Time"))
            .map(cells -> "past the limit on " + cells[1] + ": at most " + cells[2])
            .toList();
    assertThat(stated)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(SizeLimit.values()).map(SizeLimit::template).toList());
  }

  @Test
  void theStatedAmountItselfIsAllowed() {
    assertThatCode(() -> SizeLimit.NESTING.check(200, null)).doesNotThrowAnyException();
    assertThatThrownBy(() -> SizeLimit.NESTING.check(201, null))
        .hasMessage("past the limit on nesting: at most 200 levels");
  }
}
