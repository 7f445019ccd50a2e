package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.Agenda;
import dev.sfpc.ground.lifted.Operations;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Scope;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.List;

/**
 * Tells whether a formula may be true, or false, with the values found so far. It errs only toward
 * "may", and an answer of "may" stands however the domains grow.
 */
final class Possibility {
  private final Paths paths;
  private final Agenda agenda;
  private final Joins joins;

  Possibility(Paths paths, Joins joins) {
    this.paths = paths;
    this.agenda = paths.agenda();
    this.joins = joins;
  }

  boolean mayBe(boolean truth, Formula formula, Scope scope) {
    agenda.spend(1);
    int mark = agenda.mark();
    boolean may = decide(truth, formula, scope);
    if (may) {
      agenda.forget(mark);
    }
    return may;
  }

  /** The same for a comparison or a {@code has}. */
  static boolean atomMayBe(boolean truth, Formula atom, Scope scope, Paths paths) {
    List<Term> operands = Syntax.operands(atom);
    Outcomes left = Outcomes.roughly(operands.get(0), scope, paths);
    Outcomes right = Outcomes.roughly(operands.get(1), scope, paths);
    if (left.isAlwaysNowhere() || right.isAlwaysNowhere()) {
      return !truth;
    } else if (left.vague()
        || !right.isListed()
        || (!truth && (left.nowhere() || right.nowhere()))) {
      return true;
    } else if (atom instanceof Formula.Compare compare) {
      return !left.isListed()
          || mayCompare(truth, left.values(), compare.relation(), right.values(), paths.agenda());
    } else if (!truth && !left.isListed()) {
      return true;
    }
    for (List<Value> members : left.memberLists(paths)) {
      if (truth ? overlap(members, right.values()) : !members.containsAll(right.values())) {
        return true;
      }
    }
    return false;
  }

  private boolean decide(boolean truth, Formula formula, Scope scope) {
    if (formula instanceof Formula.Compare || formula instanceof Formula.Has) {
      return atomMayBe(truth, formula, scope, paths);
    } else if (formula instanceof Formula.Not not) {
      return decide(!truth, not.part(), scope);
    }
    Syntax.Junction junction = Syntax.junction(formula, truth);
    if (junction != null) {
      for (Formula part : junction.parts()) {
        if (mayBe(true, part, scope) != junction.all()) {
          return !junction.all();
        }
      }
      return junction.all();
    }
    Formula.Count count = Syntax.asCount(formula);
    return count == null || countMayBe(truth, count, scope);
  }

  private boolean countMayBe(boolean truth, Formula.Count count, Scope scope) {
    List<Value> range = joins.fixedMembers(count.range(), scope);
    if (range == null) {
      return true;
    }
    Picks picks = joins.pick(count.name(), range, count.body(), scope);
    if (picks.estimate() > Outcomes.WIDE) {
      return true;
    }
    int least = 0;
    int most = 0;
    for (int position : picks.positions()) {
      Scope inner = scope.bind(count.name(), range.get(position));
      if (mayBe(true, count.body(), inner)) {
        most++;
        least += mayBe(false, count.body(), inner) ? 0 : 1;
      }
    }
    for (int number = least; number <= most; number++) {
      if (Operations.holds(number, count.relation(), count.bound()) == truth) {
        return true;
      }
    }
    return false;
  }

  private static boolean mayCompare(
      boolean truth, List<Value> lefts, Comparison relation, List<Value> rights, Agenda agenda) {
    if (Operations.meansEqual(relation, truth)) {
      return overlap(lefts, rights);
    }
    // The newest values come first: of a counter, they are the most extreme.
    for (int i = lefts.size() - 1; i >= 0; i--) {
      for (int j = rights.size() - 1; j >= 0; j--) {
        agenda.spend(1);
        if (Operations.holds(lefts.get(i), relation, rights.get(j)) == truth) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean overlap(List<Value> a, List<Value> b) {
    List<Value> larger = a.size() > b.size() ? a : b;
    for (Value value : a.size() > b.size() ? b : a) {
      if (larger.contains(value)) {
        return true;
      }
    }
    return false;
  }
}
