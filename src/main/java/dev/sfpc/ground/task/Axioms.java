package dev.sfpc.ground.task;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntConsumer;

/**
 * The rules that give derived variables their values, as in SAS. A derived variable is Boolean, and
 * has its initial value unless a rule gives it the other. Rules fire until none has anything new,
 * layer by layer, so a rule may ask for the default of a variable in a lower layer alone.
 */
public final class Axioms {
  public static final Axioms NONE = new Axioms(List.of(), new int[0], List.of());

  /** The layer of a variable that is not derived. */
  public static final int BASIC = -1;

  /** Where all of the body holds, the variable has the value that is not its default. */
  public record Axiom(int variable, List<Literal> body) {}

  private final List<Axiom> rules;
  private final int[] layers;
  private final int[] defaults;
  private final Map<Integer, List<Axiom>> byHead = new LinkedHashMap<>();

  /** The derived variables of each layer in turn, and the rules for them. */
  private final NavigableMap<Integer, IntArrayList> variablesByLayer = new TreeMap<>();

  private final Map<Integer, IntArrayList> rulesByLayer = new HashMap<>();

  /** For each derived variable, the rules of its own layer that wait for it. */
  private final IntArrayList[] waiting;

  public Axioms(List<GroundVariable> variables, int[] layers, List<Axiom> rules) {
    this.rules = rules;
    this.layers = layers.clone();
    defaults = variables.stream().mapToInt(variable -> (int) variable.initial()).toArray();
    waiting = new IntArrayList[layers.length];
    for (int variable = 0; variable < layers.length; variable++) {
      waiting[variable] = new IntArrayList(0);
      if (isDerived(variable)) {
        byHead.put(variable, new ArrayList<>());
        variablesByLayer
            .computeIfAbsent(layers[variable], unused -> new IntArrayList())
            .add(variable);
      }
    }
    for (int i = 0; i < rules.size(); i++) {
      Axiom rule = rules.get(i);
      Objects.requireNonNull(byHead.get(rule.variable())).add(rule);
      rulesByLayer.computeIfAbsent(layers[rule.variable()], unused -> new IntArrayList()).add(i);
      for (Literal literal : rule.body()) {
        if (layers[literal.variable()] == layers[rule.variable()]) {
          waiting[literal.variable()].add(i);
        }
      }
    }
  }

  public boolean isEmpty() {
    return byHead.isEmpty();
  }

  public int size() {
    return rules.size();
  }

  public boolean isDerived(int variable) {
    return variable < layers.length && layers[variable] != BASIC;
  }

  /** Every derived variable, with its rules. */
  public Map<Integer, List<Axiom>> byHead() {
    return Collections.unmodifiableMap(byHead);
  }

  /** Visits the variables that are not derived and on which this one's value depends. */
  public void forEachBasic(int variable, BitSet seen, IntConsumer visitor) {
    IntArrayList open = IntArrayList.from(variable);
    while (!open.isEmpty()) {
      int next = open.removeLast();
      if (!isDerived(next)) {
        visitor.accept(next);
      } else if (!seen.get(next)) {
        seen.set(next);
        for (Axiom rule : byHead.getOrDefault(next, List.of())) {
          rule.body().forEach(literal -> open.add(literal.variable()));
        }
      }
    }
  }

  /** Sets the derived variables from the others. */
  public void derive(long[] state) {
    if (isEmpty()) {
      return;
    }
    IntArrayList open = new IntArrayList();
    variablesByLayer.forEach(
        (layer, variables) -> {
          for (int i = 0; i < variables.size(); i++) {
            state[variables.get(i)] = defaults[variables.get(i)];
          }
          fire(rulesByLayer.getOrDefault(layer, open), state, open);
          while (!open.isEmpty()) {
            fire(waiting[open.removeLast()], state, open);
          }
        });
  }

  private void fire(IntArrayList candidates, long[] state, IntArrayList derived) {
    for (int i = 0; i < candidates.size(); i++) {
      Axiom rule = rules.get(candidates.get(i));
      boolean fires = state[rule.variable()] == defaults[rule.variable()];
      for (int j = 0; fires && j < rule.body().size(); j++) {
        fires = rule.body().get(j).holds(state);
      }
      if (fires) {
        state[rule.variable()] = 1L - defaults[rule.variable()];
        derived.add(rule.variable());
      }
    }
  }
}
