package dev.sfpc.explain;

import dev.sfpc.limits.Deadline;
import dev.sfpc.testing.Expectations;
import dev.sfpc.testing.Tasks;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class WarningsTest {
  @TestFactory
  Stream<DynamicTest> fixtures() {
    return Expectations.each(
        "fixtures/warnings",
        ".sfp",
        ".out",
        input -> Expectations.text(Warnings.of(Tasks.read(input), Deadline.never())));
  }
}
