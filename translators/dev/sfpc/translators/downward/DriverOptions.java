package dev.sfpc.translators.downward;

import dev.sfpc.limits.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Takes apart the options that {@code fast-downward.py} reads itself. */
record DriverOptions(List<String> words) {
  /** The options that choose a search, or that only such a choice allows, and take a value. */
  private static final List<String> PRESET_OPTIONS =
      List.of("--alias", "--portfolio", "--portfolio-bound");

  /** The time for which the portfolios were made. They refuse to run without a limit. */
  private static final Duration COMPETITION_TIME = Duration.ofMinutes(30);

  /** The last value of an option, written as {@code --flag value} or {@code --flag=value}. */
  Optional<String> value(String flag) {
    for (int i = words.size() - 1; i >= 0; i--) {
      if (words.get(i).startsWith(flag + "=")) {
        return Optional.of(words.get(i).substring(flag.length() + 1));
      } else if (words.get(i).equals(flag) && i + 1 < words.size()) {
        return Optional.of(words.get(i + 1));
      }
    }
    return Optional.empty();
  }

  /** The same options, but for these, each of which takes a value. */
  DriverOptions without(List<String> flags) {
    List<String> kept = new ArrayList<>();
    boolean isValue = false;
    for (String word : words) {
      if (!isValue && !flags.contains(word.split("=", 2)[0])) {
        kept.add(word);
      }
      isValue = !isValue && flags.contains(word);
    }
    return new DriverOptions(List.copyOf(kept));
  }

  /** Whether they choose the search. */
  boolean hasPreset() {
    return value("--alias").isPresent() || value("--portfolio").isPresent();
  }

  DriverOptions withoutPreset() {
    return new DriverOptions(
        without(PRESET_OPTIONS).words.stream()
            .filter(word -> !word.equals("--portfolio-single-plan"))
            .toList());
  }

  /** Gives a portfolio the time that is left to share out, unless it has a limit already. */
  DriverOptions withTimeLimit(Deadline deadline) {
    boolean isPortfolio =
        value("--portfolio").isPresent()
            || value("--alias")
                .filter(alias -> alias.contains("fdss") || alias.contains("merge-and-shrink"))
                .isPresent();
    if (!isPortfolio
        || value("--search-time-limit").isPresent()
        || value("--overall-time-limit").isPresent()) {
      return this;
    }
    long seconds = Math.max(1, deadline.remaining().orElse(COMPETITION_TIME).toSeconds());
    return new DriverOptions(
        Stream.concat(words.stream(), Stream.of("--search-time-limit", seconds + "s")).toList());
  }
}
