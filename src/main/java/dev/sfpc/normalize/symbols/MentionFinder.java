package dev.sfpc.normalize.symbols;

import dev.sfpc.normalize.evaluate.NodeFinder;
import dev.sfpc.normalize.model.ArrayNode;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.normalize.names.NameScope;
import dev.sfpc.normalize.names.Operand;
import dev.sfpc.normalize.names.Terms;
import dev.sfpc.normalize.symbols.Mention.Context;
import dev.sfpc.normalize.symbols.Mention.MentionRole;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Mutation;
import dev.sfpc.parse.tree.Selection;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.Temporal;
import dev.sfpc.parse.tree.TypeName;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Term;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Descends a syntax tree to the path at one position, and binds the names on the way there. */
final class MentionFinder {
  private static final Pattern BEFORE_BINDER = Pattern.compile("\\s*as\\s+");

  private final NodeFinder nodes;
  private final Model model;
  private final Terms terms;
  private final SourceFile file;
  private final int offset;
  private @Nullable Mention found;

  MentionFinder(NodeFinder nodes, Terms terms, SourceFile file, int offset) {
    this.nodes = nodes;
    this.model = nodes.model();
    this.terms = terms;
    this.file = file;
    this.offset = offset;
  }

  @Nullable Mention findIn(List<Statement> statements) {
    block(statements, model.root());
    return found;
  }

  private boolean covers(Span at) {
    return at.file() == file && at.start() <= offset && offset <= at.end();
  }

  private void see(@Nullable DottedPath path, MentionRole role, Context context) {
    if (path != null && covers(path.at())) {
      found = new Mention(path, role, context);
    }
  }

  private void block(List<Statement> statements, @Nullable ObjectNode block) {
    if (block == null) {
      return;
    }
    ObjectNode place = block == model.root() ? model.state() : block;
    Operand self =
        place.kind() == ObjectNode.NodeKind.SCHEMA
            ? Operand.of(new Term.Bound(Term.THIS), place.type().asValue())
            : Operand.of(place);
    Context context = new Context(block, NameScope.of(self, place, model), Map.of());
    for (Statement statement : statements) {
      // A block of another file may include this one.
      if (found == null && (covers(statement.at()) || statement.at().file() != file)) {
        statement(statement, context);
      }
    }
  }

  private void statement(Statement statement, Context context) {
    if (statement instanceof Statement.SchemaSyntax schema) {
      see(schema.name(), MentionRole.TARGET, context);
      see(schema.parent(), MentionRole.SCHEMA, context);
      block(schema.members(), model.types().definition(schema.name().typeName()));
    } else if (statement instanceof Statement.Enumeration enumeration) {
      see(enumeration.name(), MentionRole.TARGET, context);
    } else if (statement instanceof Statement.StateSyntax state) {
      block(state.members(), objectAt(state.name(), context));
    } else if (statement instanceof Statement.ObjectDefinition object) {
      object(object, context);
    } else if (statement instanceof Statement.AssignmentSyntax assignment) {
      declaration(assignment.target(), assignment.type(), context);
      value(assignment.value(), MentionRole.DATA, context);
    } else if (statement instanceof Statement.Declaration declaration) {
      declaration(declaration.target(), declaration.type(), context);
    } else if (statement instanceof Statement.EitherSyntax either) {
      declaration(either.target(), null, context);
      value(either.choices(), MentionRole.DATA, context);
    } else if (statement instanceof Statement.LinkSyntax link) {
      declaration(link.target(), link.type(), context);
      see(link.source(), MentionRole.DATA, context);
    } else if (statement instanceof Statement.ActionDefinition action) {
      action(action, context);
    } else if (statement instanceof Statement.Goal goal) {
      goal.modalities().forEach(modality -> statement(modality, context));
      constraints(goal.constraints(), context);
    } else {
      constraints(constraintsOf(statement), context);
    }
  }

  private static List<Constraint> constraintsOf(Statement rule) {
    if (rule instanceof Statement.Global global) {
      return List.of(global.constraint());
    } else if (rule instanceof Temporal.SometimeSyntax sometime) {
      return List.of(sometime.body());
    } else if (rule instanceof Temporal.WithinSyntax within) {
      return List.of(within.body());
    } else if (rule instanceof Temporal.AfterSyntax after) {
      return List.of(after.trigger(), after.response());
    } else if (rule instanceof Temporal.AfterWithinSyntax soon) {
      return List.of(soon.trigger(), soon.response());
    }
    return rule instanceof Temporal.BeforeSyntax before
        ? List.of(before.trigger(), before.earlier())
        : List.of();
  }

  private void object(Statement.ObjectDefinition object, Context context) {
    declaration(object.target(), object.type(), context);
    object.schemas().forEach(schema -> see(schema, MentionRole.SCHEMA, context));
    for (Statement.Prototype prototype : object.prototypes()) {
      if (prototype instanceof Statement.Prototype.Named named) {
        see(named.source(), MentionRole.DATA, context);
      } else if (prototype instanceof Statement.Prototype.Body body) {
        block(body.members(), objectAt(object.target(), context));
      }
    }
  }

  /** The first object of an array stands for them all. */
  private @Nullable ObjectNode objectAt(DottedPath target, Context context) {
    Node node = nodes.target(target, context.block());
    if (node instanceof ArrayNode array) {
      node = array.holder().member(array.elementName(0));
    }
    return node instanceof ObjectNode object ? object : null;
  }

  private void declaration(DottedPath target, @Nullable TypeName type, Context context) {
    see(target, MentionRole.TARGET, context);
    if (type != null) {
      type(type, context);
    }
  }

  private void type(TypeName type, Context context) {
    TypeName.NamedType named = Types.nameIn(type);
    see(new DottedPath(List.of(named.name()), named.at()), MentionRole.TYPE, context);
  }

  private void action(Statement.ActionDefinition action, Context outer) {
    see(action.target(), MentionRole.TARGET, outer);
    Context context = outer;
    for (Statement.ParameterSyntax parameter : action.parameters()) {
      type(parameter.type(), outer);
      Type type = model.types().of(parameter.type()).target().asValue();
      Operand operand = Operand.of(new Term.Bound(parameter.name()), type);
      context = binding(parameter.name(), operand, parameter.at(), parameter.at().start(), context);
    }
    value(action.cost(), MentionRole.OPERAND, context);
    value(action.duration(), MentionRole.OPERAND, context);
    constraint(action.condition(), context);
    mutations(action.effects(), context);
  }

  private Context selecting(Selection each, Context outer) {
    see(each.range(), MentionRole.RANGE, outer);
    Span range = each.range().at();
    String text = range.file().text();
    Matcher as = BEFORE_BINDER.matcher(text).region(range.end(), text.length());
    Operand member = terms.domain(each.range(), each.name(), outer.scope()).member();
    Context inner = binding(each.name(), member, range, as.lookingAt() ? as.end() : -1, outer);
    constraint(each.filter(), inner);
    return inner;
  }

  /** The tree keeps no place for the name of a binder, so {@code start} says where to expect it. */
  private Context binding(String name, Operand operand, Span near, int start, Context outer) {
    String spelling = QualifiedName.quote(name);
    if (!near.file().text().startsWith(spelling, start)) {
      return outer.binding(name, operand, near);
    }
    Span at = new Span(near.file(), start, start + spelling.length());
    Context inner = outer.binding(name, operand, at);
    see(new DottedPath(List.of(name), at), MentionRole.OPERAND, inner);
    return inner;
  }

  private void mutations(List<Mutation> mutations, Context context) {
    for (Mutation mutation : mutations) {
      if (mutation instanceof Mutation.AssignSyntax assign) {
        sides(assign.target(), assign.value(), context);
      } else if (mutation instanceof Mutation.Adjust adjust) {
        sides(adjust.target(), adjust.operand(), context);
      } else if (mutation instanceof Mutation.Membership membership) {
        sides(membership.set(), membership.member(), context);
      } else if (mutation instanceof Mutation.LoopSyntax loop) {
        mutations(loop.body(), selecting(loop.each(), context));
      } else if (mutation instanceof Mutation.BranchSyntax branch) {
        constraint(branch.condition(), context);
        mutations(branch.then(), context);
        mutations(branch.otherwise(), context);
      }
    }
  }

  private void constraints(List<Constraint> constraints, Context context) {
    constraints.forEach(constraint -> constraint(constraint, context));
  }

  private void constraint(@Nullable Constraint constraint, Context context) {
    if (constraint == null || !covers(constraint.at())) {
      return;
    }
    if (constraint instanceof Constraint.CompareSyntax compare) {
      sides(compare.left(), compare.right(), context);
    } else if (constraint instanceof Constraint.In in) {
      sides(in.left(), in.choices(), context);
    } else if (constraint instanceof Constraint.InSet in) {
      sides(in.member(), in.set(), context);
    } else if (constraint instanceof Constraint.HasSyntax has) {
      sides(has.set(), has.member(), context);
    } else if (constraint instanceof Constraint.AllSyntax all) {
      constraints(all.parts(), context);
    } else if (constraint instanceof Constraint.Any any) {
      constraints(any.parts(), context);
    } else if (constraint instanceof Constraint.NotSyntax not) {
      constraint(not.part(), context);
    } else if (constraint instanceof Constraint.If implication) {
      constraints(List.of(implication.premise(), implication.conclusion()), context);
      constraint(implication.otherwise(), context);
    } else if (constraint instanceof Constraint.Under under) {
      see(under.prefix(), MentionRole.SUBJECT, context);
      Operand prefix = terms.subject(under.prefix(), context.scope());
      constraint(under.body(), context.with(context.scope().under(prefix, under.prefix())));
    } else if (constraint instanceof Constraint.ForEachSyntax loop) {
      constraint(loop.body(), selecting(loop.each(), context));
    } else if (constraint instanceof Constraint.Quantified quantified) {
      value(
          quantified.count() == null ? null : quantified.count().bound(),
          MentionRole.OPERAND,
          context);
      constraint(quantified.body(), selecting(quantified.each(), context));
    } else if (constraint instanceof Constraint.DifferentSyntax different) {
      see(different.key(), MentionRole.SUBJECT, context);
    }
  }

  private void sides(ValueSyntax left, ValueSyntax right, Context context) {
    value(left, MentionRole.SUBJECT, context);
    value(right, MentionRole.OPERAND, context.with(context.scope().unprefixed()));
  }

  private void value(@Nullable ValueSyntax value, MentionRole role, Context context) {
    if (value instanceof DottedPath path) {
      see(path, role, context);
    } else if (value instanceof ValueSyntax.GroupSyntax group) {
      group.items().forEach(item -> value(item, role, context));
    } else if (value instanceof ValueSyntax.Computed computed) {
      value(computed.left(), role, context);
      value(computed.right(), role, context);
    } else if (value instanceof ValueSyntax.Aggregate total) {
      value(total.weight(), role, selecting(total.each(), context));
    }
  }
}
