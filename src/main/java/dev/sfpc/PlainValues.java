package dev.sfpc;

import dev.sfpc.task.Entity;
import dev.sfpc.task.Member;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns values into the plain Java objects that the package's documentation lists. */
final class PlainValues {
  private PlainValues() {}

  static Map<String, @Nullable Object> of(Map<String, Value> values) {
    return convert(values, PlainValues::of);
  }

  /** The members of the object at {@code path}, with the objects inside it as maps. */
  static Map<String, @Nullable Object> tree(Map<String, Entity> objects, String path) {
    Map<String, Member> members =
        new LinkedHashMap<>(Objects.requireNonNull(objects.get(path)).members());
    // The objects of an array are also members by themselves, as xs[0].
    members.keySet().removeIf(name -> name.endsWith("]"));
    return convert(
        members,
        member ->
            member instanceof Variable variable
                ? of(variable.initial())
                : nested(objects, ((Member.Fixed) member).value()));
  }

  private static Object nested(Map<String, Entity> objects, Value fixed) {
    return fixed instanceof Value.Group array
        ? array.members().stream().map(element -> nested(objects, element)).toList()
        : tree(objects, ((Value.Ref) fixed).path());
  }

  private static @Nullable Object of(Value value) {
    if (value instanceof Value.Bool bool) {
      return bool.value();
    } else if (value instanceof Value.Int integer) {
      return integer.value();
    } else if (value instanceof Value.Real real) {
      return real.value();
    } else if (value instanceof Value.Text text) {
      return text.value();
    } else if (value instanceof Value.Symbol) {
      return value.show();
    } else if (value instanceof Value.Ref ref) {
      return new Reference(ref.path());
    } else if (value instanceof Value.Group group) {
      List<@Nullable Object> members = new ArrayList<>();
      group.members().forEach(member -> members.add(of(member)));
      return Collections.unmodifiableList(members);
    }
    return null;
  }

  private static <T> Map<String, @Nullable Object> convert(
      Map<String, T> map, Function<T, @Nullable Object> conversion) {
    Map<String, @Nullable Object> plain = new LinkedHashMap<>();
    map.forEach((name, value) -> plain.put(name, conversion.apply(value)));
    return Collections.unmodifiableMap(plain);
  }
}
