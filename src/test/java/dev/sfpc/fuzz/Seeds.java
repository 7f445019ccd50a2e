package dev.sfpc.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sfpc.Document;
import dev.sfpc.Format;
import dev.sfpc.Outcome;
import dev.sfpc.PlanOptions;
import dev.sfpc.Specification;
import dev.sfpc.Task;
import dev.sfpc.WorkOptions;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.random.Sample;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Sound inputs to start from: the fixtures, random tasks, and what sfpc writes for one task. */
final class Seeds {
  /** The task that states, workflows and plans are about. */
  static final Path TASK = Path.of("fixtures/fuzz/task.sfp");

  private static final int RANDOM_TASKS = 150;
  private static final int LARGEST_BYTES = 8_000;
  private static final Task LOADED = Task.load(TASK);

  private Seeds() {}

  static Task task() {
    return LOADED;
  }

  static List<String> of(Target target) throws IOException {
    List<String> seeds = new ArrayList<>();
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    switch (target) {
      case SYNTAX -> seeds.addAll(files("fixtures/syntax", ".sfp"));
      case FORMAT, EDITOR -> seeds.addAll(files("fixtures", ".sfp"));
      case OBJECTS -> {
        for (String suffix : List.of(".csv", ".json", ".yaml")) {
          seeds.addAll(files("fixtures/fuzz", suffix));
        }
      }
      case SFP -> {
        seeds.addAll(files("fixtures", ".sfp"));
        for (int seed = 0; seed < RANDOM_TASKS; seed++) {
          Sample sample = RandomTasks.sample(seed);
          seeds.add(String.join(Target.NEXT_FILE, sample.sources()));
          if (sample.isInBothDialects()) {
            seeds.add(String.join(Target.NEXT_FILE, sample.typed()));
          }
        }
      }
      case STATE -> {
        for (Document.Notation notation : Document.Notation.values()) {
          Specification.load(TASK).state().write(notation, written);
          seeds.add(written.toString(UTF_8));
          written.reset();
        }
      }
      case WORKFLOW -> {
        seeds.addAll(files("fixtures/formats", ".json"));
        for (boolean parallel : List.of(false, true)) {
          Outcome outcome = LOADED.plan(PlanOptions.defaults().withParallel(parallel));
          seeds.add(((Outcome.Planned) outcome).workflow().render(Format.JSON));
          seeds.add(((Outcome.Planned) outcome).workflow().render(Format.ACTIONS));
        }
      }
      case SAS -> {
        seeds.addAll(files("fixtures", ".sas"));
        LOADED.writeSas(WorkOptions.defaults(), written);
        seeds.add(written.toString(UTF_8));
      }
      case PLAN -> seeds.addAll(files("fixtures/fuzz", ".plan"));
      case JOURNAL -> seeds.addAll(files("fixtures", ".journal"));
    }
    return seeds;
  }

  private static List<String> files(String folder, String suffix) throws IOException {
    List<String> texts = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      for (Path file : files.filter(path -> path.toString().endsWith(suffix)).sorted().toList()) {
        if (Files.size(file) <= LARGEST_BYTES) {
          texts.add(new String(Files.readAllBytes(file), UTF_8));
        }
      }
    }
    return texts;
  }
}
