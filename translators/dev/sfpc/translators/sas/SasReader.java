package dev.sfpc.translators.sas;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.source.SourceFile;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;

/** Reads a task in SAS, version 3. Operators keep their names and their order. */
public final class SasReader {
  private static final int ANY_VALUE = -1;

  private final SasScanner in;
  private final List<Domain> domains = new ArrayList<>();
  private boolean usesCosts;

  /** A variable, with one shared condition for each of its values. */
  private record Domain(String name, List<Value> values, List<Condition> facts) {}

  private SasReader(SourceFile file) {
    this.in = new SasScanner(file);
  }

  /**
   * Reads the file; without a metric, every operator costs 1.
   *
   * @throws dev.sfpc.source.BadInput if it is malformed, or has axioms or conditional effects
   */
  public static GroundTask read(SourceFile file) {
    return new SasReader(file).task();
  }

  private GroundTask task() {
    header();
    for (int left = in.count("variables", 0); left > 0; left--) {
      domains.add(domain());
    }
    for (int left = in.count("mutex groups", 0); left > 0; left--) {
      in.keyword("begin_mutex_group");
      facts();
      in.keyword("end_mutex_group");
    }
    List<GroundVariable> variables = initialState();
    List<Rule> goals = goals();
    List<Operator> operators = new ArrayList<>();
    for (int left = in.count("operators", 0); left > 0; left--) {
      operators.add(operator());
    }
    if (in.number("the number of axioms", 0, Integer.MAX_VALUE) > 0) {
      throw in.fault(SasMessage.AXIOMS);
    }
    in.endOfFile();
    return new GroundTask(variables, List.copyOf(operators), List.of(), goals);
  }

  private void header() {
    in.keyword("begin_version");
    int version = in.number("the version", 0, Integer.MAX_VALUE);
    if (version != 3) {
      throw in.fault(SasMessage.VERSION, version);
    }
    in.keyword("end_version");
    in.keyword("begin_metric");
    usesCosts = in.number("the metric", 0, 1) == 1;
    in.keyword("end_metric");
  }

  private Domain domain() {
    in.keyword("begin_variable");
    String name = in.line("the name of a variable");
    if (in.number("the axiom layer", -1, Integer.MAX_VALUE) >= 0) {
      throw in.fault(SasMessage.AXIOMS);
    }
    int size = in.count("values", 1);
    List<Value> values = new ArrayList<>();
    List<Condition> facts = new ArrayList<>();
    for (int value = 0; value < size; value++) {
      values.add(new Value.Text(in.line("the name of a value")));
      facts.add(Conditions.is(domains.size(), size, value));
    }
    if (size == 1) {
      // A ground variable has at least two values; nothing can mention this one.
      values.add(Value.Special.NOTHING);
    }
    in.keyword("end_variable");
    return new Domain(name, List.copyOf(values), facts);
  }

  private List<GroundVariable> initialState() {
    in.keyword("begin_state");
    List<GroundVariable> variables = new ArrayList<>();
    for (Domain domain : domains) {
      variables.add(
          new GroundVariable(domain.name(), domain.values(), value(domain, 0), null, null));
    }
    in.keyword("end_state");
    return List.copyOf(variables);
  }

  private List<Rule> goals() {
    in.keyword("begin_goal");
    List<Rule> goals = new ArrayList<>();
    for (int left = in.count("goals", 0); left > 0; left--) {
      Condition fact = fact();
      if (!Conditions.isTrue(fact)) {
        goals.add(new Rule(fact, in.here()));
      }
    }
    in.keyword("end_goal");
    return List.copyOf(goals);
  }

  private Operator operator() {
    in.keyword("begin_operator");
    String name = in.line("the name of an operator");
    List<Condition> precondition = facts();
    List<Assignment> effects = new ArrayList<>();
    IntIntHashMap assigned = new IntIntHashMap();
    for (int left = in.count("effects", 0); left > 0; left--) {
      if (in.number("the number of effect conditions", 0, Integer.MAX_VALUE) > 0) {
        throw in.fault(SasMessage.CONDITIONAL_EFFECTS);
      }
      int variable = variable();
      Domain domain = domains.get(variable);
      int before = value(domain, ANY_VALUE);
      int after = value(domain, 0);
      if (before != ANY_VALUE) {
        precondition.add(domain.facts().get(before));
      }
      if (assigned.putIfAbsent(variable, after)) {
        effects.add(new Assignment(variable, after));
      } else if (assigned.get(variable) != after) {
        throw in.fault(SasMessage.CONFLICTING_EFFECTS);
      }
    }
    int cost = in.number("the cost", 0, Integer.MAX_VALUE);
    in.keyword("end_operator");
    return new Operator(
        new Operator.Named(name),
        usesCosts ? cost : 1,
        Conditions.all(precondition),
        List.copyOf(effects));
  }

  private List<Condition> facts() {
    List<Condition> facts = new ArrayList<>();
    for (int left = in.count("facts", 0); left > 0; left--) {
      facts.add(fact());
    }
    return facts;
  }

  private Condition fact() {
    Domain domain = domains.get(variable());
    return domain.facts().get(value(domain, 0));
  }

  private int variable() {
    return in.number("the index of a variable", 0, domains.size() - 1);
  }

  private int value(Domain domain, int least) {
    return in.number("the index of a value", least, domain.facts().size() - 1);
  }
}
