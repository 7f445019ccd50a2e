package dev.sfpc.ground.lifted;

import dev.sfpc.task.Effect;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * An effect that changes one attribute, wherever it stands among a procedure's effects.
 *
 * @param operand the value that it assigns, or the member that it adds or removes
 * @param repeated whether it stands in a {@code foreach}
 */
public record Write(Effect effect, Term.Select target, Term operand, boolean repeated) {
  static List<Write> in(Procedure procedure) {
    List<Write> found = new ArrayList<>();
    new WriteFinder(found).addAll(procedure.effects(), false);
    return found;
  }

  private record WriteFinder(List<Write> found) implements Effect.EffectVisitor<Boolean, Boolean> {
    boolean addAll(List<Effect> effects, boolean repeated) {
      effects.forEach(effect -> effect.accept(this, repeated));
      return true;
    }

    private boolean add(Effect effect, Term target, Term operand, boolean repeated) {
      return target instanceof Term.Select select
          && found.add(new Write(effect, select, operand, repeated));
    }

    @Override
    public Boolean assign(Effect.Assign assign, Boolean repeated) {
      return add(assign, assign.target(), assign.value(), repeated);
    }

    @Override
    public Boolean include(Effect.Include include, Boolean repeated) {
      return add(include, include.target(), include.member(), repeated);
    }

    @Override
    public Boolean forEach(Effect.ForEach each, Boolean repeated) {
      return addAll(each.body(), true);
    }

    @Override
    public Boolean when(Effect.When when, Boolean repeated) {
      return addAll(when.body(), repeated);
    }
  }
}
