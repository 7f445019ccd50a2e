package dev.sfpc.normalize.symbols;

import dev.sfpc.normalize.evaluate.FileEvaluator;
import dev.sfpc.normalize.evaluate.NodeFinder;
import dev.sfpc.normalize.evaluate.References;
import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.names.Candidates;
import dev.sfpc.normalize.names.NameScope;
import dev.sfpc.normalize.names.Operand;
import dev.sfpc.normalize.names.Setting;
import dev.sfpc.normalize.names.Terms;
import dev.sfpc.normalize.symbols.Mention.MentionRole;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The symbols of a file that may be faulty. Paths are looked up by the code that compiles them, so
 * an editor and the compiler agree on what a name means.
 */
public final class SymbolTable {
  /** A name in the text, and what it stands for. */
  public record Use(Span at, SourceSymbol symbol) {}

  private static final List<String> VALUE_WORDS =
      List.of("true", "false", "null", "this", "parent");
  private static final List<String> FORMULA_WORDS =
      List.of("not", "if", "forall", "exist", "sum", "count");

  private final ParsedFile parsed;
  private final Model model;
  private final NodeFinder nodes;
  private final Candidates candidates;
  private final Terms terms;
  private final Descriptions descriptions;

  /** Throws {@link BadInput} only for a file that is past a limit. */
  public SymbolTable(ParsedFile parsed) {
    Report muted = Report.muted();
    this.parsed = parsed;
    model = FileEvaluator.evaluate(parsed, FileEvaluator.Top.MAIN_IF_ANY, muted);
    References references = References.forTask(model, model, muted);
    references.resolveAll();
    nodes = new NodeFinder(model, references);
    candidates = new Candidates(model);
    terms = new Terms(new Setting(model, List.of(model), true, muted), candidates);
    descriptions = new Descriptions(references);
  }

  /** The name at a position; null if there is none, or it stands for nothing. */
  public @Nullable Use useAt(SourceFile file, int offset) {
    Mention mention = mentionAt(file, offset);
    if (mention == null) {
      return null;
    }
    int index = mention.indexAt(offset);
    SourceSymbol symbol = symbolOf(mention, index + 1);
    return symbol == null ? null : new Use(mention.path().spanOf(index), symbol);
  }

  /** What could stand in place of the name at a position; null if no name is there. */
  public @Nullable List<SourceSymbol> choicesAt(SourceFile file, int offset) {
    Mention mention = mentionAt(file, offset);
    if (mention == null) {
      return null;
    }
    int index = mention.indexAt(offset);
    Map<String, SourceSymbol> byName = new LinkedHashMap<>();
    (index == 0 ? firstNames(mention) : members(ownersAfter(mention, index)))
        .forEach(symbol -> byName.putIfAbsent(symbol.name(), symbol));
    return List.copyOf(byName.values());
  }

  private @Nullable Mention mentionAt(SourceFile file, int offset) {
    return new MentionFinder(nodes, terms, file, offset).findIn(parsed.statements());
  }

  /** What the first {@code count} names of a path stand for. */
  private @Nullable SourceSymbol symbolOf(Mention mention, int count) {
    DottedPath path = mention.firstNames(count);
    if (count == 1
        && mention.context().binders().containsKey(path.first())
        && mention.role() != MentionRole.TYPE) {
      return binder(path.first(), mention);
    }
    Node node =
        switch (mention.role()) {
          case TYPE, SCHEMA -> model.types().definition(path.typeName());
          case TARGET -> nodes.target(path, mention.context().block());
          case DATA -> nodes.referent(path, mention.context().block());
          case SUBJECT, OPERAND, RANGE -> nodeOfOperand(path, mention);
        };
    return node == null ? null : descriptions.of(node);
  }

  private @Nullable Node nodeOfOperand(DottedPath path, Mention mention) {
    Operand operand = operand(path, mention);
    List<Node> ends =
        operand.places().stream().<Node>flatMap(place -> place.nodes().stream()).toList();
    if (!ends.isEmpty()) {
      // Where many objects could stand, their schema speaks for them.
      return ends.stream().filter(node -> !node.inState()).findFirst().orElse(ends.get(0));
    }
    return nodes.referent(path, mention.context().block());
  }

  private Operand operand(DottedPath path, Mention mention) {
    NameScope scope = mention.context().scope();
    return mention.role() == MentionRole.OPERAND
        ? terms.value(path, scope)
        : terms.subject(path, scope);
  }

  private static SourceSymbol binder(String name, Mention mention) {
    List<Type> types = Objects.requireNonNull(mention.context().scope().bound().get(name)).types();
    String type = types.isEmpty() ? "" : ": " + types.get(0).target();
    return new SourceSymbol(
        name,
        SourceSymbol.SymbolKind.BOUND_NAME,
        List.of(QualifiedName.quote(name) + type),
        mention.context().binders().get(name));
  }

  /** The objects that the first {@code count} names of a path may lead to. */
  private Stream<ObjectNode> ownersAfter(Mention mention, int count) {
    DottedPath path = mention.firstNames(count);
    ObjectNode block = mention.context().block();
    return switch (mention.role()) {
      case TYPE, SCHEMA -> Stream.empty();
      case TARGET -> Stream.ofNullable(nodes.objectBehind(nodes.target(path, block)));
      case DATA -> Stream.ofNullable(nodes.objectBehind(nodes.referent(path, block)));
      case SUBJECT, OPERAND, RANGE -> {
        List<ObjectNode> owners = objectsOf(operand(path, mention));
        yield owners.isEmpty()
            ? Stream.ofNullable(nodes.objectBehind(nodes.referent(path, block)))
            : owners.stream();
      }
    };
  }

  /** Schemas come first, so that a member is described by its declaration. */
  private List<ObjectNode> objectsOf(Operand operand) {
    return candidates.objectsOf(operand).stream()
        .flatMap(set -> set.nodes().stream())
        .map(ObjectNode.class::cast)
        .sorted(Comparator.comparing(ObjectNode::inState))
        .toList();
  }

  private Stream<SourceSymbol> members(Stream<ObjectNode> owners) {
    Set<String> seen = new HashSet<>();
    return owners
        .flatMap(owner -> owner.members().values().stream())
        .filter(member -> !(member instanceof ActionNode) && !isSchema(member))
        .filter(
            member ->
                !(member instanceof ObjectNode block && block.kind() == ObjectNode.NodeKind.STATE))
        .filter(member -> seen.add(member.name()))
        .map(descriptions::of);
  }

  private Stream<SourceSymbol> firstNames(Mention mention) {
    ObjectNode block = mention.context().block();
    return switch (mention.role()) {
      case TYPE -> model.types().names().stream().map(this::type);
      case SCHEMA -> schemas();
      case TARGET -> Stream.concat(members(Stream.of(block)), keywords(openersIn(block)));
      case DATA -> Stream.concat(members(visibleFrom(block, true)), keywords(VALUE_WORDS));
      case RANGE -> Stream.concat(schemas(), operands(mention));
      case SUBJECT, OPERAND -> Stream.concat(operands(mention), keywords(FORMULA_WORDS));
    };
  }

  private Stream<SourceSymbol> operands(Mention mention) {
    NameScope.Prefix prefix = mention.context().scope().prefix();
    Stream<SourceSymbol> bound =
        new TreeSet<>(mention.context().binders().keySet())
            .stream().map(name -> binder(name, mention));
    Stream<SourceSymbol> others =
        prefix != null
            ? members(objectsOf(prefix.operand()).stream())
            : Stream.concat(
                members(visibleFrom(mention.context().block(), false)), keywords(VALUE_WORDS));
    return Stream.concat(bound, others);
  }

  /** The objects in which the first name of a path is sought. */
  private Stream<ObjectNode> visibleFrom(ObjectNode block, boolean isData) {
    if (!model.isTyped()) {
      return isData ? Stream.of(model.state(), model.root()) : Stream.of(model.state());
    }
    Stream<ObjectNode> around = Stream.iterate(block, Objects::nonNull, ObjectNode::parent);
    Stream<ObjectNode> state = Stream.of(model.state());
    return isData ? Stream.concat(around, state) : Stream.concat(state, around);
  }

  private List<String> openersIn(ObjectNode block) {
    if (block != model.root()) {
      return model.isTyped() ? List.of("def", "global") : List.of("procedure");
    }
    return model.isTyped()
        ? List.of("schema", "enum", "include", "import", "main", "global", "goal")
        : List.of("schema", "include", "abstract", "initial", "global", "goal", "sometime");
  }

  private Stream<SourceSymbol> schemas() {
    return model.types().names().stream()
        .map(this::type)
        .filter(type -> type.kind() == SourceSymbol.SymbolKind.SCHEMA);
  }

  private SourceSymbol type(String name) {
    ObjectNode definition = model.types().definition(name);
    return definition == null ? SourceSymbol.keyword(name) : descriptions.of(definition);
  }

  private static boolean isSchema(Node node) {
    return node instanceof ObjectNode object && object.kind() == ObjectNode.NodeKind.SCHEMA;
  }

  private static Stream<SourceSymbol> keywords(List<String> words) {
    return words.stream().map(SourceSymbol::keyword);
  }
}
