package dev.sfpc.translators.lifted.vocabulary;

import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.syntax.PddlLayout;
import dev.sfpc.translators.lifted.syntax.PddlLogic;
import dev.sfpc.translators.lifted.syntax.PddlNames;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.syntax.PddlTask;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The predicates and functions of the export, each with its rule or its initial facts. Only those
 * that the finished task uses are written.
 */
public final class PddlVocabulary {
  /** When facts are worked out. A stage may make objects, of which the later ones then speak. */
  public enum Phase {
    STATE,
    BOUNDS,
    NUMBERS,
    LAST
  }

  private record InitialFacts(PddlSymbol symbol, Phase phase, Supplier<List<PddlNode>> supplier) {}

  private final PddlNames names = new PddlNames();
  private final ObjectUniverse universe;
  private final List<InitialFacts> facts = new ArrayList<>();
  private final Map<PddlSymbol, PddlTask.Derivation> derivations = new LinkedHashMap<>();
  private final Map<Object, PddlSymbol> shared = new HashMap<>();

  public PddlVocabulary(PlanningTask task) {
    universe = new ObjectUniverse(task, names);
  }

  public ObjectUniverse universe() {
    return universe;
  }

  PddlNames names() {
    return names;
  }

  public PddlSymbol predicate(String name, List<String> parameters, String comment) {
    return new PddlSymbol(names.claim(name), false, parameters, comment);
  }

  public PddlSymbol function(String name, List<String> parameters, String comment) {
    return new PddlSymbol(names.claim(name), true, parameters, comment);
  }

  /** The symbol that was made for an equal key, or else a new one. */
  public PddlSymbol once(Object key, Supplier<PddlSymbol> maker) {
    PddlSymbol symbol = shared.get(key);
    if (symbol == null) {
      symbol = maker.get();
      shared.put(key, symbol);
    }
    return symbol;
  }

  /** Gives a symbol its initial facts, which are worked out once the domain is complete. */
  public PddlSymbol define(PddlSymbol symbol, Phase phase, Supplier<List<PddlNode>> supplier) {
    facts.add(new InitialFacts(symbol, phase, supplier));
    return symbol;
  }

  public PddlSymbol derive(PddlSymbol head, List<Var> parameters, PddlNode body) {
    derivations.put(head, new PddlTask.Derivation(head, parameters, body));
    return head;
  }

  /** An atom of a derived predicate that says the same as the condition. */
  public PddlNode abbreviate(String name, String comment, PddlNode condition) {
    List<Var> free = List.copyOf(condition.freeVariables());
    return once(
            name + PddlLayout.fingerprint(free, condition),
            () -> derive(predicate(name, hints(free), comment), free, condition))
        .of(free);
  }

  /** That an argument, which has one of {@code shapes}, has one that passes the test. */
  public PddlNode test(
      String name, Argument argument, Set<ValueShape> shapes, Predicate<ValueShape> test) {
    List<ValueShape> passing = shapes.stream().filter(ValueShape::isProper).filter(test).toList();
    if (passing.isEmpty() || shapes.stream().filter(ValueShape::isProper).allMatch(test)) {
      return PddlLogic.truth(!passing.isEmpty());
    }
    return hasShape(name, new HashSet<>(passing)).of(argument);
  }

  /** The predicate that holds of the objects with one of the shapes. */
  public PddlSymbol hasShape(String name, Set<ValueShape> shapes) {
    return once(
        List.of(name, shapes), () -> listing(name, () -> universe.valuesOf(shapes::contains)));
  }

  /** A predicate that holds of just these values. */
  public PddlSymbol listing(String name, Supplier<List<Value>> values) {
    PddlSymbol symbol = predicate(name, List.of("x"), "");
    return define(
        symbol,
        Phase.LAST,
        () -> values.get().stream().<PddlNode>map(v -> symbol.of(universe.object(v))).toList());
  }

  /** The symbols in the nodes, and in the rules for those. */
  public Set<PddlSymbol> usedBy(List<PddlNode> nodes) {
    Set<PddlSymbol> used = new HashSet<>();
    Deque<PddlNode> open = new ArrayDeque<>(nodes);
    while (!open.isEmpty()) {
      open.pop()
          .walk(
              node -> {
                if (node instanceof Application atom && used.add(atom.symbol())) {
                  PddlTask.Derivation rule = derivations.get(atom.symbol());
                  if (rule != null) {
                    open.push(rule.body());
                  }
                }
              });
    }
    return used;
  }

  public List<List<PddlNode>> facts(Set<PddlSymbol> used, Phase phase) {
    return List.copyOf(facts).stream()
        .filter(each -> each.phase == phase && used.contains(each.symbol))
        .map(each -> each.supplier.get())
        .toList();
  }

  public List<PddlTask.Derivation> derivations(Set<PddlSymbol> used) {
    return derivations.values().stream().filter(rule -> used.contains(rule.head())).toList();
  }

  public static List<String> hints(List<Var> variables) {
    return variables.stream().map(Var::hint).toList();
  }
}
