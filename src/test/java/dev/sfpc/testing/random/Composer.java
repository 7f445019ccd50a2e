package dev.sfpc.testing.random;

import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.interpret.WorldState;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import dev.sfpc.testing.random.World.Names;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Composes a random task. Blind choices would mostly give tasks that fail at once, so it favours
 * constraints that hold at the start, and goals that a random walk has reached.
 */
public final class Composer {
  private static final String BOUNDS =
      "forall (Node as b) { b.level >= 0; b.level <= 3; }\nhub.load >= 0;\nhub.load < 4;\n";

  private final long seed;
  private final World world;
  private final Constraints constraints;
  private final SampleModel model;
  private final Text objects;
  private final boolean repair;
  private final List<Text> globals = new ArrayList<>();
  private final List<Text> sometimes = new ArrayList<>();
  private final List<Text> classicGoals = new ArrayList<>();
  private final Map<String, String> goal = new LinkedHashMap<>();

  private Composer(long seed, OptionalInt crowd) {
    this.seed = seed;
    world = new World(seed, crowd);
    constraints = new Constraints(world);
    model = new SampleModel(world, new Actions(world, constraints));
    objects = model.initialObjects();
    repair = world.chance(20) && world.use(Construct.REPAIR, true);
  }

  /** With no number of nodes given, the task is small enough for exhaustive search. */
  public static Sample compose(long seed, OptionalInt crowd) {
    Composer composer = new Composer(seed, crowd);
    composer.chooseGlobals();
    composer.chooseTrajectories();
    composer.chooseGoal();
    return composer.sample();
  }

  private void chooseGlobals() {
    for (int count = world.below(3) + (repair ? 1 : 0); count > 0; count--) {
      Set<Construct> before = EnumSet.copyOf(world.use(Construct.GLOBAL, world.used));
      boolean shouldHold = world.chance(repair ? 40 : 96);
      for (int tries = 0; tries < 4; tries++) {
        Text global = constraints.any(Names.NONE, 2 + world.below(2));
        if (holdsInitially(global) == shouldHold) {
          globals.add(global);
          break;
        }
        world.used.retainAll(before);
      }
    }
    if (world.used.contains(Construct.BOUND_BY_GLOBAL)) {
      globals.add(Text.same(BOUNDS));
    } else if (globals.isEmpty()) {
      world.used.remove(Construct.GLOBAL);
    }
  }

  private boolean holdsInitially(Text global) {
    PlanningTask task = sample(List.of(global)).task();
    Interpreter interpreter = new Interpreter(task);
    return interpreter.holdsAll(task.globals(), interpreter.initial());
  }

  private void chooseTrajectories() {
    while (sometimes.size() + classicGoals.size() < 3 && world.chance(world.typed ? 15 : 42)) {
      int steps = world.below(4);
      switch (world.typed ? 0 : world.below(6)) {
        case 0 -> sometimes.add(world.use(Construct.SOMETIME, moment("")));
        case 1 -> addGoal(Construct.WITHIN, moment("within " + steps));
        case 2 -> addGoal(Construct.AFTER, moment("after"), moment("then"));
        case 3 -> addGoal(Construct.AFTER_WITHIN, moment("after"), moment("within " + steps));
        case 4 -> addGoal(Construct.BEFORE, moment("before"), moment("then"));
        default -> addGoal(Construct.FORMULA_GOAL, constraints.any(Names.NONE, 2));
      }
    }
  }

  private Text moment(String head) {
    return Text.block(head, List.of(constraints.any(Names.NONE, world.below(2))));
  }

  private void addGoal(Construct construct, Text... parts) {
    classicGoals.add(world.use(construct, Text.join(List.of(parts))));
  }

  private void chooseGoal() {
    PlanningTask task = sample().task();
    WorldState reached = walk(task);
    for (Variable variable : task.variables()) {
      SampleAttribute attribute = attributeOf(variable);
      Value value = reached.get(variable);
      boolean changed = !value.equals(variable.initial());
      if (attribute == null || !world.chance(changed ? 85 : 12)) {
        continue;
      } else if (!changed && world.chance(45)) {
        goal.put(variable.path(), world.constant(attribute.kind));
      } else if (value == Value.Special.NULL || !(value.recorded() instanceof Value.Special)) {
        goal.put(variable.path(), value.show());
      }
    }
  }

  private SampleAttribute attributeOf(Variable variable) {
    return world.changing.stream()
        .filter(attribute -> variable.path().endsWith("." + attribute.word()))
        .filter(attribute -> !variable.path().contains("bays"))
        .findFirst()
        .orElse(null);
  }

  /** The last state of a random walk in which no trajectory constraint is open, if there is one. */
  private WorldState walk(PlanningTask task) {
    Interpreter interpreter =
        new Interpreter(task.withRequirements(List.of(), task.globals(), task.trajectories()));
    List<Call> calls = interpreter.calls();
    Run run = Run.start(interpreter);
    WorldState settled = null;
    WorldState last = interpreter.initial();
    Set<WorldState> seen = new HashSet<>(Set.of(last));
    for (int tries = 0; run != null && !calls.isEmpty() && tries < 40; tries++) {
      Run next = run.after(world.pick(calls));
      if (next != null && seen.add(next.state())) {
        run = next;
        last = next.state();
        settled = next.isComplete() ? last : settled;
      }
    }
    return settled != null ? settled : last;
  }

  private Sample sample() {
    return sample(globals);
  }

  private Sample sample(List<Text> always) {
    Text global = always.isEmpty() ? Text.same("") : Text.block("global", always);
    List<Text> end = new ArrayList<>(classicGoals);
    goal.forEach((path, value) -> end.add(Text.statement(path + " = " + value)));
    sometimes.forEach(block -> end.add(Text.join(List.of(Text.same("sometime"), block))));
    Text classic =
        Text.join(
            List.of(
                model.schemas(),
                Text.block("initial state", List.of(objects)),
                Text.block("goal", end),
                global));
    List<Text> wanted = new ArrayList<>(List.of(model.goalObjects(goal), global));
    sometimes.forEach(block -> wanted.add(Text.join(List.of(Text.same("#sometime"), block))));
    List<String> typed =
        Stream.of(List.of(objects), wanted)
            .map(main -> model.schemas().typed() + Text.block("main", main).typed())
            .toList();
    return new Sample(
        seed,
        world.classic ? classic.classic() : null,
        world.typed ? typed : List.of(),
        repair,
        EnumSet.copyOf(world.used));
  }
}
