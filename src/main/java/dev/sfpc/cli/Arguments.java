package dev.sfpc.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;

/** A command line taken apart, with shorthands spelled out. Faults are {@link Failure#usage}. */
final class Arguments {
  private static final BigDecimal CENTURY_SECONDS = BigDecimal.valueOf(100L * 365 * 24 * 3600);
  private static final BigDecimal NANOSECOND = BigDecimal.valueOf(1, 9);

  private record GivenFlag(String spelling, String value) {}

  private final Map<Flag, GivenFlag> given = new EnumMap<>(Flag.class);
  private final List<ObjectsArgument> objects = new ArrayList<>();
  private final List<String> files;

  private Arguments(List<String> files) {
    this.files = List.copyOf(files);
  }

  static Arguments parse(List<String> words) {
    Options options = new Options();
    Map<String, Flag> flags = new HashMap<>();
    for (Flag flag : Flag.values()) {
      for (String spelling : flag.spellings()) {
        boolean hasValue = !flag.argument().isEmpty();
        options.addOption(
            spelling.startsWith("--")
                ? new Option(null, spelling.substring(2), hasValue, null)
                : new Option(spelling.substring(1), hasValue, null));
        flags.put(spelling, flag);
      }
    }
    CommandLine line = split(options, words);
    Arguments arguments = new Arguments(line.getArgList());
    for (Option option : line.getOptions()) {
      String spelling = spelling(option);
      Flag flag = Objects.requireNonNull(flags.get(spelling));
      arguments.add(flag, spelling, option.getValue(""));
    }
    return arguments;
  }

  private static CommandLine split(Options options, List<String> words) {
    try {
      return DefaultParser.builder()
          .setAllowPartialMatching(false)
          .setStripLeadingAndTrailingQuotes(false)
          .get()
          .parse(options, words.toArray(new String[0]));
    } catch (MissingArgumentException e) {
      throw Failure.usage(spelling(e.getOption()) + " needs a value");
    } catch (UnrecognizedOptionException e) {
      throw Failure.usage(Help.unknown(e.getOption()));
    } catch (ParseException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
  }

  private static String spelling(Option option) {
    return option.hasLongOpt() ? "--" + option.getLongOpt() : "-" + option.getOpt();
  }

  private void add(Flag flag, String spelling, String value) {
    if (flag == Flag.FDR) {
      put(Flag.EMIT, spelling, "sas");
    } else if (flag == Flag.PLAN_ACTIONS) {
      put(Flag.PLAN, spelling, "");
      put(Flag.PARALLEL, spelling, "");
      put(Flag.FORMAT, spelling, "actions");
    } else if (flag.choices().isEmpty()) {
      if (value.isEmpty() && !flag.argument().isEmpty()) {
        throw Failure.usage(spelling + " needs a value");
      }
      if (flag == Flag.OBJECTS) {
        objects.add(ObjectsArgument.of(value));
      }
      put(flag, spelling, flag == Flag.OBJECTS ? "" : value);
    } else if (flag.choices().contains(value)) {
      put(flag, spelling + " " + value, value);
    } else {
      throw Failure.usage(
          spelling
              + " takes one of "
              + String.join(", ", flag.choices())
              + ", not '"
              + value
              + "'");
    }
  }

  private void put(Flag flag, String spelling, String value) {
    GivenFlag earlier = given.putIfAbsent(flag, new GivenFlag(spelling, value));
    if (earlier != null && !earlier.value().equals(value)) {
      throw flag.choices().isEmpty()
          ? Failure.usage(spelling + " is given twice")
          : Failure.conflict(earlier.spelling(), spelling);
    }
  }

  List<String> files() {
    return files;
  }

  List<ObjectsArgument> objects() {
    return objects;
  }

  /** The files that the task is read from, but for its state: those of objects first. */
  List<String> taskFiles() {
    return Stream.concat(objects.stream().map(ObjectsArgument::file), files.stream()).toList();
  }

  Set<Flag> flags() {
    return given.keySet();
  }

  boolean has(Flag flag) {
    return given.containsKey(flag);
  }

  /** The flag as the user typed it, with its value if that is one of a fixed list. */
  String spelling(Flag flag) {
    GivenFlag found = given.get(flag);
    return found == null ? flag.toString() : found.spelling();
  }

  Optional<String> value(Flag flag) {
    GivenFlag found = given.get(flag);
    return found == null ? Optional.empty() : Optional.of(found.value());
  }

  /** The constant that the flag's value names. */
  <E extends Enum<E>> Optional<E> choice(Flag flag, Class<E> type) {
    return value(flag).map(name -> Enum.valueOf(type, name.toUpperCase(Locale.ROOT)));
  }

  /** A whole number, whose least value is also its default. */
  int atLeast(int least, Flag flag) {
    String text = value(flag).orElse(Integer.toString(least));
    try {
      int number = Integer.parseInt(text);
      if (number >= least) {
        return number;
      }
    } catch (NumberFormatException e) {
      // Reported below, like a number that is too small.
    }
    throw Failure.usage(flag + " takes a whole number from " + least + " up, not '" + text + "'");
  }

  /** A span of time, which may have a fraction. */
  Optional<Duration> seconds(Flag flag) {
    return value(flag).map(text -> duration(flag, text));
  }

  private static Duration duration(Flag flag, String text) {
    try {
      BigDecimal seconds = new BigDecimal(text);
      if (seconds.signum() == 0) {
        return Duration.ZERO;
      } else if (seconds.signum() > 0) {
        BigDecimal nanos = seconds.min(CENTURY_SECONDS).max(NANOSECOND).movePointRight(9);
        return Duration.ofNanos(nanos.setScale(0, RoundingMode.UP).longValueExact());
      }
    } catch (NumberFormatException e) {
      // Reported below, like a negative number.
    }
    throw Failure.usage(flag + " takes a number of seconds, not '" + text + "'");
  }
}
