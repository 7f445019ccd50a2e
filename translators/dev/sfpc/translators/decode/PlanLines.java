package dev.sfpc.translators.decode;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the names of the steps in the ways that planners print them. */
final class PlanLines {
  private static final String NUMBER = "\\d++(?:\\.\\d++)?+";

  private static final Pattern COMMENT = Pattern.compile(";|^\\s*+(?:#|//)");

  /** {@code 3:}, {@code 0.001:}, {@code step 3:}, {@code 3.}, {@code 3)} or {@code 3 (}. */
  private static final Pattern STAMP =
      Pattern.compile(
          "\\s*+(?:step\\s++)?(" + NUMBER + ")\\s*+(?:[:.)]|(?=\\())", Pattern.CASE_INSENSITIVE);

  /** {@code (name)}, perhaps with a duration or a cost after it. */
  private static final Pattern ENCLOSED =
      Pattern.compile("\\s*+\\(([^()]++)\\)(?:\\s*+(?:\\[[^\\]]*+]?|\\(" + NUMBER + "\\)))?\\s*+");

  /** {@code name}, {@code name()} or, as in Fast Downward's log, {@code name (cost)}. */
  private static final Pattern BARE =
      Pattern.compile("\\s*+([^()]++)(?:\\((?:" + NUMBER + ")?\\))?\\s*+");

  /** A step; its time is NaN where its line has none. */
  private record Timed(double time, Span name) {}

  private PlanLines() {}

  /** The names in the order of their times or numbers if all have one, else of the file. */
  static List<Span> names(SourceFile plan) {
    List<Timed> steps = new ArrayList<>();
    String text = plan.text();
    int start = 0;
    while (start < text.length()) {
      int newline = text.indexOf('\n', start);
      int end = newline < 0 ? text.length() : newline;
      Matcher comment = COMMENT.matcher(text).region(start, end);
      Span line = new Span(plan, start, comment.find() ? comment.start() : end);
      if (!line.text().isBlank()) {
        addSteps(line, steps);
      }
      start = end + 1;
    }
    if (steps.stream().noneMatch(step -> Double.isNaN(step.time))) {
      steps.sort(Comparator.comparingDouble(Timed::time));
    }
    return steps.stream().map(Timed::name).toList();
  }

  private static void addSteps(Span line, List<Timed> steps) {
    Matcher matcher = STAMP.matcher(line.file().text()).region(line.start(), line.end());
    boolean stamped = matcher.lookingAt();
    double time = stamped ? Double.parseDouble(matcher.group(1)) : Double.NaN;
    int position = stamped ? matcher.end() : line.start();
    do {
      matcher.region(position, line.end());
      if (!matcher.usePattern(ENCLOSED).lookingAt() && !matcher.usePattern(BARE).lookingAt()) {
        throw new BadInput(
            DecodeMessage.NOT_A_STEP.error(new Span(line.file(), position, line.end())));
      }
      steps.add(new Timed(time, new Span(line.file(), matcher.start(1), matcher.end(1))));
      SizeLimit.PLAN_STEPS.check(steps.size(), line);
      position = matcher.end();
    } while (position < line.end());
  }
}
