package dev.sfpc.check.trace;

import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Scope;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Variable;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;

/**
 * The comparison within a statement whose sum two steps both change, such as that of their zone.
 *
 * @param figures how much room it leaves
 */
public record ContestedSum(Span at, String figures) {
  /** Empty if the statement has no such comparison. */
  public static Optional<ContestedSum> in(Trace trace, Trace.Check check, int first, int second) {
    boolean isInvariant = !check.equals(trace.conditions().get(second));
    return new SumFinder(trace, first, second, isInvariant)
        .find(check.formula(), true, check.scope());
  }

  private record SumFinder(Trace trace, int first, int second, boolean isInvariant) {
    Optional<ContestedSum> find(Formula formula, boolean truth, Scope scope) {
      if (!SumFigures.hasSum(formula)) {
        return Optional.empty();
      } else if (formula instanceof Formula.ForAll all) {
        return firstOf(
            trace.suspects(all, scope),
            member -> find(all.body(), truth, scope.with(all.name(), member)));

      } else if (formula instanceof Formula.Compare compare) {
        return truth && isContested(trace.signal(compare, scope))
            ? describe(compare, scope)
            : Optional.empty();
      }
      return Connective.of(formula, truth)
          .flatMap(
              connective ->
                  firstOf(connective.parts(), part -> find(part.formula(), part.truth(), scope)));
    }

    private boolean isContested(Signal signal) {
      if (!(signal instanceof ThresholdSignal threshold)) {
        return false;
      }
      Profile profile = threshold.sum().profile();
      return (profile.gainOf(first) > 0 && (!isInvariant || profile.gainOf(second) < 0))
          || (threshold.parts().size() <= SignalSum.SMALL
              && threshold.parts().stream().anyMatch(this::isContested));
    }

    private Optional<ContestedSum> describe(Formula.Compare compare, Scope scope) {
      Evaluator start = new Evaluator(trace.task(), Variable::initial);
      return Optional.ofNullable(SumFigures.of(compare, scope, start))
          .map(figures -> new ContestedSum(compare.at(), figures.room(isInvariant)));
    }

    private static <T> Optional<ContestedSum> firstOf(
        Collection<T> items, Function<T, Optional<ContestedSum>> look) {
      return items.stream().map(look).flatMap(Optional::stream).findFirst();
    }
  }
}
