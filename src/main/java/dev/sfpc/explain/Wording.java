package dev.sfpc.explain;

import dev.sfpc.interpret.Effects;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.source.Span;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The sentences of a blocking chain. Each names what is wanted, and what that in turn needs. */
final class Wording {
  /** Ends a chain that has come back to something that it already wanted. */
  static final String CIRCLE = "That closes a circle, so none of these steps can go first.";

  private static final int FIRST_LINES = 4;
  private static final int LAST_LINES = 3;
  private static final int LISTED_VALUES = 4;

  private Wording() {}

  /** "Only a.start can make a.on = true, and it needs a.ready = true", or the same for several. */
  static String link(String wanted, int steps, String example, String obstacle) {
    String step = Part.shorten(example);
    return steps == 1
        ? "Only " + step + " can make " + wanted + ", and " + obstacle + "."
        : "Every step that can make "
            + wanted
            + " is blocked. One is "
            + step
            + ": "
            + obstacle
            + ".";
  }

  /** The ends of a long chain. */
  static List<String> abridge(List<String> chain) {
    int omitted = chain.size() - FIRST_LINES - LAST_LINES;
    if (omitted <= 1) {
      return chain;
    }
    List<String> lines = new ArrayList<>(chain.subList(0, FIRST_LINES));
    lines.add("... and so on, through " + omitted + " more steps ...");
    lines.addAll(chain.subList(chain.size() - LAST_LINES, chain.size()));
    return lines;
  }

  /** "1, 2 or 3", "from 0 to 99", or the first few of many values. */
  static String alternatives(List<Value> values) {
    if (values.size() > LISTED_VALUES && values.stream().allMatch(Value.Int.class::isInstance)) {
      long[] numbers =
          values.stream().mapToLong(value -> ((Value.Int) value).value()).sorted().toArray();
      if (numbers[numbers.length - 1] - numbers[0] == numbers.length - 1) {
        return numbers[0] + " to " + numbers[numbers.length - 1];
      }
    }
    List<String> shown =
        new ArrayList<>(values.stream().limit(LISTED_VALUES).map(Value::show).toList());
    if (values.size() > LISTED_VALUES) {
      shown.set(LISTED_VALUES - 1, "one of " + (values.size() - LISTED_VALUES + 1) + " more");
    }
    String last = shown.remove(shown.size() - 1);
    return Part.shorten(shown.isEmpty() ? last : String.join(", ", shown) + " or " + last);
  }

  /** "at most " and its kin, given which signs of the difference are allowed. */
  static String relation(Predicate<Long> allows) {
    if (allows.test(-1L) == allows.test(1L)) {
      return allows.test(0L) ? "" : "other than ";
    } else if (allows.test(0L)) {
      return allows.test(1L) ? "at least " : "at most ";
    }
    return allows.test(1L) ? "more than " : "less than ";
  }

  /** Why a call's effects cannot take place in the initial state; empty if they can. */
  static Optional<String> obstacle(Call call, PlanningTask task) {
    if (!(Effects.of(call, new Evaluator(task, Variable::initial))
        instanceof Effects.Blocked blocked)) {
      return Optional.empty();
    }
    Span at = blocked.effect().at();
    String trouble =
        switch (blocked.obstacle()) {
          case CONFLICT -> "conflicts with another of its effects";
          case LEADS_NOWHERE -> "has a path that leads nowhere";
          case NOT_AN_INTEGER -> "has no result";
          case NOT_A_SET -> "finds no set";
          case OVERFLOW -> "overflows";
        };
    return Optional.of("its effect " + Part.quote(at) + " (" + at.cite() + ") " + trouble);
  }
}
