package dev.sfpc.search.proof;

import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.search.proof.Implications.Disjunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The facts that every plan passes through, found backwards from the goal, and the steps that they
 * call for. A fact needs a step if it is false at the start, or if it must hold at the end and
 * cannot on the way: a service that has to stop has to start again.
 */
final class FactLandmarks {
  /** A variable, or one member of a set. Facts about different cells are not compared. */
  private record VariableOrMember(int variable, long member) {
    // Written out, since the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof VariableOrMember that
          && variable == that.variable
          && member == that.member;
    }

    @Override
    public int hashCode() {
      return 1_000_003 * variable + Long.hashCode(member);
    }

    static VariableOrMember of(Proposition fact) {
      return new VariableOrMember(
          fact.variable(), fact.relation() == null ? fact.operand() : ValueTable.UNKNOWN);
    }
  }

  private record FactLandmark(Proposition fact, boolean isFinal) {
    // Written out, since the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof FactLandmark that
          && fact.equals(that.fact)
          && isFinal == that.isFinal;
    }

    @Override
    public int hashCode() {
      return 2 * fact.hashCode() + (isFinal ? 1 : 0);
    }
  }

  private static final int MOST_COMPARED = 16;

  private final Implications implications;
  private final AchieverAnalysis achievers;
  private final Set<FactLandmark> found = new HashSet<>();
  private final List<FactLandmark> agenda = new ArrayList<>();
  private final Map<VariableOrMember, List<FactLandmark>> byCell = new HashMap<>();
  private final Set<Proposition> achieved = new HashSet<>();
  private final List<Achievement> achievements = new ArrayList<>();

  /** For each fact, steps of every plan that need it and end it, as those that take a lock do. */
  private final Map<Proposition, Set<PartialCall>> consumers = new HashMap<>();

  private final Set<Disjunction> choices = new LinkedHashSet<>();
  private final List<ActionLandmark> certain;
  private boolean isSupposing;

  private record Achievement(Proposition fact, AchieverAnalysis.AchieverSet by) {}

  /** The state must be the initial one. */
  FactLandmarks(LiftedState state) {
    implications = new Implications(state);
    achievers = new AchieverAnalysis(state, implications);
    for (ConstraintInstance goal : state.goals()) {
      implications.of(goal.formula()).forEach(fact -> add(fact, true));
    }
    certain = close(0, 0);
    isSupposing = true;
    choices.forEach(choice -> certain.add(ofChoice(choice)));
  }

  /** The landmarks of every plan. */
  List<ActionLandmark> certain() {
    return certain;
  }

  /** The further landmarks of those plans at whose end these facts hold. */
  List<ActionLandmark> supposing(List<Proposition> atEnd) {
    int findings = agenda.size();
    int steps = achievements.size();
    atEnd.forEach(fact -> add(fact, true));
    List<ActionLandmark> further = close(findings, steps);
    while (agenda.size() > findings) {
      FactLandmark last = agenda.remove(agenda.size() - 1);
      List<FactLandmark> alike =
          Objects.requireNonNull(byCell.get(VariableOrMember.of(last.fact())));
      alike.remove(alike.size() - 1);
      found.remove(last);
    }
    while (achievements.size() > steps) {
      achieved.remove(achievements.remove(achievements.size() - 1).fact());
    }
    return further;
  }

  private List<ActionLandmark> close(int firstFinding, int firstAchievement) {
    for (int next = firstFinding; next < agenda.size(); next++) {
      examine(agenda.get(next));
    }
    List<ActionLandmark> landmarks = new ArrayList<>();
    for (Achievement one : achievements.subList(firstAchievement, achievements.size())) {
      long times = Math.max(one.by().times(), one.by().isEveryWay() ? renewals(one.fact()) : 0);
      landmarks.add(new ActionLandmark(one.fact().variable(), one.by().calls(), times));
    }
    return landmarks;
  }

  /** Some step makes one of several facts true, all of which are false at the start. */
  private ActionLandmark ofChoice(Disjunction choice) {
    Set<PartialCall> calls = new LinkedHashSet<>();
    choice.facts().forEach(fact -> calls.addAll(achievers.of(fact).calls()));
    return new ActionLandmark(choice.facts().get(0).variable(), List.copyOf(calls), 1);
  }

  private void add(Disjunction implied, boolean isFinal) {
    if (implied.facts().size() == 1) {
      add(implied.facts().get(0), isFinal);
    } else if (!isSupposing && !implied.facts().isEmpty()) {
      choices.add(implied);
    }
  }

  private void add(Proposition fact, boolean isFinal) {
    FactLandmark finding = new FactLandmark(fact, isFinal);
    if (!found.contains(new FactLandmark(fact, true)) && found.add(finding)) {
      agenda.add(finding);
      byCell.computeIfAbsent(VariableOrMember.of(fact), unused -> new ArrayList<>(2)).add(finding);
    }
  }

  private void examine(FactLandmark finding) {
    Proposition fact = finding.fact();
    if (finding.isFinal() || !fact.holds()) {
      implications.of(fact).forEach(implied -> add(implied, finding.isFinal()));
    }
    if (!fact.holds()) {
      achieve(fact);
    }
    List<FactLandmark> alike = Objects.requireNonNull(byCell.get(VariableOrMember.of(fact)));
    for (int i = 0; i < Math.min(alike.size(), MOST_COMPARED); i++) {
      FactLandmark other = alike.get(i);
      if (other.isFinal() != finding.isFinal() && other.fact().contradicts(fact)) {
        achieve(finding.isFinal() ? fact : other.fact());
      }
    }
  }

  /** Notes that some step makes a fact true. */
  private void achieve(Proposition fact) {
    if (!achieved.add(fact)) {
      return;
    }
    AchieverAnalysis.AchieverSet by = achievers.of(fact);
    achievements.add(new Achievement(fact, by));
    by.before().forEach(needed -> add(needed, false));
    by.after().forEach(result -> add(result, false));
    if (!isSupposing && by.calls().size() == 1 && by.calls().get(0).isGround()) {
      for (Disjunction needed : by.before()) {
        if (needed.facts().size() == 1) {
          noteUse(needed.facts().get(0), by.calls().get(0));
        }
      }
    }
  }

  /** How often a fact must become true, for the steps that use it up and for the goal. */
  private long renewals(Proposition fact) {
    return (long) consumers.getOrDefault(fact, Set.of()).size()
        + (found.contains(new FactLandmark(fact, true)) ? 1 : 0)
        - (fact.holds() ? 1 : 0);
  }

  private void noteUse(Proposition needed, PartialCall step) {
    if (achievers.falsifies(step, needed)) {
      consumers.computeIfAbsent(needed, unused -> new HashSet<>()).add(step);
      if (renewals(needed) > 0) {
        achieve(needed);
      }
    }
  }
}
