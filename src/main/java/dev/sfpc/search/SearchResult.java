package dev.sfpc.search;

import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import java.util.List;
import java.util.stream.Stream;

/** How a search ended. */
public sealed interface SearchResult {
  /** A plan, with its bookkeeping operators. */
  record Plan(List<Operator> operators) implements SearchResult {}

  /** A proof that no plan exists. These rules suffice for it; some may be needless. */
  record ProvedUnsolvable(List<Rule> goals, List<Rule> invariants) implements SearchResult {
    public List<Rule> rules() {
      return Stream.concat(goals.stream(), invariants.stream()).toList();
    }
  }

  /** {@link SearchOptions#workLimit} was reached; a plan may or may not exist. */
  record OutOfWork() implements SearchResult {}
}
