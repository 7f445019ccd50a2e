package dev.sfpc.check.trace;

import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Relations;
import dev.sfpc.interpret.Scope;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values that make a formula true, or false, at one time. */
public final class Justification {
  /**
   * A step's condition leaves out quantifiers over more members, nested ones multiplied: listing a
   * whole fleet in each of its steps would make a workflow quadratic.
   */
  private static final int LISTED_MEMBERS = 100;

  /** A formula has {@code truth} in a scope, and quantifiers may list {@code room} more members. */
  private record ScopedTruth(Scope scope, boolean truth, int room) {
    ScopedTruth inside(Scope inner, boolean innerTruth, int members) {
      return new ScopedTruth(inner, innerTruth, room / Math.max(1, members));
    }
  }

  private final Trace trace;
  private final int time;
  private final boolean ofFault;
  private final Evaluator reader;
  private final Reader visitor = new Reader();
  private final Set<Variable> variables = new LinkedHashSet<>(4);
  private @Nullable String figures;

  private Justification(Trace trace, int time, boolean ofFault) {
    this.trace = trace;
    this.time = time;
    this.ofFault = ofFault;
    this.reader =
        new Evaluator(
            trace.task(),
            variable -> {
              variables.add(variable);
              return trace.timelines().valueAt(variable, time);
            });
  }

  /** The variables whose values make the condition of a step true. */
  static List<Variable> ofCondition(Trace trace, int step) {
    Justification found = new Justification(trace, step, false);
    Trace.Check condition = trace.conditions().get(step);
    condition
        .formula()
        .accept(found.visitor, new ScopedTruth(condition.scope(), true, LISTED_MEMBERS));
    return List.copyOf(found.variables);
  }

  /** What makes a check false at a time. */
  public static Justification against(Trace trace, Trace.Check check, int time) {
    Justification found = new Justification(trace, time, true);
    check.formula().accept(found.visitor, new ScopedTruth(check.scope(), false, Integer.MAX_VALUE));
    return found;
  }

  /** The place of the first statement in a check that is false at a time. */
  public static Span falseStatement(Trace trace, Trace.Check check, int time) {
    Formula formula = check.formula();
    while (formula instanceof Formula.And and) {
      formula =
          and.parts().stream()
              .filter(part -> !trace.holds(part, check.scope(), time))
              .findFirst()
              .orElseThrow();
    }
    ScopedTruth question = new ScopedTruth(check.scope(), false, 0);
    return formula
        .accept(new Justification(trace, time, false).visitor, question)
        .orElse(check.at());
  }

  public Set<Variable> variables() {
    return variables;
  }

  /** Of the first sum that was met on the way: what it comes to, and what it is compared with. */
  public @Nullable String figures() {
    return figures;
  }

  private Evaluator silent() {
    return new Evaluator(trace.task(), variable -> trace.timelines().valueAt(variable, time));
  }

  /** Null if there are none to be had, or too many to list. */
  private @Nullable List<Scope> members(String name, Range range, ScopedTruth question) {
    List<Value> members = reader.members(range, question.scope());
    return members == null || members.size() > question.room()
        ? null
        : members.stream().map(member -> question.scope().with(name, member)).toList();
  }

  private void read(Term term, ScopedTruth question) {
    if (term instanceof Term.Sum sum) {
      readSum(sum, question);
    } else if (term instanceof Term.Operation || term instanceof Term.Gather) {
      Subexpressions.of(term).outer().forEach(part -> read((Term) part, question));
    } else {
      reader.value(term, question.scope());
    }
  }

  /** A fault shows the members that pass; a condition rests on the others as well. */
  private void readSum(Term.Sum sum, ScopedTruth question) {
    List<Scope> members = members(sum.name(), sum.range(), question);
    for (int i = 0; members != null && i < members.size(); i++) {
      boolean passes = trace.holds(sum.filter(), members.get(i), time);
      ScopedTruth inner = question.inside(members.get(i), passes, members.size());
      if (passes || !ofFault || trace.flips(sum.filter(), members.get(i), time - 1)) {
        sum.filter().accept(visitor, inner);
      }
      if (passes) {
        read(sum.weight(), inner);
      }
    }
  }

  /** Reads the first members that suffice to keep a count on its side of the bound. */
  private void readCount(Term.Sum count, Formula.Compare compare, ScopedTruth question) {
    List<Scope> members = members(count.name(), count.range(), question);
    if (members == null
        || !(silent().value(compare.right(), question.scope()) instanceof Value.Int bound)) {
      return;
    }
    List<Scope> passing = new ArrayList<>();
    List<Scope> others = new ArrayList<>();
    members.forEach(
        member -> (trace.holds(count.filter(), member, time) ? passing : others).add(member));
    int least = passing.size();
    while (least > 0 && stands(least - 1, compare, bound) == question.truth()) {
      least--;
    }
    int most = passing.size();
    while (most < members.size() && stands(most + 1, compare, bound) == question.truth()) {
      most++;
    }
    for (Scope member : passing.subList(0, least)) {
      count.filter().accept(visitor, question.inside(member, true, members.size()));
    }
    for (Scope member : others.subList(0, members.size() - most)) {
      count.filter().accept(visitor, question.inside(member, false, members.size()));
    }
  }

  private static boolean stands(int count, Formula.Compare compare, Value bound) {
    return Relations.holds(new Value.Int(count), compare.relation(), bound);
  }

  /** Each method reads what the truth of its formula rests on, and gives the formula's place. */
  private final class Reader implements Formula.FormulaVisitor<ScopedTruth, Optional<Span>> {
    @Override
    public Optional<Span> compare(Formula.Compare compare, ScopedTruth question) {
      if (ofFault && figures == null) {
        SumFigures found = SumFigures.of(compare, question.scope(), silent());
        figures = found == null ? null : found.fault(question.truth());
      }
      if (compare.left() instanceof Term.Sum count && count.weight().equals(Term.ONE)) {
        readCount(count, compare, question);
      } else {
        read(compare.left(), question);
      }
      read(compare.right(), question);
      return Optional.of(compare.at());
    }

    @Override
    public Optional<Span> has(Formula.Has has, ScopedTruth question) {
      read(has.group(), question);
      read(has.member(), question);
      return Optional.of(has.at());
    }

    @Override
    public Optional<Span> and(Formula.And and, ScopedTruth question) {
      return parts(and.parts(), question.truth(), question);
    }

    @Override
    public Optional<Span> or(Formula.Or or, ScopedTruth question) {
      return parts(or.parts(), !question.truth(), question);
    }

    @Override
    public Optional<Span> not(Formula.Not not, ScopedTruth question) {
      return not.part().accept(this, question.inside(question.scope(), !question.truth(), 1));
    }

    @Override
    public Optional<Span> implies(Formula.Implies implies, ScopedTruth question) {
      boolean premise = trace.holds(implies.premise(), question.scope(), time);
      if (!question.truth() || !premise) {
        implies.premise().accept(this, question.inside(question.scope(), premise, 1));
      }
      if (premise) {
        implies.conclusion().accept(this, question);
      }
      return Optional.of(implies.at());
    }

    @Override
    public Optional<Span> forAll(Formula.ForAll all, ScopedTruth question) {
      List<Scope> members = members(all.name(), all.range(), question);
      for (int i = 0; members != null && i < members.size(); i++) {
        if (question.truth() || !trace.holds(all.body(), members.get(i), time)) {
          all.body()
              .accept(this, question.inside(members.get(i), question.truth(), members.size()));
          if (!question.truth()) {
            break;
          }
        }
      }
      return Optional.of(all.at());
    }

    @Override
    public Optional<Span> different(Formula.Different different, ScopedTruth question) {
      List<Scope> members = members(different.name(), different.range(), question);
      if (members != null) {
        for (Scope member : question.truth() ? members : clash(different, members)) {
          boolean passes = trace.holds(different.filter(), member, time);
          ScopedTruth inner = question.inside(member, passes, members.size());
          different.filter().accept(this, inner);
          if (passes) {
            read(different.key(), inner);
          }
        }
      }
      return Optional.of(different.at());
    }

    /** Two members whose keys do not differ. */
    private List<Scope> clash(Formula.Different different, List<Scope> members) {
      Map<Value, Scope> holders = new HashMap<>();
      Evaluator silent = silent();
      List<Scope> passing =
          members.stream().filter(one -> trace.holds(different.filter(), one, time)).toList();
      for (int i = 0; i < passing.size(); i++) {
        Value key = silent.value(different.key(), passing.get(i));
        Scope rival =
            key == null ? passing.get(i == 0 ? 1 : 0) : holders.putIfAbsent(key, passing.get(i));
        if (rival != null) {
          return List.of(rival, passing.get(i));
        }
      }
      return List.of();
    }

    private Optional<Span> parts(List<Formula> parts, boolean takesAll, ScopedTruth question) {
      Optional<Span> first = Optional.empty();
      for (Formula part : parts) {
        if (takesAll) {
          Optional<Span> own = part.accept(this, question);
          first = first.isPresent() ? first : own;
        } else if (trace.holds(part, question.scope(), time) == question.truth()) {
          return part.accept(this, question);
        }
      }
      return first;
    }
  }
}
