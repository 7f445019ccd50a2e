package dev.sfpc.translators.lifted.syntax;

import dev.sfpc.source.Printable;
import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Commented;
import dev.sfpc.translators.lifted.syntax.PddlNode.Compound;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlConstant;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlNumber;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlQuantifier;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Prints nodes: on one line where they fit, and else with each part on a line of its own. */
public final class PddlLayout {
  static final int WIDTH = 92;
  private static final int LONGEST_COMMENT = 200;

  private final boolean isTyped;

  /** The variables in scope. */
  private final Map<Var, String> names = new HashMap<>();

  PddlLayout(boolean isTyped) {
    this.isTyped = isTyped;
  }

  /** A text that two conditions share only if they say the same of their parameters. */
  public static String fingerprint(List<Var> parameters, PddlNode body) {
    PddlLayout layout = new PddlLayout(true);
    return layout.bind(parameters) + layout.flat(body);
  }

  /** One line of ASCII, since some parsers read nothing else even in comments. */
  static String comment(String text) {
    String shown =
        text.length() > LONGEST_COMMENT ? text.substring(0, LONGEST_COMMENT) + "..." : text;
    return Printable.of(shown)
        .chars()
        .mapToObj(c -> c < 128 ? Character.toString(c) : String.format("\\u%04x", c))
        .collect(Collectors.joining("", "; ", ""));
  }

  /** Names the variables until {@link #release}, and returns their typed list. */
  String bind(List<Var> variables) {
    StringJoiner list = new StringJoiner(" ");
    for (Var variable : variables) {
      String base = "?" + PddlNames.identifier(variable.hint()).toLowerCase(Locale.ROOT);
      String name = base;
      for (int n = 2; names.containsValue(name) || name.equals("?duration"); n++) {
        name = base + n;
      }
      if (names.put(variable, name) != null) {
        throw new IllegalStateException(name + " is bound inside its own scope");
      }
      list.add(isTyped ? name + " - " + variable.type().name() : name);
    }
    return list.toString();
  }

  void release(List<Var> variables) {
    variables.forEach(names::remove);
  }

  /** The node as it stands from {@code column} on, in a line that is indented by {@code indent}. */
  String print(PddlNode node, int column, int indent) {
    if (node instanceof Commented commented) {
      return comment(commented.comment()) + line(indent) + print(commented.body(), indent, indent);
    } else if (node.parts().stream().noneMatch(Commented.class::isInstance)) {
      String flat = flat(node);
      if (column + flat.length() <= WIDTH) {
        return flat;
      }
    }
    int inner = indent + 2;
    if (node instanceof PddlQuantifier quantified) {
      return quantified(quantified, body -> line(inner) + print(body, inner, inner));
    } else if (node instanceof Compound compound) {
      StringBuilder out = new StringBuilder("(").append(compound.keyword().text());
      for (PddlNode part : compound.parts()) {
        out.append(part instanceof PddlNumber ? " " : line(inner))
            .append(print(part, inner, inner));
      }
      return out.append(')').toString();
    }
    return flat(node);
  }

  String flat(PddlNode node) {
    if (node.equals(PddlLogic.FALSE)) {
      return flat(PddlSymbol.IMPOSSIBLE.of());
    } else if (node instanceof Var variable) {
      return Objects.requireNonNull(names.get(variable), variable.hint());
    } else if (node instanceof PddlConstant object) {
      return object.name();
    } else if (node instanceof PddlNumber numeral) {
      return numeral.text();
    } else if (node instanceof PddlQuantifier quantified) {
      return quantified(quantified, body -> " " + flat(body));
    } else if (node instanceof Commented commented) {
      return flat(commented.body());
    }
    StringJoiner out = new StringJoiner(" ", "(", ")");
    out.add(
        node instanceof Application atom
            ? atom.symbol().name()
            : ((Compound) node).keyword().text());
    node.parts().forEach(part -> out.add(flat(part)));
    return out.toString();
  }

  static String line(int indent) {
    return "\n" + " ".repeat(indent);
  }

  private String quantified(PddlQuantifier node, Function<PddlNode, String> body) {
    String head = (node.isUniversal() ? "(forall (" : "(exists (") + bind(node.variables()) + ")";
    String text = head + body.apply(node.body()) + ")";
    release(node.variables());
    return text;
  }
}
