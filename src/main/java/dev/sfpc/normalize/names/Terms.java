package dev.sfpc.normalize.names;

import dev.sfpc.normalize.model.ArrayNode;
import dev.sfpc.normalize.model.Literals;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Binds values and ranges, and keeps the values that are mentioned on the way. */
public final class Terms {
  /** A range, with the symbol for its members and what is known of them. */
  public record BinderRange(String symbol, Range range, Operand member) {}

  private final Setting setting;
  private final Candidates candidates;
  private final PathBinder paths;
  private final Set<Value> mentioned = new LinkedHashSet<>();
  private final Set<NodeSet> searchedForArrays = new HashSet<>();
  private final Map<Value, Operand> literals = new HashMap<>();

  public Terms(Setting setting, Candidates candidates) {
    this.setting = setting;
    this.candidates = candidates;
    this.paths = new PathBinder(setting, candidates);
  }

  public Set<Value> mentioned() {
    return mentioned;
  }

  public Operand subject(DottedPath path, NameScope scope) {
    return mention(paths.subject(path, scope), scope);
  }

  /** A path or a literal, with no prefix applied. */
  public Operand value(ValueSyntax expression, NameScope scope) {
    Operand operand;
    if (expression instanceof DottedPath path) {
      operand = paths.path(path, scope);
      mentionArrays(operand);
    } else if (isIndefinite(expression)) {
      String word = expression.at().text();
      setting.report().error(NormalizeMessage.NO_DEFINITE_VALUE, expression.at(), word);
      operand = Operand.FAULTY;
    } else {
      operand = literal(Literals.valueOf(expression), Literals.typeOf(expression));
    }
    return mention(operand, scope);
  }

  /** A large goal repeats a few values many times over; each is kept once. */
  private Operand literal(Value value, Type type) {
    Operand known = literals.get(value);
    if (known == null || !known.types().get(0).equals(type)) {
      known = Operand.of(new Term.Constant(value), type);
      literals.put(value, known);
    }
    return known;
  }

  /** Whether a term has a value in every state, as far as a glance can tell. */
  public boolean isAlwaysDefined(Term term, NameScope scope) {
    if (!(term instanceof Term.Select select)) {
      return term instanceof Term.Constant || term instanceof Term.Bound;
    } else if (select.owner() instanceof Term.Constant owner) {
      return owner.value() instanceof Value.Ref;
    }
    // A name that is bound to the members of a set has places, and may be null.
    return Stream.concat(
            Stream.of(scope.self()),
            scope.bound().values().stream().filter(name -> name.places().isEmpty()))
        .filter(owner -> owner.term().equals(select.owner()))
        .map(candidates::objectsOf)
        .anyMatch(
            sets ->
                !sets.isEmpty()
                    && sets.stream()
                        .allMatch(
                            set -> set.member(select.name()).nodes().size() == set.nodes().size()));
  }

  /** The numbers in a cost or a duration are no values of the task. */
  public Operand mention(Operand operand, NameScope scope) {
    if (scope.measure() == null) {
      mention(operand.term());
    }
    return operand;
  }

  /** Objects and Booleans are not kept, since a parameter ranges over all of them anyway. */
  public void mention(Term term) {
    if (term instanceof Term.Constant constant
        && !(constant.value() instanceof Value.Ref || constant.value() instanceof Value.Bool)) {
      mentioned.add(constant.value());
    }
  }

  /** An array that is named as a value is the set of its objects. */
  private void mentionArrays(Operand operand) {
    if (operand.types().isEmpty() || operand.isNever(type -> type.is(Type.TypeKind.MANY))) {
      return;
    }
    for (NodeSet place : operand.places()) {
      if (searchedForArrays.add(place)) {
        for (Node node : place.nodes()) {
          if (node instanceof ArrayNode array && array.inState()) {
            mentioned.add(array.value());
          }
        }
      }
    }
  }

  /** Whether it is {@code any} or {@code TBD}. */
  public static boolean isIndefinite(ValueSyntax expression) {
    return expression instanceof ValueSyntax.SpecialSyntax
        && Literals.valueOf(expression) == Value.Special.UNSET;
  }

  /** The instances of a schema, the elements of an enum, or the members of a group. */
  public BinderRange domain(DottedPath range, String name, NameScope scope) {
    if (name.equals(Term.THIS)) {
      setting.report().warn(NormalizeMessage.THIS_HIDDEN, range.at());
    }
    String symbol = scope.symbolFor(name);
    Term bound = new Term.Bound(symbol);
    Type type = range.names().size() == 1 ? setting.types().definedOrNamed(range.first()) : null;
    if (type != null && !paths.namesValue(range.first(), scope)) {
      ObjectNode definition = setting.types().definition(type.name());
      if (type.is(Type.TypeKind.INSTANCE)) {
        return new BinderRange(
            symbol,
            new Range.Instances(range.first(), candidates.instancesOf(type)),
            Operand.of(bound, type.asValue()));
      } else if (definition != null) {
        Term elements = new Term.Constant(new Value.ListOf(Types.elementsOf(definition)));
        return new BinderRange(symbol, new Range.MembersOf(elements), Operand.of(bound, type));
      }
    }
    Operand group = subject(range, scope);
    return new BinderRange(
        symbol, new Range.MembersOf(group.term()), memberOf(group, range, bound));
  }

  /** What is known of a member of {@code group}, which must be a set, vector or array. */
  public Operand memberOf(Operand group, ValueSyntax written, Term member) {
    if (group.isNever(type -> type.is(Type.TypeKind.MANY))) {
      setting
          .report()
          .error(
              NormalizeMessage.NOT_A_GROUP,
              written.at(),
              written.at().text(),
              group.types().get(0));
      return Operand.FAULTY;
    }
    List<Type> types =
        group.types().stream().map(t -> t.is(Type.TypeKind.MANY) ? t.element() : Type.ANY).toList();
    return new Operand(member, candidates.objectsOf(group), types, null);
  }

  /** A set or vector of the items, each as {@code binding} makes it. */
  public Operand group(ValueSyntax.GroupSyntax group, Function<ValueSyntax, Operand> binding) {
    List<Term> items = new ArrayList<>();
    List<Value> constants = new ArrayList<>();
    Set<Node> objects = new LinkedHashSet<>();
    Set<NodeSet> places = new LinkedHashSet<>();
    Type element = Type.ANY;
    for (ValueSyntax written : group.items()) {
      Operand item = binding.apply(written);
      items.add(item.term());
      if (item.term() instanceof Term.Constant constant) {
        constants.add(constant.value());
      }
      if (item.fixed() != null) {
        objects.add(item.fixed());
      } else {
        places.addAll(candidates.objectsOf(item));
      }
      if (element != null && item.types().size() == 1) {
        Type found = item.types().get(0).asValue();
        Type joined = setting.types().join(element, found);
        if (joined == null && setting.isTyped()) {
          setting.report().error(NormalizeMessage.MIXED_VECTOR, written.at(), element, found);
        }
        element = joined;
      }
    }
    places.add(new NodeSet(List.copyOf(objects)));
    Term term =
        constants.size() == items.size()
            ? new Term.Constant(Literals.group(constants, setting.isTyped()))
            : new Term.Gather(List.copyOf(items), setting.isTyped());
    Type type = Type.many(element == null ? Type.ANY : element);
    return new Operand(term, List.copyOf(places), List.of(type), null);
  }
}
