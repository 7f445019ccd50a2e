package dev.sfpc.normalize.evaluate;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.model.ArrayNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Literals;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the value of every attribute, following each chain of data references to its end. */
public final class References extends Dependencies {
  /**
   * A value with its type.
   *
   * @param source the attribute from which it comes, if it is not written out
   * @param free as {@link #freeTermOf}
   */
  private record Referent(Value value, Type type, @Nullable Attribute source, @Nullable Term free) {
    Referent(Value value, Type type, @Nullable Attribute source) {
      this(value, type, source, null);
    }
  }

  private static final Referent NOTHING_FOUND = new Referent(Value.Special.UNSET, Type.ANY, null);

  private final Model model;
  private final Model fallback;
  private final Report report;
  private final boolean statesOnly;
  private final IdentityHashMap<Value, Long> sizes = new IdentityHashMap<>();
  private final Map<ArrayNode, Value> arrays = new HashMap<>();
  private final Map<Attribute, Term> freeTerms = new HashMap<>();
  private List<Attribute> needed = new ArrayList<>();

  private References(Model model, Model fallback, boolean statesOnly, Report report) {
    this.model = model;
    this.fallback = fallback;
    this.statesOnly = statesOnly;
    this.report = report;
  }

  /**
   * For a task, in which a reference to an object must stay inside the state.
   *
   * @param initial where a goal file finds what it does not repeat; else the same as {@code model}
   */
  public static References forTask(Model model, Model initial, Report report) {
    return new References(model, initial, true, report);
  }

  /** For printing, where a reference may lead to anything that the file defines. */
  public static References forPrinting(Model model, Report report) {
    return new References(model, model, false, report);
  }

  /** Resolves every attribute of the state that has no value yet. */
  public void resolveAll() {
    for (Attribute attribute : model.attributes()) {
      if (!attribute.isResolved() && !attempt(attribute).isEmpty()) {
        settle(attribute);
      }
    }
  }

  /** The object that an alias or a link outside the state stands for. Any other node is itself. */
  public Node unaliased(Node start) {
    return unaliased(start, new HashSet<>());
  }

  private Node unaliased(Node node, Set<Node> open) {
    if (node.inState()
        || !(node instanceof Attribute alias)
        || open.size() > SizeLimit.NESTING.most()
        || !open.add(node)) {
      return model.original(node);
    }
    DottedPath path;
    Lookup found;
    if (alias.content() instanceof Content.LinkedContent link) {
      path = link.source();
      found = start(path, alias, link.home());
    } else if (alias.content() instanceof Content.Written written
        && written.value() instanceof DottedPath target) {
      path = target;
      found = start(path, alias, written.home());
    } else {
      return node;
    }

    while (unaliased(found.node(), open) instanceof ObjectNode object) {
      if (found.isWhole()) {
        return object;
      } else if (object == found.node()) {
        break;
      }
      found = Lookup.from(object, path, found.taken());
    }
    return node;
  }

  /** The value of any attribute of the file. */
  public Value valueOf(Attribute attribute) {
    settle(attribute);
    return attribute.value();
  }

  /**
   * What an attribute of a goal must end up equal to, if its data references meet a variable that
   * the goal leaves free; otherwise null.
   */
  public @Nullable Term freeTermOf(Attribute attribute) {
    return freeTerms.get(attribute);
  }

  /** The values between which an {@code either} leaves the choice; call after resolving. */
  public List<Value> choicesOf(Attribute attribute, Content.Either either) {
    List<Value> choices = new ArrayList<>();
    for (ValueSyntax choice : either.choices().items()) {
      choices.add(evaluate(choice, attribute, either.home()).value());
    }
    return choices;
  }

  @Override
  boolean isSettled(Attribute attribute) {
    return attribute.isResolved();
  }

  @Override
  List<Attribute> attempt(Attribute attribute) {
    if (!needed.isEmpty()) {
      needed = new ArrayList<>();
    }
    Referent found = contentOf(attribute);
    if (!needed.isEmpty()) {
      return needed;
    }
    attribute.resolve(found.value(), found.source() == null ? attribute : found.source());
    if (found.free() != null) {
      freeTerms.put(attribute, found.free());
    }
    if (attribute.isInferred() && !found.type().is(Type.TypeKind.ANY)) {
      attribute.infer(found.type());
    } else if (model.isTyped() && !fits(found, attribute.type())) {
      report.error(
          NormalizeMessage.MISMATCH,
          placeOf(attribute),
          attribute.name(),
          attribute.type(),
          found.type());
    }
    return List.of();
  }

  @Override
  void breakCycle(Attribute attribute) {
    report.error(NormalizeMessage.CYCLE, placeOf(attribute), placeOf(attribute).text());
    attribute.resolve(Value.Special.UNSET, attribute);
  }

  private static Span placeOf(Attribute attribute) {
    return attribute.content() instanceof Content.Written written
        ? written.value().at()
        : attribute.at();
  }

  /** A variable of a wide type may hold an object that fits a narrower one. */
  private boolean fits(Referent found, Type expected) {
    ObjectNode object = objectOf(found.value());
    return model.types().fits(found.type(), expected)
        || (object != null && (object.isFaulty() || model.types().fits(typeOf(object), expected)));
  }

  private Referent contentOf(Attribute attribute) {
    Content content = attribute.content();
    if (content instanceof Content.Written written) {
      return evaluate(written.value(), attribute, written.home());
    } else if (content instanceof Content.LinkedContent link) {
      return follow(link.source(), attribute, link.home());
    } else if (content instanceof Content.Stated given) {
      return new Referent(given.value(), attribute.type(), null);
    } else if (content instanceof Content.Either either) {
      Type choices = evaluate(either.choices(), attribute, either.home()).type();
      return new Referent(Value.Special.UNSET, choices.element(), null);
    }
    Value initial =
        switch (attribute.type().kind()) {
          case POINTER -> Value.Special.NULL;
          case MANY -> new Value.SetOf(List.of());
          default -> Value.Special.UNSET;
        };
    return new Referent(initial, attribute.type(), null);
  }

  private Referent evaluate(ValueSyntax expression, Attribute asker, Content.Home home) {
    if (expression instanceof DottedPath path) {
      return follow(path, asker, home);
    } else if (expression instanceof ValueSyntax.GroupSyntax group) {
      return gather(group, asker, home);
    }
    return new Referent(Literals.valueOf(expression), Literals.typeOf(expression), null);
  }

  private Referent gather(ValueSyntax.GroupSyntax group, Attribute asker, Content.Home home) {
    List<Value> members = new ArrayList<>();
    List<Term> terms = new ArrayList<>();
    boolean isFree = false;
    Type element = Type.ANY;
    long size = 1;
    for (ValueSyntax item : group.items()) {
      Referent found = evaluate(item, asker, home);
      members.add(found.value());
      terms.add(found.free() == null ? new Term.Constant(found.value()) : found.free());
      isFree |= found.free() != null;
      size += sizes.getOrDefault(found.value(), 1L);
      Type joined = element == null ? null : model.types().join(element, found.type());
      if (joined == null && element != null && model.isTyped()) {
        report.error(NormalizeMessage.MIXED_VECTOR, item.at(), element, found.type());
      }
      element = joined;
    }
    // Groups that name other groups can double at each step.
    SizeLimit.MEMBERS.check(size, group.at());
    Value value = Literals.group(members, model.isTyped());
    sizes.put(value, size);
    Type type = Types.groupOf(element == null ? Type.ANY : element, group.at());
    return new Referent(
        value, type, null, isFree ? new Term.Gather(List.copyOf(terms), model.isTyped()) : null);
  }

  private Referent follow(DottedPath path, Attribute asker, Content.Home home) {
    Lookup found = orInitial(start(path, asker, home), path);
    Term free = null;
    while (found.node() instanceof Attribute step) {
      if (!found.isWhole() && unaliased(step) instanceof ObjectNode aliased) {
        found = orInitial(Lookup.from(aliased, path, found.taken()), path);
        continue;
      }
      if (!step.isResolved()) {
        needed.add(step);
        return NOTHING_FOUND;
      }
      free = free != null ? free : freeTerm(step, path, found.taken());
      if (found.isWhole()) {
        return new Referent(step.value(), step.type(), step.source(), free);
      }
      ObjectNode object = objectOf(step.value());
      if (object == null) {
        reportDeadEnd(found, path);
        return new Referent(Value.Special.UNSET, Type.ANY, null, free);
      }
      found = orInitial(Lookup.from(object, path, found.taken()), path);
    }
    Node node = found.isWhole() ? model.original(found.node()) : found.node();
    if (found.taken() == 0 && !model.isTyped() && asker.holder().member(path.first()) != null) {
      report.hinted(
          true,
          NormalizeMessage.UNKNOWN_NAME,
          path.spanOf(0),
          NormalizeMessage.ownAttribute(path),
          path.first());
    } else if (!found.isWhole()) {
      found.reportMissing(NormalizeMessage.UNKNOWN_NAME, path, report);
    } else if (node instanceof ObjectNode object && object.inState()) {
      return new Referent(object.ref(), typeOf(object), null, free);
    } else if (node instanceof ArrayNode array && array.inState()) {
      Value elements = arrays.computeIfAbsent(array, ArrayNode::value);
      return new Referent(elements, Type.many(array.element().asValue()), null, free);
    } else if (!statesOnly) {
      return new Referent(Value.Special.UNSET, node.type().asValue(), null);
    } else {
      reportNotAValue(node, path, report);
    }
    return NOTHING_FOUND;
  }

  /** Goes on in the initial state where a goal file does not repeat what a path names. */
  private Lookup orInitial(Lookup found, DottedPath path) {
    ObjectNode same =
        !found.isWhole()
                && found.taken() > 0
                && model != fallback
                && found.node() instanceof ObjectNode stop
                && stop.inState()
            ? fallback.objects().get(stop.path())
            : null;
    return same == null ? found : found.orBetter(Lookup.from(same, path, found.taken()), null);
  }

  /** The rest of a path as a term, if {@code step} has no value until a plan ends. */
  private @Nullable Term freeTerm(Attribute step, DottedPath path, int taken) {
    boolean isFree =
        (model != fallback && fallback.state().encloses(step))
            || (step.inState() && step.source() == step && step.value() == Value.Special.UNSET);
    Term term = isFree ? new Term.Select(step.holder().term(), step.name()) : freeTerms.get(step);
    if (term != null) {
      for (String name : path.names().subList(taken, path.names().size())) {
        boolean isKeyword = name.equals("parent") || name.equals(Term.THIS);
        if (isKeyword
            && fallback.objects().values().stream()
                .allMatch(object -> object.member(name) == null)) {
          term = name.equals(Term.THIS) ? term : new Term.Parent(term);
        } else {
          if (isKeyword) {
            fallback.keywordsAsMembers().add(name);
          }
          term = new Term.Select(term, name);
        }
      }
    }
    return term;
  }

  /** Reports a path that ends at an action, a definition, or an object outside the state. */
  public static void reportNotAValue(Node node, DottedPath path, Report report) {
    if (node instanceof ArrayNode
        || node instanceof Attribute
        || (node instanceof ObjectNode object && object.kind() == ObjectNode.NodeKind.OBJECT)) {
      report.error(NormalizeMessage.OUTSIDE_STATE, path.at(), path);
    } else {
      report.error(NormalizeMessage.NOT_A_VALUE, path.at(), path, NormalizeMessage.sortOf(node));
    }
  }

  private void reportDeadEnd(Lookup found, DottedPath path) {
    Type type = found.node().type();
    Attribute source = ((Attribute) found.node()).source();
    if (model == fallback
        && (source.content() instanceof Content.Either || source.is(ValueSyntax.Word.TBD))) {
      // A state file may yet give the value; if none does, that is the error to report.
      return;
    }
    if (type.target().is(Type.TypeKind.INSTANCE) || type.is(Type.TypeKind.NULL)) {
      String owner = path.prefix(found.taken());
      report.error(NormalizeMessage.THROUGH_NULL, path.at(), owner);
    } else if (!type.is(Type.TypeKind.ANY) || !model.isTyped()) {
      found.reportMissing(NormalizeMessage.UNKNOWN_NAME, path, report);
    }
  }

  Lookup start(DottedPath path, Attribute asker, Content.Home home) {
    boolean fromRoot = path.first().equals("root") && model.state().member("root") == null;
    Lookup found;
    if (model.isTyped()) {
      found = Lookup.typed(asker, path, home);
    } else if (Lookup.isKeyword(path.first()) && !path.first().equals("root")) {
      found = Lookup.from(asker.holder(), path);
    } else {
      found = Lookup.from(model.state(), path, fromRoot ? 1 : 0);
    }
    int first = fromRoot ? 1 : 0;
    boolean isSettled = found.isWhole() && found.node() != asker;
    if (!isSettled && first < path.names().size() && !Lookup.isKeyword(path.names().get(first))) {
      for (ObjectNode top : List.of(model.state(), model.root(), fallback.state())) {
        found = found.orBetter(Lookup.from(top, path, first), asker);
      }
    }
    return found;
  }

  private @Nullable ObjectNode objectOf(Value value) {
    return value instanceof Value.Ref ref
        ? model.objects().getOrDefault(ref.path(), fallback.objects().get(ref.path()))
        : null;
  }

  private static Type typeOf(ObjectNode object) {
    return Type.pointer(object.actualType());
  }
}
