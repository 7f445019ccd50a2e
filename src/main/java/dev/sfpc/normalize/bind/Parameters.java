package dev.sfpc.normalize.bind;

import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.normalize.names.Candidates;
import dev.sfpc.task.Value;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The values that a parameter of each type can take. */
final class Parameters {
  private final Model model;
  private final Candidates candidates;
  private final Collection<Value> written;
  private final Map<Type, List<Value>> ranges = new HashMap<>();
  private final Set<Value> mentioned = new LinkedHashSet<>();

  /** Takes the values {@code written} in all goals, constraints and actions. */
  Parameters(Model model, Candidates candidates, Collection<Value> written) {
    this.model = model;
    this.candidates = candidates;
    this.written = written;
  }

  List<Value> valuesOf(Type type) {
    return type.is(Type.TypeKind.INSTANCE)
        ? candidates.instancesOf(type)
        : ranges.computeIfAbsent(type, this::gather);
  }

  private List<Value> gather(Type type) {
    ObjectNode enumeration = model.types().definition(type.name());
    if (type.is(Type.TypeKind.BOOL)) {
      return List.of(Value.Bool.FALSE, Value.Bool.TRUE);
    } else if (type.is(Type.TypeKind.ENUM) && enumeration != null) {
      return Types.elementsOf(enumeration);
    } else if (mentioned.isEmpty()) {
      model.attributes().forEach(attribute -> mention(attribute.value()));
      written.forEach(this::mention);
      model.superseded().forEach(this::mention);
    }
    return mentioned.stream().filter(value -> model.isOfType(value, type)).toList();
  }

  private void mention(Value value) {
    if (!(value instanceof Value.Special)
        && mentioned.add(value)
        && value instanceof Value.Group group) {
      group.members().forEach(this::mention);
    }
  }
}
