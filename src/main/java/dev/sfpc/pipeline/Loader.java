package dev.sfpc.pipeline;

import dev.sfpc.check.Replay;
import dev.sfpc.explain.Warnings;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.limits.Deadline;
import dev.sfpc.normalize.MovableTask;
import dev.sfpc.normalize.Normalized;
import dev.sfpc.normalize.Normalizer;
import dev.sfpc.normalize.print.Printout;
import dev.sfpc.normalize.print.Printouts;
import dev.sfpc.normalize.state.InitialData;
import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.Parser;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.translators.sas.SasReader;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Supplier;

/** The stages from text to task. */
public record Loader(ParseOptions parsing, InitialData data, boolean repair, Stages stages) {
  private static final int SHOWN_CONSTRAINTS = 20;

  public List<ParsedFile> parse(List<SourceFile> files) {
    return stages.run("parse", () -> Parser.parse(files, parsing));
  }

  public GroundTask sas(SourceFile file) {
    return stages.run("parse", () -> SasReader.read(file), Sizes::of);
  }

  /** The task of one file or two, with the warnings of every stage so far. */
  public Normalized task(List<SourceFile> files) {
    List<ParsedFile> parsed = parse(files);
    Normalized normalized = normalize(parsed, () -> Normalizer.task(parsed, data, false));
    PlanningTask task = normalized.task().withRepair(repair);
    return new Normalized(task, join(parsed, normalized.warnings()));
  }

  /** The same task in a form that can be posed from other states. */
  public MovableTask movable(List<SourceFile> files) {
    return new MovableTask(Parser.parse(files, parsing), data, repair);
  }

  /** The warnings about files that need not be a whole task. */
  public List<Problem> check(List<SourceFile> files) {
    List<ParsedFile> parsed = parse(files);
    Normalized normalized = normalize(parsed, () -> Normalizer.task(parsed, data, true));
    List<Problem> warnings = new ArrayList<>(normalized.warnings());
    if (Normalizer.isTask(parsed, data)) {
      PlanningTask task = normalized.task().withRepair(repair);
      warnings.addAll(stages.run("ground", () -> Warnings.of(task, Deadline.never())));
    }
    return join(parsed, warnings);
  }

  /** The objects and variables of a file, with nothing to plan. */
  public Normalized state(ParsedFile file) {
    return normalize(List.of(file), () -> Normalizer.state(file, data));
  }

  /** The file as the original compiler of its dialect printed it. */
  public Printout json(ParsedFile file, boolean wholeRoot, boolean checkGlobals) {
    Printout document =
        stages.run("normalize", () -> Printouts.json(file, data.objects(), wholeRoot));
    if (checkGlobals && file.dialect() == SourceDialect.TYPED) {
      requireGlobals(Normalizer.constraints(file, data.objects()));
    }
    return document;
  }

  private static void requireGlobals(PlanningTask task) {
    List<Problem> broken =
        Replay.brokenAtStart(task, Deadline.never()).stream()
            .limit(SHOWN_CONSTRAINTS)
            .map(global -> PipelineMessage.FALSE_GLOBAL.error(global.at()))
            .map(problem -> problem.withHint("-g prints the specification all the same"))
            .toList();
    if (!broken.isEmpty()) {
      throw new BadInput(broken);
    }
  }

  /** A warning about how the text was read often explains an error, so it stays with them. */
  private Normalized normalize(List<ParsedFile> parsed, Supplier<Normalized> work) {
    try {
      return stages.run("normalize", work, result -> Sizes.of(result.task()));
    } catch (BadInput faulty) {
      throw new BadInput(join(parsed, faulty.problems()));
    }
  }

  // A file that both the initial and the goal file include would otherwise warn twice.
  private static List<Problem> join(List<ParsedFile> parsed, List<Problem> later) {
    List<Problem> warnings = new ArrayList<>();
    for (ParsedFile specification : parsed) {
      warnings.addAll(specification.warnings());
    }
    warnings.addAll(later);
    return List.copyOf(new LinkedHashSet<>(warnings));
  }
}
