package dev.sfpc.translators.fdr;

import dev.sfpc.ground.task.Operator;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A task whose conditions and effects are plain lists of facts. It has at least one variable, goal
 * and action. No list of facts names a variable twice.
 */
public record FdrTask(List<FdrVariable> variables, List<FdrOperator> actions, List<Fact> goal) {
  /** A variable. Its name and those of its values are any text, and need not be unique. */
  public record FdrVariable(String name, List<String> values, int initial, @Nullable Span at) {}

  /** A variable has a value; both are indexes. */
  public record Fact(int variable, int value) {}

  /**
   * An effect, which differs from what the action needs.
   *
   * @param before the value that the action needs the variable to have, or {@link #ANY}
   */
  public record FdrEffect(int variable, int before, int after) {
    public static final int ANY = -1;
  }

  /**
   * An action.
   *
   * @param name made by {@link Names}, so unique in SAS and in PDDL
   * @param starts the ground operator that it begins and pays for; null for a free step that the
   *     encoding added
   * @param prevail what it needs of the variables that it does not change
   * @param changes never empty
   */
  public record FdrOperator(
      String name, @Nullable Operator starts, List<Fact> prevail, List<FdrEffect> changes) {
    public int cost() {
      return starts == null ? 0 : starts.cost();
    }

    /** All that it needs: first of the variables that it changes, then of the others. */
    public List<Fact> precondition() {
      List<Fact> facts = new ArrayList<>();
      for (FdrEffect change : changes) {
        if (change.before != FdrEffect.ANY) {
          facts.add(new Fact(change.variable, change.before));
        }
      }
      facts.addAll(prevail);
      return facts;
    }

    public boolean appliesIn(int[] state) {
      return allHold(precondition(), state);
    }

    /** Changes {@code state} in place. */
    public void applyTo(int[] state) {
      for (FdrEffect change : changes) {
        state[change.variable] = change.after;
      }
    }
  }

  public int[] initialState() {
    return variables.stream().mapToInt(FdrVariable::initial).toArray();
  }

  public boolean isGoal(int[] state) {
    return allHold(goal, state);
  }

  private static boolean allHold(List<Fact> facts, int[] state) {
    for (Fact fact : facts) {
      if (state[fact.variable] != fact.value) {
        return false;
      }
    }
    return true;
  }
}
