package dev.sfpc.normalize.rewriting;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Spells the names and constructs of a {@link TaskSketch} in one style. A name is known by its
 * plain spelling, which is unique in the sketch.
 */
final class Pen {
  /** The style gave a binder the name of another one that is used inside it. */
  static final class Captured extends RuntimeException {}

  private static final List<String> KEYWORDS =
      List.of(
          ("sum count and or else for duration state cost as total new add effect final class"
                  + " object within exist enum def schema include then sub abstract condition")
              .split(" "));
  private static final List<String> QUOTED =
      List.of(
          "`a.b`",
          "`a`",
          "`10.0.0.7`",
          "`web-01`",
          "`x y`",
          "`é`",
          "`\\``",
          "`\\\\`",
          "`x'`",
          "`// {`",
          "`\"`",
          "`on`",
          "`null`",
          "`if`",
          "`not`",
          "`goal`",
          "`global`",
          "`_self`",
          "`$.a`",
          "`xs[0]`",
          "`#`",
          "`a;`");
  private static final List<String> VALUE_WORDS =
      List.of("on", "no", "any", "nil", "unknown", "TBD");

  private final Set<Rewrite> rewrites;
  private final Random random;
  private final Map<String, String> names = new HashMap<>();
  private final Deque<Map.Entry<String, String>> binders = new ArrayDeque<>();
  private final Map<String, String> constants = new LinkedHashMap<>();
  private boolean inSchema;

  Pen(Set<Rewrite> rewrites, Random random) {
    this.rewrites = rewrites;
    this.random = random;
  }

  boolean has(Rewrite rewrite) {
    return rewrites.contains(rewrite);
  }

  /** Whether to apply a rewrite at this place. */
  boolean tries(Rewrite rewrite) {
    return has(rewrite) && random.nextBoolean();
  }

  boolean isTyped() {
    return has(Rewrite.TYPED);
  }

  String end() {
    return isTyped() ? ";\n" : tries(Rewrite.LAYOUT) ? "; " : "\n";
  }

  String gap() {
    return tries(Rewrite.LAYOUT) ? " // note\n  " : " ";
  }

  void setInSchema(boolean inside) {
    inSchema = inside;
  }

  String name(String plain) {
    String name = names.get(plain);
    while (name == null) {
      name =
          tries(Rewrite.RENAME_DEFINITIONS)
              ? pick(random.nextBoolean() ? KEYWORDS : QUOTED)
              : plain;
      name = names.containsValue(name) ? null : name;
    }
    names.put(plain, name);
    return name;
  }

  /** Prints {@code body}, which is given the binder's name, with that name in force. */
  String binding(String plain, UnaryOperator<String> body) {
    String name = plain;
    if (tries(Rewrite.RENAME_BINDERS)) {
      List<String> taken =
          Stream.concat(names.values().stream().sorted(), binders.stream().map(Map.Entry::getValue))
              .toList();
      List<String> outer = binders.isEmpty() ? taken : List.of(binders.peek().getValue());
      name = pick(pick(List.of(KEYWORDS, QUOTED, VALUE_WORDS, taken, outer)));
    }
    binders.push(Map.entry(plain, name));
    String text = body.apply(name);
    binders.pop();
    return text;
  }

  String bound(String plain) {
    Set<String> inner = new HashSet<>();
    for (Map.Entry<String, String> binder : binders) {
      if (!inner.add(bare(binder.getValue())) && binder.getKey().equals(plain)) {
        throw new Captured();
      } else if (binder.getKey().equals(plain)) {
        return binder.getValue();
      }
    }
    throw new IllegalArgumentException(plain);
  }

  /** A word that a binder of that name would hide. */
  String word(String word) {
    if (isBound(word)) {
      throw new Captured();
    }
    return word;
  }

  String schema(String plain) {
    return word(name(plain));
  }

  /** The path to an object of the state, given by the plain names on the way. */
  String object(String plainPath) {
    String path = dotted(plainPath);
    if (isTyped() && tries(Rewrite.ALIAS)) {
      String whole = "main." + path;
      // The alias may stand for any start of the path, and may go through another.
      int cut = pick(List.of(0, plainPath.indexOf('.'), plainPath.length()));
      String head = cut <= 0 ? "main" : "main." + dotted(plainPath.substring(0, cut));
      String alias = constant((random.nextBoolean() ? "= " : ":= ") + head);
      return (random.nextBoolean() ? alias : constant("= " + alias))
          + whole.substring(head.length());
    } else if (isBound(name(plainPath.split("\\.")[0])) || tries(Rewrite.ALIAS)) {
      return (isTyped() ? "main." : "root.") + path;
    }
    return path;
  }

  String dotted(String plainPath) {
    return Stream.of(plainPath.split("\\."))
        .map(one -> one.equals("parent") ? one : name(one))
        .collect(Collectors.joining("."));
  }

  /** A path from the owner of an action. */
  String own(String plainPath) {
    boolean isShort =
        isTyped() && inSchema && tries(Rewrite.SHORT_PATHS) && !isBound(dottedHead(plainPath));
    return (isShort ? "" : "this.") + dotted(plainPath);
  }

  String literal(String text) {
    if (!isTyped() || !tries(Rewrite.ALIAS)) {
      return text;
    }
    return switch (random.nextInt(3)) {
      case 0 -> constant("= " + text);
      case 1 -> constant(":= " + constant("= " + text));
      default -> constant("{ inner = " + text + "; }") + ".inner";
    };
  }

  /** The top-level aliases and constants that the text so far needs. Each file numbers its own. */
  String takeConstants() {
    StringBuilder text = new StringBuilder();
    constants.forEach((definition, name) -> text.append(name + " " + definition + ";\n"));
    constants.clear();
    return text.toString();
  }

  private String constant(String definition) {
    return constants.computeIfAbsent(definition, same -> "k" + constants.size());
  }

  private String dottedHead(String plainPath) {
    return dotted(plainPath.split("\\.")[0]);
  }

  private boolean isBound(String name) {
    return binders.stream().anyMatch(binder -> bare(binder.getValue()).equals(bare(name)));
  }

  static String bare(String name) {
    return name.startsWith("`") ? name.substring(1, name.length() - 1) : name;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
