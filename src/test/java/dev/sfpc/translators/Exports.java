package dev.sfpc.translators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.source.Sources;
import dev.sfpc.translators.fdr.FdrTask;
import dev.sfpc.translators.pddl.PddlWriter;
import dev.sfpc.translators.sas.SasReader;
import dev.sfpc.translators.sas.SasWriter;
import fr.uga.pddl4j.parser.Connective;
import fr.uga.pddl4j.parser.Exp;
import fr.uga.pddl4j.parser.Op;
import fr.uga.pddl4j.parser.Parser;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The text of the exports, and the tasks that a reader of that text sees. */
public final class Exports {
  private interface Format {
    void write(FdrTask task, Writer out) throws IOException;
  }

  private Exports() {}

  public static String sas(FdrTask task) {
    return text(task, SasWriter::write);
  }

  public static String domain(FdrTask task) {
    return text(task, PddlWriter::writeDomain);
  }

  public static String problem(FdrTask task) {
    return text(task, PddlWriter::writeProblem);
  }

  /** A plan for a task that was read back, as a planner prints it. */
  public static String planText(List<Operator> plan) {
    return plan.stream()
        .map(operator -> "(" + ((Operator.SasOrigin) operator.label()).name() + ")\n")
        .collect(Collectors.joining());
  }

  public static GroundTask throughSas(FdrTask task) {
    return SasReader.read(Sources.of("task.sas", sas(task)));
  }

  /** Parsed by pddl4j, with a Boolean variable for each predicate. */
  public static GroundTask throughPddl(FdrTask task) {
    Parser parser = new Parser();
    parser.parseFromString(domain(task), problem(task));
    assertThat(parser.getErrorManager().getMessages()).isEmpty();
    List<String> predicates =
        parser.getDomain().getPredicates().stream().map(each -> each.getName().getImage()).toList();
    List<String> initial =
        parser.getProblem().getInit().stream()
            .filter(fact -> fact.getConnective() == Connective.ATOM)
            .map(Exports::predicate)
            .toList();
    List<GroundVariable> variables =
        predicates.stream()
            .map(name -> RawTasks.variable(name, 2, initial.contains(name) ? 1 : 0))
            .toList();
    return new GroundTask(
        variables,
        parser.getDomain().getOperators().stream().map(op -> operator(op, predicates)).toList(),
        List.of(),
        RawTasks.rules(conjunction(parser.getProblem().getGoal(), predicates)));
  }

  private static Operator operator(Op action, List<String> predicates) {
    Map<Integer, Integer> truths = new TreeMap<>();
    int cost = 0;
    for (Exp effect : action.getEffects().getChildren()) {
      switch (effect.getConnective()) {
        case ATOM -> truths.put(predicates.indexOf(predicate(effect)), 1);
        case NOT ->
            truths.putIfAbsent(predicates.indexOf(predicate(effect.getChildren().get(0))), 0);
        case INCREASE -> cost += number(effect.getChildren().get(1));
        default -> throw new AssertionError("not STRIPS: " + effect);
      }
    }
    List<Assignment> effects = new ArrayList<>();
    truths.forEach((predicate, truth) -> effects.add(new Assignment(predicate, truth)));
    return new Operator(
        new Operator.SasOrigin(action.getName().getImage()),
        cost,
        conjunction(action.getPreconditions(), predicates),
        effects);
  }

  private static int number(Exp expression) {
    return expression.getValue() == null
        ? number(expression.getChildren().get(0))
        : expression.getValue().intValue();
  }

  private static Condition conjunction(Exp and, List<String> predicates) {
    assertThat(and.getConnective()).isEqualTo(Connective.AND);
    return Conditions.all(
        and.getChildren().stream()
            .map(atom -> Conditions.is(predicates.indexOf(predicate(atom)), 2, 1))
            .toList());
  }

  private static String predicate(Exp atom) {
    if (atom.getConnective() != Connective.ATOM || atom.getAtom().size() != 1) {
      throw new AssertionError("not a ground atom: " + atom);
    }
    return atom.getAtom().get(0).getImage();
  }

  private static String text(FdrTask task, Format format) {
    StringWriter out = new StringWriter();
    try {
      format.write(task, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
