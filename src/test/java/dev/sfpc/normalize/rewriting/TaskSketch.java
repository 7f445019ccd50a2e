package dev.sfpc.normalize.rewriting;

import dev.sfpc.normalize.rewriting.Phrases.Phrase;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small random task that can be written out in many styles. */
final class TaskSketch {
  private static final List<String> OBJECTS = List.of("one", "two", "site.three");

  private final Map<String, Phrase> defaults = new LinkedHashMap<>();
  private final Map<String, Phrase> ofDerived = new LinkedHashMap<>();
  private final Map<String, Map<String, Phrase>> overrides = new LinkedHashMap<>();
  private final List<Phrase> goals = new ArrayList<>();
  private final List<Phrase> globals = new ArrayList<>();
  private final String wanted;
  private Map<String, String> files = new LinkedHashMap<>();
  private final String wantedTag;

  TaskSketch(Random random) {
    defaults.put("up", value("up", "false"));
    defaults.put("level", value("level", "0"));
    defaults.put("size", value("size", "1"));
    defaults.put("tag", value("tag", Phrases.TAGS.get(0)));
    defaults.put(
        "id", pen -> pen.name("id") + (pen.isTyped() ? ": int = unknown" : " : Int") + pen.end());
    defaults.put(
        "peer",
        pen ->
            pen.name("peer")
                + (pen.isTyped() ? ": *%s = null" : " isref %s").formatted(pen.name("Base"))
                + pen.end());
    defaults.put(
        "group",
        pen ->
            pen.name("group")
                + (pen.isTyped() ? ": []*%s = []" : " isset %s").formatted(pen.name("Base"))
                + pen.end());
    defaults.put(
        "part", pen -> pen.name("part") + " { " + value("lit", "false").apply(pen) + "}\n");
    defaults.put("first", action("first", random));
    defaults.put("second", action("second", random));
    ofDerived.put("size", value("size", "2"));
    ofDerived.put("second", action("second", random));
    ofDerived.put(
        "retag",
        pen ->
            (pen.isTyped() ? "def " : "procedure ")
                + pen.name("retag")
                + pen.binding(
                    "text",
                    name ->
                        "(%s : %s) { effects { this.%s = %1$s%s} }\n"
                            .formatted(
                                name,
                                pen.isTyped() ? "string" : "String",
                                pen.name("tag"),
                                pen.end())));
    for (String object : OBJECTS) {
      overrides.put(object, overrides(random));
    }
    Phrases top = new Phrases(random, OBJECTS, false, List.of());
    goals.add(top.constraint(random.nextInt(3)));
    if (random.nextBoolean()) {
      globals.add(top.constraint(2));
    }
    wanted = OBJECTS.get(random.nextInt(2));
    wantedTag = Phrases.TAGS.get(random.nextInt(2) * 3);
  }

  /** The files by name. The task is {@code task.sfp}, with {@code goal.sfp} if there is one. */
  Map<String, String> files(Pen pen) {
    files = new LinkedHashMap<>();
    boolean isPair = pen.has(Rewrite.PAIR);
    String schemas = included("schemas.inc", schemas(pen), pen);
    String state = included("state.inc", state(pen), pen);
    String startConstants = isPair ? included("constants.inc", pen.takeConstants(), pen) : "";
    String rules = included("rules.inc", rules(pen, isPair), pen);
    rules += pen.takeConstants();
    files.put("task.sfp", startConstants + schemas + state + (isPair ? "" : rules));
    if (isPair) {
      String values = pen.name(wanted) + " { " + value("tag", wantedTag).apply(pen) + "}\n";
      files.put("goal.sfp", rules + (pen.isTyped() ? "main { " + values + "}\n" : values));
    }
    return files;
  }

  private String included(String name, String text, Pen pen) {
    if (!pen.tries(Rewrite.INCLUDE)) {
      return text;
    }
    files.put(name, text);
    String include = "include \"" + name + "\"" + pen.end();
    return pen.tries(Rewrite.INCLUDE) ? include + include : include;
  }

  private String schemas(Pen pen) {
    boolean isInlined = pen.has(Rewrite.INLINE_SCHEMA);
    return "schema %s {\n%s}\nschema %s extends %1$s {\n%s}\n"
        .formatted(
            pen.name("Base"),
            isInlined ? "" : members(defaults, pen),
            pen.name("Derived"),
            isInlined ? "" : members(ofDerived, pen));
  }

  private String state(Pen pen) {
    StringBuilder before = new StringBuilder();
    StringBuilder after = new StringBuilder();
    String top = pen.isTyped() && pen.tries(Rewrite.LINK) ? "conf" : "main";
    String open = value("open", "false").apply(pen) + value("most", "3").apply(pen);
    String objects =
        object("one", top, pen, before, after)
            + object("two", top, pen, before, after)
            + pen.name("site")
            + " {\n"
            + open
            + object("site.three", top, pen, before, after)
            + "}\n";
    if (pen.has(Rewrite.UNRELATED_OBJECT)) {
      objects =
          "unrelated { parent = 1%1$sroot = 2%1$s%2$s = 3%1$s%3$s { } }\n"
                  .formatted(pen.end(), pen.name("up"), pen.name("one"))
              + objects;
    }
    String atTop = value("open", "true").apply(pen);
    if (pen.isTyped()) {
      return before
          + top
          + " {\n"
          + atTop
          + objects
          + "}\n"
          + after
          + (top.equals("main") ? "" : "main := conf;\n");
    }
    return before
        + (pen.tries(Rewrite.SYNONYMS)
            ? objects + "!" + atTop
            : "initial state {\n" + atTop + objects + "}\n")
        + after;
  }

  private String object(
      String path, String top, Pen pen, StringBuilder before, StringBuilder after) {
    String plain = path.substring(path.indexOf('.') + 1);
    boolean isDerived = plain.equals("two");
    Map<String, Phrase> members = new LinkedHashMap<>();
    if (pen.has(Rewrite.INLINE_SCHEMA)) {
      members.putAll(defaults);
      members.putAll(isDerived ? ofDerived : Map.of());
    }
    boolean isLink = pen.isTyped() && pen.tries(Rewrite.LINK);
    StringBuilder body = new StringBuilder(members(members, pen));
    overrides
        .get(path)
        .forEach(
            (name, value) -> {
              String statement = pen.name(name) + " = " + value.apply(pen) + pen.end();
              if (!isLink && pen.tries(Rewrite.PLACEMENT)) {
                after.append(
                    (pen.isTyped() ? top + "." : "!") + pen.dotted(path) + "." + statement);
              } else {
                body.append(statement);
              }
            });
    String schemas = pen.name(isDerived ? "Derived" : "Base");
    if (isDerived && !pen.isTyped() && pen.tries(Rewrite.SYNONYMS)) {
      schemas = pen.name("Base") + ", " + schemas;
    }
    String text = body.toString();
    if (pen.isTyped() && pen.tries(Rewrite.INCLUDE)) {
      files.put(plain + ".inc", text);
      text = "#include \"" + plain + ".inc\";\n";
    }
    String definition = " isa " + schemas + " {\n" + text + "}\n";
    if (!isLink && !pen.tries(Rewrite.PROTOTYPE)) {
      return pen.name(plain) + definition;
    }
    before.append((pen.isTyped() ? "" : "abstract" + pen.gap()) + "like_" + plain + definition);
    return pen.name(plain)
        + (isLink
                ? " := like_%s;\n"
                : pen.isTyped() ? " extends like_%s, { }\n" : " extends like_%s\n")
            .formatted(plain);
  }

  private String rules(Pen pen, boolean isPair) {
    StringBuilder text = new StringBuilder();
    goals.forEach(goal -> text.append("goal { " + goal.apply(pen) + pen.end() + "}\n"));
    globals.forEach(global -> text.append("global { " + global.apply(pen) + pen.end() + "}\n"));
    if (!isPair) {
      text.append(
          "goal { " + pen.object(wanted) + "." + value("tag", wantedTag).apply(pen) + "}\n");
    }
    return text.toString();
  }

  private static String members(Map<String, Phrase> members, Pen pen) {
    pen.setInSchema(true);
    String text =
        members.values().stream().map(member -> member.apply(pen)).collect(Collectors.joining());
    pen.setInSchema(false);
    return text;
  }

  private static Map<String, Phrase> overrides(Random random) {
    String other = OBJECTS.get(random.nextInt(OBJECTS.size()));
    String third = OBJECTS.get(random.nextInt(OBJECTS.size()));
    Map<String, Phrase> all = new LinkedHashMap<>();
    all.put("up", pen -> pen.literal("true"));
    all.put("level", pen -> pen.literal("1"));
    all.put("id", pen -> "7");
    all.put(
        "size",
        pen -> pen.tries(Rewrite.ALIAS) ? pen.object("site") + "." + pen.name("most") : "3");
    all.put("peer", pen -> pen.object(other));
    all.put("group", pen -> "[" + pen.object(other) + ", " + pen.object(third) + "]");
    all.keySet().removeIf(name -> random.nextInt(5) < 2);
    return all;
  }

  private static Phrase action(String name, Random random) {
    boolean hasParameter = random.nextBoolean();
    Phrases phrases =
        new Phrases(random, OBJECTS, true, hasParameter ? List.of("other") : List.of());
    Phrase condition = phrases.constraint(random.nextInt(3));
    List<Phrase> effects = Stream.generate(phrases::effect).limit(1 + random.nextInt(2)).toList();
    boolean costsBySize = random.nextBoolean();
    Phrase body =
        pen ->
            " {\ncost = "
                + (costsBySize ? pen.own("size") + " + 1" : "1")
                + pen.end()
                + "conditions { "
                + condition.apply(pen)
                + pen.end()
                + "}\neffects { "
                + effects.stream().map(effect -> effect.apply(pen)).collect(Collectors.joining())
                + "} }\n";
    return pen ->
        (pen.isTyped() ? "def " : "procedure ")
            + pen.name(name)
            + (hasParameter
                ? pen.binding(
                    "other",
                    spelled -> "(" + spelled + " : " + pen.name("Base") + ")" + body.apply(pen))
                : body.apply(pen));
  }

  private static Phrase value(String name, String literal) {
    return pen -> pen.name(name) + " = " + literal + pen.end();
  }
}
