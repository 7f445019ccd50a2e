package dev.sfpc.translators.downward;

import dev.sfpc.process.ShellWords;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The planner's options, and what its answer is worth under them. A search is trusted only if every
 * word of it is known to be harmless, so an unknown one costs a proof and never gives a false one.
 *
 * @param driver the options that {@code fast-downward.py} takes before the name of the task
 * @param search the options of the search program
 * @param planFile where the user wants a copy of the planner's plan
 */
record Configuration(DriverOptions driver, List<String> search, Optional<String> planFile) {
  /** The planner always writes in its own folder, where no older plan can be mistaken for its. */
  private static final List<String> PLAN_FILE_FLAGS =
      List.of("--plan-file", "--internal-plan-file");

  /** Without ordered landmarks, search stalls wherever a plan must undo part of the goal. */
  private static final List<String> LANDMARKS =
      List.of(
          "--search",
          "let(l, landmark_sum(lm_reasonable_orders_hps(lm_rhw())), let(h, ff(), lazy_greedy([h, l], preferred=[h, l])))");

  /** Every version reads it, and it drops no plan. */
  private static final List<String> PLAIN =
      List.of("--heuristic", "h=ff()", "--search", "lazy_greedy([h], preferred=[h])");

  private static final List<String> OPTIMAL = List.of("--search", "astar(lmcut())");

  private static final Set<String> SEARCH_FLAGS =
      words(
          "--search --heuristic --evaluator --landmarks --search-options --if-unit-cost",
          "--if-non-unit-cost --always");

  /** A* and admissible heuristics, at true costs and with no bound. */
  private static final Set<String> KEEPS_LEAST_COST =
      words(
          "--search --heuristic --evaluator --search-options let astar blind hmax lmcut pdb cpdbs",
          "ipdb zopdbs cegar max_time= verbosity= silent normal");

  /** Searches that drop no state unless a heuristic, none of which errs so, finds a dead end. */
  private static final Set<String> KEEPS_EVERY_PLAN =
      words(
          "eager_greedy lazy_greedy eager_wastar lazy_wastar ff add goalcount preferred= boost=",
          "w= cost_type= one plusone eval_modify_costs reopen_closed= preferred_successors_first=",
          "randomize_successors= random_seed= true false");

  /** A name that the options define: {@code h=} at the start of a word, or {@code let(h,}. */
  private static final Pattern DEFINITION =
      Pattern.compile("^\\s*(\\w+)\\s*=|\\blet\\s*\\(\\s*(\\w+)\\s*,");

  /** A keyword with its number, or a word. A number with no keyword could be a bound. */
  private static final Pattern TOKEN = Pattern.compile("([\\w-]+)\\s*(?:(=)\\s*(?:\\d[\\w.]*)?)?");

  /** The options in {@code FD_OPTIONS}, with a default search where they name none that serves. */
  static Configuration of(PlannerOptions options) {
    DriverOptions all;
    try {
      all = new DriverOptions(ShellWords.split(options.setting("FD_OPTIONS")));
    } catch (IllegalArgumentException e) {
      throw new PlannerFailed("FD_OPTIONS has " + e.getMessage());
    }
    Optional<String> planFile =
        PLAN_FILE_FLAGS.stream().flatMap(flag -> all.value(flag).stream()).findFirst();
    List<String> words = all.without(PLAN_FILE_FLAGS).words();
    int split = 0;
    while (split < words.size() && !SEARCH_FLAGS.contains(words.get(split))) {
      split++;
    }
    DriverOptions driver = new DriverOptions(words.subList(0, split));
    Configuration given = new Configuration(driver, words.subList(split, words.size()), planFile);
    if (given.search.isEmpty() && !driver.hasPreset()) {
      // The landmarks of 2014 make that planner slower on fleets.
      List<String> quick = options.isOf2014() ? PLAIN : LANDMARKS;
      return new Configuration(driver, options.optimal() ? OPTIMAL : quick, planFile);
    } else if (options.optimal() && !given.isOptimal()) {
      options
          .notices()
          .accept(
              "warning: the search in FD_OPTIONS is not known to give the least cost,"
                  + " so --optimal runs astar(lmcut()) instead");
      return new Configuration(driver.withoutPreset(), OPTIMAL, planFile);
    }
    return given;
  }

  /** What to run if a default search is refused, or finds nothing and so proves nothing. */
  Optional<Configuration> fallback() {
    return search.equals(LANDMARKS)
        ? Optional.of(new Configuration(driver, PLAIN, planFile))
        : Optional.empty();
  }

  /** Whether a plan that it finds has the least cost. */
  boolean isOptimal() {
    return driver.hasPreset()
        ? search.isEmpty() && driver.value("--alias").orElse("").startsWith("seq-opt-")
        : KEEPS_LEAST_COST.containsAll(vocabulary());
  }

  /** Whether running out of states proves that there is no plan. */
  boolean isComplete() {
    return (isOptimal() && !mayBeBounded())
        || (!driver.hasPreset()
            && vocabulary().stream()
                .allMatch(
                    word -> KEEPS_LEAST_COST.contains(word) || KEEPS_EVERY_PLAN.contains(word)));
  }

  /** Whether it may look only for plans below some cost. */
  boolean mayBeBounded() {
    return vocabulary().contains("bound=") || driver.value("--portfolio-bound").isPresent();
  }

  /** Whether it may go on looking for better plans after it has written one. */
  boolean mayBeAnytime() {
    return !isOptimal() && (driver.hasPreset() || vocabulary().contains("iterated"));
  }

  /** The words of the search, but for the names that it defines; keywords end in "=". */
  private List<String> vocabulary() {
    List<String> tokens = new ArrayList<>();
    Set<String> defined = new HashSet<>();
    for (String option : search) {
      String text = option.toLowerCase(Locale.ROOT);
      int start = 0;
      for (Matcher found = DEFINITION.matcher(text); found.find(); ) {
        defined.add(found.group(found.group(1) == null ? 2 : 1));
        start = found.group(1) == null ? start : found.end();
      }
      for (Matcher token = TOKEN.matcher(text).region(start, text.length()); token.find(); ) {
        boolean isCall = text.startsWith("(", token.end());
        if (token.group(2) != null) {
          tokens.add(token.group(1) + "=");
        } else if (isCall || !defined.contains(token.group(1))) {
          tokens.add(token.group(1));
        }
      }
    }
    return tokens;
  }

  private static Set<String> words(String... lines) {
    return Set.copyOf(Stream.of(lines).flatMap(line -> Stream.of(line.split(" "))).toList());
  }
}
