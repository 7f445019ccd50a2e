package dev.sfpc.task;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Refuses at a glance the quantifiers that are nested so deeply that merely going through them up
 * to the limit would take minutes. Where in doubt it lets them pass, for the later stages to count.
 */
public final class NestedQuantifiers {
  /** Fewer than this are often served by an index, however large their ranges. */
  private static final int LEAST_DEPTH = 4;

  private record Level(Expression quantifier, String name, int size, Span at) {}

  private final PlanningTask task;
  private final boolean isForGrounding;
  private final Deque<Level> levels = new ArrayDeque<>();
  private @Nullable Set<String> changingNames;

  private NestedQuantifiers(PlanningTask task, boolean isForGrounding) {
    this.task = task;
    this.isForGrounding = isForGrounding;
  }

  /**
   * Throws {@link BadInput} if a statement has more instances than the limit on ground size.
   *
   * @param isForGrounding grounding also goes through a range whose name is never used
   */
  public static void check(PlanningTask task, boolean isForGrounding) {
    NestedQuantifiers check = new NestedQuantifiers(task, isForGrounding);
    task.goals().forEach(goal -> check.visit(goal.formula()));
    task.globals().forEach(global -> check.visit(global.formula()));
    check.procedures().forEach(procedure -> check.visit(procedure.condition()));
  }

  private Collection<Procedure> procedures() {
    Set<Procedure> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Procedure> inOrder = new ArrayList<>();
    for (Action action : task.actions()) {
      if (distinct.add(action.procedure())) {
        inOrder.add(action.procedure());
      }
    }
    return inOrder;
  }

  private void visit(Expression expression) {
    if (expression instanceof Term.Select || expression instanceof Term.Constant) {
      return;
    }
    Subexpressions parts = Subexpressions.of(expression);
    for (Expression part : parts.outer()) {
      visit(part);
    }
    Level level = levelOf(expression);
    if (level != null) {
      levels.addLast(level);
      checkLevels();
    }
    for (Expression part : parts.inner()) {
      visit(part);
    }
    if (level != null) {
      levels.removeLast();
    }
  }

  private static @Nullable Level levelOf(Expression expression) {
    if (expression instanceof Formula.ForAll all && all.range() instanceof Range.Instances range) {
      return new Level(all, all.name(), range.objects().size(), all.at());
    }
    return expression instanceof Term.Sum sum && sum.range() instanceof Range.Instances range
        ? new Level(sum, sum.name(), range.objects().size(), sum.at())
        : null;
  }

  private void checkLevels() {
    if (isTooMany(levels)) {
      List<Level> unavoidable = levels.stream().filter(this::isGoneThrough).toList();
      if (isTooMany(unavoidable)) {
        throw new BadInput(
            SizeLimit.GROUND_SIZE
                .error(unavoidable.get(0).at())
                .withHint(
                    unavoidable.stream()
                        .map(level -> Integer.toString(level.size()))
                        .collect(
                            Collectors.joining(
                                " x ", "these nested quantifiers have ", " combinations")))
                .withHint("one count(...) or sum(...) can often say the same"));
      }
    }
  }

  private static boolean isTooMany(Collection<Level> nested) {
    double combinations = 1;
    for (Level level : nested) {
      combinations *= level.size();
    }
    return nested.size() >= LEAST_DEPTH && combinations > SizeLimit.GROUND_SIZE.most();
  }

  private boolean isGoneThrough(Level level) {
    List<Formula> tests = new ArrayList<>();
    Subexpressions.walk(
        level.quantifier(),
        part -> {
          if ((part instanceof Formula.Compare || part instanceof Formula.Has)
              && Subexpressions.freeNames(part).contains(level.name())) {
            tests.add((Formula) part);
          }
        });
    return (isForGrounding || !tests.isEmpty())
        && tests.stream().noneMatch(test -> mayNarrow(test, level));
  }

  /** A join, or a test of what never changes, may leave only a few members of a range. */
  private boolean mayNarrow(Formula test, Level level) {
    if (!(test instanceof Formula.Compare compare)) {
      return true;
    } else if (Subexpressions.freeNames(test).size() > 1) {
      return compare.relation() == Comparison.EQUAL
          && (!isForGrounding || !readsDeeperName(test, level));
    }
    Set<String> read = new HashSet<>();
    Subexpressions.walk(
        test,
        part -> {
          if (part instanceof Term.Select select) {
            read.add(select.name());
          }
        });
    return Collections.disjoint(read, changingNames());
  }

  /** Grounding goes through the outer side of a join, and looks up only the inner. */
  private boolean readsDeeperName(Formula test, Level level) {
    Set<String> names = Subexpressions.freeNames(test);
    return levels.stream()
        .map(Level::name)
        .dropWhile(name -> !name.equals(level.name()))
        .skip(1)
        .anyMatch(names::contains);
  }

  private Set<String> changingNames() {
    if (changingNames == null) {
      changingNames = new HashSet<>();
      for (Procedure procedure : procedures()) {
        addTargets(procedure.effects(), changingNames);
      }
    }
    return changingNames;
  }

  private static void addTargets(List<Effect> effects, Set<String> names) {
    for (Effect effect : effects) {
      if (effect instanceof Effect.ForEach loop) {
        addTargets(loop.body(), names);
      } else if (effect instanceof Effect.When when) {
        addTargets(when.body(), names);
      } else if (effect instanceof Effect.Assign assign
          && assign.target() instanceof Term.Select target) {
        names.add(target.name());
      }
    }
  }
}
