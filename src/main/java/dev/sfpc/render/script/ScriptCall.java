package dev.sfpc.render.script;

import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * How a step's script is found and called.
 *
 * @param candidates paths below {@code SFP_HOME}, of which the first that exists is the script
 */
public record ScriptCall(
    List<String> candidates, List<String> arguments, Map<String, String> environment) {
  /** The variables that are left unset when they would be too long. */
  public static final List<String> OPTIONAL_VARIABLES = List.of("SFP_PARAMETERS", "SFP_EFFECTS");

  // Linux refuses to start a program with a longer argument or variable than 128 KB.
  private static final int MAX_WORD_BYTES = 120_000;
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./:=+,@-]+");

  /** Throws {@link BadInput} if no script could stand for the step, or be given its values. */
  public static ScriptCall of(PlannedStep step, String id) {
    return new ScriptCall(candidatesOf(step), argumentsOf(step), environmentOf(step, id));
  }

  /** A word as a POSIX shell must be given it. */
  public static String quote(String word) {
    return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** An object or schema whose name is no file's, such as {@code db/primary}, has no folder. */
  private static List<String> candidatesOf(PlannedStep step) {
    List<String> names = step.action().names();
    String action = step.action().last();
    List<String> candidates = new ArrayList<>();
    if (names.stream().allMatch(ScriptCall::isFileName)) {
      String path = String.join("/", names);
      candidates.addAll(List.of("modules/" + path, path));
    }
    for (String schema : step.schemas()) {
      if (isFileName(schema) && isFileName(action)) {
        candidates.add("modules/" + schema + "/" + action);
      }
    }
    if (candidates.isEmpty()) {
      String name = names.stream().filter(each -> !isFileName(each)).findFirst().orElse(action);
      throw new BadInput(
          ScriptMessage.NOT_A_FILE_NAME.error(null, Printable.of(step.path()), Printable.of(name)));
    }
    return List.copyOf(candidates);
  }

  private static boolean isFileName(String name) {
    return !name.chars().allMatch(c -> c == '.')
        && name.chars().noneMatch(c -> "/\\:|".indexOf(c) >= 0)
        && Printable.of(name).equals(name);
  }

  private static List<String> argumentsOf(PlannedStep step) {
    List<String> arguments = new ArrayList<>();
    for (Map.Entry<String, Value> parameter : step.parameters().entrySet()) {
      String word = BareValues.word(parameter.getValue());
      if (word.indexOf('\0') >= 0 || isTooLong(word)) {
        ScriptMessage fault = isTooLong(word) ? ScriptMessage.TOO_LONG : ScriptMessage.HOLDS_NUL;
        throw new BadInput(
            fault.error(null, Printable.of(step.path()), Printable.of(parameter.getKey())));
      }
      arguments.add(word);
    }
    return List.copyOf(arguments);
  }

  private static Map<String, String> environmentOf(PlannedStep step, String id) {
    if (step.path().indexOf('\0') >= 0) {
      throw new BadInput(ScriptMessage.NAME_HOLDS_NUL.error(null, Printable.of(step.path())));
    }
    Map<String, String> environment = new LinkedHashMap<>();
    environment.put("SFP_STEP", id);
    environment.put("SFP_OBJECT", BareValues.word(new Value.Ref(step.owner().toString())));
    environment.put("SFP_ACTION", step.action().last());
    environment.put("SFP_PARAMETERS", BareValues.object(step.parameters()));
    environment.put("SFP_EFFECTS", BareValues.object(step.effect()));
    environment
        .entrySet()
        .removeIf(each -> OPTIONAL_VARIABLES.contains(each.getKey()) && isTooLong(each.getValue()));
    return environment;
  }

  private static boolean isTooLong(String word) {
    return word.getBytes(StandardCharsets.UTF_8).length > MAX_WORD_BYTES;
  }
}
