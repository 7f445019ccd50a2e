package dev.sfpc.ground.diagnose;

import dev.sfpc.ground.lifted.Operations;
import dev.sfpc.ground.lifted.Scope;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A piece of a statement, with values for the names that are bound around it. */
public record Part(Formula formula, Scope scope) {
  private static final int LONGEST_QUOTE = 72;

  /** The text at a place, on one short line that is safe to print. */
  public static String quote(Span at) {
    String start =
        at.file().text().substring(at.start(), Math.min(at.end(), at.start() + 20 * LONGEST_QUOTE));
    String text = String.join(" ", start.strip().split("\\s+"));
    return shorten(text.endsWith(";") ? text.substring(0, text.length() - 1) : text);
  }

  /** The text, cut to fit a line and safe to print. */
  public static String shorten(String text) {
    boolean fits = text.codePointCount(0, text.length()) <= LONGEST_QUOTE;
    return Printable.of(
        fits ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE - 4)) + " ...");
  }

  /** False where the formula is a negation. */
  boolean truth() {
    return !(formula instanceof Formula.Not);
  }

  /** The formula without its negation, if it has one. */
  Formula core() {
    return truth() ? formula : Syntax.not(formula);
  }

  /** The same comparison or {@code has}, of another left side. */
  Part about(Term left) {
    Formula atom = core();
    if (atom instanceof Formula.Compare compare) {
      atom = new Formula.Compare(left, compare.relation(), compare.right(), compare.at());
    } else if (atom instanceof Formula.Has has) {
      atom = new Formula.Has(left, has.member(), has.at());
    }
    return new Part(truth() ? atom : Syntax.not(atom), scope);
  }

  /** Turns {@code p = this.x} round; any other part stays as it is. */
  Part withPathFirst() {
    return formula instanceof Formula.Compare compare
            && Operations.isEquality(compare.relation())
            && !(compare.left() instanceof Term.Select)
        ? new Part(
            new Formula.Compare(
                /* left= */ compare.right(),
                compare.relation(),
                /* right= */ compare.left(),
                compare.at()),
            scope)
        : this;
  }

  /** Where the part is written; null for one that only groups others. */
  @Nullable Span at() {
    Formula core = core();
    if (core instanceof Formula.Compare compare) {
      return compare.at();
    } else if (core instanceof Formula.Has has) {
      return has.at();
    } else if (core instanceof Formula.Implies implies) {
      return implies.at();
    } else if (core instanceof Formula.Different different) {
      return different.at();
    }
    Formula.Count count = Syntax.asCount(core);
    return count == null ? null : count.at();
  }

  /** The part as source would write it; in a comparison, objects stand in place of names. */
  public String spell() {
    Formula core = core();
    List<Term> operands = Syntax.operands(core);
    Span at = at();
    String text;
    if (!operands.isEmpty()) {
      String relation =
          core instanceof Formula.Compare compare ? compare.relation().symbol() : "has";
      text =
          Syntax.spell(operands.get(0), scope)
              + " "
              + relation
              + " "
              + Syntax.spell(operands.get(1), scope);
    } else if (at != null) {
      text = quote(at);
    } else {
      text =
          Syntax.children(core).stream()
              .limit(10)
              .map(child -> new Part(child, scope).spell())
              .collect(Collectors.joining(core instanceof Formula.And ? " and " : " or "));
    }
    return shorten(truth() ? text : "not (" + text + ")");
  }
}
