package dev.sfpc.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;

/** What the command says about itself. */
final class Help {
  private static final int COLUMN = 30;

  private static final String SYNOPSIS =
      """
      Usage: sfpc [options] FILE
             sfpc [options] INITIAL GOAL

      Compiles SFP, plans a safe way from the initial state to the goal, and runs it.
      With no option it prints FILE as JSON. A file named - is standard input.
      """;

  /** The heading that stands before the first flag of each group. */
  private static final Map<Flag, String> HEADINGS =
      Map.of(
          Flag.EMIT, "What to do",
          Flag.DIALECT, "The task",
          Flag.PARALLEL, "Planning",
          Flag.JOBS, "Execution",
          Flag.OUTPUT, "Output",
          Flag.ROOT, "As in the original sfp");

  private static final String FOOTER =
      """

      Examples:
        sfpc --plan --parallel --format text task.sfp     review a plan
        sfpc --plan -l initial.sfp goal.sfp -o plan.json  save one
        sfpc --execute plan.json --jobs 4 task.sfp        validate and run it
        sfpc --convert plan.json --format svg -o plan.svg draw it

      Environment: FD_SEARCH, FD_PREPROCESS, FD_OPTIONS, FD_DEBUG (Fast Downward),
        SFP_LIB (includes), SFP_HOME (scripts), NO_COLOR, JAVA_HOME, SFPC_JAVA_OPTS.
      Exit: 0 done, 1 no plan or invalid workflow, 2 wrong usage, 3 faulty input,
        4 gave up, 5 a program or step failed, 70 fault in sfpc, 130 interrupted.
      """;

  private Help() {}

  static String text() {
    StringBuilder text = new StringBuilder(SYNOPSIS);
    for (Flag flag : Flag.values()) {
      if (HEADINGS.containsKey(flag)) {
        text.append('\n').append(HEADINGS.get(flag)).append(":\n");
      }
      String left =
          ("  " + String.join(", ", flag.spellings()) + " " + flag.argument()).stripTrailing();
      text.append(left)
          .append(
              left.length() < COLUMN
                  ? " ".repeat(COLUMN - left.length())
                  : "\n" + " ".repeat(COLUMN))
          .append("  ")
          .append(flag.help())
          .append('\n');
    }
    return text.append(FOOTER).toString();
  }

  static String version() {
    try (InputStream in = Objects.requireNonNull(Help.class.getResourceAsStream("version.txt"))) {
      return "sfpc " + new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The complaint about an option that does not exist, with the likeliest one that does. */
  static String unknown(String typed) {
    String name = typed.split("=", -1)[0];
    String nearest = "";
    int most = 4;
    for (Flag flag : Flag.values()) {
      for (String spelling : flag.spellings()) {
        if (spelling.equals(name)) {
          return name + " takes no value";
        }
        int shared = sharedEnds(name, spelling);
        if (shared > most && 3 * shared >= 2 * name.length()) {
          most = shared;
          nearest = "; did you mean " + spelling + "?";
        }
      }
    }
    return "unknown option " + name + nearest;
  }

  /** How many characters two words have in common at their starts and at their ends. */
  private static int sharedEnds(String a, String b) {
    int shortest = Math.min(a.length(), b.length());
    int start = 0;
    while (start < shortest && a.charAt(start) == b.charAt(start)) {
      start++;
    }
    int end = 0;
    while (start + end < shortest
        && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
      end++;
    }
    return start + end;
  }
}
