package dev.sfpc.eval;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.eval.node.AggregateIndex;
import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.Capacity;
import dev.sfpc.eval.node.FlawFinder;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.node.NodeCompiler;
import dev.sfpc.eval.node.SlotScope;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.eval.store.WorkMeter;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Trajectory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One state of a task, which steps change in place and can be taken back. It keeps the truth of
 * every constraint current, at a cost that depends on what a step touches and not on the task.
 *
 * <p>An integer that needs all 64 bits ends its work with an {@link ArithmeticException}.
 */
public final class LiftedState implements FlawFinder.StepTrial {
  private static final ConstraintInstance.Source WATCHED =
      new ConstraintInstance.Source(
          ConstraintInstance.Role.WATCHED, null, Formula.TRUE, List.of(), false);

  private final PlanningTask task;
  private final VariableStore store;
  private final Glance glance;
  private final NodeCompiler compiler;
  private final ActionCatalog actions;
  private final List<ConstraintInstance> invariants = new ArrayList<>();
  private final List<ConstraintInstance> goals = new ArrayList<>();
  private final List<ConstraintInstance> urgentGoals = new ArrayList<>();
  private final List<ConstraintInstance> touched = new ArrayList<>();
  private final IntObjectHashMap<TrajectoryMonitor> monitorsByWatch = new IntObjectHashMap<>();
  private final List<TrajectoryMonitor> timedMonitors = new ArrayList<>();
  private int instanceCount;
  private int unmetGoals;
  private long goalShortfall;
  private int brokenInvariants;

  private final List<GroundCall> steps = new ArrayList<>();
  private final IntArrayList changesBeforeStep = new IntArrayList();
  private final IntArrayList changedVariables = new IntArrayList();
  private final LongArrayList previousValues = new LongArrayList();
  private Runnable auditor = () -> {};

  /** The task asks for the repair of a constraint over a set that changes. */
  public static final class Unsupported extends RuntimeException {
    Unsupported() {
      super(null, null, false, false);
    }
  }

  /**
   * The initial state.
   *
   * @throws Unsupported if the task can only be ground
   */
  public LiftedState(PlanningTask task, WorkMeter work) {
    this.task = task;
    store = new VariableStore(task, work);
    glance = new Glance(store);
    compiler = new NodeCompiler(store);
    Instantiation instantiation = new Instantiation(store.values(), compiler);
    for (Requirement global : task.globals()) {
      instantiation.split(
          global, ConstraintInstance.Role.INVARIANT, task.repair(), this::addGlobal);
    }
    List<Trajectory> trajectories = new ArrayList<>(task.trajectories());
    trajectories.sort(
        Comparator.comparingInt(
            one -> one instanceof Trajectory.Within within ? within.steps() : Integer.MAX_VALUE));
    for (Trajectory trajectory : trajectories) {
      addTrajectory(trajectory);
    }
    for (Requirement goal : task.goals()) {
      instantiation.split(
          goal,
          ConstraintInstance.Role.GOAL,
          false,
          (source, formula) -> goals.add(add(source, formula)));
    }
    actions = new ActionCatalog(task, store, compiler);
    touched.clear();
  }

  public PlanningTask task() {
    return task;
  }

  public VariableStore store() {
    return store;
  }

  public Glance glance() {
    return glance;
  }

  public ActionCatalog actions() {
    return actions;
  }

  public List<AggregateIndex> indexes() {
    return compiler.indexes();
  }

  public List<ConstraintInstance> invariants() {
    return invariants;
  }

  /** All that must hold at the end, the {@link #urgentGoals} included. */
  public List<ConstraintInstance> goals() {
    return goals;
  }

  /** The goals that stand for a repair or a trajectory, in the order in which they fall due. */
  public List<ConstraintInstance> urgentGoals() {
    return urgentGoals;
  }

  public boolean keepsInvariants() {
    return brokenInvariants == 0;
  }

  public boolean meetsGoals() {
    return unmetGoals == 0;
  }

  /** How far the goals are from holding, in all. */
  public long goalShortfall() {
    return goalShortfall;
  }

  /** The formulas that must hold within a number of steps from now. */
  public List<BoundFormula> overdueSoon() {
    List<BoundFormula> owed = new ArrayList<>(0);
    for (TrajectoryMonitor monitor : timedMonitors) {
      if (monitor.isOwing()) {
        owed.add(monitor.response());
      }
    }
    return owed;
  }

  /** From now on keeps a formula's truth current, and lists it as touched like any constraint. */
  public ConstraintInstance watch(BoundFormula formula) {
    return add(WATCHED, formula);
  }

  /** Calls {@code audit} whenever the state has settled, so that a test can recompute it all. */
  public void auditWith(Runnable audit) {
    auditor = audit;
  }

  /** Takes a step whose writes were worked out in this state, whatever it breaks. */
  public void apply(GroundCall call, WriteSet writes) {
    steps.add(call);
    changesBeforeStep.add(changedVariables.size());
    touched.clear();
    store.work().spend(2);
    for (int i = 0; i < writes.size(); i++) {
      change(writes.variable(i), writes.value(i));
    }
    store.graph().propagate();
    if (!monitorsByWatch.isEmpty()) {
      advanceMonitors();
    }
    auditor.run();
  }

  /** Takes a step if it can run and breaks nothing. */
  public boolean tryStep(GroundCall call) {
    WriteSet writes = call.conditionHolds() ? call.writes() : null;
    if (writes == null) {
      return false;
    }
    apply(call, writes);
    if (brokenInvariants > 0) {
      undoTo(steps.size() - 1);
      return false;
    }
    return true;
  }

  /** Takes back all but the first {@code count} steps. */
  public void undoTo(int count) {
    if (count == steps.size()) {
      return;
    }
    int kept = changesBeforeStep.get(count);
    while (changedVariables.size() > kept) {
      store.write(changedVariables.removeLast(), previousValues.removeLast());
    }
    changesBeforeStep.elementsCount = count;
    while (steps.size() > count) {
      steps.remove(steps.size() - 1);
    }
    store.graph().propagate();
    touched.clear();
    auditor.run();
  }

  @Override
  public long after(WriteSet writes, LongSupplier measure) {
    long[] before = new long[writes.size()];
    for (int i = 0; i < before.length; i++) {
      before[i] = store.read(writes.variable(i));
      store.write(writes.variable(i), writes.value(i));
    }
    store.graph().propagate();
    long result = measure.getAsLong();
    for (int i = 0; i < before.length; i++) {
      store.write(writes.variable(i), before[i]);
    }
    store.graph().propagate();
    touched.clear();
    return result;
  }

  /** The instances that the step just applied made the state look at again. */
  public List<ConstraintInstance> touched() {
    return touched;
  }

  /** What must be done before the step just applied, so that it breaks no invariant. */
  public Subgoal flawsOfLastStep(WriteSet writes, FlawFinder finder) {
    if (brokenInvariants == 0) {
      return Subgoal.Trivial.MET;
    }
    FlawFinder regression = finder.after(writes, this);
    List<Subgoal> flaws = new ArrayList<>();
    for (ConstraintInstance instance : touched) {
      if (!instance.holds() && instance.role() == ConstraintInstance.Role.INVARIANT) {
        flaws.add(instance.formula().flaws(regression));
        if (flaws.get(flaws.size() - 1) == Subgoal.Trivial.HOPELESS) {
          break;
        }
      }
    }
    return Subgoal.all(flaws);
  }

  public int stepCount() {
    return steps.size();
  }

  /** The steps so far; a view. */
  public List<GroundCall> steps() {
    return steps;
  }

  public int changeCount() {
    return changedVariables.size();
  }

  /** How many changes the steps before this one made. */
  public int changesBefore(int step) {
    return step == steps.size() ? changeCount() : changesBeforeStep.get(step);
  }

  public int changedVariable(int change) {
    return changedVariables.get(change);
  }

  public long previousValue(int change) {
    return previousValues.get(change);
  }

  void noteTouched(ConstraintInstance instance) {
    touched.add(instance);
    int newlyFalse = (instance.holds() ? 0 : 1) - (instance.previousShortfall() == 0 ? 0 : 1);
    if (instance.role() == ConstraintInstance.Role.GOAL) {
      unmetGoals += newlyFalse;
      goalShortfall += instance.shortfall() - instance.previousShortfall();
    }
    brokenInvariants += instance.role() == ConstraintInstance.Role.INVARIANT ? newlyFalse : 0;
  }

  private void change(int variable, long value) {
    long before = store.read(variable);
    if (before != value) {
      changedVariables.add(variable);
      previousValues.add(before);
      store.write(variable, value);
    }
  }

  // A monitor must see each state once, and most have nothing to see unless their formulas changed.
  private void advanceMonitors() {
    Set<TrajectoryMonitor> due = new LinkedHashSet<>(timedMonitors);
    for (ConstraintInstance instance : touched) {
      TrajectoryMonitor monitor = monitorsByWatch.get(instance.number());
      if (monitor != null) {
        due.add(monitor);
      }
    }
    for (TrajectoryMonitor monitor : due) {
      change(monitor.memory(), monitor.next(steps.size()));
    }
    store.graph().propagate();
  }

  private ConstraintInstance add(ConstraintInstance.Source source, BoundFormula formula) {
    ConstraintInstance instance = new ConstraintInstance(this, source, formula, instanceCount++);
    touched.clear();
    store.graph().run(instance);
    Capacity capacity =
        source.role() == ConstraintInstance.Role.WATCHED ? null : formula.capacity();
    if (capacity != null) {
      capacity.bucket().limit(capacity.most(), source.role() == ConstraintInstance.Role.INVARIANT);
    } else if (source.role() == ConstraintInstance.Role.INVARIANT) {
      Capacity present = formula.presentCapacity();
      if (present != null) {
        instance.bound(present.bucket());
      }
    }
    return instance;
  }

  private void addGlobal(ConstraintInstance.Source source, BoundFormula formula) {
    if (!task.repair() || formula.holds()) {
      invariants.add(add(source, formula));
      return;
    }
    addMonitor(TrajectoryMonitor.MonitorKind.REPAIR, null, watch(formula), -1);
    addUrgentGoal(
        add(
            new ConstraintInstance.Source(
                ConstraintInstance.Role.GOAL,
                source.statement(),
                source.formula(),
                source.names(),
                true),
            formula));
  }

  private void addTrajectory(Trajectory trajectory) {
    TrajectoryMonitor.MonitorKind kind = TrajectoryMonitor.MonitorKind.RESPONSE;
    if (trajectory instanceof Trajectory.Sometime sometime) {
      addMonitor(kind, null, watch(sometime.formula()), -1);
    } else if (trajectory instanceof Trajectory.Within within) {
      addMonitor(kind, null, watch(within.formula()), within.steps());
    } else if (trajectory instanceof Trajectory.After after) {
      addMonitor(kind, watch(after.trigger()), watch(after.response()), -1);
    } else if (trajectory instanceof Trajectory.AfterWithin after) {
      addMonitor(kind, watch(after.trigger()), watch(after.response()), after.steps());
    } else {
      Trajectory.Before before = (Trajectory.Before) trajectory;
      addMonitor(
          TrajectoryMonitor.MonitorKind.PRECEDENCE,
          watch(before.trigger()),
          watch(before.earlier()),
          -1);
    }
  }

  private ConstraintInstance watch(Formula formula) {
    SlotScope scope = new SlotScope();
    FormulaNode node = compiler.formula(formula, scope);
    return watch(new BoundFormula(node, new long[scope.frameSize()], true));
  }

  private void addMonitor(
      TrajectoryMonitor.MonitorKind kind,
      @Nullable ConstraintInstance trigger,
      ConstraintInstance response,
      int patience) {
    TrajectoryMonitor monitor = new TrajectoryMonitor(store, kind, trigger, response, patience);
    store.write(monitor.memory(), monitor.next(0));
    monitorsByWatch.put(response.number(), monitor);
    if (trigger != null) {
      monitorsByWatch.put(trigger.number(), monitor);
    }
    if (patience >= 0) {
      timedMonitors.add(monitor);
    }
    invariants.add(add(unwritten(ConstraintInstance.Role.INVARIANT), monitor.formula(false)));
    if (kind == TrajectoryMonitor.MonitorKind.RESPONSE) {
      addUrgentGoal(add(unwritten(ConstraintInstance.Role.GOAL), monitor.formula(true)));
    }
  }

  private void addUrgentGoal(ConstraintInstance goal) {
    goals.add(goal);
    urgentGoals.add(goal);
  }

  private static ConstraintInstance.Source unwritten(ConstraintInstance.Role role) {
    return new ConstraintInstance.Source(role, null, Formula.TRUE, List.of(), false);
  }
}
