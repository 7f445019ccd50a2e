package dev.sfpc.translators.lifted.vocabulary;

import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlConstant;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlNumber;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.syntax.PddlType;
import dev.sfpc.translators.lifted.vocabulary.ValueShape.Plain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One attribute of a family of objects, and the symbols that hold its value. Most attributes need
 * one symbol: a predicate for a Boolean, a relation to a value or to the members of a set, or a
 * function for a number. One that may hold several shapes has a symbol for each.
 */
public final class AttributeSymbols {
  /** What the name leads to. Only variables ever change. */
  public enum SymbolRole {
    VARIABLE,
    FIXED,
    PARENT
  }

  private final String name;
  private final SymbolRole role;
  private final PddlType family;
  private final PddlVocabulary vocabulary;
  private final Set<ValueShape> shapes = new LinkedHashSet<>();
  private final Map<String, PddlSymbol> symbols = new HashMap<>();
  private String mainName = "";

  AttributeSymbols(String name, SymbolRole role, PddlType family, PddlVocabulary vocabulary) {
    this.name = name;
    this.role = role;
    this.family = family;
    this.vocabulary = vocabulary;
  }

  public String name() {
    return name;
  }

  public SymbolRole role() {
    return role;
  }

  /** All that it may ever hold. */
  public Set<ValueShape> shapes() {
    return Collections.unmodifiableSet(shapes);
  }

  /** Lets it hold these shapes too, and says whether any is new. */
  boolean admit(Set<ValueShape> more) {
    boolean grew = shapes.addAll(more);
    if (shapes.contains(Plain.TRUE) || shapes.contains(Plain.FALSE)) {
      shapes.addAll(List.of(Plain.TRUE, Plain.FALSE));
    }
    return grew;
  }

  void claimName(boolean isShared) {
    String qualified = family.name().toLowerCase(Locale.ROOT) + "-" + name;
    mainName =
        isShared ? vocabulary.names().claim(qualified) : vocabulary.names().claim(name, qualified);
  }

  public boolean isNumeric() {
    return shapes.contains(Plain.COMPUTED);
  }

  /** The shapes that {@link #relation} holds. */
  public Set<ValueShape> relatedShapes() {
    Set<ValueShape> related = new LinkedHashSet<>(shapes);
    related.removeIf(shape -> shape.isProper() ? !isRelated(shape) : shape == Plain.COMPUTED);
    return related.stream().anyMatch(ValueShape::isProper) ? related : Set.of();
  }

  public boolean isRelated(ValueShape shape) {
    return shape.soleValue() == null
        && shape != Plain.SET
        && !(shape == Plain.INTEGER && isNumeric());
  }

  /** The shapes that have a {@link #marker}, in a fixed order. */
  public List<Plain> markedShapes() {
    return Stream.of(Plain.values())
        .filter(shape -> shape.isProper() && shapes.contains(shape))
        .filter(shape -> !isRelated(shape) && shape != defaultShape())
        .toList();
  }

  /** The shape that it has when no marker and no relation holds; null if one always does. */
  public @Nullable Plain defaultShape() {
    if (isNumeric()) {
      return Plain.INTEGER;
    }
    return shapes.contains(Plain.SET)
        ? Plain.SET
        : shapes.contains(Plain.FALSE) ? Plain.FALSE : null;
  }

  public PddlSymbol marker(Plain shape) {
    boolean isMain =
        shape == Plain.TRUE && defaultShape() == Plain.FALSE && relatedShapes().isEmpty();
    return symbol("is-" + shape.name().toLowerCase(Locale.ROOT), isMain, false, List.of());
  }

  public PddlSymbol relation() {
    return symbol("is", !isNumeric(), false, List.of("value"));
  }

  public PddlSymbol members() {
    return symbol("has", !isNumeric() && relatedShapes().isEmpty(), false, List.of("member"));
  }

  public PddlSymbol fluent() {
    return symbol("number", true, true, List.of());
  }

  /** Whether any of its symbols is among these. */
  boolean isAmong(Set<PddlSymbol> used) {
    return symbols.values().stream().anyMatch(used::contains);
  }

  /** The facts that say that the owner holds the value. */
  List<PddlNode> facts(PddlConstant owner, Value value, Supplier<Span> at) {
    ObjectUniverse universe = vocabulary.universe();
    ValueShape shape = universe.shapeOf(value);
    List<PddlNode> facts = new ArrayList<>();
    if (isNumeric()) {
      PddlNumber number =
          shape == Plain.INTEGER ? ValueRelations.numeral(value, at.get()) : PddlNumber.of(0);
      facts.add(PddlKeyword.EQUAL.of(fluent().of(owner), number));
    }
    if (isRelated(shape)) {
      facts.add(relation().of(owner, universe.object(value)));
    } else if (shape != defaultShape()) {
      facts.add(marker((Plain) shape).of(owner));
    }
    if (value instanceof Value.SetOf set) {
      set.members().forEach(member -> facts.add(members().of(owner, universe.object(member))));
    }
    return facts;
  }

  private PddlSymbol symbol(String suffix, boolean isMain, boolean isFunction, List<String> rest) {
    return symbols.computeIfAbsent(
        suffix,
        unused -> {
          if (mainName.isEmpty()) {
            claimName(false);
          }
          String owner = family.equals(PddlType.OBJECT) ? "x" : family.name();
          return new PddlSymbol(
              isMain ? mainName : vocabulary.names().claim(mainName + "-" + suffix),
              isFunction,
              Stream.concat(Stream.of(owner), rest.stream()).toList(),
              "");
        });
  }
}
