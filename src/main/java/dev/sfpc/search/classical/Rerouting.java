package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.Valuation;
import dev.sfpc.ground.task.WeightedSum;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a plan cheaper by the local search of vehicle routing. The moves of its {@link Routes} are
 * taken out, runs of the other steps are tried in other places (Or-opt), and the cheapest routes
 * between those steps are put back. A greedy search zigzags, so this often saves a third.
 */
final class Rerouting {
  private static final int LONGEST_RUN = 4;

  /** It gives up after this much work without a gain. */
  private static final long PATIENCE = 400_000;

  /**
   * A step that is no move, or the goal.
   *
   * @param places what it needs of the routed variables
   * @param variants operators that can stand for it: they need the same places and set the same
   *     variables, as loading does for each number of parcels on board. The plan's own is first.
   */
  private record Stop(List<Literal> places, IntArrayList variants) {}

  private final GroundTask task;
  private final Effort effort;
  private final long end;
  private final BitSet routed;
  private final Routes routes;
  private final long[] initial;
  private final int[] positions;
  private final Stop goal;
  private List<Stop> stops;
  private long travel;
  private long lastGain;
  private IntArrayList best;
  private long bestCost;

  private Rerouting(GroundTask task, IntArrayList plan, BitSet routed, long budget, Effort effort) {
    this.task = task;
    this.routed = routed;
    this.effort = effort;
    end = effort.spent() + budget;
    routes = new Routes(task, effort);
    initial = task.initialState();
    positions = new int[initial.length];
    goal =
        new Stop(
            places(Conditions.all(task.goals().stream().map(Rule::condition).toList())),
            new IntArrayList(0));
    stops = stopsOf(plan);
    travel = Long.MAX_VALUE;
    best = plan;
    bestCost = PlanImprovement.cost(task, plan);
  }

  /** A plan that costs no more, found with about so much work. */
  static IntArrayList improve(GroundTask task, IntArrayList plan, long budget, Effort effort) {
    BitSet routed = routedVariables(task, plan);
    return routed.isEmpty() ? plan : new Rerouting(task, plan, routed, budget, effort).descend();
  }

  /**
   * Those that the plan changes by moves alone, and of which its other steps need a single value.
   */
  private static BitSet routedVariables(GroundTask task, IntArrayList plan) {
    BitSet moved = new BitSet();
    BitSet entangled = new BitSet();
    Set<WeightedSum> seen = new HashSet<>();
    List<Condition> needs = new ArrayList<>(task.goals().stream().map(Rule::condition).toList());
    for (int step : plan.toArray()) {
      Operator operator = task.operators().get(step);
      if (Routes.movedBy(operator) >= 0) {
        moved.set(Routes.movedBy(operator));
      } else {
        operator.forEachWritten(entangled::set);
        operator.forEachReadByEffects(seen, entangled::set);
        needs.add(operator.precondition());
      }
    }
    needs.stream()
        .flatMap(need -> Conditions.topConjuncts(need).stream())
        .filter(part -> !(part instanceof Literal literal && literal.onlyValue() >= 0))
        .forEach(part -> Conditions.forEachVariable(part, seen, entangled::set));
    moved.andNot(entangled);
    return moved;
  }

  private List<Literal> places(Condition need) {
    List<Literal> places = new ArrayList<>(1);
    for (Condition part : Conditions.conjuncts(need)) {
      if (part instanceof Literal literal
          && literal.onlyValue() >= 0
          && routed.get(literal.variable())) {
        places.add(literal);
      }
    }
    return places;
  }

  private List<Stop> stopsOf(IntArrayList plan) {
    Map<Integer, IntArrayList> writers = Operator.byWritten(task.operators());
    List<Stop> found = new ArrayList<>();
    for (int step : plan.toArray()) {
      Operator operator = task.operators().get(step);
      int moved = Routes.movedBy(operator);
      if (moved >= 0 && routed.get(moved)) {
        continue;
      }
      Stop stop = new Stop(places(operator.precondition()), IntArrayList.from(step));
      IntArrayList rivals =
          operator.effects().stream()
              .map(effect -> writers.getOrDefault(effect.variable(), stop.variants()))
              .min(Comparator.comparingInt(IntArrayList::size))
              .orElse(stop.variants());
      effort.spend(rivals.size());
      for (int other : rivals.toArray()) {
        Operator rival = task.operators().get(other);
        if (other != step
            && effort.spent() < end
            && setsTheSame(operator, rival)
            && places(rival.precondition()).equals(stop.places())) {
          stop.variants().add(other);
        }
      }
      found.add(stop);
    }
    return found;
  }

  private static boolean setsTheSame(Operator one, Operator other) {
    boolean same = one.effects().size() == other.effects().size();
    for (int i = 0; same && i < one.effects().size(); i++) {
      same = one.effects().get(i).variable() == other.effects().get(i).variable();
    }
    return same && other.updates().isEmpty();
  }

  private IntArrayList descend() {
    adoptIfBetter(stops);
    travel = travel(stops);
    lastGain = effort.spent();
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int length = LONGEST_RUN; length > 0; length--) {
        for (int from = 0;
            from < stops.size() && effort.spent() < Math.min(end, lastGain + PATIENCE);
            from++) {
          improved |= relocate(from, length);
        }
      }
    }
    return best;
  }

  /**
   * Tries a stop, with the next few of the same vehicle, before each other stop of that vehicle.
   */
  private boolean relocate(int from, int length) {
    int vehicle = vehicleOf(stops.get(from));
    List<Stop> run = new ArrayList<>();
    List<Stop> rest = new ArrayList<>(stops.subList(0, from));
    for (Stop stop : stops.subList(from, stops.size())) {
      (run.size() < length && vehicleOf(stop) == vehicle ? run : rest).add(stop);
    }
    effort.spend(stops.size());
    for (int to = 0; to <= rest.size() && vehicle >= 0 && run.size() == length; to++) {
      if (to == rest.size()
          || vehicleOf(rest.get(to)) == vehicle
          || (to > 0 && vehicleOf(rest.get(to - 1)) == vehicle)) {
        List<Stop> order = new ArrayList<>(rest);
        order.addAll(to, run);
        if (adoptIfBetter(order)) {
          return true;
        }
      }
    }
    return false;
  }

  private static int vehicleOf(Stop stop) {
    return stop.places().isEmpty() ? -1 : stop.places().get(0).variable();
  }

  private boolean adoptIfBetter(List<Stop> order) {
    long shorter = travel(order);
    IntArrayList plan = shorter < Math.min(travel, Routes.NO_ROUTE) ? replay(order) : null;
    if (plan == null || PlanImprovement.cost(task, plan) >= bestCost) {
      return false;
    }
    stops = order;
    travel = shorter;
    best = plan;
    bestCost = PlanImprovement.cost(task, plan);
    lastGain = effort.spent();
    return true;
  }

  private long travel(List<Stop> order) {
    for (int variable = routed.nextSetBit(0);
        variable >= 0;
        variable = routed.nextSetBit(variable + 1)) {
      positions[variable] = (int) initial[variable];
    }
    effort.spend(order.size());
    long total = 0;
    for (int i = 0; i <= order.size(); i++) {
      for (Literal place : (i < order.size() ? order.get(i) : goal).places()) {
        total += routes.cost(place.variable(), positions[place.variable()], place.onlyValue());
        positions[place.variable()] = place.onlyValue();
      }
    }
    return total;
  }

  /** The plan that makes the stops in this order; null if there is none. */
  private @Nullable IntArrayList replay(List<Stop> order) {
    IntArrayList plan = new IntArrayList();
    long[] state = initial.clone();
    for (Stop stop : order) {
      goTo(stop, state, plan);
      int variant = 0;
      while (variant < stop.variants().size()
          && !task.operators().get(stop.variants().get(variant)).precondition().holds(state)) {
        variant++;
      }
      effort.spend(16L + variant + state.length / 4 + task.axioms().size());
      if (variant == stop.variants().size()) {
        return null;
      }
      plan.add(stop.variants().get(variant));
      state =
          task.successor(
              state, task.operators().get(stop.variants().get(variant)), new long[state.length]);
    }
    goTo(goal, state, plan);
    return new Valuation(state).countFalse(task.goals()) == 0 ? plan : null;
  }

  private void goTo(Stop stop, long[] state, IntArrayList plan) {
    for (Literal place : stop.places()) {
      routes.addTo(plan, place.variable(), (int) state[place.variable()], place.onlyValue());
      state[place.variable()] = place.onlyValue();
    }
    task.axioms().derive(state);
  }
}
