package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.TypedParser.ActionContext;
import dev.sfpc.parse.generated.TypedParser.AssignmentContext;
import dev.sfpc.parse.generated.TypedParser.AttributeContext;
import dev.sfpc.parse.generated.TypedParser.BranchContext;
import dev.sfpc.parse.generated.TypedParser.BranchingContext;
import dev.sfpc.parse.generated.TypedParser.ClauseContext;
import dev.sfpc.parse.generated.TypedParser.ConditionsContext;
import dev.sfpc.parse.generated.TypedParser.EffectsContext;
import dev.sfpc.parse.generated.TypedParser.EnumerationContext;
import dev.sfpc.parse.generated.TypedParser.GuardedContext;
import dev.sfpc.parse.generated.TypedParser.ImportModuleContext;
import dev.sfpc.parse.generated.TypedParser.IncludeContext;
import dev.sfpc.parse.generated.TypedParser.LinkContext;
import dev.sfpc.parse.generated.TypedParser.MeasureContext;
import dev.sfpc.parse.generated.TypedParser.MemberContext;
import dev.sfpc.parse.generated.TypedParser.MembersContext;
import dev.sfpc.parse.generated.TypedParser.MutationContext;
import dev.sfpc.parse.generated.TypedParser.ObjectContext;
import dev.sfpc.parse.generated.TypedParser.ParameterContext;
import dev.sfpc.parse.generated.TypedParser.PrototypeContext;
import dev.sfpc.parse.generated.TypedParser.RequirementContext;
import dev.sfpc.parse.generated.TypedParser.SchemaContext;
import dev.sfpc.parse.generated.TypedParser.StatementContext;
import dev.sfpc.parse.generated.TypedParser.TopMemberContext;
import dev.sfpc.parse.generated.TypedParser.TypeContext;
import dev.sfpc.parse.generated.TypedParser.UpdateContext;
import dev.sfpc.parse.generated.TypedParser.WordContext;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Mutation;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.Statement.Prototype;
import dev.sfpc.parse.tree.Temporal;
import dev.sfpc.parse.tree.TypeName;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Builds the definitions of a typed file: schemas, enums, assignments and actions. */
final class TypedStatements {
  private final Leaves leaves;
  private final TypedConstraints constraints;
  private final Blocks<Statement> statements = new Blocks<>();
  private final Blocks<Clause> clauses = new Blocks<>();
  private final Blocks<Mutation> mutations = new Blocks<>();

  TypedStatements(Leaves leaves, TypedConstraints constraints) {
    this.leaves = leaves;
    this.constraints = constraints;
  }

  void add(ParserRuleContext rule) {
    if (rule instanceof MemberContext member) {
      statements.add(rule, member(member));
    } else if (rule instanceof StatementContext statement) {
      statements.add(rule, statement(statement));
    } else if (rule instanceof ClauseContext clause) {
      clauses.add(rule, clause(clause));
    } else {
      mutations.add(rule, mutation((MutationContext) rule));
    }
  }

  /** The statements of a file or a block. */
  List<Statement> in(ParserRuleContext block) {
    return statements.take(block);
  }

  private Statement statement(StatementContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof TopMemberContext top) {
      return member(top.content);
    } else if (rule instanceof SchemaContext schema) {
      DottedPath parent = schema.base == null ? null : leaves.reference(schema.base);
      return new Statement.SchemaSyntax(leaves.reference(schema.id), parent, in(schema.body), at);
    } else if (rule instanceof ImportModuleContext module) {
      return new Statement.IncludeSyntax(leaves.string(module.target).value(), true, at);
    }
    EnumerationContext enumeration = (EnumerationContext) rule;
    List<DottedPath> elements = new ArrayList<>();
    for (WordContext element : enumeration.body.items) {
      elements.add(leaves.reference(element));
    }
    return new Statement.Enumeration(leaves.reference(enumeration.id), List.copyOf(elements), at);
  }

  private Statement member(MemberContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof AttributeContext attribute) {
      return attribute(attribute, at);
    } else if (rule instanceof ActionContext action) {
      return action(action, at);
    } else if (rule instanceof RequirementContext requirement) {
      Constraint body = constraints.constraint(requirement.body);
      return switch (requirement.kind.getText()) {
        case "#sometime" -> new Temporal.SometimeSyntax(body, at);
        case "goal" -> new Statement.Goal(List.of(body), List.of(), at);
        default -> new Statement.Global(body, at);
      };
    }
    return new Statement.IncludeSyntax(
        leaves.string(((IncludeContext) rule).target).value(), false, at);
  }

  private Statement attribute(AttributeContext rule, Span at) {
    DottedPath target = leaves.reference(rule.target);
    TypeName type = rule.declared == null ? null : type(rule.declared);
    if (rule.content instanceof AssignmentContext assignment) {
      return new Statement.AssignmentSyntax(
          target, type, constraints.value(assignment.content), false, at);
    } else if (rule.content instanceof ObjectContext object) {
      if (object.schema == null && object.body != null) {
        leaves.checkPlainObject(target);
      }
      List<DottedPath> schemas =
          object.schema == null ? List.of() : List.of(leaves.reference(object.schema));
      return new Statement.ObjectDefinition(
          target, type, schemas, null, prototypes(object), false, false, at);
    }
    LinkContext link = (LinkContext) rule.content;
    return new Statement.LinkSyntax(
        target, type, leaves.reference(link.source != null ? link.source : link.shorthand), at);
  }

  private List<Prototype> prototypes(ObjectContext object) {
    if (object.body != null) {
      return List.of(body(object.body));
    }
    List<Prototype> prototypes = new ArrayList<>();
    for (PrototypeContext prototype : object.prototypes) {
      prototypes.add(
          prototype.body != null
              ? body(prototype.body)
              : new Prototype.Named(leaves.reference(prototype.source)));
    }
    return List.copyOf(prototypes);
  }

  private Prototype body(MembersContext members) {
    return new Prototype.Body(in(members), leaves.span(members));
  }

  private TypeName type(TypeContext type) {
    if (type.element != null) {
      return new TypeName.Many(type(type.element), leaves.span(type));
    }
    TypeName.NamedType named = new TypeName.NamedType(leaves.name(type.id), leaves.span(type.id));
    return type.pointer == null ? named : new TypeName.Pointer(named, leaves.span(type));
  }

  private Statement action(ActionContext action, Span at) {
    List<Statement.ParameterSyntax> parameters = new ArrayList<>();
    if (action.signature != null) {
      for (ParameterContext item : action.signature.items) {
        parameters.add(
            new Statement.ParameterSyntax(
                leaves.name(item.id), type(item.declared), leaves.span(item)));
      }
    }
    return new Clause.Heading(leaves.reference(action.target), List.copyOf(parameters), false, at)
        .with(clauses.take(action.body), leaves);
  }

  private Clause clause(ClauseContext rule) {
    Span keyword = leaves.span(rule.start);
    if (rule instanceof ConditionsContext conditions) {
      return new Clause.ConditionsSyntax(constraints.constraint(conditions.body), keyword);
    } else if (rule instanceof EffectsContext effects) {
      return new Clause.EffectsSyntax(mutations.take(effects.body), keyword);
    }
    return new Clause.Measure(constraints.expression(((MeasureContext) rule).amount), keyword);
  }

  private Mutation mutation(MutationContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof GuardedContext guarded) {
      BranchingContext sides = guarded.content;
      return new Mutation.BranchSyntax(
          constraints.constraint(sides.premise), branch(sides.yes), branch(sides.no), at);
    }
    UpdateContext update = (UpdateContext) rule;
    DottedPath target = leaves.reference(update.target);
    ValueSyntax value = constraints.expression(update.content);
    return update.operator.getText().equals("=")
        ? new Mutation.AssignSyntax(target, value, at)
        : new Mutation.Adjust(target, OperatorChains.operator(update.operator), value, at);
  }

  private List<Mutation> branch(@Nullable BranchContext rule) {
    if (rule == null) {
      return List.of();
    }
    return rule.one != null ? List.of(mutation(rule.one)) : mutations.take(rule.many);
  }
}
