package dev.sfpc.eval.node;

import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.Comparison;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A relation between two terms. */
final class ComparisonNode extends FormulaNode {
  private final VariableStore store;
  private final TermNode left;
  private final Comparison relation;
  private final TermNode right;

  ComparisonNode(VariableStore store, TermNode left, Comparison relation, TermNode right) {
    this.store = store;
    this.left = left;
    this.relation = relation;
    this.right = right;
  }

  @Override
  public boolean holds(long[] frame) {
    return store.values().relates(left.value(frame), relation, right.value(frame));
  }

  @Override
  public boolean isStatic() {
    return left.isStatic() && right.isStatic();
  }

  @Override
  public long shortfall(long[] frame, boolean wanted) {
    long a = left.value(frame);
    long b = right.value(frame);
    if (store.values().relates(a, relation, b) == wanted) {
      return 0;
    } else if (!ValueTable.isInteger(a | b)) {
      return 1;
    }
    long gap = Math.abs(ValueTable.integer(a) - ValueTable.integer(b));
    Comparison needed = wanted ? relation : opposite(relation);
    boolean strict =
        needed == Comparison.LESS || needed == Comparison.GREATER || needed == Comparison.NOT_EQUAL;
    return Math.max(1, strict ? gap + 1 : gap);
  }

  @Override
  public double margin(long[] frame) {
    if (relation == Comparison.EQUAL || relation == Comparison.NOT_EQUAL || isStatic()) {
      return 0;
    }
    long a = left.value(frame);
    long b = right.value(frame);
    if (!ValueTable.isInteger(a | b)) {
      return 0;
    }
    double low =
        (double)
            ValueTable.integer(
                relation == Comparison.LESS || relation == Comparison.AT_MOST ? a : b);
    double high =
        (double)
            ValueTable.integer(
                relation == Comparison.LESS || relation == Comparison.AT_MOST ? b : a);
    double strictness = relation == Comparison.LESS || relation == Comparison.GREATER ? 1 : 0;
    return (high - low - strictness) / Math.max(1, Math.max(Math.abs(low), Math.abs(high)));
  }

  @Override
  public Truth truth(long[] frame, PartialState known) {
    if (isArithmetic(left) || isArithmetic(right)) {
      return left.bounds(frame, known).relates(relation, right.bounds(frame, known));
    }
    long a = left.value(frame, known);
    long b = right.value(frame, known);
    if (a == ValueTable.NONE || b == ValueTable.NONE) {
      return Truth.FALSE;
    } else if (a != ValueTable.UNKNOWN && b != ValueTable.UNKNOWN) {
      return Truth.of(store.values().relates(a, relation, b));
    }
    Proposition test = proposition(frame, true, known, true);
    return test == null ? Truth.MAYBE : known.truth(test);
  }

  @Override
  public void addNecessary(
      long[] frame, boolean wanted, PartialState known, Necessities conjuncts) {
    Proposition test = proposition(frame, wanted, known, false);
    if (test == null) {
      conjuncts.add(this, frame, wanted);
    } else {
      conjuncts.add(test);
    }
  }

  @Override
  public @Nullable Capacity capacity(long[] frame, boolean wanted) {
    return capacity(frame, wanted, false);
  }

  @Override
  public @Nullable Capacity presentCapacity(long[] frame, boolean wanted) {
    return capacity(frame, wanted, true);
  }

  private @Nullable Capacity capacity(long[] frame, boolean wanted, boolean atPresent) {
    for (LinearForm form : formsAtMostZero(frame, wanted, atPresent)) {
      Capacity capacity = form.capacity(frame);
      if (capacity != null) {
        return capacity;
      }
    }
    return null;
  }

  @Override
  public List<SumInequality> inequalities(long[] frame, boolean wanted, PartialState known) {
    List<SumInequality> found = new ArrayList<>(0);
    // A negated comparison also holds where a sum has no value, and so bounds nothing.
    for (LinearForm form : wanted ? formsAtMostZero(frame, true, false) : List.<LinearForm>of()) {
      SumInequality inequality = form.expand(frame, known);
      if (inequality != null) {
        found.add(inequality);
      }
    }
    return found;
  }

  /** What it says of the difference of its sides, if that is linear in sums. */
  private List<LinearForm> formsAtMostZero(long[] frame, boolean wanted, boolean atPresent) {
    if (!isArithmetic(left) && !isArithmetic(right)) {
      return List.of();
    }
    List<LinearForm> forms = new ArrayList<>(1);
    Comparison needed = wanted ? relation : opposite(relation);
    for (int sign = 1; sign >= -1; sign -= 2) {
      LinearForm form = new LinearForm(atPresent);
      if ((needed == Comparison.LESS || needed == Comparison.AT_MOST || needed == Comparison.EQUAL)
          && left.addTo(form, frame, sign)
          && right.addTo(form, frame, -sign)) {
        form.addConstant(ValueTable.ofInteger(1), needed == Comparison.LESS ? 1 : 0);
        forms.add(form);
      }
      needed = mirrored(needed);
    }
    return forms;
  }

  @Override
  protected Subgoal flaws(long[] frame, boolean wanted, FlawFinder finder) {
    long a = left.value(frame);
    long b = right.value(frame);
    List<Subgoal> ways = new ArrayList<>(2);
    if (a != ValueTable.NONE && b != ValueTable.NONE) {
      if (ValueTable.isInteger(a | b) && (isArithmetic(left) || isArithmetic(right))) {
        addArithmeticWays(frame, wanted, Long.compare(a, b), finder, ways);
      } else {
        addDirectWay(left.variable(frame), relation, b, wanted, finder, ways);
        addDirectWay(right.variable(frame), mirrored(relation), a, wanted, finder, ways);
      }
    }
    finder.addRedirects(this, frame, wanted, left, right, ways);
    return Subgoal.any(ways);
  }

  String figures(long[] frame, PartialState known) {
    Interval a = left.bounds(frame, known);
    Interval b = right.bounds(frame, known);
    if (!(isArithmetic(left) || isArithmetic(right)) || !a.isBounded() || !b.isBounded()) {
      return "";
    }
    boolean tooLow = a.most() <= b.least() && relation != Comparison.LESS;
    return "the left side comes to " + a.show(tooLow) + ", and the right to " + b.show(!tooLow);
  }

  private void addDirectWay(
      int variable,
      Comparison test,
      long operand,
      boolean wanted,
      FlawFinder finder,
      List<Subgoal> ways) {
    if (variable >= 0) {
      ways.add(finder.reach(store.proposition(variable, test, operand, wanted)));
    }
  }

  private void addArithmeticWays(
      long[] frame, boolean wanted, int order, FlawFinder finder, List<Subgoal> ways) {
    Comparison needed = wanted ? relation : opposite(relation);
    boolean mayRise = needed == Comparison.NOT_EQUAL || needed == Comparison.GREATER || order < 0;
    boolean mayFall = needed == Comparison.NOT_EQUAL || needed == Comparison.LESS || order > 0;
    double deficit = (double) shortfall(frame, wanted);
    for (int sign = mayRise ? 1 : -1; sign >= (mayFall ? -1 : 1); sign -= 2) {
      List<Subgoal.Contributor> options = new ArrayList<>();
      left.addRaises(frame, sign, deficit, finder, options);
      right.addRaises(frame, -sign, deficit, finder, options);
      ways.add(finder.enough(options, deficit, this, frame, wanted));
    }
  }

  /** The same statement as a test of one variable, if the other side is known. */
  private @Nullable Proposition proposition(
      long[] frame, boolean wanted, PartialState known, boolean onlyIfKnown) {
    int variable = left.variable(frame, known);
    long operand = variable < 0 ? ValueTable.UNKNOWN : right.value(frame, known);
    Comparison test = relation;
    if (operand == ValueTable.UNKNOWN) {
      variable = right.variable(frame, known);
      operand = variable < 0 ? ValueTable.UNKNOWN : left.value(frame, known);
      test = mirrored(relation);
    }
    return operand == ValueTable.UNKNOWN
            || operand == ValueTable.NONE
            || (onlyIfKnown && !known.knowsOf(variable))
        ? null
        : store.proposition(variable, test, operand, wanted);
  }

  private static boolean isArithmetic(TermNode term) {
    return term instanceof SumNode || (term instanceof OperationNode && !term.isStatic());
  }

  private static Comparison mirrored(Comparison relation) {
    return switch (relation) {
      case EQUAL, NOT_EQUAL -> relation;
      case LESS -> Comparison.GREATER;
      case AT_MOST -> Comparison.AT_LEAST;
      case GREATER -> Comparison.LESS;
      case AT_LEAST -> Comparison.AT_MOST;
    };
  }

  /** The negation, as long as both sides are integers. */
  private static Comparison opposite(Comparison relation) {
    return switch (relation) {
      case EQUAL -> Comparison.NOT_EQUAL;
      case NOT_EQUAL -> Comparison.EQUAL;
      case LESS -> Comparison.AT_LEAST;
      case AT_MOST -> Comparison.GREATER;
      case GREATER -> Comparison.AT_MOST;
      case AT_LEAST -> Comparison.LESS;
    };
  }
}
