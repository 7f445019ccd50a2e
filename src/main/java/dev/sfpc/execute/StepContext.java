package dev.sfpc.execute;

import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.Printable;
import dev.sfpc.workflow.Step;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One attempt at a step, as its handler and the listener see it. */
public final class StepContext {
  private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;]*[mK]");

  private final int index;
  private final String id;
  private final Step step;
  private volatile @Nullable Hooks hooks;
  private volatile boolean confirmed;

  /** Where a running step's news goes. */
  record Hooks(
      String mark,
      BiConsumer<StepContext, String> output,
      BiConsumer<StepContext, ProcessHandle> process) {
    Hooks(BiConsumer<StepContext, String> output, BiConsumer<StepContext, ProcessHandle> process) {
      this(UUID.randomUUID().toString(), output, process);
    }
  }

  StepContext(int index, String id, Step step) {
    this.index = index;
    this.id = id;
    this.step = step;
  }

  /** The step's place in the workflow. */
  public int index() {
    return index;
  }

  /** What people know the step by. */
  public String id() {
    return id;
  }

  public Step step() {
    return step;
  }

  /** The id and the call, such as {@code 1 pc.redirect(s = b)}. */
  public String label() {
    return id + " " + Steps.call(step);
  }

  /** Passes output of the running step to the listener. */
  public void print(String text) {
    Hooks running = hooks;
    if (running != null) {
      String plain = COLOUR.matcher(text).replaceAll("").replace("\t", "    ");
      (plain.isEmpty() ? Stream.of("") : plain.lines())
          .forEach(line -> running.output().accept(this, Printable.of(line)));
    }
  }

  void attach(@Nullable Hooks running) {
    hooks = running;
  }

  /** What tells this attempt's processes from all others; empty unless it is running. */
  String mark() {
    Hooks running = hooks;
    return running == null ? "" : running.mark();
  }

  void runsAs(ProcessHandle script) {
    Hooks running = hooks;
    if (running != null) {
      running.process().accept(this, script);
    }
  }

  /** Vouches that the step was carried out in full, even if it was being asked to stop. */
  void confirm() {
    confirmed = true;
  }

  boolean isConfirmed() {
    return confirmed;
  }
}
