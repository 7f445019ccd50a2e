package dev.sfpc.normalize;

import dev.sfpc.source.Span;
import dev.sfpc.task.Action;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Entity;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Member;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Trajectory;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A task as text for people to review, a line for each part. */
final class TaskText {
  private TaskText() {}

  static String of(PlanningTask task) {
    List<String> lines = new ArrayList<>();
    for (Entity entity : task.objects().values()) {
      if (!entity.schemas().isEmpty()) {
        lines.add(entity.path() + " isa " + String.join(", ", entity.schemas()));
      }
      for (Member member : entity.members().values()) {
        if (member instanceof Variable variable) {
          lines.add(variable.path() + " = " + variable.initial().show());
        }
      }
    }
    Map<Procedure, List<String>> owners = new IdentityHashMap<>();
    for (Action action : task.actions()) {
      owners.computeIfAbsent(action.procedure(), same -> new ArrayList<>()).add(action.path());
    }
    for (Action action : task.actions()) {
      List<String> names = owners.remove(action.procedure());
      if (names != null) {
        addProcedure(names, action.procedure(), lines);
      }
    }
    task.goals().forEach(goal -> lines.add(line("goal", goal.at(), formula(goal.formula()))));
    task.globals().forEach(rule -> lines.add(line("global", rule.at(), formula(rule.formula()))));
    task.trajectories().forEach(rule -> lines.add(line("trajectory", rule.at(), trajectory(rule))));
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  private static String line(String kind, Span at, String text) {
    return kind + " (line " + at.line() + "): " + text;
  }

  private static void addProcedure(List<String> names, Procedure procedure, List<String> lines) {
    String word = procedure.isSynchronized() ? "synchronized action " : "action ";
    lines.add(
        word
            + String.join(", ", names)
            + ", cost "
            + term(procedure.cost())
            + (procedure.duration() == null ? "" : ", duration " + term(procedure.duration())));
    for (Procedure.Parameter parameter : procedure.parameters()) {
      lines.add("  " + parameter.name() + " in " + new Value.ListOf(parameter.values()).show());
    }
    lines.add("  if " + formula(procedure.condition()));
    procedure.effects().forEach(effect -> lines.add("  do " + effect(effect)));
  }

  private static String effect(Effect effect) {
    if (effect instanceof Effect.Assign assign) {
      return term(assign.target()) + " := " + term(assign.value());

    } else if (effect instanceof Effect.Include include) {
      return term(include.target())
          + (include.present() ? " add " : " remove ")
          + term(include.member());
    }
    if (effect instanceof Effect.When when) {
      return "when "
          + formula(when.condition())
          + ": "
          + joined(when.body(), TaskText::effect, "; ");
    }
    Effect.ForEach each = (Effect.ForEach) effect;
    return "foreach"
        + range(each.name(), each.range())
        + joined(each.body(), TaskText::effect, "; ");
  }

  private static String trajectory(Trajectory trajectory) {
    if (trajectory instanceof Trajectory.Sometime sometime) {
      return "sometime " + formula(sometime.formula());
    } else if (trajectory instanceof Trajectory.Within within) {
      return "within " + within.steps() + " " + formula(within.formula());
    } else if (trajectory instanceof Trajectory.After after) {
      return "after " + formula(after.trigger()) + " then " + formula(after.response());
    } else if (trajectory instanceof Trajectory.AfterWithin soon) {
      return "after "
          + formula(soon.trigger())
          + " within "
          + soon.steps()
          + " "
          + formula(soon.response());
    }
    Trajectory.Before before = (Trajectory.Before) trajectory;
    return "before " + formula(before.trigger()) + " then " + formula(before.earlier());
  }

  private static String formula(Formula formula) {
    if (formula instanceof Formula.Compare compare) {
      return term(compare.left()) + " " + compare.relation().symbol() + " " + term(compare.right());
    } else if (formula instanceof Formula.Has has) {
      return term(has.group()) + " has " + term(has.member());
    } else if (formula instanceof Formula.And and) {
      return and.parts().isEmpty() ? "true" : joined(and.parts(), TaskText::formula, " and ");
    } else if (formula instanceof Formula.Or or) {
      return or.parts().isEmpty() ? "false" : joined(or.parts(), TaskText::formula, " or ");
    } else if (formula instanceof Formula.Not not) {
      return "not (" + formula(not.part()) + ")";
    } else if (formula instanceof Formula.Implies implies) {
      return "(" + formula(implies.premise()) + " -> " + formula(implies.conclusion()) + ")";
    } else if (formula instanceof Formula.ForAll all) {
      return "forall" + range(all.name(), all.range()) + formula(all.body());
    }
    Formula.Different different = (Formula.Different) formula;
    return "different"
        + range(different.name(), different.range())
        + term(different.key())
        + filter(different.filter());
  }

  private static String filter(Formula filter) {
    return filter.equals(Formula.TRUE) ? "" : " if " + formula(filter);
  }

  private static String range(String name, Range range) {
    String members =
        range instanceof Range.Instances instances
            ? new Value.ListOf(instances.objects()).show()
            : term(((Range.MembersOf) range).group());
    return " ?" + name + " in " + members + ": ";
  }

  private static String term(Term term) {
    if (term instanceof Term.Constant constant) {
      return constant.value().show();
    } else if (term instanceof Term.Bound bound) {
      return "?" + bound.name();
    } else if (term instanceof Term.Select select) {
      return (select.owner().equals(Term.ROOT) ? "" : term(select.owner()) + ".") + select.name();
    } else if (term instanceof Term.Parent parent) {
      return term(parent.child()) + ".parent";
    } else if (term instanceof Term.Operation operation) {
      return joined(
          List.of(operation.left(), operation.right()),
          TaskText::term,
          " " + operation.operator().symbol() + " ");
    } else if (term instanceof Term.Sum sum) {
      return "sum("
          + range(sum.name(), sum.range()).substring(1)
          + term(sum.weight())
          + filter(sum.filter())
          + ")";
    }
    return "gather" + joined(((Term.Gather) term).items(), TaskText::term, ", ");
  }

  private static <T> String joined(List<T> parts, Function<T, String> text, String separator) {
    return parts.stream().map(text).collect(Collectors.joining(separator, "(", ")"));
  }
}
