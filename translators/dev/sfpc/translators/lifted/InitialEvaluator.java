package dev.sfpc.translators.lifted;

import dev.sfpc.eval.node.NodeCompiler;
import dev.sfpc.eval.node.SlotScope;
import dev.sfpc.eval.node.TermNode;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.eval.store.WorkMeter;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.Span;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.vocabulary.LiftedRefusal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluates terms in the initial state, with the planner's own indexes for counts and sums. */
final class InitialEvaluator {
  private final PlanningTask task;
  private final Deadline deadline;
  private @Nullable VariableStore store;

  InitialEvaluator(PlanningTask task, Deadline deadline) {
    this.task = task;
    this.deadline = deadline;
  }

  /** The value of a term, for values of the names. It is empty if there is none, or on overflow. */
  Function<List<Value>, Optional<Value>> compile(Term term, List<String> names) {
    if (store == null) {
      store = new VariableStore(task, new WorkMeter(deadline));
    }
    ValueTable values = store.values();
    SlotScope scope = new SlotScope();
    for (String name : names) {
      scope = scope.with(name);
    }
    TermNode node = new NodeCompiler(store).term(term, scope);
    long[] frame = new long[scope.frameSize()];
    return arguments -> {
      deadline.check();
      System.arraycopy(values.encode(arguments), 0, frame, 0, arguments.size());
      long code = node.value(frame);
      return code == ValueTable.NONE ? Optional.empty() : Optional.of(values.decode(code));
    };
  }

  /** Every choice of one value from each list, for a table that the statement {@code at} needs. */
  static List<List<Value>> rows(List<List<Value>> columns, Span at) {
    List<List<Value>> rows = List.of(List.of());
    for (List<Value> column : columns) {
      if ((long) rows.size() * column.size() > SizeLimit.GROUND_ACTIONS.most()) {
        throw LiftedRefusal.WIDE_TABLE.at(at);
      }
      rows =
          rows.stream()
              .flatMap(
                  row ->
                      column.stream().map(v -> Stream.concat(row.stream(), Stream.of(v)).toList()))
              .toList();
    }
    return rows;
  }
}
