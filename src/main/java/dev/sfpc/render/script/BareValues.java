package dev.sfpc.render.script;

import dev.sfpc.render.json.JsonValues;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Values and paths as other programs get them: every name bare, with no backticks round it. */
public final class BareValues {
  private BareValues() {}

  /** The names of a printed path, joined by dots. */
  public static String path(String printed) {
    QualifiedName name = printed.indexOf('`') < 0 ? null : QualifiedName.parse(printed);
    return name == null ? printed : String.join(".", name.names());
  }

  static String word(Value value) {
    return JsonValues.word(of(value));
  }

  /** Two paths that would look alike keep their backticks, so that neither value is lost. */
  static String object(Map<String, Value> values) {
    Map<String, Integer> uses = new HashMap<>();
    values.keySet().forEach(key -> uses.merge(path(key), 1, Integer::sum));
    Map<String, Value> bare = new LinkedHashMap<>();
    values.forEach(
        (key, value) -> bare.put(uses.getOrDefault(path(key), 0) > 1 ? key : path(key), of(value)));
    return JsonValues.object(bare);
  }

  private static Value of(Value value) {
    if (value instanceof Value.Ref ref) {
      return new Value.Ref(path(ref.path()));
    } else if (value instanceof Value.Symbol symbol) {
      return new Value.Text("$" + symbol.type() + "." + symbol.name());
    } else if (value instanceof Value.Group group) {
      List<Value> members = group.members().stream().map(BareValues::of).toList();
      return new Value.ListOf(members);
    }
    return value;
  }
}
