package dev.sfpc.testing;

import dev.sfpc.normalize.Normalized;
import dev.sfpc.normalize.Normalizer;
import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.Parser;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Sources;
import dev.sfpc.task.PlanningTask;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Makes tasks from SFP text or files. Faults in them are thrown as {@link BadInput}. */
public final class Tasks {
  private Tasks() {}

  /** The task of one classic file. */
  public static PlanningTask of(String text) {
    return normalize(List.of(Sources.of("task.sfp", text)), null).task();
  }

  /** The task of two files, in either dialect. */
  public static PlanningTask of(String initial, String goal) {
    return normalize(
            List.of(Sources.of("initial.sfp", initial), Sources.of("goal.sfp", goal)), null)
        .task();
  }

  /** The task of one file, or of an initial file and a goal file. */
  public static PlanningTask read(Path... oneOrTwo) {
    return normalize(Stream.of(oneOrTwo).map(Sources::read).toList(), null).task();
  }

  /** The task and its warnings; {@code observedState} may be null. */
  public static Normalized normalize(List<SourceFile> oneOrTwo, SourceFile observedState) {
    return Normalizer.task(Parser.parse(oneOrTwo, ParseOptions.DEFAULT), observedState);
  }
}
