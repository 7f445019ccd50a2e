package dev.sfpc.translators.sas;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.sfpc.ground.regress.Given;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Axioms;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.source.SourceFile;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a task in SAS, version 3. Operators keep their names and their order. */
public final class SasReader {
  private static final int ANY_VALUE = -1;

  private final SasScanner in;
  private final List<SasVariable> domains = new ArrayList<>();
  private boolean usesCosts;

  private SasReader(SourceFile file) {
    this.in = new SasScanner(file);
  }

  /**
   * Reads the file; without a metric, every operator costs 1.
   *
   * @throws dev.sfpc.source.BadInput if it is malformed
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
      facts("facts");
      in.keyword("end_mutex_group");
    }
    List<GroundVariable> variables = initialState();
    List<Rule> goals = goals();
    List<Operator> operators = new ArrayList<>();
    for (int left = in.count("operators", 0); left > 0; left--) {
      operators.add(operator());
    }
    List<Axioms.Axiom> rules = new ArrayList<>();
    for (int left = in.count("axioms", 0); left > 0; left--) {
      axiom(variables).ifPresent(rules::add);
    }
    in.endOfFile();
    int[] layers = domains.stream().mapToInt(SasVariable::layer).toArray();
    return new GroundTask(
        variables, List.copyOf(operators), List.of(), goals, new Axioms(variables, layers, rules));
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

  private SasVariable domain() {
    in.keyword("begin_variable");
    String name = in.line("the name of a variable");
    int layer = in.number("the axiom layer", Axioms.BASIC, Integer.MAX_VALUE);
    int size = in.count("values", 1);
    if (layer != Axioms.BASIC && size != 2) {
      throw in.fault(SasMessage.DERIVED_NOT_BOOLEAN);
    }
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
    return new SasVariable(name, layer, List.copyOf(values), facts);
  }

  private List<GroundVariable> initialState() {
    in.keyword("begin_state");
    List<GroundVariable> variables = new ArrayList<>();
    for (SasVariable domain : domains) {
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
    List<Condition> precondition = facts("facts");
    List<Assignment> effects = new ArrayList<>();
    IntIntHashMap assigned = new IntIntHashMap();
    for (int left = in.count("effects", 0); left > 0; left--) {
      Condition when = Conditions.all(facts("effect conditions"));
      int variable = variable();
      SasVariable domain = domains.get(variable);
      if (domain.isDerived()) {
        throw in.fault(SasMessage.WRITES_DERIVED);
      }
      int before = value(domain, ANY_VALUE);
      int after = value(domain, 0);
      if (before != ANY_VALUE) {
        precondition.add(domain.facts().get(before));
      }
      if (!Conditions.isTrue(when) || assigned.putIfAbsent(variable, after)) {
        effects.add(new Assignment(variable, after, when));
      } else if (assigned.get(variable) != after) {
        throw in.fault(SasMessage.CONFLICTING_EFFECTS);
      }
    }
    int cost = in.number("the cost", 0, Integer.MAX_VALUE);
    in.keyword("end_operator");
    return new Operator(
        new Operator.SasOrigin(name),
        usesCosts ? cost : 1,
        Conditions.all(precondition),
        assigned.size() == effects.size() ? List.copyOf(effects) : lastWins(effects));
  }

  /** Where two effects on one variable disagree, the later counts, as in Fast Downward. */
  private static List<Assignment> lastWins(List<Assignment> effects) {
    Map<Integer, List<Assignment>> later = new HashMap<>();
    List<Assignment> exclusive = new ArrayList<>();
    for (int i = effects.size() - 1; i >= 0; i--) {
      Assignment effect = effects.get(i);
      List<Assignment> rivals =
          later.computeIfAbsent(effect.variable(), unused -> new ArrayList<>());
      Given given = new Given(effect.when());
      List<Condition> needs = new ArrayList<>(List.of(effect.when()));
      for (Assignment rival : rivals) {
        if (rival.value() != effect.value()) {
          needs.add(given.simplify(rival.when()).negate());
        }
      }
      rivals.add(effect);
      exclusive.add(new Assignment(effect.variable(), effect.value(), Conditions.all(needs)));
    }
    Collections.reverse(exclusive);
    return exclusive.stream().filter(effect -> !Conditions.isFalse(effect.when())).toList();
  }

  /** Empty for a rule that gives the default; older translators wrote those for the heuristics. */
  private Optional<Axioms.Axiom> axiom(List<GroundVariable> variables) {
    in.keyword("begin_rule");
    List<Literal> body = new ArrayList<>();
    for (Condition fact : facts("conditions")) {
      if (fact instanceof Literal literal) {
        body.add(literal);
      }
    }
    int variable = variable();
    SasVariable head = domains.get(variable);
    if (!head.isDerived()) {
      throw in.fault(SasMessage.HEAD_NOT_DERIVED);
    }
    value(head, ANY_VALUE);
    boolean givesDefault = value(head, 0) == variables.get(variable).initial();
    for (Literal literal : givesDefault ? List.<Literal>of() : body) {
      int layer = domains.get(literal.variable()).layer();
      if (layer > head.layer()
          || (layer == head.layer()
              && literal.allows((int) variables.get(literal.variable()).initial()))) {
        throw in.fault(SasMessage.NOT_STRATIFIED, domains.get(literal.variable()).name());
      }
    }
    in.keyword("end_rule");
    return givesDefault
        ? Optional.empty()
        : Optional.of(new Axioms.Axiom(variable, List.copyOf(body)));
  }

  private List<Condition> facts(String title) {
    List<Condition> facts = new ArrayList<>();
    for (int left = in.count(title, 0); left > 0; left--) {
      facts.add(fact());
    }
    return facts;
  }

  private Condition fact() {
    SasVariable domain = domains.get(variable());
    return domain.facts().get(value(domain, 0));
  }

  private int variable() {
    return in.number("the index of a variable", 0, domains.size() - 1);
  }

  private int value(SasVariable domain, int least) {
    return in.number("the index of a value", least, domain.facts().size() - 1);
  }
}
