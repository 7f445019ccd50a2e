package dev.sfpc.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestionsTest {
  private static final List<String> KNOWN = List.of("running", "port", "web2", "web1", "a", "VM");

  @ParameterizedTest
  @CsvSource({
    "runing, running",
    "RUNNING, running",
    "prot, port",
    "web3, web1",
    "web1, web2",
    "vm, VM",
    "A, a",
    "b,",
    "stopped,",
  })
  void suggestsOnlyWhatIsClose(String written, String meant) {
    assertThat(Suggestions.closest(written, KNOWN).orElse(null)).isEqualTo(meant);
  }
}
