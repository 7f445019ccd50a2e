package dev.sfpc.normalize.evaluate;

import static java.util.Objects.requireNonNull;

import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.parse.tree.Mutation;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.parse.tree.Statement;
import java.util.ArrayList;
import java.util.List;

/** Builds the tree of a file. Data references are left to {@link References}. */
public final class FileEvaluator {
  /** The name of the typed object that holds the configuration. */
  private static final String MAIN = "main";

  /** Where the state of a typed file is. */
  public enum Top {
    MAIN,
    /** A file with no {@code main} has an empty state. */
    MAIN_IF_ANY,
    /** A file with no {@code main} is its own state. */
    MAIN_OR_FILE,
    WHOLE_FILE
  }

  private FileEvaluator() {}

  public static Model evaluate(ParsedFile specification, Top top, Report report) {
    return evaluate(specification, top, AddedObjects.NONE, report);
  }

  public static Model evaluate(
      ParsedFile specification, Top top, AddedObjects added, Report report) {
    report.addWarnings(specification.warnings());
    Model model = new Model(specification.dialect(), specification.file());
    announceTypes(specification, model.types());
    Builder builder = new Builder(model, report);
    if (model.isTyped()) {
      Assignments assignments = new Assignments(builder);
      Links links = new Links(builder, assignments);
      new TypedEvaluator(builder, assignments, links).run(specification.statements());
      ObjectNode state = top == Top.WHOLE_FILE ? model.root() : main(model, links, top, report);
      added.createIn(state, builder);
      added.giveValuesIn(state);
      links.replaceAllIn(state);
      added.giveValuesIn(state);
      model.setState(state);
    } else {
      new ClassicEvaluator(builder).run(specification.statements());
      ObjectNode state = classicState(model.root());
      added.createIn(state, builder);
      added.giveValuesIn(state);
      model.setState(state);
      adoptActions(model, report);
    }
    builder.losses().finish();
    return model;
  }

  /** The members that an effect {@code is new} gives its object, which is in no state. */
  public static ObjectNode sketch(Model model, Mutation.New creation) {
    Model scratch = new Model(SourceDialect.CLASSIC, creation.at().file());
    scratch.types().addAll(model.types());
    Builder builder = new Builder(scratch, Report.muted());
    ObjectNode object =
        builder.newObject(model.root(), "", ObjectNode.NodeKind.ABSTRACT, creation.at());
    new ClassicEvaluator(builder).block(object, creation.members());
    return object;
  }

  private static void announceTypes(ParsedFile specification, Types types) {
    for (Statement statement : specification.statements()) {
      if (statement instanceof Statement.SchemaSyntax schema) {
        types.announce(Type.instance(schema.name().typeName()));
      } else if (statement instanceof Statement.Enumeration enumeration) {
        types.announce(Type.enumeration(enumeration.name().typeName()));
      }
    }
  }

  private static ObjectNode main(Model model, Links links, Top top, Report report) {
    ObjectNode root = model.root();
    if (root.member(MAIN) instanceof Attribute link) {
      links.replace(link);
      // The state is what the link names, so that paths through that name lead into the state.
      root.members().compute(MAIN, (name, copy) -> model.original(requireNonNull(copy)));
    }
    Node found = root.member(MAIN);
    if (found instanceof ObjectNode main && main.kind() == ObjectNode.NodeKind.OBJECT) {
      return main;
    }
    if (top == Top.MAIN_OR_FILE) {
      return root;
    }
    ObjectNode empty = new ObjectNode(root, MAIN, ObjectNode.NodeKind.OBJECT, root.at());
    if (top == Top.MAIN || found != null) {
      report.error(NormalizeMessage.NO_MAIN, found == null ? root.at() : found.at());
      empty.markFaulty();
    }
    return empty;
  }

  /** The initial state; else the top-level objects; else a state block of another name. */
  private static ObjectNode classicState(ObjectNode root) {
    List<ObjectNode> blocks = new ArrayList<>();
    boolean hasObjects = false;
    for (Node member : root.members().values()) {
      if (member instanceof ObjectNode block && block.kind() == ObjectNode.NodeKind.STATE) {
        if (block.name().equals(Model.INITIAL)) {
          return block;
        }
        blocks.add(block);
      }
      hasObjects |=
          member instanceof ObjectNode object && object.kind() == ObjectNode.NodeKind.OBJECT;
    }
    return blocks.size() == 1 && !hasObjects ? blocks.get(0) : root;
  }

  /** A top-level procedure belongs to the root of the state. */
  private static void adoptActions(Model model, Report report) {
    ObjectNode state = model.state();
    for (Node member : model.root().members().values()) {
      Node namesake = state.member(member.name());
      if (member instanceof ActionNode && namesake != null && namesake != member) {
        report.warn(NormalizeMessage.ACTION_LOST, namesake.at(), member.path(), member.at().cite());
      } else if (member instanceof ActionNode action && namesake == null) {
        state
            .members()
            .put(action.name(), new ActionNode(state, action.name(), action.definition()));
      }
    }
  }
}
