package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.ClassicParser.AdjustContext;
import dev.sfpc.parse.generated.ClassicParser.AncestryContext;
import dev.sfpc.parse.generated.ClassicParser.AssignContext;
import dev.sfpc.parse.generated.ClassicParser.AssignmentContext;
import dev.sfpc.parse.generated.ClassicParser.AttributeContext;
import dev.sfpc.parse.generated.ClassicParser.BranchContext;
import dev.sfpc.parse.generated.ClassicParser.BranchingContext;
import dev.sfpc.parse.generated.ClassicParser.ChangeContext;
import dev.sfpc.parse.generated.ClassicParser.ClauseContext;
import dev.sfpc.parse.generated.ClassicParser.ConditionsContext;
import dev.sfpc.parse.generated.ClassicParser.CreateContext;
import dev.sfpc.parse.generated.ClassicParser.DeclarationContext;
import dev.sfpc.parse.generated.ClassicParser.DeleteContext;
import dev.sfpc.parse.generated.ClassicParser.EffectsContext;
import dev.sfpc.parse.generated.ClassicParser.EitherContext;
import dev.sfpc.parse.generated.ClassicParser.GoalContext;
import dev.sfpc.parse.generated.ClassicParser.GuardedContext;
import dev.sfpc.parse.generated.ClassicParser.IncludeContext;
import dev.sfpc.parse.generated.ClassicParser.MeasureContext;
import dev.sfpc.parse.generated.ClassicParser.MemberAttributeContext;
import dev.sfpc.parse.generated.ClassicParser.MemberContext;
import dev.sfpc.parse.generated.ClassicParser.MemberObjectContext;
import dev.sfpc.parse.generated.ClassicParser.MemberProcedureContext;
import dev.sfpc.parse.generated.ClassicParser.MembershipContext;
import dev.sfpc.parse.generated.ClassicParser.MutationContext;
import dev.sfpc.parse.generated.ClassicParser.ObjectContext;
import dev.sfpc.parse.generated.ClassicParser.ParameterContext;
import dev.sfpc.parse.generated.ClassicParser.PlacementContext;
import dev.sfpc.parse.generated.ClassicParser.ProcedureContext;
import dev.sfpc.parse.generated.ClassicParser.RepeatContext;
import dev.sfpc.parse.generated.ClassicParser.RequirementContext;
import dev.sfpc.parse.generated.ClassicParser.SchemaContext;
import dev.sfpc.parse.generated.ClassicParser.StateContext;
import dev.sfpc.parse.generated.ClassicParser.StatementContext;
import dev.sfpc.parse.generated.ClassicParser.TopObjectContext;
import dev.sfpc.parse.generated.ClassicParser.TopProcedureContext;
import dev.sfpc.parse.generated.ClassicParser.TypeNameContext;
import dev.sfpc.parse.generated.ClassicParser.UpdateContext;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Mutation;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.Statement.Prototype;
import dev.sfpc.parse.tree.TypeName;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds the definitions of a classic file: schemas, objects, attributes and procedures. */
final class ClassicStatements {
  private final Leaves leaves;
  private final ClassicConstraints constraints;
  private final ClassicExpressions expressions;
  private final Blocks<Statement> statements = new Blocks<>();
  private final Blocks<Clause> clauses = new Blocks<>();
  private final Blocks<Mutation> mutations = new Blocks<>();

  ClassicStatements(Leaves leaves, ClassicConstraints constraints) {
    this.leaves = leaves;
    this.constraints = constraints;
    this.expressions = constraints.expressions();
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

  /** The statements of a file or a block; none if there is no block. */
  List<Statement> in(@Nullable ParserRuleContext block) {
    return block == null
        ? List.of()
        : Modifiers.attach(statements.take(block), block.getParent() == null, leaves);
  }

  private Statement statement(StatementContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof IncludeContext include) {
      return new Statement.IncludeSyntax(leaves.string(include.target).value(), false, at);
    } else if (rule instanceof SchemaContext schema) {
      DottedPath parent = schema.base == null ? null : leaves.reference(schema.base);
      return new Statement.SchemaSyntax(leaves.reference(schema.id), parent, in(schema.body), at);
    } else if (rule instanceof StateContext state) {
      return new Statement.StateSyntax(leaves.reference(leaves.span(state.id)), in(state.body), at);
    } else if (rule instanceof GoalContext goal) {
      return constraints.goal(goal);
    } else if (rule instanceof RequirementContext requirement) {
      return constraints.requirement(requirement.kind, requirement.body, at);
    } else if (rule instanceof TopObjectContext top) {
      return object(top.definition, top.modifier != null, false, at);
    } else if (rule instanceof PlacementContext placement) {
      return attribute(leaves.reference(placement.target), placement.content, false, at);
    }
    return procedure(((TopProcedureContext) rule).definition);
  }

  private Statement member(MemberContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof MemberAttributeContext member) {
      return attribute(leaves.reference(member.id), member.content, member.modifier != null, at);
    } else if (rule instanceof MemberObjectContext member) {
      return object(member.definition, false, member.modifier != null, at);
    }
    return procedure(((MemberProcedureContext) rule).definition);
  }

  private Statement object(ObjectContext object, boolean isAbstract, boolean isFinal, Span at) {
    AncestryContext origins = object.origins;
    DottedPath name = leaves.reference(leaves.span(object.start));
    if (origins == null) {
      leaves.checkPlainObject(name);
    }
    List<Prototype> prototypes = new ArrayList<>();
    if (origins != null && origins.prototype != null) {
      prototypes.add(new Prototype.Named(leaves.reference(origins.prototype)));
    }
    if (object.body != null) {
      prototypes.add(new Prototype.Body(in(object.body), leaves.span(object.body)));
    }
    List<DottedPath> schemas = new ArrayList<>();
    ValueSyntax.IntSyntax length = null;
    if (origins != null && origins.types != null) {
      for (TypeNameContext schema : origins.types.names) {
        schemas.add(leaves.reference(schema));
      }
      length = origins.types.length == null ? null : leaves.integer(origins.types.length);
    }
    return new Statement.ObjectDefinition(
        name, null, List.copyOf(schemas), length, List.copyOf(prototypes), isAbstract, isFinal, at);
  }

  private Statement attribute(DottedPath target, AttributeContext rule, boolean isFinal, Span at) {
    if (rule instanceof AssignmentContext assignment) {
      return new Statement.AssignmentSyntax(
          target, null, expressions.value(assignment.content), isFinal, at);
    } else if (rule instanceof DeclarationContext declaration) {
      return new Statement.Declaration(
          target, type(declaration.kind, declaration.type), isFinal, at);
    }
    return new Statement.EitherSyntax(
        target, expressions.group(((EitherContext) rule).choices), isFinal, at);
  }

  private TypeName type(Token kind, TypeNameContext name) {
    DottedPath path = leaves.reference(name);
    TypeName.NamedType named = new TypeName.NamedType(path.typeName(), path.at());
    Span at = new Span(leaves.file(), kind.getStartIndex(), path.at().end());
    return switch (kind.getText()) {
      case "isref" -> new TypeName.Pointer(named, at);
      case "isset" -> new TypeName.Many(named, at);
      case "areall" -> new TypeName.AreAll(named, at);
      default -> named;
    };
  }

  private Statement procedure(ProcedureContext procedure) {
    List<Statement.ParameterSyntax> parameters = new ArrayList<>();
    if (procedure.signature != null) {
      for (ParameterContext item : procedure.signature.items) {
        parameters.add(
            new Statement.ParameterSyntax(
                leaves.name(item.id), type(item.kind, item.type), leaves.span(item)));
      }
    }
    return new Clause.Heading(
            leaves.reference(procedure.id),
            List.copyOf(parameters),
            procedure.modifier != null,
            leaves.span(procedure))
        .with(clauses.take(procedure.body), leaves);
  }

  private Clause clause(ClauseContext rule) {
    Span keyword = leaves.span(rule.start);
    if (rule instanceof ConditionsContext conditions) {
      return new Clause.ConditionsSyntax(constraints.block(conditions.body), keyword);
    } else if (rule instanceof EffectsContext effects) {
      return new Clause.EffectsSyntax(mutations.take(effects.body), keyword);
    }
    return new Clause.Measure(expressions.single(((MeasureContext) rule).amount), keyword);
  }

  private Mutation mutation(MutationContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof UpdateContext update) {
      return change(leaves.reference(update.target), update.how, at);
    } else if (rule instanceof RepeatContext loop) {
      return new Mutation.LoopSyntax(
          constraints.selection(loop.plain, loop.each), mutations.take(loop.body), at);
    } else if (rule instanceof GuardedContext guarded) {
      BranchingContext sides = guarded.content;
      return new Mutation.BranchSyntax(
          constraints.constraint(sides.premise), branch(sides.yes), branch(sides.no), at);
    }
    return new Mutation.Delete(leaves.reference(((DeleteContext) rule).target), at);
  }

  private List<Mutation> branch(@Nullable BranchContext rule) {
    if (rule == null) {
      return List.of();
    }
    return rule.one != null ? List.of(mutation(rule.one)) : mutations.take(rule.many);
  }

  private Mutation change(DottedPath target, ChangeContext rule, Span at) {
    if (rule instanceof AssignContext assign) {
      return new Mutation.AssignSyntax(target, expressions.of(assign.content), at);
    } else if (rule instanceof MembershipContext membership) {
      boolean add = membership.operator.getText().equals("add");
      return new Mutation.Membership(target, expressions.of(membership.content), add, at);
    } else if (rule instanceof CreateContext create) {
      return new Mutation.New(target, leaves.reference(create.type), in(create.body), at);
    }
    AdjustContext adjust = (AdjustContext) rule;
    return new Mutation.Adjust(
        target, OperatorChains.operator(adjust.operator), expressions.single(adjust.operand), at);
  }
}
