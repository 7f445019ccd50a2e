package dev.sfpc.workflow.trace;

import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a term can stand for along a plan. At each time exactly one of the cases applies. */
final class Cases {
  /**
   * A value, or whatever a variable holds, or with neither, nowhere.
   *
   * @param unless the case applies while all of these are false
   */
  record Case(List<Fact> unless, @Nullable Value value, @Nullable Timeline timeline) {
    boolean leadsNowhere() {
      return value == null && timeline == null;
    }

    /** The number of cases that {@link #split} gives. */
    int breadth() {
      return timeline == null ? 1 : timeline.equalities().size();
    }

    /** This case, where {@code outer} applies too. */
    Case within(Case outer) {
      List<Fact> both = new ArrayList<>(outer.unless);
      both.addAll(unless);
      return new Case(both, value, timeline);
    }

    /** The statement that {@code conclusion} holds whenever this case applies. */
    Signal implies(Signal conclusion) {
      if (unless.isEmpty()) {
        return conclusion;
      }
      List<Signal> clause = new ArrayList<>(unless);
      clause.add(conclusion);
      return Gate.any(clause);
    }

    /** The same, with a case for each value of the variable. */
    List<Case> split() {
      if (timeline == null) {
        return List.of(this);
      }
      List<Case> split = new ArrayList<>();
      for (Map.Entry<Value, Fact> is : timeline.equalities().entrySet()) {
        split.add(new Case(List.of(is.getValue().signed(false)), is.getKey(), null).within(this));
      }
      return split;
    }
  }

  private final List<Case> list;

  Cases(List<Case> list) {
    this.list = list;
  }

  static Cases of(@Nullable Value value, @Nullable Timeline timeline) {
    return new Cases(List.of(new Case(List.of(), value, timeline)));
  }

  List<Case> list() {
    return list;
  }

  /** Cases that each have a value or lead nowhere. */
  List<Case> split() {
    if (list.size() == 1) {
      return list.get(0).split();
    }
    List<Case> split = new ArrayList<>();
    for (Case each : list) {
      split.addAll(each.split());
    }
    return split;
  }

  /** Whether it stands for the same value, or for nothing, all along. */
  boolean isFixed() {
    return list.size() == 1 && list.get(0).timeline() == null;
  }

  /** A cheap key that is equal only for terms that stand for the same thing at every time. */
  Object key() {
    if (list.size() > 1) {
      return this;
    }
    Case only = list.get(0);
    return Objects.requireNonNullElse(
        only.timeline() == null ? only.value() : only.timeline(), "nowhere");
  }
}
