package dev.sfpc.translators.pddl;

import dev.sfpc.ground.task.Operator;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Span;
import dev.sfpc.translators.fdr.FdrTask;
import dev.sfpc.translators.fdr.FdrTask.Fact;
import dev.sfpc.translators.fdr.FdrTask.FdrEffect;
import dev.sfpc.translators.fdr.Names;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a task as STRIPS with action costs: one predicate, with no parameters, for each fact. */
public final class PddlWriter {
  private static final int LONGEST_COMMENT = 300;

  private final FdrTask task;
  private final Writer out;

  /** By variable and value, in parentheses. */
  private final List<List<String>> atoms = new ArrayList<>();

  private PddlWriter(FdrTask task, Writer out) {
    this.task = task;
    this.out = out;
    Names names = new Names();
    for (FdrTask.FdrVariable variable : task.variables()) {
      String name = Names.plain(variable.name());
      atoms.add(
          variable.values().stream()
              .map(value -> "(" + Names.identifier(names.claim(name + " " + value)) + ")")
              .toList());
    }
  }

  public static void writeDomain(FdrTask task, Writer out) throws IOException {
    new PddlWriter(task, out).domain();
  }

  public static void writeProblem(FdrTask task, Writer out) throws IOException {
    new PddlWriter(task, out).problem();
  }

  private void domain() throws IOException {
    out.write("; Written by sfpc. `sfpc --decode PLAN` turns a plan for it into a workflow.\n");
    out.write("(define (domain sfp_domain)\n  (:requirements :strips :action-costs)\n");
    out.write("  (:predicates\n");
    for (int i = 0; i < atoms.size(); i++) {
      FdrTask.FdrVariable variable = task.variables().get(i);
      out.write("    " + comment(variable.name(), variable.at()));
      for (int value = 0; value < variable.values().size(); value++) {
        out.write("    " + atom(i, value) + " " + comment(variable.values().get(value), null));
      }
    }
    out.write("  )\n  (:functions (total-cost) - number)\n");
    for (FdrTask.FdrOperator action : task.actions()) {
      action(action);
    }
    out.write(")\n");
  }

  private void action(FdrTask.FdrOperator action) throws IOException {
    out.write("\n  " + origin(action.starts()));
    out.write("  (:action " + Names.identifier(action.name()) + "\n    :parameters ()\n");
    out.write("    :precondition (and");
    for (Fact fact : action.precondition()) {
      out.write(" " + atom(fact.variable(), fact.value()));
    }
    out.write(")\n    :effect (and");
    for (FdrEffect change : action.changes()) {
      effect(change);
    }
    out.write(" (increase (total-cost) " + action.cost() + ")))\n");
  }

  private void effect(FdrEffect change) throws IOException {
    List<String> values = atoms.get(change.variable());
    String added = values.get(change.after());
    out.write(" " + added);
    for (String old :
        change.before() == FdrEffect.ANY ? values : List.of(values.get(change.before()))) {
      if (!old.equals(added)) {
        out.write(" (not " + old + ")");
      }
    }
  }

  private void problem() throws IOException {
    out.write("(define (problem sfp_problem)\n  (:domain sfp_domain)\n  (:init\n");
    int[] state = task.initialState();
    for (int variable = 0; variable < state.length; variable++) {
      out.write("    " + atom(variable, state[variable]) + "\n");
    }
    out.write("    (= (total-cost) 0))\n  (:goal (and");
    for (Fact fact : task.goal()) {
      out.write("\n    " + atom(fact.variable(), fact.value()));
    }
    out.write("))\n  (:metric minimize (total-cost)))\n");
  }

  private String atom(int variable, int value) {
    return atoms.get(variable).get(value);
  }

  private static String origin(@Nullable Operator operator) {
    if (operator == null) {
      return comment("bookkeeping: checks the goal or finishes a step", null);
    } else if (operator.label() instanceof Operator.CallOrigin step) {
      return comment(step.call().toString(), step.call().action().procedure().at());
    } else if (operator.label() instanceof Operator.Bookkeeping bookkeeping) {
      return comment("bookkeeping: " + bookkeeping.purpose(), bookkeeping.at());
    }
    return comment(((Operator.SasOrigin) operator.label()).name(), null);
  }

  private static String comment(String text, @Nullable Span at) {
    String shown = text.length() > LONGEST_COMMENT ? text.substring(0, LONGEST_COMMENT) : text;
    StringBuilder line = new StringBuilder("; ");
    // Some parsers read ASCII alone, even in comments.
    for (char c : Printable.of(at == null ? shown : shown + ", from " + at.cite()).toCharArray()) {
      line.append(c < 128 ? String.valueOf(c) : String.format("\\u%04x", (int) c));
    }
    return line.append('\n').toString();
  }
}
