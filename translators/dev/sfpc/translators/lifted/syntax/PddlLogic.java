package dev.sfpc.translators.lifted.syntax;

import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.syntax.PddlNode.Compound;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlQuantifier;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Builds conditions, and leaves out what a person would not write. */
public final class PddlLogic {
  public static final PddlNode TRUE = PddlKeyword.AND.of();
  public static final PddlNode FALSE = PddlKeyword.OR.of();

  private PddlLogic() {}

  public static PddlNode truth(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  public static PddlNode and(PddlNode... parts) {
    return and(List.of(parts));
  }

  public static PddlNode and(List<PddlNode> parts) {
    return junction(PddlKeyword.AND, parts, FALSE);
  }

  public static PddlNode or(PddlNode... parts) {
    return or(List.of(parts));
  }

  public static PddlNode or(List<PddlNode> parts) {
    return junction(PddlKeyword.OR, parts, TRUE);
  }

  public static PddlNode not(PddlNode part) {
    if (part.equals(TRUE) || part.equals(FALSE)) {
      return truth(part.equals(FALSE));
    } else if (part.is(PddlKeyword.NOT)) {
      return part.parts().get(0);
    } else if (part.is(PddlKeyword.IMPLY)) {
      return and(part.parts().get(0), not(part.parts().get(1)));
    }
    return PddlKeyword.NOT.of(part);
  }

  public static PddlNode implies(PddlNode premise, PddlNode conclusion) {
    List<PddlNode> open = new ArrayList<>(conclusion.partsOf(PddlKeyword.AND));
    open.removeAll(new HashSet<>(premise.partsOf(PddlKeyword.AND)));
    PddlNode rest = and(open);
    if (premise.equals(FALSE) || rest.equals(TRUE)) {
      return TRUE;
    } else if (premise.equals(TRUE)) {
      return rest;
    } else if (rest.is(PddlKeyword.IMPLY)) {
      return implies(and(premise, rest.parts().get(0)), rest.parts().get(1));
    }
    return rest.equals(FALSE) ? not(premise) : PddlKeyword.IMPLY.of(premise, rest);
  }

  public static PddlNode same(Argument one, Argument other) {
    if (one.equals(other)) {
      return TRUE;
    }
    return mayBe(one, other) || mayBe(other, one) ? PddlKeyword.SAME.of(one, other) : FALSE;
  }

  /** The effects as one. VAL reads a numeric effect only inside {@code and} or {@code when}. */
  static PddlNode together(List<PddlNode> effects) {
    boolean standsAlone =
        effects.size() == 1
            && Stream.of(PddlKeyword.ASSIGN, PddlKeyword.INCREASE, PddlKeyword.DECREASE)
                .noneMatch(effects.get(0)::is);
    return standsAlone ? effects.get(0) : new Compound(PddlKeyword.AND, effects);
  }

  public static PddlNode when(PddlNode condition, List<PddlNode> changes) {
    return PddlKeyword.WHEN.of(
        condition, changes.size() == 1 ? changes.get(0) : new Compound(PddlKeyword.AND, changes));
  }

  /** The node with one argument for another, folded again. */
  static PddlNode substitute(PddlNode node, Var variable, Argument value) {
    if (node instanceof Application atom) {
      return atom.symbol()
          .of(atom.parts().stream().map(part -> part.equals(variable) ? value : part).toList());
    } else if (node instanceof PddlQuantifier quantified) {
      PddlBinding binding = new PddlBinding(quantified.variables(), TRUE);
      PddlNode body = substitute(quantified.body(), variable, value);
      return quantified.isUniversal() ? binding.forAll(body) : binding.exists(body);
    } else if (node instanceof Compound compound) {
      return rebuild(
          compound.keyword(),
          compound.parts().stream().map(part -> substitute(part, variable, value)).toList());
    }
    return node.equals(variable) ? value : node;
  }

  /** A compound of these parts, folded if it is a connective. */
  public static PddlNode rebuild(PddlKeyword keyword, List<PddlNode> parts) {
    return switch (keyword) {
      case AND -> and(parts);
      case OR -> or(parts);
      case NOT -> not(parts.get(0));
      case IMPLY -> implies(parts.get(0), parts.get(1));
      case SAME -> same((Argument) parts.get(0), (Argument) parts.get(1));
      default -> new Compound(keyword, parts);
    };
  }

  private static boolean mayBe(Argument variable, Argument value) {
    return variable instanceof Var && variable.type().covers(value.type());
  }

  private static PddlNode junction(PddlKeyword keyword, List<PddlNode> given, PddlNode decided) {
    Set<PddlNode> parts = new LinkedHashSet<>();
    given.forEach(part -> parts.addAll(part.partsOf(keyword)));
    for (PddlNode part : parts) {
      if (part.equals(decided)
          || (part.is(PddlKeyword.NOT) && parts.contains(part.parts().get(0)))) {
        return decided;
      }
    }
    return parts.size() == 1 ? parts.iterator().next() : new Compound(keyword, List.copyOf(parts));
  }
}
