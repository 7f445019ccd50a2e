package dev.sfpc.normalize.model;

import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Span;
import dev.sfpc.source.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Gathers this stage's problems. One place gets one error however many objects inherit it, and that
 * also keeps one fault from being told twice.
 */
public final class Report {
  private static final int MOST_OF_A_KIND = 50;

  private final boolean muted;
  private final List<Problem> errors = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final Set<String> places = new HashSet<>();

  public Report() {
    this(false);
  }

  private Report(boolean muted) {
    this.muted = muted;
  }

  /** A report that drops what it is told, for a pass whose faults do not count. */
  public static Report muted() {
    return new Report(true);
  }

  public boolean isMuted() {
    return muted;
  }

  public void error(NormalizeMessage message, Span at, Object... arguments) {
    add(true, message, at, arguments);
  }

  public void warn(NormalizeMessage message, Span at, Object... arguments) {
    add(false, message, at, arguments);
  }

  /** Adds an error if {@code fatal}, and else a warning. */
  public void add(boolean fatal, NormalizeMessage message, Span at, Object... arguments) {
    if (isNews(fatal, at)) {
      keep(message.problem(fatal, at, arguments));
    }
  }

  /** As {@link #add}, with a hint that is made for the place. */
  public void hinted(
      boolean fatal, NormalizeMessage message, Span at, String hint, Object... arguments) {
    if (isNews(fatal, at)) {
      keep(message.problem(fatal, at, arguments).withHint(hint));
    }
  }

  /** Reports a name that was not found, and suggests the closest of {@code known}. */
  public void unknown(
      boolean fatal,
      NormalizeMessage message,
      Span at,
      Supplier<Collection<String>> known,
      String name,
      String owner) {
    if (isNews(fatal, at)) {
      Problem problem = message.problem(fatal, at, name, owner);
      keep(Suggestions.hinted(problem, name, known.get()));
    }
  }

  /** Takes over the warnings of an earlier stage. */
  public void addWarnings(List<Problem> earlier) {
    for (Problem warning : earlier) {
      if (warning.at() == null || isNews(false, warning.at())) {
        warnings.add(warning);
      }
    }
  }

  /** Throws {@link BadInput} if there is an error. */
  public void stopOnErrors() {
    if (!errors.isEmpty()) {
      throw new BadInput(inSourceOrder(errors));
    }
  }

  /** The warnings; throws {@link BadInput} if there is an error. */
  public List<Problem> finish() {
    stopOnErrors();
    return inSourceOrder(warnings);
  }

  /** Runs a stage. If a limit ends it, the errors that came before are not lost. */
  public <T> T guard(Supplier<T> stage) {
    try {
      return stage.get();
    } catch (BadInput stopped) {
      stopped.problems().stream().filter(problem -> !errors.contains(problem)).forEach(errors::add);
      throw new BadInput(inSourceOrder(errors));
    }
  }

  private boolean isNews(boolean fatal, Span at) {
    return !muted
        && (fatal || warnings.size() <= MOST_OF_A_KIND)
        && places.add(fatal + ":" + at.start() + ":" + at.end() + ":" + at.file().name());
  }

  private void keep(Problem problem) {
    boolean fatal = problem.severity() == Problem.Gravity.ERROR;
    List<Problem> kept = fatal ? errors : warnings;
    if (kept.size() < MOST_OF_A_KIND) {
      kept.add(problem);
    } else if (fatal) {
      kept.add(NormalizeMessage.MORE_PROBLEMS.error(null, "errors", MOST_OF_A_KIND));
      stopOnErrors();
    } else {
      kept.add(NormalizeMessage.MORE_PROBLEMS.warning(null, "warnings", MOST_OF_A_KIND));
    }
  }

  private static List<Problem> inSourceOrder(List<Problem> problems) {
    if (problems.size() < 2) {
      return List.copyOf(problems);
    }
    Map<String, Long> files = new HashMap<>();
    IdentityHashMap<Problem, Long> rank = new IdentityHashMap<>();
    for (Problem problem : problems) {
      Span at = problem.at();
      long file = at == null ? 0 : files.computeIfAbsent(at.file().name(), n -> 1L + files.size());
      rank.put(problem, at == null ? Long.MAX_VALUE : (file << Integer.SIZE) + at.start());
    }
    return problems.stream().sorted(Comparator.comparing(rank::get)).toList();
  }
}
