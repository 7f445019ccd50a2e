package dev.sfpc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Runs the command in this process. */
final class CommandRun {
  static final String TASK = "fixtures/examples/target-group/task.sfp";
  static final String CLUSTER = "fixtures/examples/rolling-upgrade/task.sfp";
  static final String INITIAL = "fixtures/examples/database-failover/initial.sfp";
  static final String GOAL = "fixtures/examples/database-failover/goal.sfp";
  static final String IMPOSSIBLE = "initial state { a { up = false } }\ngoal { a.up = true }\n";

  record Result(int status, String out, String err) {
    Result exits(int expected) {
      assertThat(status).as("the status; standard error is:%n%s", err).isEqualTo(expected);
      return this;
    }
  }

  private final Map<String, String> environment = new HashMap<>();
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private OutputStream out = printed;
  private String in = "";
  private boolean terminal;

  CommandRun() {
    environment.put("PATH", System.getenv("PATH"));
  }

  static Result sfpc(Object... words) {
    return new CommandRun().with(words);
  }

  CommandRun reading(String text) {
    in = text;
    return this;
  }

  CommandRun writingTo(OutputStream stream) {
    out = stream;
    return this;
  }

  CommandRun setting(String variable, Object value) {
    environment.put(variable, value.toString());
    return this;
  }

  CommandRun onTerminal() {
    terminal = true;
    return this;
  }

  Result with(Object... words) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Exit exit =
        Command.run(
            Arrays.stream(words).map(Object::toString).toList(),
            new Surroundings(
                new ByteArrayInputStream(in.getBytes(UTF_8)),
                out,
                err,
                environment,
                terminal,
                terminal));
    return new Result(exit.code(), printed.toString(UTF_8), err.toString(UTF_8));
  }
}
