package dev.sfpc.ground;

import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Tasks;
import java.util.function.BiFunction;

/** Tasks of any size that a careless grounder would take quadratic time or space for. */
enum LargeTasks {
  /** Each service needs the next, against the order of the file. */
  CHAIN(
      "procedure start { conditions { this.peer.on }; effects { this.on = true } }",
      "last isa Node { on = true }",
      "",
      (i, n) -> "peer = " + (i + 1 < n ? "n" + (i + 1) : "last")),
  CHAIN_BY_PARAMETER(
      "",
      """
      last isa Node { on = true }
      operator {
        procedure start(a isref Node, b isref Node) {
          conditions { a.peer = b; b.on }
          effects { a.on = true }
        }
      }""",
      "",
      (i, n) -> "peer = " + (i + 1 < n ? "n" + (i + 1) : "last")),
  TOKEN_RING(
      "procedure take { conditions { ring.holder = this.peer }; effects { ring.holder = this } }",
      "ring { holder = n0 }",
      "",
      (i, n) -> "peer = n" + (i + 1) % n),
  DEPENDANTS_FIRST(
      """
      procedure drain {
        conditions { forall (Node as x) { if x.peer = this then not x.on } }
        effects { this.level = 1 }
      }""",
      "",
      "",
      (i, n) -> "peer = n" + i / 2),
  PAIRS_IN_A_ZONE(
      "",
      "",
      "forall (Node as a) { forall (Node as b) { if { a != b; a.zone = b.zone; a.on } then not b.on } }",
      (i, n) -> "zone = " + i / 4),
  ALL_PAIRS(
      "",
      "",
      "forall (Node as a) { forall (Node as b) { if { a != b; a.on } then not b.on } }",
      (i, n) -> ""),
  SHARED_QUORUM(
      """
      procedure drain {
        conditions { exist (Node as x) >= 3 { x != this; x.zone = this.zone; x.on } }
        effects { this.level = 1 }
      }""",
      "",
      "",
      (i, n) -> "zone = " + i % 2),
  CAPACITY(
      """
      procedure move(to isref Host) {
        conditions { to.zone = this.zone }
        effects { this.host = to }
      }""",
      "",
      """
      forall (Host as h) { exist (Node as x) <= 12 { x.host = h } }
      forall (Node as x) { if x.on then x.host.up }""",
      LargeTasks::onHost),
  NARROWED_BY_CONSTRAINT(
      "procedure move(to isref Host) { effects { this.host = to } }",
      "",
      "forall (Node as x) { x.host.zone = x.zone }",
      LargeTasks::onHost),
  PLACED_BY_SCHEDULER(
      "",
      """
      scheduler {
        procedure move(from isref Host, to isref Host, x isref Node) {
          conditions { x.host = from; from.zone = to.zone; to.used < 12; from.used > 0 }
          effects { x.host = to; to.used += 1; from.used -= 1 }
        }
      }""",
      "",
      LargeTasks::onHost),
  SHARED_SET(
      """
      procedure join { conditions { this.on }; effects { lb.pool add(this) } }
      procedure leave {
        conditions { lb.pool has this; exist (lb.pool as x) >= 2 { x.on } }
        effects { lb.pool remove(this) }
      }""",
      "lb { pool isset Node }",
      "foreach (lb.pool as x) { x.on }",
      (i, n) -> ""),
  SHARED_REFERENCE(
      """
      procedure lead { effects { cluster.leader = this } }
      procedure follow { conditions { cluster.leader.on }; effects { this.level = 1 } }""",
      "cluster { leader = n0 }",
      "forall (Node as x) { if x.level = 1 then cluster.leader.on }",
      (i, n) -> ""),
  DISTINCT_PORTS(
      "procedure shift { conditions { this.level < this.zone }; effects { this.level += 1 } }",
      "",
      "forall (Node as x) { :different(x.level) }",
      (i, n) -> "level = " + 2 * i + "; zone = " + (2 * i + 3)),
  /** Broken in many parts at the start. */
  CRASHED(
      "procedure point(to isref Host) { conditions { to.zone = this.zone }; effects { this.host = to } }",
      "",
      """
      exist (Node as x) >= 3 { x.on }
      forall (Node as x) { x.host.spare; x.peer.on }""",
      (i, n) -> onHost(i, n) + "; peer = n" + i / 2);

  private static final String MODEL =
      """
      schema Host {
        zone = 0; used = 10; up = true; spare = false
        procedure halt { effects { this.up = false; this.spare = false } }
        procedure reserve { effects { this.spare = true } }
      }
      schema Base {
        on = false; zone = 0; level = 0; peer isref Node; host isref Host
        procedure start { effects { this.on = true } }
        procedure stop { conditions { this.on }; effects { this.on = false } }
      }
      """;

  private final String actions;
  private final String objects;
  private final String globals;
  private final BiFunction<Integer, Integer, String> attributes;

  LargeTasks(
      String actions,
      String objects,
      String globals,
      BiFunction<Integer, Integer, String> attributes) {
    this.actions = actions;
    this.objects = objects;
    this.globals = globals;
    this.attributes = attributes;
  }

  /** The source for this many nodes, on a tenth as many hosts in zones of two. */
  String source(int nodes) {
    StringBuilder out = new StringBuilder(MODEL);
    out.append("schema Node extends Base {\n").append(actions).append("\n}\ninitial state {\n");
    for (int i = 0; i < nodes / 10; i++) {
      out.append("h").append(i).append(" isa Host { zone = ").append(i / 2).append(" }\n");
    }
    for (int i = 0; i < nodes; i++) {
      out.append("n")
          .append(i)
          .append(" isa Node { ")
          .append(attributes.apply(i, nodes))
          .append(" }\n");
    }
    return out + objects + "\n}\ngoal { n0.on }\nglobal {\n" + globals + "\n}\n";
  }

  PlanningTask task(int nodes) {
    return Tasks.of(source(nodes)).withRepair(this == CRASHED);
  }

  private static String onHost(int node, int nodes) {
    return "host = h" + node / 10 + "; zone = " + node / 20;
  }
}
