package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.EffectWalk;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Inequality;
import dev.sfpc.ground.task.Quantity;
import dev.sfpc.ground.task.Update;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Gathers the assignments of one call, and the cases in which it cannot run. */
final class EffectCompiler extends EffectWalk {
  /** The writes to one ground variable. */
  private static final class Writes {
    private final Map<Integer, List<Condition>> byValue = new LinkedHashMap<>(2);
    private final int firstEffect;
    private boolean byManyEffects;

    Writes(int firstEffect) {
      this.firstEffect = firstEffect;
    }
  }

  /** An {@code add} or a {@code remove}. */
  private record Inclusion(Value member, Condition when) {}

  /** A write to a numeric variable, by the effect with this number. */
  private record Numbered(Update update, int effect) {}

  private final Formulas formulas;
  private final Paths paths;
  private final VariableTable variables;
  private final GroundScope start;
  private final Map<Integer, Writes> writes = new LinkedHashMap<>(4);
  private final Map<Domain, List<Inclusion>> inclusions = new LinkedHashMap<>(0);
  private final Set<Domain> replacedSets = new HashSet<>(0);
  private final List<Condition> obstacles = new ArrayList<>();
  private final List<Assignment> assignments = new ArrayList<>();
  private final Map<Integer, List<Numbered>> numbers = new LinkedHashMap<>(0);
  private final List<Update> updates = new ArrayList<>(0);
  private int effectNumber;

  /** The conditions of the conditional effects that the walk is in. */
  private Condition guard = Conditions.TRUE;

  EffectCompiler(Formulas formulas, GroundScope start) {
    super(formulas.paths());
    this.formulas = formulas;
    this.paths = formulas.paths();
    this.variables = formulas.variables();
    this.start = start;
  }

  /** Ends the walk, and gives the condition under which the effects can take place. */
  Condition finish() {
    inclusions.forEach(this::keepOtherMembers);
    writes.forEach(this::merge);
    numbers.values().forEach(this::mergeNumbers);
    return Conditions.not(Conditions.any(obstacles));
  }

  List<Assignment> assignments() {
    return assignments;
  }

  List<Update> updates() {
    return updates;
  }

  @Override
  protected void begin(Effect effect) {
    effectNumber++;
  }

  @Override
  protected void assign(Domain target, Value value, GroundScope scope) {
    Condition when = reached(scope);
    if (target.isWide() && value instanceof Value.Int number) {
      assignNumber(target, new Quantity.Numeral(number.value()), when);
      return;
    }
    boolean isSet = target.isOpen() && value instanceof Value.SetOf;
    List<Value> members = isSet ? paths.membersOf(value) : List.of();
    writeMain(target, isSet ? VariableTable.ANY_SET : value, when);
    if (target.isOpen()) {
      replaceMembers(
          target, members, member -> Conditions.constant(members.contains(member)), when);
    }
  }

  @Override
  protected void copySet(Domain target, Domain source, GroundScope scope) {
    Condition when = Conditions.and(reached(scope), variables.holdsSet(source));
    if (target.isOpen()) {
      writeMain(target, VariableTable.ANY_SET, when);
      replaceMembers(target, source.members(), member -> variables.setHas(source, member), when);
    } else {
      obstacles.add(when);
    }
  }

  @Override
  protected void calculate(Domain target, Effect.Assign effect, GroundScope scope) {
    if (target.isWide()) {
      Condition when = reached(scope);
      Quantities.TracedOperand result = formulas.quantities().of(effect.value(), scope);
      obstacles.add(
          Conditions.and(
              when, Conditions.and(result.isInteger(), Quantities.fits(result)).negate()));
      assignNumber(target, result.amount(), when);
      return;
    }
    // An unlisted result would have made the target wide, if a valid step could give one.
    paths.forEachOutcome(
        effect.value(),
        scope,
        (result, assumed) -> {
          if (result instanceof Place.KnownPlace known) {
            assign(target, known.value(), assumed);
          } else {
            block(assumed);
          }
        });
  }

  @Override
  protected void when(Formula condition, GroundScope scope, Runnable body) {
    Condition outer = guard;
    guard = Conditions.and(outer, formulas.compile(condition, true, scope));
    if (!Conditions.isFalse(guard)) {
      body.run();
    }
    guard = outer;
  }

  /**
   * The condition under which the walk's present effect happens, in the case that the scope
   * assumes.
   */
  private Condition reached(GroundScope scope) {
    return Conditions.and(guard, variables.assumed(scope, start));
  }

  private void assignNumber(Domain target, Quantity amount, Condition when) {
    writeMain(target, Domain.ANY_INTEGER, when);
    writeNumber(target, amount, when);
    if (target.isOpen()) {
      replaceMembers(target, List.of(), member -> Conditions.FALSE, when);
    }
  }

  private void writeNumber(Domain target, Quantity amount, Condition when) {
    if (!Conditions.isFalse(when)) {
      variables.spend(2);
      int fluent = variables.layout(target).fluent;
      numbers
          .computeIfAbsent(fluent, unused -> new ArrayList<>(1))
          .add(new Numbered(Update.of(fluent, amount, when), effectNumber));
    }
  }

  private void mergeNumbers(List<Numbered> written) {
    for (int i = 0; i < written.size(); i++) {
      Update update = written.get(i).update();
      updates.add(update);
      for (int j = 0; written.get(j).effect() < written.get(i).effect(); j++) {
        Update other = written.get(j).update();
        variables.spend(1);
        obstacles.add(
            Conditions.all(
                List.of(
                    update.when(),
                    other.when(),
                    Inequality.relate(update.value(), Comparison.NOT_EQUAL, other.value()))));
      }
    }
  }

  @Override
  protected void include(Domain target, Value member, boolean present, GroundScope scope) {
    if (!target.isOpen() || (present && !target.members().contains(member))) {
      block(scope);
      return;
    }
    Condition when = reached(scope);
    obstacles.add(Conditions.and(when, Conditions.not(variables.holdsSet(target))));
    inclusions
        .computeIfAbsent(target, unused -> new ArrayList<>())
        .add(new Inclusion(member, when));
    writeMember(target, member, Conditions.constant(present), when);
  }

  @Override
  protected void block(GroundScope scope) {
    variables.spend(1);
    obstacles.add(reached(scope));
  }

  private void replaceMembers(
      Domain target, List<Value> possible, Function<Value, Condition> isPresent, Condition when) {
    replacedSets.add(target);
    for (Value member : possible) {
      if (!target.members().contains(member)) {
        obstacles.add(Conditions.and(when, isPresent.apply(member)));
      }
    }
    for (Value member : target.members()) {
      writeMember(target, member, isPresent.apply(member), when);
    }
  }

  // Beside an assignment to the same set, adding a member also asserts that the rest stay.
  private void keepOtherMembers(Domain target, List<Inclusion> changes) {
    if (!replacedSets.contains(target)) {
      return;
    }
    effectNumber++;
    Condition included = Conditions.any(changes.stream().map(Inclusion::when).toList());
    writeMain(target, VariableTable.ANY_SET, included);
    Map<Value, Condition> touched = new HashMap<>();
    changes.forEach(change -> touched.merge(change.member(), change.when(), Conditions::or));
    for (Value member : target.members()) {
      Condition untouched = Conditions.not(touched.getOrDefault(member, Conditions.FALSE));
      writeMember(
          target, member, variables.setHas(target, member), Conditions.and(included, untouched));
    }
  }

  /** A value outside the domain is one that no valid step gives. */
  private void writeMain(Domain target, Value value, Condition when) {
    VariableTable.VariableLayout layout = variables.layout(target);
    int index = layout.values.indexOf(value);
    if (index < 0) {
      obstacles.add(when);
    } else if (layout.main >= 0) {
      write(layout.main, index, when);
    }
    if (target.isWide() && !value.equals(Domain.ANY_INTEGER)) {
      writeNumber(target, Quantity.ZERO, when);
    }
  }

  private void writeMember(Domain target, Value member, Condition present, Condition when) {
    int index = target.members().indexOf(member);
    if (index >= 0) {
      int variable = variables.layout(target).firstMember + index;
      write(variable, VariableTable.TRUE, Conditions.and(when, present));
      write(variable, VariableTable.FALSE, Conditions.and(when, Conditions.not(present)));
    }
  }

  private void write(int variable, int value, Condition when) {
    if (!Conditions.isFalse(when)) {
      variables.spend(2);
      Writes known = writes.computeIfAbsent(variable, unused -> new Writes(effectNumber));
      known.byManyEffects |= known.firstEffect != effectNumber;
      known.byValue.computeIfAbsent(value, unused -> new ArrayList<>(1)).add(when);
    }
  }

  private void merge(int variable, Writes known) {
    int first = assignments.size();
    known.byValue.forEach(
        (value, whens) -> assignments.add(new Assignment(variable, value, Conditions.any(whens))));
    if (known.byManyEffects) {
      List<Assignment> rivals = assignments.subList(first, assignments.size());
      obstacles.add(Conditions.atLeast(2, rivals.stream().map(Assignment::when).toList()));
    }
  }
}
