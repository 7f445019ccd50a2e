package dev.sfpc.translators.lifted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Commented;
import dev.sfpc.translators.lifted.syntax.PddlNode.Compound;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlConstant;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlNumber;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlQuantifier;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.syntax.PddlTask;
import dev.sfpc.translators.lifted.syntax.PddlType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** What PDDL means, but for trajectories, as plainly as possible. It knows nothing of SFP. */
final class PddlSimulator {
  /** The true atoms and the fluents, each as its symbol and then its arguments. */
  record PddlState(Set<List<String>> atoms, Map<List<String>, BigDecimal> fluents) {}

  /** A state after a step, and what the step cost. */
  record Transition(PddlState state, long cost) {}

  private static final List<String> TOTAL_COST = List.of("total-cost");

  private final PddlTask task;
  private final Map<PddlSymbol, PddlTask.Derivation> rules = new HashMap<>();
  private final Map<PddlType, List<String>> objects = new HashMap<>();

  PddlSimulator(PddlTask task) {
    this.task = task;
    task.derivations().forEach(rule -> rules.put(rule.head(), rule));
  }

  PddlState initial() {
    PddlState state = new PddlState(new HashSet<>(), new HashMap<>());
    for (PddlNode fact : task.facts().stream().flatMap(List::stream).toList()) {
      if (fact instanceof Application) {
        state.atoms.add(key(fact, Map.of()));
      } else {
        BigDecimal value = new BigDecimal(((PddlNumber) fact.parts().get(1)).text());
        assertThat(state.fluents.put(key(fact.parts().get(0), Map.of()), value)).isNull();
      }
    }
    return state;
  }

  /** Every action with every choice of arguments that their types allow. */
  List<List<String>> steps() {
    List<List<String>> steps = new ArrayList<>();
    for (PddlTask.PddlAction action : task.actions()) {
      for (Map<Var, String> choice : choices(action.parameters(), Map.of())) {
        steps.add(
            Stream.concat(Stream.of(action.name()), action.parameters().stream().map(choice::get))
                .toList());
      }
    }
    return steps;
  }

  Reader in(PddlState state) {
    return new Reader(state);
  }

  /** Evaluates in one state. */
  final class Reader {
    private final PddlState state;
    private final Map<List<String>, Boolean> derived = new HashMap<>();

    Reader(PddlState state) {
      this.state = state;
    }

    boolean isGoal() {
      return task.goals().stream().allMatch(goal -> holds(goal, Map.of()));
    }

    /** Null if the step's precondition is false. */
    Transition apply(List<String> step) {
      PddlTask.PddlAction action =
          task.actions().stream().filter(a -> a.name().equals(step.get(0))).findAny().orElseThrow();
      Map<Var, String> names = bind(action.parameters(), step);
      if (!holds(action.precondition(), names)) {
        return null;
      }
      PddlState next = new PddlState(new HashSet<>(state.atoms), new HashMap<>(state.fluents));
      Set<List<String>> added = new HashSet<>();
      Map<List<String>, Boolean> assigned = new HashMap<>();
      action.effects().forEach(effect -> change(effect, names, next, added, assigned));
      next.atoms.addAll(added);
      BigDecimal cost = next.fluents.replace(TOTAL_COST, BigDecimal.ZERO);
      return new Transition(next, cost == null ? 1 : cost.longValueExact());
    }

    private void change(
        PddlNode effect,
        Map<Var, String> names,
        PddlState next,
        Set<List<String>> added,
        Map<List<String>, Boolean> assigned) {
      List<? extends PddlNode> parts = effect.parts();
      if (effect instanceof Application) {
        added.add(key(effect, names));
      } else if (effect instanceof PddlQuantifier all) {
        choices(all.variables(), names).forEach(c -> change(all.body(), c, next, added, assigned));
      } else if (effect.is(PddlKeyword.AND)) {
        parts.forEach(part -> change(part, names, next, added, assigned));
      } else if (effect.is(PddlKeyword.NOT)) {
        next.atoms.remove(key(parts.get(0), names));
      } else if (!effect.is(PddlKeyword.WHEN)) {
        List<String> fluent = key(parts.get(0), names);
        BigDecimal amount = number(parts.get(1), names);
        boolean assigns = effect.is(PddlKeyword.ASSIGN);
        Boolean earlier = assigned.put(fluent, assigns);
        assertThat(earlier != null && (earlier || assigns)).as("a clash on %s", fluent).isFalse();
        BigDecimal old = next.fluents.get(fluent);
        next.fluents.put(
            fluent,
            assigns ? amount : old.add(effect.is(PddlKeyword.INCREASE) ? amount : amount.negate()));
      } else if (holds(parts.get(0), names)) {
        change(parts.get(1), names, next, added, assigned);
      }
    }

    private boolean holds(PddlNode node, Map<Var, String> names) {
      List<? extends PddlNode> parts = node.parts();
      if (node instanceof Commented) {
        return holds(parts.get(0), names);
      } else if (node instanceof PddlQuantifier some) {
        Stream<Map<Var, String>> choices = choices(some.variables(), names).stream();
        return some.isUniversal()
            ? choices.allMatch(choice -> holds(some.body(), choice))
            : choices.anyMatch(choice -> holds(some.body(), choice));
      } else if (node instanceof Application atom) {
        return isTrue(atom.symbol(), key(atom, names));
      }
      IntSupplier sign = () -> number(parts.get(0), names).compareTo(number(parts.get(1), names));
      return switch (((Compound) node).keyword()) {
        case AND -> parts.stream().allMatch(part -> holds(part, names));
        case OR -> parts.stream().anyMatch(part -> holds(part, names));
        case NOT -> !holds(parts.get(0), names);
        case IMPLY -> !holds(parts.get(0), names) || holds(parts.get(1), names);
        case SAME -> object(parts.get(0), names).equals(object(parts.get(1), names));
        case EQUAL -> sign.getAsInt() == 0;

        case AT_MOST -> sign.getAsInt() <= 0;

        case AT_LEAST -> sign.getAsInt() >= 0;
        default -> throw new AssertionError("not a condition: " + node);
      };
    }

    // The export's rules recur only along a row of objects, so this ends.
    private boolean isTrue(PddlSymbol predicate, List<String> atom) {
      PddlTask.Derivation rule = rules.get(predicate);
      if (rule == null) {
        return state.atoms.contains(atom);
      } else if (!derived.containsKey(atom)) {
        Map<Var, String> names = bind(rule.parameters(), atom);
        boolean fits =
            rule.parameters().stream().allMatch(p -> objectsOf(p).contains(names.get(p)));
        derived.put(atom, fits && holds(rule.body(), names));
      }
      return derived.get(atom);
    }

    private BigDecimal number(PddlNode node, Map<Var, String> names) {
      if (node instanceof PddlNumber numeral) {
        return new BigDecimal(numeral.text());
      } else if (node instanceof Application) {
        return Objects.requireNonNull(state.fluents.get(key(node, names)), node::toString);
      }
      BigDecimal left = number(node.parts().get(0), names);
      BigDecimal right = number(node.parts().get(1), names);
      return node.is(PddlKeyword.TIMES)
          ? left.multiply(right)
          : left.add(node.is(PddlKeyword.PLUS) ? right : right.negate());
    }
  }

  private static Map<Var, String> bind(List<Var> parameters, List<String> nameAndArguments) {
    Map<Var, String> names = new HashMap<>();
    parameters.forEach(parameter -> names.put(parameter, nameAndArguments.get(names.size() + 1)));
    return names;
  }

  private List<Map<Var, String>> choices(List<Var> variables, Map<Var, String> outer) {
    List<Map<Var, String>> choices = List.of(outer);
    for (Var variable : variables) {
      List<Map<Var, String>> longer = new ArrayList<>();
      for (Map<Var, String> choice : choices) {
        for (String object : objectsOf(variable)) {
          longer.add(new HashMap<>(choice));
          longer.get(longer.size() - 1).put(variable, object);
        }
      }
      choices = longer;
    }
    return choices;
  }

  private List<String> objectsOf(Var variable) {
    return objects.computeIfAbsent(
        variable.type(),
        type ->
            task.objects().stream()
                .filter(o -> type.covers(o.type()))
                .map(PddlConstant::name)
                .toList());
  }

  private static List<String> key(PddlNode atom, Map<Var, String> names) {
    List<String> key = new ArrayList<>(List.of(((Application) atom).symbol().name()));
    atom.parts().forEach(argument -> key.add(object(argument, names)));
    return key;
  }

  private static String object(PddlNode argument, Map<Var, String> names) {
    return argument instanceof PddlConstant constant ? constant.name() : names.get((Var) argument);
  }
}
