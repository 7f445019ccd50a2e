package dev.sfpc.limits;

import dev.sfpc.source.BadInput;
import dev.sfpc.source.Message;
import dev.sfpc.source.Sources;
import dev.sfpc.source.Span;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The sizes past which an input is refused, each well above real use. */
public enum SizeLimit implements Message {
  FILE_SIZE("file size", Sources.MAX_MEGABYTES, "megabytes"),
  TOKENS("tokens in an SFP file", 10_000_000, "tokens"),
  NESTING("nesting", 200, "levels"),
  OPERANDS("operands in a row", 1_000, "operands"),
  NAME_LENGTH("name length", 255, "characters"),
  PATH_LENGTH("path length", 200, "names"),
  INCLUDE_DEPTH("include depth", 100, "files"),
  INCLUDES("includes after expansion", 1_000_000, "includes"),
  INCLUDED_TEXT("included text after expansion", 256_000_000, "characters"),
  ARRAY_SIZE("array size", 100_000, "objects"),
  OBJECTS("objects after expansion", 500_000, "objects"),
  MEMBERS("members after expansion", 5_000_000, "attributes and actions"),
  ARITHMETIC_VALUES("values of an arithmetic variable", 10_000, "values"),
  WITHIN_STEPS("steps in 'within'", 10_000, "steps"),
  WORKFLOW_VALUES("size of a saved workflow", 10_000_000, "JSON values"),
  ALIASED_VALUES("values that YAML aliases repeat", 5_000_000, "values"),
  ROW_CELLS("cells in a row of a table", 1_000_000, "cells"),
  PLAN_STEPS("steps in a plan to decode", 1_000_000, "steps"),
  STAGE_EDGES("edges between stages", 4_000_000, "pairs of steps"),
  JOURNAL_SIZE("journal size", 1_000_000_000, "bytes"),
  GROUND_ACTIONS("ground actions", 2_000_000, "actions"),
  GROUND_SIZE("ground size", 20_000_000, "conditions and effects"),
  DURATION("duration of a step", Integer.MAX_VALUE, "units"),
  COST_SUM("sum of costs", 1_000_000_000, "units");

  private final String title;
  private final int most;
  private final String unit;

  SizeLimit(String title, int most, String unit) {
    this.title = title;
    this.most = most;
    this.unit = unit;
  }

  /** The name under which messages and the manual speak of this limit. */
  public String title() {
    return title;
  }

  /** The greatest amount that is allowed. */
  public int most() {
    return most;
  }

  @Override
  public String template() {
    return String.format(Locale.ROOT, "past the limit on %s: at most %,d %s", title, most, unit);
  }

  /** Throws {@link BadInput}, pointing at {@code at}, if {@code amount} is past this limit. */
  public void check(long amount, @Nullable Span at) {
    if (amount > most) {
      throw new BadInput(error(at));
    }
  }
}
