package dev.sfpc.normalize.rewriting;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** Draws random constraints and effects over the objects of a {@link TaskSketch}. */
final class Phrases {
  /** A piece of a task, whose text depends on the style. */
  interface Phrase extends Function<Pen, String> {}

  static final List<String> TAGS = List.of("\"1.9\"", "\"1.10\"", "\"2\"", "\"x\"");
  private static final List<String> RELATIONS = List.of("=", "!=", "<", "<=", ">", ">=");

  private final Random random;
  private final List<String> objects;
  private final List<String> bound = new ArrayList<>();
  private final boolean hasOwner;
  private int binders;

  Phrases(Random random, List<String> objects, boolean hasOwner, List<String> parameters) {
    this.random = random;
    this.objects = objects;
    this.hasOwner = hasOwner;
    bound.addAll(parameters);
  }

  /** A constraint without its terminator. It is parenthesized wherever it has several parts. */
  Phrase constraint(int depth) {
    if (depth == 0) {
      return comparison();
    }
    int kind = random.nextInt(8);
    if (kind >= 5) {
      return kind == 5 ? comparison() : quantifier(depth);
    }
    Phrase a = constraint(depth - 1);
    Phrase b = constraint(depth - 1);
    Phrase c = constraint(0);
    return switch (kind) {
      case 0 ->
          pen ->
              pen.tries(Rewrite.SYNONYMS)
                  ? "(not (not (" + a.apply(pen) + ") or not (" + b.apply(pen) + ")))"
                  : "(" + a.apply(pen) + pen.gap() + "and " + b.apply(pen) + ")";
      case 1 ->
          pen ->
              pen.isTyped() && pen.tries(Rewrite.SYNONYMS)
                  ? "(" + a.apply(pen) + "; " + b.apply(pen) + ";)"
                  : "(" + a.apply(pen) + " or" + pen.gap() + b.apply(pen) + ")";
      case 2 -> pen -> "not (" + a.apply(pen) + ")";
      case 3 -> pen -> "(if " + a.apply(pen) + pen.gap() + "then " + b.apply(pen) + ")";
      default ->
          pen ->
              pen.tries(Rewrite.SYNONYMS)
                  ? "("
                      + c.apply(pen)
                      + " and "
                      + a.apply(pen)
                      + " or not ("
                      + c.apply(pen)
                      + ") and "
                      + b.apply(pen)
                      + ")"
                  : "(if "
                      + c.apply(pen)
                      + " then "
                      + a.apply(pen)
                      + pen.gap()
                      + "else "
                      + b.apply(pen)
                      + ")";
    };
  }

  /** An effect with its terminator. */
  Phrase effect() {
    Phrase plain = assignment();
    if (random.nextInt(4) > 0) {
      return pen -> plain.apply(pen) + pen.end();
    }
    Phrase condition = constraint(0);
    Phrase other = assignment();
    return pen ->
        pen.tries(Rewrite.SYNONYMS)
            ? "if "
                + condition.apply(pen)
                + " then { "
                + plain.apply(pen)
                + pen.end()
                + "}\nif not ("
                + condition.apply(pen)
                + ") then "
                + other.apply(pen)
                + pen.end()
            : "if "
                + condition.apply(pen)
                + " then "
                + plain.apply(pen)
                + pen.gap()
                + "else "
                + other.apply(pen)
                + pen.end();
  }

  private Phrase assignment() {
    int kind = random.nextInt(7);
    Phrase target = member(List.of("up", "up", "part.lit", "peer", "level", "id", "tag").get(kind));
    Phrase value =
        switch (kind) {
          case 3 -> object();
          case 4 -> pen -> "1 - " + target.apply(pen);
          case 5 -> member("id");
          case 6 -> literal(pick(TAGS));
          default -> literal(String.valueOf(random.nextInt(3) > 0));
        };
    return pen -> target.apply(pen) + " = " + value.apply(pen);
  }

  private Phrase quantifier(int depth) {
    String name = "x" + binders++;
    String schema = random.nextInt(4) == 0 ? "Derived" : "Base";
    Phrase range = random.nextInt(4) == 0 ? member("group") : pen -> pen.schema(schema);
    Phrase outer = objectOrOwner();
    bound.add(name);
    Phrase filter = random.nextBoolean() ? null : constraint(0);
    Phrase body = constraint(depth - 1);
    bound.remove(name);
    int kind = random.nextInt(5);
    String relation = " " + pick(RELATIONS) + " ";
    int number = random.nextInt(3);
    String quota = kind == 3 ? relation + number * 33 + "%" : relation + number;
    return pen -> {
      String head = range.apply(pen) + " as ";
      if (kind == 4) {
        return underPrefix(pen, outer, head, name);
      }
      boolean asCount = kind == 2 && pen.tries(Rewrite.SYNONYMS);
      return pen.binding(
          name,
          spelled -> {
            String each =
                head + spelled + (filter == null ? "" : pen.gap() + "if " + filter.apply(pen));
            return asCount
                ? "count("
                    + each
                    + (filter == null ? " if " : " and ")
                    + body.apply(pen)
                    + ")"
                    + quota
                : "("
                    + (kind == 0 ? "forall (" : "exist (")
                    + each
                    + ")"
                    + (kind >= 2 ? quota : "")
                    + pen.gap()
                    + "{ "
                    + body.apply(pen)
                    + pen.end()
                    + "})";
          });
    };
  }

  /** A binder inside a {@code path { }} block, where it must not capture that path. */
  private static String underPrefix(Pen pen, Phrase outer, String head, String name) {
    String level = pen.name("level");
    if (!pen.isTyped() && pen.tries(Rewrite.SHORT_PATHS)) {
      String prefix = outer.apply(pen);
      return pen.binding(
          name,
          spelled -> {
            if (Pen.bare(spelled).equals(Pen.bare(level)) || head.contains(".")) {
              throw new Pen.Captured();
            }
            return "("
                + prefix
                + " { exist ("
                + head
                + spelled
                + ") { "
                + level
                + " > "
                + spelled
                + "."
                + level
                + " } })";
          });
    }
    return pen.binding(
        name,
        spelled ->
            "(exist ("
                + head
                + spelled
                + ") { "
                + outer.apply(pen)
                + "."
                + level
                + " > "
                + spelled
                + "."
                + level
                + pen.end()
                + "})");
  }

  private Phrase comparison() {
    String equality = random.nextBoolean() ? " = " : " != ";
    String relation = " " + pick(RELATIONS) + " ";
    return switch (random.nextInt(10)) {
      case 0 -> member("up");
      case 1 -> {
        Phrase path = member(pick(List.of("up", "part.lit", "parent.open")));
        yield pen ->
            !pen.isTyped() && pen.tries(Rewrite.SYNONYMS)
                ? "not " + path.apply(pen)
                : path.apply(pen) + " = false";
      }
      case 2 ->
          joined(
              member("peer"),
              equality,
              random.nextInt(3) == 0 ? pen -> pen.word("null") : object());
      case 3 -> joined(member("id"), equality, member("id"));
      case 4 -> joined(member("tag"), relation, literal(pick(TAGS)));
      case 5 -> joined(member("peer"), random.nextBoolean() ? " in " : " not in ", member("group"));
      case 6 -> joined(joined(member("level"), " + ", member("size")), relation, literal("2"));
      case 7 -> joined(sum(), relation, member("size"));
      case 8 -> joined(member("level"), relation, member("level"));
      default -> member("part.lit");
    };
  }

  private Phrase sum() {
    String name = "x" + binders++;
    return pen -> {
      String schema = pen.schema("Base");
      return pen.binding(
          name,
          spelled ->
              "sum(%1$s.%2$s for %3$s as %1$s if %1$s.%4$s)"
                  .formatted(spelled, pen.name("size"), schema, pen.name("up")));
    };
  }

  private Phrase member(String path) {
    String whole = (random.nextInt(6) == 0 ? "peer." : "") + path;
    if (hasOwner && random.nextBoolean()) {
      return pen -> pen.own(whole);
    }
    Phrase object = object();
    return pen -> object.apply(pen) + "." + pen.dotted(whole);
  }

  private Phrase objectOrOwner() {
    return hasOwner && random.nextInt(3) == 0 ? pen -> "this" : object();
  }

  private Phrase object() {
    if (!bound.isEmpty() && random.nextInt(4) > 0) {
      String name = pick(bound);
      return pen -> pen.bound(name);
    }
    String path = pick(objects);
    return pen -> pen.object(path);
  }

  private static Phrase literal(String text) {
    return pen -> pen.literal(text);
  }

  private static Phrase joined(Phrase left, String between, Phrase right) {
    return pen -> left.apply(pen) + between + right.apply(pen);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
