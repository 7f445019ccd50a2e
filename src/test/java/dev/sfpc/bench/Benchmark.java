package dev.sfpc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times whole runs of the command, and of Fast Downward beside it; see docs/performance.md. */
public final class Benchmark {
  private static final String LAZY_FF = "let(h, ff(), lazy_greedy([h], preferred=[h]))";

  /** What Fast Downward's driver passes for its alias {@code lama-first}. */
  private static final String LAMA_FIRST =
      "let(m, eval_modify_costs(landmark_sum(lm_factory=lm_reasonable_orders_hps(lm_rhw()),"
          + " pref=false), cost_type=one), let(f, eval_modify_costs(ff(), cost_type=one),"
          + " lazy_greedy([f, m], preferred=[f, m], cost_type=one, reopen_closed=false)))";

  private static final Map<Family, Integer> RACE_SIZES =
      Map.of(
          Family.SWITCHOVER, 2_000,
          Family.DEPLOY, 2_000,
          Family.UPGRADE, 1_000,
          Family.BURST, 200,
          Family.ROLLING, 500);

  /** Other families are measured at 10,000. */
  private static final Map<Family, Integer> SCALE_SIZES =
      Map.of(
          Family.UPGRADE, 100_000,
          Family.DEPLOY, 50_000,
          Family.BURST, 1_000,
          Family.EVACUATE, 12_000,
          Family.SPREAD, 5_000,
          Family.CAPACITY, 5_000,
          Family.ASIDE, 5_000,
          Family.SWAP, 5_000,
          Family.REPLACE, 5_000);

  private static final Pattern PREDECESSORS = Pattern.compile("\"predecessors\":\\[([\\d,]*)]");
  private static final String COST = "\"cost\":(\\d+)}\\s*\\z";
  private static final int RUNS = Integer.getInteger("runs", 3);
  private static final double LIMIT = Integer.getInteger("limit", 60);

  private final String sfpc = Path.of("sfpc").toAbsolutePath().toString();
  private final String downward = System.getenv("FD_SEARCH");
  private final Path folder;
  private final Path nothing;

  private Benchmark(Path folder) throws IOException {
    this.folder = folder;
    nothing = Files.createFile(folder.resolve("nothing"));
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String suite = arguments.length == 0 ? "all" : arguments[0];
    List<String> rest = Arrays.stream(arguments).skip(1).toList();
    Path folder = Files.createTempDirectory("sfpc-benchmark");
    try {
      new Benchmark(folder).run(suite, rest);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private void run(String suite, List<String> names) throws IOException, InterruptedException {
    switch (suite) {
      case "start" -> startUp();
      case "scale" -> scale(families(names, List.of(Family.values())));
      case "race" -> race(families(names, RACE_SIZES.keySet().stream().sorted().toList()));
      case "sas" -> optimalSas(names);
      case "all" -> {
        for (String each :
            downward == null ? List.of("start", "scale") : List.of("start", "scale", "race")) {
          run(each, List.of());
        }
      }
      default -> throw new IllegalArgumentException("the suites are start, scale, race and sas");
    }
  }

  private void startUp() throws IOException, InterruptedException {
    Files.writeString(folder.resolve("task.sfp"), Family.UPGRADE.generate(1, 1).source());
    double ours = median(21, sfpc, "--plan", "--backend", "builtin", "task.sfp").seconds();
    double bare = median(21, "java", "-version").seconds();
    System.out.printf(
        Locale.ROOT,
        "Three steps: %.3f s; java -version: %.3f s; ratio %.1f%n%n",
        ours,
        bare,
        ours / bare);
  }

  private void scale(List<Family> families) throws IOException, InterruptedException {
    head(
        "Family",
        "Size",
        "Seconds",
        "Over reading",
        "Over a tenth the size",
        "MB",
        "Cost over least",
        "With --parallel",
        "Depth over best known");
    for (Family family : families) {
      int size = SCALE_SIZES.getOrDefault(family, 10_000);
      write(family, size / 10);
      Measurement small = plan(family);
      Fleet fleet = write(family, size);
      Measurement reading = succeeded(median(RUNS, sfpc, "--emit", "state", "task.sfp"));
      Measurement large = plan(family);
      Measurement parallel = plan(family, "--parallel");
      row(
          "%s | %,d | %.1f | %.1f | %.1f | %d | %.2f | %.2f | %s",
          family,
          size,
          large.seconds(),
          large.seconds() / reading.seconds(),
          large.seconds() / small.seconds(),
          large.megabytes(),
          large.number(COST) / fleet.leastCost(),
          parallel.seconds() / large.seconds(),
          fleet.bestDepth() == 0
              ? ""
              : String.format(
                  Locale.ROOT, "%.2f", (double) depth(parallel.output()) / fleet.bestDepth()));
    }
  }

  /** The longest chain of a printed workflow, whose steps each follow their predecessors. */
  private static int depth(String workflow) {
    List<Integer> stages = new ArrayList<>();
    for (Matcher step = PREDECESSORS.matcher(workflow); step.find(); ) {
      int latest = 0;
      for (String id : step.group(1).isEmpty() ? new String[0] : step.group(1).split(",", -1)) {
        latest = Math.max(latest, stages.get(Integer.parseInt(id)));
      }
      stages.add(latest + 1);
    }
    return Collections.max(stages);
  }

  private void race(List<Family> families) throws IOException, InterruptedException {
    head("Family", "Size", "sfpc, seconds", "lama-first", "Lazy FF", "The better over sfpc");
    for (Family family : families) {
      int size = RACE_SIZES.getOrDefault(family, 1_000);
      write(family, size);
      double ours = plan(family).seconds();
      Path sas = folder.resolve("task.sas");
      succeeded(median(1, sfpc, "--emit", "sas", "-o", sas.toString(), "task.sfp"));
      Measurement lama = downward(sas, LAMA_FIRST);
      Measurement lazy = downward(sas, LAZY_FF);
      Measurement better = lama.seconds() < lazy.seconds() ? lama : lazy;
      row(
          "%s | %,d | %.2f | %s | %s | %s",
          family, size, ours, shown(lama, 1), shown(lazy, 1), shown(better, ours));
    }
  }

  private void optimalSas(List<String> files) throws IOException, InterruptedException {
    head("Task", "Cost", "sfpc, seconds", "Cost", "A* with LM-cut");
    double ourTotal = 0;
    double theirTotal = 0;
    for (String name : files) {
      Path file = Path.of(name).toAbsolutePath();
      Measurement ours = plan(file.toString(), "--optimal");
      Measurement theirs = downward(file, "astar(lmcut())");
      ourTotal += ours.seconds();
      theirTotal += theirs.seconds();
      row(
          "%s | %.0f | %.1f | %.0f | %s",
          file.getFileName(),
          ours.number(COST),
          ours.seconds(),
          theirs.number("Plan cost: (\\d+)"),
          shown(theirs, 1));
    }
    row("Total | | %.1f | | %.1f", ourTotal, theirTotal);
  }

  private Fleet write(Family family, int size) throws IOException {
    Fleet fleet = family.generate(size, 1);
    Files.writeString(folder.resolve("task.sfp"), fleet.source());
    return fleet;
  }

  private Measurement plan(Family family, String... flags)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of("--timeout", "0", "task.sfp"));
    words.addAll(List.of(flags));
    if (family.needsRepair()) {
      words.add("--repair");
    }
    return plan(words.toArray(String[]::new));
  }

  private Measurement plan(String... arguments) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(sfpc, "--plan", "--backend", "builtin"));
    words.addAll(List.of(arguments));
    return succeeded(median(RUNS, words.toArray(String[]::new)));
  }

  private Measurement downward(Path sas, String search) throws IOException, InterruptedException {
    if (downward == null) {
      throw new IllegalStateException("set FD_SEARCH to the program downward");
    }
    Measurement run =
        Measurement.median(1, folder, sas, LIMIT, List.of(downward, "--search", search));
    return run.exit() < 0 ? run : succeeded(run);
  }

  private Measurement median(int runs, String... words) throws IOException, InterruptedException {
    return Measurement.median(runs, folder, nothing, 600, List.of(words));
  }

  private static Measurement succeeded(Measurement run) {
    if (run.exit() != 0) {
      throw new IllegalStateException("exit " + run.exit() + ": " + run.output());
    }
    return run;
  }

  private static String shown(Measurement run, double unit) {
    return String.format(Locale.ROOT, run.exit() < 0 ? "over %.0f" : "%.1f", run.seconds() / unit);
  }

  private static List<Family> families(List<String> names, List<Family> usual) {
    return names.isEmpty() ? usual : names.stream().map(Family::named).toList();
  }

  private static void head(String... titles) {
    System.out.println(
        "\n| " + String.join(" | ", titles) + " |\n|" + " --- |".repeat(titles.length));
  }

  private static void row(String format, Object... values) {
    System.out.printf(Locale.ROOT, "| " + format + " |%n", values);
  }
}
