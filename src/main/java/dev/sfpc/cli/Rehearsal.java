package dev.sfpc.cli;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/**
 * Goes through the everyday uses of the command, so that the launcher can list the classes that
 * belong in its class-data archive. It ends with a real run on its arguments.
 */
public final class Rehearsal {
  private static final String CLASSIC =
      """
      schema Node {
        up = false
        version = 1
        procedure start {
          conditions { this.up = false }
          effects { this.up = true }
        }
        procedure upgrade { conditions { this.up = false } effects { this.version = 2 } }
        procedure stop {
          conditions { this.up = true }
          effects { this.up = false }
        }
      }
      schema Proxy {
        target isref Node
        procedure aim(node isref Node) {
          effects { this.target = node }
        }
      }
      initial state {
        old isa Node { up = true }
        fresh isa Node
        others isa Node[20] { up = true }
        proxy isa Proxy { target = old }
      }
      goal { old.up = false; proxy.target = fresh; fresh.version = 2; others[0].version = 2 }
      global {
        proxy.target.up = true
        exist (Node as node) >= 20 { node.up = true }
        if proxy.target = fresh then sum(node.version for Node as node if node.up) > 0
      }
      """;

  private static final String TYPED =
      """
      schema Node {
        up = false;
        name = "node";
        def start {
          condition { this.up = false; }
          effect { this.up = true; }
        }
      }
      main {
        first isa Node { up = true; }
        second extends first, { up = false; }
        third := second;
        target : *Node = first;
        global { if third.up = true; then target.up = true; }
      }
      """;

  private Rehearsal() {}

  public static void main(String[] args) {
    rehearse();
    Main.main(args);
  }

  /** The statuses that the uses ended with. */
  static List<Exit> rehearse() {
    return List.of(
        run(CLASSIC, "--plan -"),
        run(CLASSIC, "--plan --parallel -"),
        run(CLASSIC, "--plan --parallel --optimal --format text --stats -"),
        run(CLASSIC, "--emit sas -"),
        run(CLASSIC, "--check -"),
        run(CLASSIC, "-r -"),
        run(TYPED, "-"),
        run(TYPED, "--emit state -"));
  }

  private static Exit run(String input, String words) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    ByteArrayInputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    return Command.run(
        List.of(words.split(" ", -1)),
        new Surroundings(in, nowhere, nowhere, Map.of(), false, false));
  }
}
