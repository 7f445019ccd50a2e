package dev.sfpc.translators.lifted;

import dev.sfpc.source.Span;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlLogic;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Compound;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlQuantifier;
import dev.sfpc.translators.lifted.vocabulary.PddlVocabulary;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps conditions small for a planner that multiplies them out. Fast Downward brings each one into
 * disjunctive normal form, and grounds its existential variables together, so the parts of a long
 * conjunction of choices get derived predicates of their own.
 */
final class NormalFormBound {
  private static final int MOST_TERMS = 128;

  /** What an existential variable counts for. */
  private static final int CHOICE = 2;

  private final PddlVocabulary vocabulary;

  NormalFormBound(PddlVocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /** A condition that says the same, and has few terms. */
  PddlNode bound(PddlNode condition, Span at) {
    return bound(condition, true, at);
  }

  /** The number of terms in the normal form of the condition, or of its negation. */
  static double terms(PddlNode condition, boolean positive) {
    if (condition instanceof PddlQuantifier quantified) {
      return quantified.isUniversal() == positive ? 1 : CHOICE * terms(quantified.body(), positive);
    } else if (!isConnective(condition)) {
      return 1;
    }
    boolean isProduct = condition.is(PddlKeyword.AND) == positive;
    double total = isProduct ? 1 : 0;
    for (int i = 0; i < condition.parts().size(); i++) {
      double part = terms(condition.parts().get(i), signOf(condition, i, positive));
      total = isProduct ? total * part : total + part;
    }
    return total;
  }

  private PddlNode bound(PddlNode condition, boolean positive, Span at) {
    if (condition instanceof PddlQuantifier quantified) {
      // A universal condition becomes a rule for its exceptions.
      PddlNode body = bound(quantified.body(), !quantified.isUniversal(), at);
      return new PddlQuantifier(quantified.isUniversal(), quantified.variables(), body);
    } else if (!isConnective(condition)) {
      return condition;
    }
    PddlKeyword keyword = ((Compound) condition).keyword();
    List<PddlNode> parts = new ArrayList<>();
    for (PddlNode part : condition.parts()) {
      parts.add(bound(part, signOf(condition, parts.size(), positive), at));
    }
    boolean isProduct = keyword != PddlKeyword.NOT && (keyword == PddlKeyword.AND) == positive;
    if (isProduct && terms(new Compound(keyword, parts), positive) > MOST_TERMS) {
      for (int i = 0; i < parts.size(); i++) {
        if (terms(parts.get(i), signOf(condition, i, positive)) > 1) {
          PddlNode part = bound(parts.get(i), true, at);
          parts.set(i, vocabulary.abbreviate("part", "A part of " + at.cite(), part));
        }
      }
    }
    return PddlLogic.rebuild(keyword, parts);
  }

  private static boolean isConnective(PddlNode node) {
    return node.is(PddlKeyword.AND)
        || node.is(PddlKeyword.OR)
        || node.is(PddlKeyword.NOT)
        || node.is(PddlKeyword.IMPLY);
  }

  private static boolean signOf(PddlNode connective, int part, boolean positive) {
    return positive
        != (connective.is(PddlKeyword.NOT) || (connective.is(PddlKeyword.IMPLY) && part == 0));
  }
}
