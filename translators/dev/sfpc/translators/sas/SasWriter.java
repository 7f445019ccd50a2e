package dev.sfpc.translators.sas;

import dev.sfpc.translators.fdr.FdrTask;
import dev.sfpc.translators.fdr.Names;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes a task in SAS, version 3. */
public final class SasWriter {
  private final Writer out;
  private final Names variableNames = new Names();

  private SasWriter(Writer out) {
    this.out = out;
  }

  public static void write(FdrTask task, Writer out) throws IOException {
    new SasWriter(out).task(task);
  }

  private void task(FdrTask task) throws IOException {
    line("begin_version\n3\nend_version\nbegin_metric\n1\nend_metric");
    line(task.variables().size());
    for (FdrTask.FdrVariable variable : task.variables()) {
      variable(variable);
    }
    line(0); // mutex groups
    line("begin_state");
    for (int value : task.initialState()) {
      line(value);
    }
    line("end_state\nbegin_goal");
    facts(task.goal());
    line("end_goal");
    line(task.actions().size());
    for (FdrTask.FdrOperator action : task.actions()) {
      operator(action);
    }
    line(0); // axioms
  }

  // The 2014 reader takes a variable's name to be one word, and landmarks need "Atom name(...)".
  private void variable(FdrTask.FdrVariable variable) throws IOException {
    String name = variableNames.claim(variable.name()).replace(' ', '_');
    line("begin_variable");
    line(name);
    line(-1); // the axiom layer
    line(variable.values().size());
    for (String value : variable.values()) {
      line("Atom " + name + "(" + Names.plain(value) + ")");
    }
    line("end_variable");
  }

  private void operator(FdrTask.FdrOperator action) throws IOException {
    line("begin_operator");
    line(action.name());
    facts(action.prevail());
    line(action.changes().size());
    for (FdrTask.FdrEffect change : action.changes()) {
      line("0 " + change.variable() + " " + change.before() + " " + change.after());
    }
    line(action.cost());
    line("end_operator");
  }

  private void facts(List<FdrTask.Fact> facts) throws IOException {
    line(facts.size());
    for (FdrTask.Fact fact : facts) {
      line(fact.variable() + " " + fact.value());
    }
  }

  private void line(int number) throws IOException {
    line(Integer.toString(number));
  }

  private void line(String text) throws IOException {
    out.append(text).append('\n');
  }
}
