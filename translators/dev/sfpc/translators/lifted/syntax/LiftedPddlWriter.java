package dev.sfpc.translators.lifted.syntax;

import dev.sfpc.translators.lifted.syntax.PddlNode.Compound;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlConstant;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the two files of a task. */
public final class LiftedPddlWriter {
  private static final int ITEM_INDENT = 4;

  private final PddlTask task;
  private final PddlUsage usage;
  private final PddlLayout layout;

  public LiftedPddlWriter(PddlTask task) {
    this.task = task;
    usage = new PddlUsage(task);
    layout = new PddlLayout(!usage.types().isEmpty());
  }

  public void writeDomain(Writer out) throws IOException {
    out.write("; Written by sfpc. `sfpc --decode PLAN` turns a plan for it into a workflow.\n");
    out.write("(define (domain sfp-domain)");
    section(out, ":requirements", filled(usage.requirements()));
    section(out, ":types", types());
    section(out, ":constants", objects(true));
    section(out, ":predicates", declarations(false));
    section(out, ":functions", declarations(true));
    for (PddlTask.Derivation rule : task.derivations()) {
      String head = enclose(rule.head().name(), layout.bind(rule.parameters()));
      out.write("\n\n  " + PddlLayout.comment(rule.head().comment()) + "\n  (:derived " + head);
      out.write(PddlLayout.line(ITEM_INDENT) + item(rule.body()) + ")");
      layout.release(rule.parameters());
    }
    for (PddlTask.PddlAction action : task.actions()) {
      out.write("\n\n  " + PddlLayout.comment(action.comment()) + "\n  (:action " + action.name());
      out.write("\n    :parameters (" + layout.bind(action.parameters()) + ")");
      field(out, ":precondition ", action.precondition());
      field(out, ":effect ", PddlLogic.together(action.effects()));
      out.write(")");
      layout.release(action.parameters());
    }
    out.write(")\n");
  }

  public void writeProblem(Writer out) throws IOException {
    out.write("(define (problem sfp-problem)\n  (:domain sfp-domain)");
    section(out, ":objects", objects(false));
    out.write("\n  (:init");
    for (List<PddlNode> group : task.facts()) {
      lines(out, filled(group.stream().map(layout::flat).toList()));
    }
    out.write(")");
    section(out, ":goal", List.of(item(conjunction(task.goals()))));
    if (!task.trajectories().isEmpty()) {
      section(
          out, ":constraints", List.of(item(new Compound(PddlKeyword.AND, task.trajectories()))));
    }
    out.write(usage.hasCosts() ? "\n  (:metric minimize (total-cost)))\n" : ")\n");
  }

  private List<String> types() {
    Map<PddlType, List<String>> byParent = new LinkedHashMap<>();
    for (PddlType type : usage.types()) {
      byParent.computeIfAbsent(type.parent(), unused -> new ArrayList<>()).add(type.name());
    }
    return typedLists(byParent);
  }

  /** An object whose name is not its spelling in the source has a line, and a comment, itself. */
  private List<String> objects(boolean ofDomain) {
    Map<PddlType, List<String>> byType = new LinkedHashMap<>();
    List<String> renamed = new ArrayList<>();
    for (PddlConstant object : task.objects()) {
      if (usage.isInDomain(object) != ofDomain) {
        continue;
      }
      if (object.comment().isEmpty()) {
        byType.computeIfAbsent(object.type(), unused -> new ArrayList<>()).add(object.name());
      } else {
        renamed.add(commented(object.name() + suffix(object.type()), object.comment()));
      }
    }
    return Stream.concat(typedLists(byType).stream(), renamed.stream()).toList();
  }

  private List<String> typedLists(Map<PddlType, List<String>> byType) {
    List<String> lines = new ArrayList<>();
    byType.forEach((type, names) -> filled(names).forEach(line -> lines.add(line + suffix(type))));
    return lines;
  }

  private String suffix(PddlType type) {
    return usage.types().isEmpty() ? "" : " - " + type.name();
  }

  private List<String> declarations(boolean ofFunctions) {
    Set<PddlSymbol> derived = new LinkedHashSet<>();
    task.derivations().forEach(rule -> derived.add(rule.head()));
    List<PddlSymbol> symbols = new ArrayList<>(usage.signatures().keySet());
    symbols.removeIf(symbol -> symbol.isFunction() != ofFunctions);
    symbols.sort(
        Comparator.<PddlSymbol, Boolean>comparing(derived::contains)
            .thenComparing(symbol -> !symbol.comment().isEmpty()));
    List<String> lines = new ArrayList<>();
    for (PddlSymbol symbol : symbols) {
      List<PddlType> types = Objects.requireNonNull(usage.signatures().get(symbol));
      List<Var> parameters =
          IntStream.range(0, types.size())
              .mapToObj(i -> new Var(symbol.parameters().get(i), types.get(i), false))
              .toList();
      String text = enclose(symbol.name(), layout.bind(parameters));
      layout.release(parameters);
      lines.add(
          commented(
              ofFunctions ? text + " - number" : text,
              derived.contains(symbol) ? "" : symbol.comment()));
    }
    return lines;
  }

  private String item(PddlNode node) {
    return layout.print(node, ITEM_INDENT, ITEM_INDENT);
  }

  private void field(Writer out, String label, PddlNode node) throws IOException {
    out.write(PddlLayout.line(ITEM_INDENT) + label);
    out.write(layout.print(node, ITEM_INDENT + label.length(), ITEM_INDENT));
  }

  private static PddlNode conjunction(List<PddlNode> parts) {
    return parts.size() == 1 ? parts.get(0) : new Compound(PddlKeyword.AND, parts);
  }

  private static String enclose(String name, String parameters) {
    return "(" + name + (parameters.isEmpty() ? "" : " " + parameters) + ")";
  }

  private static String commented(String text, String comment) {
    return comment.isEmpty()
        ? text
        : PddlLayout.comment(comment) + PddlLayout.line(ITEM_INDENT) + text;
  }

  /** The words, as many to a line as fit. */
  private static List<String> filled(List<String> words) {
    List<String> lines = new ArrayList<>();
    for (String word : words) {
      int last = lines.size() - 1;
      if (last >= 0 && ITEM_INDENT + lines.get(last).length() + word.length() < PddlLayout.WIDTH) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }

  private static void section(Writer out, String label, List<String> lines) throws IOException {
    if (lines.isEmpty()) {
      return;
    }
    out.write("\n  (" + label);
    String first = lines.get(0);
    if (lines.size() == 1
        && !first.contains("\n")
        && ITEM_INDENT + label.length() + first.length() < PddlLayout.WIDTH) {
      out.write(" " + first);
    } else {
      lines(out, lines);
    }
    out.write(")");
  }

  private static void lines(Writer out, List<String> lines) throws IOException {
    for (String line : lines) {
      out.write(PddlLayout.line(ITEM_INDENT) + line);
    }
  }
}
