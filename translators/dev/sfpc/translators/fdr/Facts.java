package dev.sfpc.translators.fdr;

import dev.sfpc.ground.task.Literal;
import dev.sfpc.translators.fdr.FdrTask.Fact;
import dev.sfpc.translators.fdr.FdrTask.FdrVariable;
import dev.sfpc.translators.fdr.stages.Move;
import dev.sfpc.translators.fdr.stages.Variables;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * The variables of the encoding, and one fact for each literal. A literal that allows several
 * values gets a mirror: a Boolean that every move which sets the variable keeps equal to the
 * literal.
 */
final class Facts {
  private static final int VALUES_IN_A_NAME = 4;

  private record Mirror(Literal literal, int variable) {}

  private final List<FdrVariable> variables = new ArrayList<>();
  private final Map<Integer, Integer> renumbered = new HashMap<>();
  private final Map<Literal, Fact> mirrored = new HashMap<>();
  private final Map<Integer, List<Mirror>> mirrors = new HashMap<>();

  /** Leaves out the helper variables that nothing tests. */
  Facts(Variables staged, List<Literal> tested) {
    BitSet kept = new BitSet();
    tested.forEach(literal -> kept.set(literal.variable()));
    for (int i = 0; i < staged.size(); i++) {
      if (kept.get(i) || !staged.isHelper(i)) {
        Variables.VariableRow entry = staged.get(i);
        renumbered.put(i, variables.size());
        variables.add(new FdrVariable(entry.name(), entry.values(), entry.initial(), entry.at()));
      }
    }
    for (Literal literal : tested) {
      if (literal.size() > 1 && !mirrored.containsKey(literal)) {
        addMirror(literal.excludes() ? literal.negate() : literal, staged.get(literal.variable()));
      }
    }
  }

  List<FdrVariable> variables() {
    return List.copyOf(variables);
  }

  /** Adds a variable that starts with its first value. */
  int add(String name, List<String> values) {
    variables.add(new FdrVariable(name, List.copyOf(values), 0, null));
    return variables.size() - 1;
  }

  /** The fact that holds exactly when this tested literal does. */
  Fact of(Literal literal) {
    return literal.size() > 1
        ? Objects.requireNonNull(mirrored.get(literal))
        : new Fact(Objects.requireNonNull(renumbered.get(literal.variable())), literal.values()[0]);
  }

  /** The values that the move gives to variables and to their mirrors. */
  NavigableMap<Integer, Integer> setBy(Move move) {
    NavigableMap<Integer, Integer> sets = new TreeMap<>();
    move.sets()
        .forEach(
            (variable, value) -> {
              Integer kept = renumbered.get(variable);
              if (kept != null) {
                sets.put(kept, value);
              }
              Literal before = move.needs().get(variable);
              for (Mirror mirror : mirrors.getOrDefault(variable, List.of())) {
                boolean holds = mirror.literal.allows(value);
                if (before == null
                    || before.size() > 1
                    || mirror.literal.allows(before.values()[0]) != holds) {
                  sets.put(mirror.variable, holds ? 1 : 0);
                }
              }
            });
    return sets;
  }

  private void addMirror(Literal literal, Variables.VariableRow of) {
    int mirror = variables.size();
    int initial = literal.allows(of.initial()) ? 1 : 0;
    variables.add(new FdrVariable(name(literal, of), Variables.TRUTHS, initial, of.at()));
    mirrored.put(literal, new Fact(mirror, 1));
    mirrored.put(literal.negate(), new Fact(mirror, 0));
    mirrors
        .computeIfAbsent(literal.variable(), key -> new ArrayList<>())
        .add(new Mirror(literal, mirror));
  }

  private static String name(Literal literal, Variables.VariableRow of) {
    int count = literal.listedCount();
    StringJoiner name = new StringJoiner(" or ", of.name() + " is ", "");
    for (int i = 0; i < Math.min(count, VALUES_IN_A_NAME); i++) {
      name.add(of.values().get(literal.listed(i)));
    }
    return count > VALUES_IN_A_NAME
        ? name + " or " + (count - VALUES_IN_A_NAME) + " more"
        : name.toString();
  }
}
