package dev.sfpc.search;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.ground.task.Atom;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.Valuation;
import dev.sfpc.search.classical.Effort;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds goals and invariants that no single state can meet together. */
final class UnitPropagation {
  /** A condition, and what is known of it in a state that meets every rule. */
  private static final class Inference {
    final Condition condition;
    final List<Inference> parts = new ArrayList<>(0);

    /** The gates that it is a part of, and its weight in each. */
    final List<Inference> parents = new ArrayList<>(1);

    final LongArrayList weights = new LongArrayList(1);

    /** How much more of a gate's weight may become impossible. */
    long slack;

    boolean required;
    boolean impossible;

    /** Why it is required: it is this rule, or else a part that this gate cannot spare. */
    @Nullable Rule rule;

    @Nullable Inference requiredBy;

    /** The atom that made this atom impossible. */
    @Nullable Inference excludedBy;

    Inference(Condition condition) {
      this.condition = condition;
    }
  }

  /** That a condition has become required or, if not, impossible. */
  private record News(Inference about, boolean required) {}

  private final Effort effort;
  private final Map<Condition, Inference> inferences = new HashMap<>();
  private final Map<Integer, List<Inference>> atoms = new HashMap<>();
  private final Deque<News> news = new ArrayDeque<>();

  private UnitPropagation(Effort effort) {
    this.effort = effort;
  }

  /** The rules that clash, by identity; none if no clash was found. */
  static Set<Rule> clashIn(GroundTask task, Effort effort) {
    List<Rule> rules = Stream.concat(task.goals().stream(), task.invariants().stream()).toList();
    // Most goals spell out a state, and trying that one is quicker.
    long[] state = task.initialState();
    for (Rule goal : task.goals()) {
      if (goal.condition() instanceof Literal literal && literal.onlyValue() >= 0) {
        state[literal.variable()] = literal.onlyValue();
      }
    }
    if (new Valuation(state).countFalse(rules) == 0) {
      return Set.of();
    }
    UnitPropagation search = new UnitPropagation(effort);
    for (Rule rule : rules) {
      Inference given = search.about(rule.condition());
      given.rule = given.rule == null ? rule : given.rule;
      search.require(given, null);
    }
    return search.propagate();
  }

  private Inference about(Condition condition) {
    Inference known = inferences.get(condition);
    if (known != null) {
      return known;
    }
    Inference inference = new Inference(condition);
    inferences.put(condition, inference);
    if (condition instanceof Gate gate) {
      inference.slack = gate.slack();
      effort.spend(4L * gate.parts().size());
      for (int i = 0; i < gate.parts().size(); i++) {
        Inference part = about(gate.parts().get(i));
        inference.parts.add(part);
        part.parents.add(inference);
        part.weights.add(gate.sum().weight(i));
      }
      if (inference.slack < 0) {
        exclude(inference);
      }
    } else {
      atoms
          .computeIfAbsent(((Atom) condition).variables()[0], unused -> new ArrayList<>(2))
          .add(inference);
    }
    return inference;
  }

  private Set<Rule> propagate() {
    while (!news.isEmpty()) {
      News next = news.remove();
      Inference subject = next.about;
      if (subject.required && subject.impossible) {
        return causes(subject);
      } else if (!next.required) {
        weakenParents(subject);
      } else if (subject.condition instanceof Atom atom) {
        excludeOthers(subject, atom);
      } else {
        requireIndispensableParts(subject);
      }
    }
    return Set.of();
  }

  private void weakenParents(Inference part) {
    for (int i = 0; i < part.parents.size(); i++) {
      Inference gate = part.parents.get(i);
      gate.slack -= part.weights.get(i);
      if (gate.slack < 0) {
        exclude(gate);
      } else if (gate.required) {
        requireIndispensableParts(gate);
      }
    }
  }

  private void excludeOthers(Inference required, Atom atom) {
    List<Inference> others = atoms.getOrDefault(atom.variables()[0], List.of());
    effort.spend(others.size());
    for (Inference other : others) {
      if (!other.impossible && atom.contradicts((Atom) other.condition)) {
        other.excludedBy = required;
        exclude(other);
      }
    }
  }

  private void requireIndispensableParts(Inference subject) {
    if (subject.condition instanceof Gate gate
        && subject.slack >= 0
        && (subject.slack == 0 || !gate.sum().isCount())) {
      effort.spend(subject.parts.size());
      for (int i = 0; i < subject.parts.size(); i++) {
        if (!subject.parts.get(i).impossible && gate.sum().weight(i) > subject.slack) {
          require(subject.parts.get(i), subject);
        }
      }
    }
  }

  private void require(Inference subject, @Nullable Inference cause) {
    if (!subject.required) {
      subject.required = true;
      subject.requiredBy = cause;
      news.add(new News(subject, true));
    }
  }

  private void exclude(Inference subject) {
    if (!subject.impossible) {
      subject.impossible = true;
      news.add(new News(subject, false));
    }
  }

  private static Set<Rule> causes(Inference clash) {
    Set<Rule> rules = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<News> visited = new HashSet<>();
    Deque<News> open = new ArrayDeque<>(List.of(new News(clash, true), new News(clash, false)));
    while (!open.isEmpty()) {
      News next = open.remove();
      Inference subject = next.about;
      if (!visited.add(next)) {
        continue;
      }
      if (next.required && subject.requiredBy == null) {
        rules.add(Objects.requireNonNull(subject.rule));
      } else if (next.required && subject.requiredBy != null) {
        open.add(new News(subject.requiredBy, true));
        open.add(new News(subject.requiredBy, false));
      } else if (subject.excludedBy != null) {
        open.add(new News(subject.excludedBy, true));
      } else {
        subject.parts.stream()
            .filter(part -> part.impossible)
            .forEach(part -> open.add(new News(part, false)));
      }
    }
    return rules;
  }
}
