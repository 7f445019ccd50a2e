package dev.sfpc.check;

import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fleets of servers {@code s0, s1, ...} and clients {@code c0, c1, ...}, and plans for them. */
public final class Fleets {
  private static final String MODEL =
      """
      schema Server {
        up = true
        version = 1
        zone = 0
        procedure stop {
          conditions { this.up = true; %s }
          effects { this.up = false }
        }
        procedure upgrade { conditions { this.up = false } effects { this.version = 2 } }
        procedure start { conditions { this.up = false } effects { this.up = true } }
      }
      schema Client {
        server isref Server
        procedure move(to isref Server) { effects { this.server = to } }
      }
      """;

  private Fleets() {}

  /** A task with more conditions for {@code stop}, these objects, and these top-level blocks. */
  public static PlanningTask task(String stopCondition, String objects, String rules) {
    return Tasks.of(MODEL.formatted(stopCondition) + "initial state {\n" + objects + "}\n" + rules);
  }

  public static String servers(int count) {
    return lines(count, i -> "s" + i + " isa Server");
  }

  public static String client(int index, int server) {
    return "c" + index + " isa Client { server = s" + server + " }";
  }

  public static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count)
        .mapToObj(i -> line.apply(i) + "\n")
        .collect(Collectors.joining());
  }

  public static PlanningTask rolling(int servers, int spare) {
    return task(
        "",
        servers(servers),
        "global { exist (Server as s) >= " + (servers - spare) + " { s.up } }");
  }

  /** Stops, upgrades and starts the servers in a range, each before the next. */
  public static List<String> oneByOne(int from, int to) {
    List<String> steps = new ArrayList<>();
    for (int i = from; i < to; i++) {
      steps.addAll(List.of("s" + i + ".stop", "s" + i + ".upgrade", "s" + i + ".start"));
    }
    return steps;
  }

  public static List<String> each(int from, int to, IntFunction<String> step) {
    return IntStream.range(from, to).mapToObj(step).toList();
  }

  @SafeVarargs
  public static List<String> inTurn(List<String>... parts) {
    List<String> steps = new ArrayList<>();
    for (List<String> part : parts) {
      steps.addAll(part);
    }
    return steps;
  }
}
