package dev.sfpc.translators.lifted.vocabulary;

import dev.sfpc.task.Entity;
import dev.sfpc.task.Member;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.syntax.PddlType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the attribute that a name means in an object. Objects of one family of types share it. */
public final class AttributeTable {
  private record AttributeKey(PddlType family, String name, AttributeSymbols.SymbolRole role) {}

  private final PlanningTask task;
  private final PddlVocabulary vocabulary;
  private final ObjectUniverse universe;
  private final Map<AttributeKey, AttributeSymbols> attributes = new LinkedHashMap<>();

  public AttributeTable(PlanningTask task, PddlVocabulary vocabulary) {
    this.task = task;
    this.vocabulary = vocabulary;
    universe = vocabulary.universe();
    for (Entity entity : task.objects().values()) {
      ValueShape owner = universe.shapeOf(entity.ref());
      entity
          .members()
          .forEach(
              (name, member) -> {
                if (member instanceof Variable variable) {
                  Objects.requireNonNull(member(owner, name))
                      .admit(universe.shapesOf(List.of(variable.initial())));
                }
              });
    }
    Map<String, Long> uses =
        attributes.keySet().stream()
            .collect(Collectors.groupingBy(AttributeKey::name, Collectors.counting()));
    attributes.forEach((key, each) -> each.claimName(uses.getOrDefault(key.name, 0L) > 1));
  }

  /** Null if such a value has no member of that name. */
  public @Nullable AttributeSymbols member(ValueShape owner, String name) {
    if (!(owner instanceof ValueShape.Kin kin) || !kin.sample().members().containsKey(name)) {
      return null;
    }
    return attribute(keyOf(kin, name));
  }

  /** Null if such a value has no parent. */
  public @Nullable AttributeSymbols parent(ValueShape child) {
    return child instanceof ValueShape.Kin kin && kin.sample().parent() != null
        ? attribute(
            new AttributeKey(kin.type.family(), "parent", AttributeSymbols.SymbolRole.PARENT))
        : null;
  }

  /** For each object, the facts of all its variables, and of those other members that are used. */
  public List<List<PddlNode>> initialState(Set<PddlSymbol> used) {
    List<List<PddlNode>> state = new ArrayList<>();
    for (Entity entity : task.objects().values()) {
      ValueShape.Kin kin = (ValueShape.Kin) universe.shapeOf(entity.ref());
      List<PddlNode> facts = new ArrayList<>();
      for (Map.Entry<String, Member> member : entity.members().entrySet()) {
        AttributeSymbols attribute = attributes.get(keyOf(kin, member.getKey()));
        if (attribute != null
            && (member.getValue() instanceof Variable || attribute.isAmong(used))) {
          facts.addAll(facts(attribute, entity));
        }
      }
      AttributeSymbols parent = parent(kin);
      if (parent != null && parent.isAmong(used)) {
        facts.addAll(facts(parent, entity));
      }
      state.add(facts);
    }
    return state;
  }

  private List<PddlNode> facts(AttributeSymbols attribute, Entity owner) {
    return attribute.facts(
        universe.object(owner.ref()),
        Objects.requireNonNull(initialValue(attribute, owner)),
        () -> ((Variable) Objects.requireNonNull(owner.members().get(attribute.name()))).at());
  }

  private static AttributeKey keyOf(ValueShape.Kin kin, String name) {
    boolean isVariable = kin.sample().members().get(name) instanceof Variable;
    return new AttributeKey(
        kin.type.family(),
        name,
        isVariable ? AttributeSymbols.SymbolRole.VARIABLE : AttributeSymbols.SymbolRole.FIXED);
  }

  private AttributeSymbols attribute(AttributeKey key) {
    return attributes.computeIfAbsent(
        key,
        unused -> {
          AttributeSymbols made = new AttributeSymbols(key.name, key.role, key.family, vocabulary);
          if (key.role != AttributeSymbols.SymbolRole.VARIABLE) {
            made.admit(
                universe.shapesOf(
                    universe.kin().stream()
                        .filter(kin -> kin.type.family().equals(key.family))
                        .flatMap(kin -> kin.objects.stream())
                        .map(owner -> initialValue(made, owner))
                        .filter(Objects::nonNull)
                        .toList()));
          }
          return made;
        });
  }

  /** Null if the object lacks the attribute. */
  public static @Nullable Value initialValue(AttributeSymbols attribute, Entity owner) {
    Member member = owner.members().get(attribute.name());
    return switch (attribute.role()) {
      case VARIABLE -> member instanceof Variable variable ? variable.initial() : null;
      case FIXED -> member instanceof Member.Fixed fixed ? fixed.value() : null;
      case PARENT -> owner.parent() == null ? null : new Value.Ref(owner.parent());
    };
  }
}
