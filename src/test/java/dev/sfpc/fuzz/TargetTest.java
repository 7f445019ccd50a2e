package dev.sfpc.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keeps the fuzzer useful between its runs: seeds that are all refused would test little. */
class TargetTest {
  @ParameterizedTest
  @EnumSource
  void acceptsASeedAndRefusesNoise(Target target) throws IOException {
    assertThat(Seeds.of(target).stream().anyMatch(seed -> target.run(seed.getBytes(UTF_8))))
        .isTrue();
    assertThat(target.run("(} noise".getBytes(UTF_8))).isFalse();
  }
}
