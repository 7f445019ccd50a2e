package dev.sfpc.translators.fdr;

import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.translators.fdr.stages.Move;
import dev.sfpc.translators.fdr.stages.Stage;
import dev.sfpc.translators.fdr.stages.StagedTask;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies neighbouring stages out while the product stays small, and chains the rest by numbered
 * phases. Programs that end alike share the end of their chain.
 */
final class Linker {
  /** The phase between steps. */
  static final int IDLE = 0;

  // All products of one link together weigh at most a constant times the stages that went in.
  private static final int FREE_WEIGHT = 400;
  private static final int WEIGHT_FACTOR = 16;

  /**
   * How far stages are multiplied out.
   *
   * @param moves a product with no more moves than this is small, whatever its factors
   * @param copies how many moves may be spent on giving each program its own copy of a stage
   */
  record LinkBudget(int moves, int copies) {
    static final LinkBudget USUAL = new LinkBudget(12, 5_000);
  }

  /** A move from one phase to another; only the first of a chain starts an operator. */
  record CausalLink(@Nullable Operator starts, int from, Move move, int to) {}

  /** All links, how many phases there are, and the phase in which a plan ends. */
  record Chains(List<CausalLink> links, int phases, int lastPhase) {}

  /** The rest of some programs. One with no next is their end. */
  private static final class Rest {
    private final Stage stage;
    private final @Nullable Rest next;
    private final Map<Stage, Rest> longer = new HashMap<>();
    private int programs;
    private int phase = -1;

    Rest(Stage stage, @Nullable Rest next) {
      this.stage = stage;
      this.next = next;
    }

    Rest after(List<Stage> stages) {
      Rest rest = this;
      for (int i = stages.size() - 1; i >= 0; i--) {
        Rest shorter = rest;
        rest = shorter.longer.computeIfAbsent(stages.get(i), first -> new Rest(first, shorter));
        rest.programs++;
      }
      return rest;
    }
  }

  private final LinkBudget budget;
  private final Deadline deadline;
  private final List<CausalLink> links = new ArrayList<>();
  private final Deque<Rest> unlinked = new ArrayDeque<>();
  private int phases;

  private Linker(LinkBudget budget, Deadline deadline) {
    this.budget = budget;
    this.deadline = deadline;
  }

  static Chains link(StagedTask task, LinkBudget budget, Deadline deadline) {
    return new Linker(budget, deadline).link(task);
  }

  private Chains link(StagedTask task) {
    Rest idle = end();
    List<Rest> starts = task.programs().stream().map(each -> idle.after(each.stages())).toList();
    for (int i = 0; i < starts.size(); i++) {
      link(task.programs().get(i).operator(), IDLE, starts.get(i));
    }
    Rest last = task.finalCheck().isEmpty() ? idle : end();
    if (last != idle) {
      link(null, IDLE, last.after(task.finalCheck()));
    }
    while (!unlinked.isEmpty()) {
      Rest rest = unlinked.remove();
      link(null, rest.phase, rest);
    }
    return new Chains(links, phases, last.phase);
  }

  private Rest end() {
    Rest end = new Rest(Stage.of(Move.NOTHING), null);
    end.phase = phases++;
    return end;
  }

  private void link(@Nullable Operator starts, int from, Rest first) {
    Stage product = first.stage;
    Rest rest = Objects.requireNonNull(first.next);
    long allowance = FREE_WEIGHT + WEIGHT_FACTOR * product.weight();
    for (; rest.next != null && !isWorthSharing(rest); rest = rest.next) {
      deadline.check();
      allowance += WEIGHT_FACTOR * rest.stage.weight();
      int most = Math.max(budget.moves, product.size() + rest.stage.size() - 1);
      Stage larger = product.then(rest.stage, most, allowance);
      if (larger == null) {
        break;
      }
      product = larger;
      allowance -= product.weight();
    }
    for (Move move : product.moves()) {
      links.add(new CausalLink(starts, from, move, phaseOf(rest)));
    }
  }

  private boolean isWorthSharing(Rest rest) {
    int size = rest.stage.size();
    return size > budget.moves && (rest.programs - 1L) * size > budget.copies;
  }

  private int phaseOf(Rest rest) {
    if (rest.phase < 0) {
      rest.phase = phases++;
      unlinked.add(rest);
    }
    return rest.phase;
  }
}
