package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.IntegerRange;
import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.lifted.Worklist;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.List;

/**
 * Tells whether a formula may be true, or false, with the values found so far. It errs only toward
 * "may", and an answer of "may" stands however the domains grow.
 */
final class Possibility implements NormalForm.NormalFormVisitor<Boolean> {
  private final Paths paths;
  private final Worklist worklist;
  private final Joins joins;

  Possibility(Paths paths, Joins joins) {
    this.paths = paths;
    this.worklist = paths.worklist();
    this.joins = joins;
  }

  boolean mayBe(boolean truth, Formula formula, GroundScope scope) {
    worklist.spend(1);
    int mark = worklist.mark();
    boolean may = NormalForm.of(formula, truth).accept(this, scope);
    if (may) {
      worklist.forget(mark);
    }
    return may;
  }

  @Override
  public Boolean junction(NormalForm.Junction junction, GroundScope scope) {
    for (Formula part : junction.parts()) {
      if (mayBe(true, part, scope) != junction.all()) {
        return !junction.all();
      }
    }
    return junction.all();
  }

  @Override
  public Boolean test(NormalForm.Test test, GroundScope scope) {
    Comparison relation = test.relation();
    if (relation == null
        || !(Syntax.isArithmetic(test.left()) || Syntax.isArithmetic(test.right()))) {
      return mayBeMet(test, scope, paths);
    }
    IntegerRange left = integers(test.left(), scope);
    IntegerRange right = integers(test.right(), scope);
    // Arithmetic that gives no integer gives nothing, but a path may hold a real or a string.
    return (left.partial() && !(test.truth() && Syntax.isArithmetic(test.left())))
        || (right.partial() && !(test.truth() && Syntax.isArithmetic(test.right())))
        || left.mayRelate(relation, test.truth(), right);
  }

  @Override
  public Boolean cardinality(NormalForm.Cardinality count, GroundScope scope) {
    return test(count.asTest(), scope);
  }

  @Override
  public Boolean distinctness(NormalForm.Distinctness distinct, GroundScope scope) {
    return true;
  }

  /** A quick answer, which follows paths alone. */
  static boolean mayBeMet(NormalForm.Test test, GroundScope scope, Paths paths) {
    boolean truth = test.truth();
    Outcomes left = Outcomes.roughly(test.left(), scope, paths);
    Outcomes right = Outcomes.roughly(test.right(), scope, paths);
    if (left.isAlwaysNowhere() || right.isAlwaysNowhere()) {
      return !truth;
    } else if (left.vague()
        || !right.isListed()
        || (!truth && (left.nowhere() || right.nowhere()))) {
      return true;
    } else if (test.relation() != null) {
      return !left.isListed() || mayCompare(test, left.values(), right.values(), paths.worklist());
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

  private IntegerRange integers(Term term, GroundScope scope) {
    if (term instanceof Term.Operation operation) {
      return integers(operation.left(), scope)
          .apply(operation.operator(), integers(operation.right(), scope));
    } else if (term instanceof Term.Sum sum) {
      return total(sum, scope);
    } else if (paths.resolve(term, scope) instanceof Place.Held held) {
      return held.domain().integers();
    }
    Outcomes outcomes = Outcomes.roughly(term, scope, paths);
    if (!outcomes.isListed()) {
      return IntegerRange.ANY;
    }
    IntegerRange result = new IntegerRange(Long.MAX_VALUE, Long.MIN_VALUE, outcomes.nowhere());
    worklist.spend(outcomes.values().size());
    for (Value value : outcomes.values()) {
      result =
          result.union(
              value instanceof Value.Int number
                  ? IntegerRange.of(number.value())
                  : IntegerRange.NONE);
    }
    return result;
  }

  private IntegerRange total(Term.Sum sum, GroundScope scope) {
    List<Value> range = joins.fixedMembers(sum.range(), scope);
    Picks picks = range == null ? null : joins.pick(sum.name(), range, sum.filter(), scope);
    if (range == null || picks == null || picks.estimate() > Outcomes.WIDE) {
      return IntegerRange.ANY;
    }
    IntegerRange total = IntegerRange.of(0);
    for (int position : picks.positions()) {
      GroundScope inner = scope.bind(sum.name(), range.get(position));
      if (mayBe(true, sum.filter(), inner)) {
        IntegerRange weight = integers(sum.weight(), inner);
        total =
            total.apply(
                Arithmetic.ADD,
                mayBe(false, sum.filter(), inner) ? weight.union(IntegerRange.of(0)) : weight);
      }
    }
    return total;
  }

  private static boolean mayCompare(
      NormalForm.Test test, List<Value> lefts, List<Value> rights, Worklist worklist) {
    if (test.meansEqual()) {
      return overlap(lefts, rights);
    }
    // The newest values come first: of a counter, they are the most extreme.
    for (int i = lefts.size() - 1; i >= 0; i--) {
      for (int j = rights.size() - 1; j >= 0; j--) {
        worklist.spend(1);
        if (test.isMetBy(lefts.get(i), rights.get(j))) {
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
