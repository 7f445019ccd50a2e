package dev.sfpc.translators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Sources;
import dev.sfpc.testing.Expectations;
import dev.sfpc.testing.Tasks;
import dev.sfpc.translators.decode.PlanDecoder;
import dev.sfpc.translators.fdr.Encoder;
import dev.sfpc.translators.fdr.FdrTask;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Plans that were made for an earlier export must go on decoding. */
class SavedExportsTest {
  private static final Path FOLDER = Path.of("fixtures/exports");

  private final FdrTask task =
      Encoder.encode(
          Grounder.groundFinite(Tasks.read(FOLDER.resolve("failover.sfp")), Deadline.never()),
          Deadline.never());

  @Test
  void exportsAreAsSaved() {
    Expectations.check(FOLDER.resolve("failover.sas"), Exports.sas(task));
    Expectations.check(FOLDER.resolve("domain.pddl"), Exports.domain(task));
    Expectations.check(FOLDER.resolve("problem.pddl"), Exports.problem(task));
  }

  @Test
  void aSavedPlanDecodes() {
    assertThat(PlanDecoder.decode(task, Sources.read(FOLDER.resolve("failover.plan"))))
        .extracting(step -> ((Operator.CallOrigin) step.operator().label()).call().toString())
        .containsExactly("standby.start", "shop.use(standby)", "primary.stop");
  }
}
