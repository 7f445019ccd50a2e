package dev.sfpc.ground.lifted;

import dev.sfpc.task.Comparison;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes formulas, terms and effects apart. */
public final class Syntax {
  private Syntax() {}

  /**
   * A conjunction or disjunction, with negations moved inward by one level.
   *
   * @param all whether every part must hold, rather than one
   */
  public record Junction(boolean all, List<Formula> parts) {}

  /** The junction that makes the formula have this truth; null for an atom or a quantifier. */
  public static @Nullable Junction junction(Formula formula, boolean truth) {
    if (formula instanceof Formula.And and) {
      return new Junction(truth, truth ? and.parts() : negated(and.parts()));
    } else if (formula instanceof Formula.Or or) {
      return new Junction(!truth, truth ? or.parts() : negated(or.parts()));
    } else if (formula instanceof Formula.Implies implies) {
      return truth
          ? new Junction(false, List.of(not(implies.premise()), implies.conclusion()))
          : new Junction(true, List.of(implies.premise(), not(implies.conclusion())));
    }
    return null;
  }

  public static Formula not(Formula formula) {
    return formula instanceof Formula.Not not ? not.part() : new Formula.Not(formula);
  }

  /** Formulas that all hold exactly when this one does, none of them a conjunction. */
  public static List<Formula> conjuncts(Formula formula) {
    List<Formula> found = new ArrayList<>();
    addConjuncts(formula, true, found);
    return found;
  }

  /** A {@code forall} or a count, as a count; null for any other formula. */
  public static Formula.@Nullable Count asCount(Formula formula) {
    if (formula instanceof Formula.ForAll all) {
      return new Formula.Count(
          all.name(), all.range(), not(all.body()), Comparison.AT_MOST, 0, all.at());
    }
    return formula instanceof Formula.Count count ? count : null;
  }

  /** The formulas directly inside this one. */
  public static List<Formula> children(Formula formula) {
    if (formula instanceof Formula.And and) {
      return and.parts();
    } else if (formula instanceof Formula.Or or) {
      return or.parts();
    } else if (formula instanceof Formula.Not not) {
      return List.of(not.part());
    } else if (formula instanceof Formula.Implies implies) {
      return List.of(implies.premise(), implies.conclusion());
    } else if (formula instanceof Formula.ForAll all) {
      return List.of(all.body());
    }
    return formula instanceof Formula.Count count ? List.of(count.body()) : List.of();
  }

  /** The two terms of a comparison or a {@code has}; none for any other formula. */
  public static List<Term> operands(Formula formula) {
    if (formula instanceof Formula.Compare compare) {
      return List.of(compare.left(), compare.right());
    }
    return formula instanceof Formula.Has has ? List.of(has.group(), has.member()) : List.of();
  }

  /** The terms directly inside this one. */
  public static List<Term> subterms(Term term) {
    if (term instanceof Term.Select select) {
      return List.of(select.owner());
    } else if (term instanceof Term.Parent parent) {
      return List.of(parent.child());
    }
    return term instanceof Term.Gather gather ? gather.items() : List.of();
  }

  public static Predicate<Term> isName(String name) {
    return term -> term instanceof Term.Bound bound && bound.name().equals(name);
  }

  /** The term as source would write it, with values in place of the names that the scope binds. */
  public static String spell(Term term, Scope scope) {
    if (term instanceof Term.Select select) {
      String owner = spell(select.owner(), scope);
      return owner.isEmpty() ? select.name() : owner + "." + select.name();
    } else if (term instanceof Term.Parent parent) {
      return spell(parent.child(), scope) + ".parent";
    } else if (term instanceof Term.Bound bound) {
      Value value = scope.lookUp(bound.name());
      return value == null ? bound.name() : spell(new Term.Constant(value), scope);
    } else if (term instanceof Term.Constant constant) {
      return constant.value() instanceof Value.Ref ref ? ref.path() : constant.value().show();
    }
    return subterms(term).stream()
        .map(item -> spell(item, scope))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** Whether the term, or one inside it, passes the test. */
  public static boolean contains(Term term, Predicate<Term> test) {
    if (test.test(term)) {
      return true;
    }
    for (Term inner : subterms(term)) {
      if (contains(inner, test)) {
        return true;
      }
    }
    return false;
  }

  /** Whether any term anywhere in the formula passes the test. */
  public static boolean contains(Formula formula, Predicate<Term> test) {
    for (Term term : ownTerms(formula)) {
      if (contains(term, test)) {
        return true;
      }
    }
    for (Formula child : children(formula)) {
      if (contains(child, test)) {
        return true;
      }
    }
    return false;
  }

  /** What an effect changes; null for a {@code foreach}. */
  public static @Nullable Term target(Effect effect) {
    if (effect instanceof Effect.Assign assign) {
      return assign.target();
    } else if (effect instanceof Effect.Adjust adjust) {
      return adjust.target();
    }
    return effect instanceof Effect.Include include ? include.target() : null;
  }

  /** Visits the effect, or those inside it, each with the name of the attribute that it writes. */
  public static void forEachWrite(Effect effect, BiConsumer<Effect, String> visitor) {
    if (effect instanceof Effect.ForEach each) {
      each.body().forEach(inner -> forEachWrite(inner, visitor));
    } else if (target(effect) instanceof Term.Select select) {
      visitor.accept(effect, select.name());
    }
  }

  private static List<Term> ownTerms(Formula formula) {
    if (formula instanceof Formula.Different different) {
      return different.range() instanceof Range.Members members
          ? List.of(members.group(), different.key())
          : List.of(different.key());
    }
    Formula.Count count = asCount(formula);
    return count != null && count.range() instanceof Range.Members members
        ? List.of(members.group())
        : operands(formula);
  }

  private static void addConjuncts(Formula formula, boolean truth, List<Formula> found) {
    if (formula instanceof Formula.Not not) {
      addConjuncts(not.part(), !truth, found);
      return;
    }
    Junction junction = junction(formula, truth);
    if (junction != null && (junction.all() || junction.parts().size() == 1)) {
      junction.parts().forEach(part -> addConjuncts(part, true, found));
    } else {
      found.add(truth ? formula : not(formula));
    }
  }

  private static List<Formula> negated(List<Formula> parts) {
    List<Formula> result = new ArrayList<>(parts.size());
    for (Formula part : parts) {
      result.add(not(part));
    }
    return result;
  }
}
