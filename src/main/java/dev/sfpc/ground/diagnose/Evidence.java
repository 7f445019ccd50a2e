package dev.sfpc.ground.diagnose;

import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Scope;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.source.Span;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Variable;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Lists the initial values that make a formula false. */
public final class Evidence {
  private static final int LISTED_VARIABLES = 5;

  private final Outlook start;
  private final Span at;
  private final Set<String> facts = new LinkedHashSet<>();

  private Evidence(Outlook start, Span at) {
    this.start = start;
    this.at = at;
  }

  /** A phrase, perhaps empty; {@code start} comes from {@link Outlook#ofInitialState}. */
  public static String against(Part part, Span at, Outlook start) {
    Evidence evidence = new Evidence(start, at);
    evidence.gather(part.formula(), part.scope());
    String listed =
        evidence.facts.stream().limit(LISTED_VARIABLES).collect(Collectors.joining(", "));
    return evidence.facts.size() > LISTED_VARIABLES ? listed + ", and so on" : listed;
  }

  private void gather(Formula formula, Scope scope) {
    Syntax.operands(formula).forEach(operand -> gather(operand, scope));
    Formula.Count count = Syntax.asCount(formula);
    if (count != null) {
      gatherCount(formula, count, scope);
    } else if (formula instanceof Formula.Different different) {
      Map<Place, Scope> holders = new HashMap<>();
      for (Scope member :
          start.instances(different.name(), different.range(), new Formula.And(List.of()), scope)) {
        Scope earlier = holders.put(start.paths().resolve(different.key(), member), member);
        if (earlier != null) {
          gather(different.key(), earlier);
          gather(different.key(), member);
          break;
        }
      }
    } else {
      Syntax.children(formula).forEach(child -> gather(child, scope));
    }
  }

  // Of a count, the members worth showing are those on the wrong side of its bound.
  private void gatherCount(Formula formula, Formula.Count count, Scope scope) {
    if (count.range() instanceof Range.Members members) {
      gather(members.group(), scope);
    }
    List<Scope> passing = holding(count, count.body(), scope);
    if (formula instanceof Formula.Count) {
      facts.add("the count is " + passing.size());
    }
    boolean tooFew =
        passing.size() < count.bound()
            || (count.relation() == Comparison.GREATER && passing.size() == count.bound());
    List<Scope> culprits = tooFew ? holding(count, Syntax.not(count.body()), scope) : passing;
    for (int i = 0; i < culprits.size() && facts.size() <= LISTED_VARIABLES; i++) {
      gather(count.body(), culprits.get(i));
    }
  }

  private void gather(Term term, Scope scope) {
    Syntax.subterms(term).forEach(inner -> gather(inner, scope));
    if (start.paths().locate(term, scope) instanceof Place.Held held) {
      Variable variable = held.domain().variable();
      facts.add(Part.shorten(variable.path() + " is " + variable.initial().show()));
    }
  }

  private List<Scope> holding(Formula.Count count, Formula body, Scope scope) {
    return start.instances(count.name(), count.range(), body, scope).stream()
        .filter(instance -> !start.isImpossible(body, instance, at))
        .toList();
  }
}
