package dev.sfpc.normalize.bind;

import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.normalize.names.NameScope;
import dev.sfpc.normalize.names.NodeSet;
import dev.sfpc.normalize.names.Operand;
import dev.sfpc.normalize.names.Setting;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.TypeName;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Binds each definition of an action once, for all the objects that have it. */
final class Procedures {
  /** Actions that can share a procedure, and what {@code this} is in it. */
  record ProcedureGroup(List<ActionNode> uses, Operand self) {
    static ProcedureGroup of(List<ActionNode> uses) {
      if (hidesThis(uses.get(0))) {
        return new ProcedureGroup(uses, Operand.of(uses.get(0).holder()));
      }
      NodeSet owners = new NodeSet(uses.stream().map(ActionNode::holder).toList());
      return new ProcedureGroup(uses, Operand.of(new Term.Bound(Term.THIS), List.of(owners)));
    }
  }

  /** An action whose parameters still lack their values, which depend on the whole task. */
  record ProcedureDraft(
      List<ActionNode> uses,
      List<Type> types,
      Term cost,
      @Nullable Term duration,
      Formula condition,
      List<Effect> effects) {
    Procedure finish(Parameters ranges) {
      Statement.ActionDefinition definition = uses.get(0).definition();
      List<Procedure.Parameter> parameters = new ArrayList<>();
      for (int i = 0; i < types.size(); i++) {
        String name = definition.parameters().get(i).name();
        parameters.add(new Procedure.Parameter(name, ranges.valuesOf(types.get(i))));
      }

      return new Procedure(
          uses.get(0).name(),
          List.copyOf(parameters),
          cost,
          duration,
          condition,
          effects,
          definition.isSynchronized(),
          definition.at());
    }
  }

  private final Setting setting;
  private final FormulaBinder formulas;
  private final EffectBinder effects;

  Procedures(Setting setting, FormulaBinder formulas, EffectBinder effects) {
    this.setting = setting;
    this.formulas = formulas;
    this.effects = effects;
  }

  /** Groups actions that can share a procedure: one definition, whose names mean the same. */
  List<ProcedureGroup> group(List<ActionNode> actions) {
    IdentityHashMap<Statement, ProcedureVariants> known = new IdentityHashMap<>();
    List<List<ActionNode>> groups = new ArrayList<>();
    for (ActionNode action : actions) {
      ProcedureVariants variants = known.get(action.definition());
      if (variants == null) {
        variants = new ProcedureVariants(localNames(action), new HashMap<>());
        known.put(action.definition(), variants);
      }
      List<ActionNode> group = variants.groupOf(action);
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(action);
    }
    return groups.stream().map(ProcedureGroup::of).toList();
  }

  /** The uses of one definition, by their name and by where each finds the local names. */
  private record ProcedureVariants(List<String> localNames, Map<String, List<ActionNode>> groups) {
    List<ActionNode> groupOf(ActionNode action) {
      String key = hidesThis(action) ? action.path() : QualifiedName.quote(action.name());
      if (action.goalFile() != null && !localNames.isEmpty()) {
        key = key.concat(" goal");
      }
      for (String name : localNames) {
        key = key.concat(" " + NameScope.distanceTo(name, action.holder()));
      }
      return groups.computeIfAbsent(key, same -> new ArrayList<>());
    }
  }

  private List<String> localNames(ActionNode action) {
    if (!setting.isTyped()) {
      return List.of();
    }
    NameScope scope = scopeOf(ProcedureGroup.of(List.of(action)));
    bind(List.of(action), scope);
    scope.seen().local().removeAll(List.of(Term.THIS, "parent"));
    scope.seen().local().addAll(scope.seen().beyond());
    return List.copyOf(scope.seen().local());
  }

  ProcedureDraft bind(ProcedureGroup group) {
    NameScope scope = scopeOf(group);
    ProcedureDraft draft = bind(group.uses(), scope);
    if (!setting.report().isMuted()) {
      scope.warnOfHiddenMembers(group.self().places().get(0).nodes(), setting.report());
    }
    return draft;
  }

  private NameScope scopeOf(ProcedureGroup group) {
    ActionNode first = group.uses().get(0);
    return NameScope.of(
        group.self(),
        first.holder(),
        Objects.requireNonNullElse(first.goalFile(), setting.initial()));
  }

  /** With a parameter called {@code this}, a procedure can name its owner only as a constant. */
  private static boolean hidesThis(ActionNode action) {
    for (Statement.ParameterSyntax parameter : action.definition().parameters()) {
      if (parameter.name().equals(Term.THIS)) {
        return true;
      }
    }
    return false;
  }

  private ProcedureDraft bind(List<ActionNode> uses, NameScope outer) {
    Statement.ActionDefinition definition = uses.get(0).definition();

    NameScope scope = outer;
    List<Type> types = new ArrayList<>();
    for (Statement.ParameterSyntax parameter : definition.parameters()) {
      String name = parameter.name();
      if (scope.bound().containsKey(name)) {
        setting.report().error(NormalizeMessage.PARAMETER_TWICE, parameter.at(), name);
      } else if (name.equals(Term.THIS)) {
        setting.report().warn(NormalizeMessage.THIS_HIDDEN, parameter.at());
      }
      Type type = typeOf(parameter.type());
      types.add(type);
      scope = scope.with(name, Operand.of(new Term.Bound(name), type.asValue()));
    }
    Constraint condition = definition.condition();
    return new ProcedureDraft(
        uses,
        types,
        definition.cost() == null
            ? Term.ONE
            : formulas.calculations().measure("cost", definition.cost(), scope),
        definition.duration() == null
            ? null
            : formulas.calculations().measure("duration", definition.duration(), scope),
        condition == null ? Formula.TRUE : formulas.of(condition, scope),
        effects.of(definition.effects(), scope));
  }

  private Type typeOf(TypeName written) {
    Types types = setting.types();
    TypeName.NamedType name = Types.nameIn(written);
    if (written instanceof TypeName.AreAll) {
      setting
          .report()
          .add(!setting.checking(), NormalizeMessage.UNPLANNABLE, written.at(), "areall");
      return Type.ANY;
    } else if (setting.isTyped() && types.named(name.name()) == null) {
      setting
          .report()
          .unknown(true, NormalizeMessage.UNKNOWN_TYPE, name.at(), types::names, name.name(), "");
      return Type.ANY;
    }
    return types.of(written).target();
  }
}
