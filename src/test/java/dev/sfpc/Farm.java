package dev.sfpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Three servers that exist only in memory, and that notice a step which is unsafe or repeated. */
final class Farm implements StepHandler, StateObserver {
  static final String TASK =
      """
      schema Web {
        version = 1; running = true; pooled = true; load = 0
        procedure drain { condition { this.pooled }; effect { this.pooled = false } }
        procedure stop { condition { this.running }; effect { this.running = false } }
        procedure upgrade { condition { this.running = false; this.version = 1 }; effect { this.version += 1 } }
        procedure start { condition { this.running = false }; effect { this.running = true } }
        procedure enable { condition { this.pooled = false }; effect { this.pooled = true } }
      }
      initial state { a isa Web; b isa Web; c isa Web }
      goal { forall (Web as w) { w.version = 2; w.pooled } }
      global {
        forall (Web as w) { if w.pooled then w.running }
        exist (Web as w) >= 2 { w.pooled }
      }
      """;
  static final List<String> SERVERS = List.of("a", "b", "c");

  final Map<String, Object> values = new TreeMap<>();
  final List<String> log = new ArrayList<>();
  final List<List<String>> questions = new ArrayList<>();

  Farm() {
    for (String name : SERVERS) {
      values.putAll(
          Map.of(
              name + ".version",
              1L,
              name + ".running",
              true,
              name + ".pooled",
              true,
              name + ".load",
              0L));
    }
  }

  synchronized Farm copy() {
    Farm copy = new Farm();
    copy.values.putAll(values);
    copy.log.addAll(log);
    return copy;
  }

  Task load(boolean repair) {
    return Task.load(
        List.of(Input.text("task.sfp", TASK)),
        LoadOptions.defaults().withObserver(this).withRepair(repair));
  }

  static Workflow plan(Task task, boolean parallel) {
    return ((Outcome.Planned) task.plan(PlanOptions.defaults().withParallel(parallel))).workflow();
  }

  @Override
  public synchronized void run(Step step) {
    step.condition()
        .forEach(
            (path, value) -> assertThat(values).as("before %s", step).containsEntry(path, value));
    values.putAll(step.effect());
    log.add(step.name());
    assertThat(SERVERS)
        .as("the pool after %s", log)
        .filteredOn(name -> is(name, "pooled"))
        .hasSizeGreaterThan(1);
  }

  @Override
  public synchronized Input observe(List<String> variables) {
    questions.add(variables);
    return Input.text(
        "state.json",
        values.keySet().stream()
            .filter(path -> variables.isEmpty() || variables.contains(path))
            .map(path -> '"' + path + "\":" + values.get(path))
            .collect(Collectors.joining(",", "{", "}")));
  }

  /** Stops a server that is in the pool, and returns its name. */
  synchronized String crash() {
    String name =
        SERVERS.stream()
            .filter(server -> is(server, "pooled"))
            .reduce((first, last) -> last)
            .orElseThrow();
    values.put(name + ".running", false);
    return name;
  }

  void assertUpgraded() {
    for (String name : SERVERS) {
      assertThat(values)
          .containsEntry(name + ".version", 2L)
          .containsEntry(name + ".running", true)
          .containsEntry(name + ".pooled", true);
      assertThat(log).containsOnlyOnce(name + ".upgrade");
    }
  }

  private boolean is(String name, String attribute) {
    return Boolean.TRUE.equals(values.get(name + "." + attribute));
  }
}
