package dev.sfpc.normalize.rewriting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Expectations;
import dev.sfpc.testing.Tasks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The front end's oracle: however a task is written, it must have the same plans. {@code
 * -Drewriting.seeds=N} tries more tasks, and {@code -Drewriting.first=N} others.
 */
class RewritingTest {
  private static final int SEEDS = Integer.getInteger("rewriting.seeds", 12);
  private static final int FIRST = Integer.getInteger("rewriting.first", 0);
  private static final int STEPS = 3;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aRewriteKeepsTheMeaning(Rewrite rewrite) throws IOException {
    List<String> faults = new ArrayList<>();
    Set<List<Long>> meanings = new HashSet<>();
    for (int i = FIRST; i < FIRST + SEEDS; i++) {
      long seed = 1_000_003L * i + 7_919L * rewrite.ordinal();
      Random random = new Random(seed);
      TaskSketch sketch = new TaskSketch(random);
      Set<Rewrite> rewrites = EnumSet.of(rewrite);
      Stream.of(Rewrite.values()).filter(other -> random.nextInt(5) < 2).forEach(rewrites::add);
      List<Long> plain = meaning(read(written(sketch, Set.of(), random)));
      meanings.add(plain);
      Map<String, String> files = written(sketch, rewrites, random);
      try {
        List<Long> rewritten = meaning(read(files));
        if (!rewritten.equals(plain)) {
          faults.add(
              "seed %d, %s: %s, not %s%n%s".formatted(seed, rewrites, rewritten, plain, files));
        }
      } catch (BadInput e) {
        faults.add(
            "seed %d, %s: %s%s".formatted(seed, rewrites, Expectations.text(e.problems()), files));
      }
    }
    assertThat(faults).isEmpty();
    assertThat(meanings).as("tasks that differ must be seen to").hasSizeGreaterThan(SEEDS / 3);
  }

  private static Map<String, String> written(
      TaskSketch sketch, Set<Rewrite> rewrites, Random random) {
    while (true) {
      try {
        return sketch.files(new Pen(rewrites, random));
      } catch (Pen.Captured e) {
        // Another draw of names will do.
      }
    }
  }

  private PlanningTask read(Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    Path task = folder.resolve("task.sfp");
    return files.containsKey("goal.sfp")
        ? Tasks.read(task, folder.resolve("goal.sfp"))
        : Tasks.read(task);
  }

  /** For each of the first few steps: the costs, and the states that meet goal and constraints. */
  private static List<Long> meaning(PlanningTask task) {
    // The constraints are only counted, so that one that is false early does not hide the rest.
    Interpreter interpreter =
        new Interpreter(task.withRequirements(task.goals(), List.of(), List.of()));
    List<Call> calls = interpreter.calls();
    List<Long> figures = new ArrayList<>(List.of((long) calls.size()));
    Set<Run> layer = Set.of(Run.start(interpreter));
    for (int step = 0; step < STEPS; step++) {
      Set<Run> next = new HashSet<>();
      long cost = 0;
      for (Run run : layer) {
        for (Call call : calls) {
          Run after = run.after(call);
          if (after != null) {
            next.add(after);
            cost += interpreter.cost(call);
          }
        }
      }
      figures.add(cost);
      figures.add(next.stream().filter(Run::isComplete).count());
      figures.add(
          next.stream().filter(run -> interpreter.holdsAll(task.globals(), run.state())).count());
      layer = next;
    }
    return figures;
  }
}
