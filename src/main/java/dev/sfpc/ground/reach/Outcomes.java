package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.lifted.ValueList;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * Everything that a term may come to.
 *
 * @param openSets open variables at which it may end, whose sets are not among the values
 * @param nowhere whether it may lead nowhere
 * @param vague whether it may come to anything at all
 */
record Outcomes(List<Value> values, List<Domain> openSets, boolean nowhere, boolean vague) {
  /** A choice among more values than this is not worth following to rule something out. */
  static final int WIDE = 64;

  private static final Outcomes VAGUE = new Outcomes(List.of(), List.of(), true, true);
  private static final Outcomes NOWHERE = new Outcomes(List.of(), List.of(), true, false);

  /** The outcomes, or vague ones if the term passes through a variable with many values. */
  static Outcomes roughly(Term term, GroundScope scope, Paths paths) {
    Place place = paths.resolve(term, scope);
    if (place instanceof Place.Depends depends) {
      Domain domain = depends.domain();
      return domain.values().size() > WIDE || domain.isOpen() || !isPath(term)
          ? VAGUE
          : of(term, scope, paths);
    }
    return at(place);
  }

  static Outcomes of(Term term, GroundScope scope, Paths paths) {
    List<Outcomes> ends = new ArrayList<>();
    paths.forEachEnd(term, scope, (place, assumed) -> ends.add(at(place)));
    if (ends.size() == 1) {
      return ends.get(0);
    }
    ValueList values = new ValueList();
    List<Domain> openSets = new ArrayList<>();
    boolean nowhere = false;
    for (Outcomes end : ends) {
      if (end.vague) {
        return VAGUE;
      }
      values.addAll(end.values);
      openSets.addAll(end.openSets);
      nowhere |= end.nowhere;
    }
    return new Outcomes(values, openSets, nowhere, false);
  }

  private static boolean isPath(Term term) {
    return !Syntax.contains(term, part -> Syntax.isArithmetic(part) || part instanceof Term.Gather);
  }

  /** Whether the values are all that the term may have. */
  boolean isListed() {
    return !vague && openSets.isEmpty();
  }

  boolean isAlwaysNowhere() {
    return values.isEmpty() && isListed();
  }

  /** The possible members of the outcomes, as lists that may overlap. */
  List<List<Value>> memberLists(Paths paths) {
    List<List<Value>> lists = new ArrayList<>();
    values.forEach(value -> lists.add(paths.membersOf(value)));
    openSets.forEach(domain -> lists.add(domain.members()));
    paths.worklist().spend(lists.size());
    return lists;
  }

  private static Outcomes at(Place place) {
    if (place instanceof Place.KnownPlace known) {
      return new Outcomes(List.of(known.value()), List.of(), false, false);
    } else if (place instanceof Place.Held held) {
      Domain domain = held.domain();
      return new Outcomes(
          domain.values(), domain.isOpen() ? List.of(domain) : List.of(), false, false);
    }
    return place == Place.Nowhere.NOWHERE ? NOWHERE : VAGUE;
  }
}
