package dev.sfpc.translators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.bench.Family;
import dev.sfpc.ground.Grounder;
import dev.sfpc.limits.Deadline;
import dev.sfpc.testing.Tasks;
import dev.sfpc.translators.fdr.Encoder;
import dev.sfpc.translators.fdr.FdrTask;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How much the files grow when a benchmark task grows tenfold. */
class ExportGrowthTest {
  private static FdrTask export(Family family, int size) {
    return Encoder.encode(
        Grounder.groundFinite(Tasks.of(family.generate(size, 0).source()), Deadline.never()),
        Deadline.never());
  }

  @ParameterizedTest
  @CsvSource({"SWITCHOVER, 13", "DEPLOY, 13", "UPGRADE, 13", "BURST, 13", "ROLLING, 100"})
  void filesGrowByAtMost(Family family, int factor) {
    FdrTask small = export(family, 12);
    FdrTask large = export(family, 120);
    assertThat(Exports.sas(large).length()).isLessThan(factor * Exports.sas(small).length());
    assertThat(Exports.domain(large).length()).isLessThan(factor * Exports.domain(small).length());
  }
}
