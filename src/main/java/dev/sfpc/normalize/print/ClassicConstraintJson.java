package dev.sfpc.normalize.print;

import dev.sfpc.normalize.model.Model;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Relation;
import dev.sfpc.parse.tree.Selection;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.Temporal;
import dev.sfpc.parse.tree.ValueSyntax;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Constraints in the shape of the Ruby parser. A block is a map: a comparison stands under its
 * path, and anything else under a generated key.
 */
final class ClassicConstraintJson {
  private static final String CONSTRAINT = "constraint";

  private int keys;

  static Object value(ValueSyntax value) {
    return Trees.of(
        value,
        "$.",
        word ->
            word == ValueSyntax.Word.NULL
                ? Trees.map("_context", "null", "_isa", Trees.NULL)
                : "<sfp::any>");
  }

  /** An expression on the right of a statement, or in an effect. */
  Object expression(ValueSyntax expression) {
    return expression(expression, PathPrefix.NONE);
  }

  private Object expression(ValueSyntax expression, PathPrefix prefix) {
    if (expression instanceof ValueSyntax.Computed computed) {
      Map<String, Object> tree =
          Trees.map("_context", "expression", "_type", computed.operator().symbol());
      tree.put("_left", expression(computed.left(), prefix));
      tree.put("_right", expression(computed.right(), prefix));
      return tree;
    } else if (expression instanceof ValueSyntax.Aggregate total) {
      Selection each = total.each();
      Map<String, Object> tree =
          Trees.map("_context", "expression", "_type", total.weight() == null ? "count" : "sum");
      tree.putAll(Trees.map("_class", each.range().toString(), "_variable", each.name()));
      addFilter(tree, each, prefix);
      if (total.weight() != null) {
        tree.put("_value", expression(total.weight(), prefix.binding(each.name())));
      }
      return tree;
    } else if (expression instanceof ValueSyntax.GroupSyntax group) {
      return group.items().stream().map(this::expression).toList();
    }
    return expression instanceof DottedPath path ? "$." + prefix.of(path) : value(expression);
  }

  void addFilter(Map<String, Object> block, Selection each) {
    addFilter(block, each, PathPrefix.NONE);
  }

  private void addFilter(Map<String, Object> block, Selection each, PathPrefix prefix) {
    if (each.filter() != null) {
      addPart(block, "_filter", each.filter(), prefix.binding(each.name()));
    }
  }

  String nextKey() {
    return "c" + keys++;
  }

  /** Of several statements about one path the last has its key, and the others generated ones. */
  void put(Map<String, Object> block, String context, String path, Object statement) {
    Object earlier = block.put(path, statement);
    if (earlier != null) {
      block.put(nextKey(), Trees.map("_context", context, "_type", "and", path, earlier));
    }
  }

  Map<String, Object> condition(@Nullable Constraint condition) {
    Map<String, Object> block = Trees.map("_context", CONSTRAINT, "_type", "and");
    return condition == null ? block : add(block, condition, PathPrefix.NONE);
  }

  /** The entries {@code goal}, {@code global} and {@code sometime}, as far as the file has them. */
  Map<String, Object> topLevel(Model model) {
    BlockPrinter top = new BlockPrinter(Trees.map());
    Set<Statement> inGoal = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<String, Object> goal = named("goal", "and");
    BlockPrinter insideGoal = new BlockPrinter(goal);
    for (Statement.Goal block : model.goals()) {
      top.parent.put("goal", goal);
      block.constraints().forEach(constraint -> add(goal, constraint, PathPrefix.NONE));
      block.modalities().forEach(modality -> addModality(insideGoal, modality));
      inGoal.addAll(block.modalities());
    }
    for (Model.ModelRule rule : model.rules()) {
      Statement statement = rule.statement();
      if (statement instanceof Temporal.SometimeSyntax sometime && !inGoal.contains(statement)) {
        add(top.get("sometime", "or"), sometime.body(), PathPrefix.NONE);
      } else if (!inGoal.contains(statement)) {
        addModality(top, statement);
      }
    }
    return top.parent;
  }

  private void addModality(BlockPrinter blocks, Statement modality) {
    if (modality instanceof Statement.Global global) {
      add(blocks.get("global", "and"), global.constraint(), PathPrefix.NONE);
    } else if (modality instanceof Temporal.SometimeSyntax sometime) {
      add(child(blocks.get("sometime", "or"), "and"), sometime.body(), PathPrefix.NONE);
    } else if (modality instanceof Temporal.WithinSyntax within) {
      Map<String, Object> block = child(blocks.parent, "within");
      block.put("deadline", within.steps());
      add(block, within.body(), PathPrefix.NONE);
    } else if (modality instanceof Temporal.AfterSyntax after) {
      addAfter(blocks, after.trigger(), -1, after.response());
    } else if (modality instanceof Temporal.AfterWithinSyntax after) {
      addAfter(blocks, after.trigger(), after.steps(), after.response());
    } else if (modality instanceof Temporal.BeforeSyntax before) {
      Map<String, Object> block = child(blocks.parent, "sometime-before");
      addPart(block, "before", before.trigger(), PathPrefix.NONE);
      addPart(block, "then", before.earlier(), PathPrefix.NONE);
    }
  }

  private void addAfter(
      BlockPrinter blocks, Constraint trigger, int deadline, Constraint response) {
    Map<String, Object> block = child(blocks.get("sometime-after", "or"), "sometime-after");
    addPart(block, "after", trigger, PathPrefix.NONE);
    block.put("deadline", deadline);
    addPart(block, "then", response, PathPrefix.NONE);
  }

  private Map<String, Object> add(
      Map<String, Object> block, Constraint constraint, PathPrefix prefix) {
    if (constraint instanceof Constraint.CompareSyntax compare) {
      addComparison(block, compare.left(), compare.relation(), compare.right(), prefix);
    } else if (constraint instanceof Constraint.AllSyntax all) {
      all.parts().forEach(part -> add(block, part, prefix));
    } else if (constraint instanceof Constraint.Under under) {
      add(block, under.body(), new PathPrefix(prefix.of(under.prefix()) + ".", Set.of()));
    } else if (constraint instanceof Constraint.If implication) {
      Map<String, Object> imply = child(block, "imply");
      add(child(imply, "and", "_subtype", "premise"), implication.premise(), prefix);
      add(child(imply, "and", "_subtype", "conclusion"), implication.conclusion(), prefix);
      if (implication.otherwise() != null) {
        add(child(imply, "and", "_subtype", "otherwise"), implication.otherwise(), prefix);
      }
    } else if (constraint instanceof Constraint.Any any) {
      Map<String, Object> choices = child(block, "or");
      any.parts().forEach(part -> add(child(choices, "and"), part, prefix));
    } else if (constraint instanceof Constraint.NotSyntax not) {
      add(child(child(block, "not"), "and"), not.part(), prefix);
    } else if (constraint instanceof Constraint.InSet in) {
      child(
          block,
          in.negated() ? "not-has" : "has",
          "_owner",
          "$." + in.set(),
          "_value",
          expression(in.member(), prefix));
    } else if (constraint instanceof Constraint.In in) {
      Map<String, Object> choices = child(block, in.negated() ? "and" : "or");
      Relation relation = in.negated() ? Relation.NOT_EQUAL : Relation.EQUAL;
      for (ValueSyntax choice : in.choices().items()) {
        addComparison(child(choices, "and"), in.left(), relation, choice, prefix);
      }
    } else if (constraint instanceof Constraint.HasSyntax has) {
      child(
          block,
          "has",
          "_owner",
          expression(has.set(), prefix),
          "_value",
          expression(has.member()));
    } else if (constraint instanceof Constraint.ForEachSyntax written) {
      Selection each = written.each();
      Map<String, Object> loop =
          child(
              block,
              "iterator",
              "_value",
              "$." + prefix.of(each.range()),
              "_variable",
              each.name());
      addFilter(loop, each, prefix);
      addPart(loop, "_template", written.body(), prefix.binding(each.name()));
    } else if (constraint instanceof Constraint.Quantified quantified) {
      addQuantified(block, quantified, prefix);
    } else if (constraint instanceof Constraint.DifferentSyntax different) {
      child(block, "different", "_path", prefix.of(different.key()));
    } else if (constraint instanceof Constraint.TotalSyntax total) {
      add(withCount(child(block, "total"), total.count()), total.counted(), prefix);
    }
    return block;
  }

  private void addComparison(
      Map<String, Object> block,
      ValueSyntax left,
      Relation relation,
      ValueSyntax value,
      PathPrefix prefix) {
    String type =
        switch (relation) {
          case EQUAL -> "equals";
          case NOT_EQUAL -> "not-equals";
          default -> Trees.symbolOf(relation);
        };
    if (left instanceof DottedPath path) {
      Object comparison =
          Trees.map("_context", CONSTRAINT, "_type", type, "_value", expression(value));
      put(block, CONSTRAINT, "$." + prefix.of(path), comparison);
    } else {
      child(block, type, "_left", expression(left, prefix), "_value", expression(value));
    }
  }

  private void addQuantified(
      Map<String, Object> block, Constraint.Quantified written, PathPrefix prefix) {
    String word = written.quantifier().name().toLowerCase(Locale.ROOT);
    Map<String, Object> quantifier =
        child(
            block,
            word,
            "_class",
            written.each().range().toString(),
            "_variable",
            written.each().name());
    addFilter(quantifier, written.each(), prefix);
    Map<String, Object> body = withCount(named("_template", "and"), written.count());
    quantifier.put("_template", add(body, written.body(), prefix.binding(written.each().name())));
  }

  private Map<String, Object> withCount(
      Map<String, Object> block, Constraint.@Nullable Quota count) {
    if (count != null) {
      block.put("_count_operator", Trees.symbolOf(count.relation()));
      block.put(
          count.isPercentage() ? "_count_percent" : "_count_value", expression(count.bound()));
    }
    return block;
  }

  private void addPart(Map<String, Object> block, String name, Constraint part, PathPrefix prefix) {
    block.put(name, add(named(name, "and"), part, prefix));
  }

  /** A new block under a generated key, with further keys and values in turn. */
  private Map<String, Object> child(Map<String, Object> parent, String type, Object... more) {
    String key = nextKey();
    Map<String, Object> child = named(key, type);
    child.putAll(Trees.map(more));
    parent.put(key, child);
    return child;
  }

  private static Map<String, Object> named(String name, String type) {
    return Trees.map("_self", name, "_context", CONSTRAINT, "_type", type);
  }

  /** The path of the enclosing {@code path { }} blocks, and the names bound inside them. */
  private record PathPrefix(String path, Set<String> bound) {
    static final PathPrefix NONE = new PathPrefix("", Set.of());

    String of(DottedPath subject) {
      return bound.contains(subject.first()) ? subject.toString() : path + subject;
    }

    PathPrefix binding(String name) {
      Set<String> more = new HashSet<>(bound);
      more.add(name);
      return new PathPrefix(path, more);
    }
  }

  /** The blocks of one parent in which repeated blocks accumulate. */
  private static final class BlockPrinter {
    private final Map<String, Object> parent;
    private final Map<String, Map<String, Object>> known = new HashMap<>();

    BlockPrinter(Map<String, Object> parent) {
      this.parent = parent;
    }

    Map<String, Object> get(String name, String type) {
      Map<String, Object> block = known.computeIfAbsent(name, same -> named(name, type));
      parent.put(name, block);
      return block;
    }
  }
}
