package dev.sfpc.ground.lifted;

import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What names are bound to, and what is assumed of the state.
 *
 * @param names the innermost binding first
 * @param assumptions the latest first
 */
public record GroundScope(@Nullable Binding names, @Nullable AssumedValue assumptions) {
  public static final GroundScope EMPTY = new GroundScope(null, null);

  /** A name and its value, which is null while it is yet to be chosen. */
  public record Binding(String name, @Nullable Value value, @Nullable Binding outer) {}

  /**
   * The variable holds the value or, if {@code asMember}, a set that contains it. A null value
   * stands for one that is yet to be chosen.
   */
  public record AssumedValue(
      Domain domain,
      @Nullable Value value,
      boolean asMember,
      int depth,
      @Nullable AssumedValue earlier) {}

  public static GroundScope of(Action action) {
    return EMPTY.bind(Term.THIS, action.owner().ref());
  }

  public static GroundScope of(Call call) {
    GroundScope scope = of(call.action());
    List<Procedure.Parameter> parameters = call.action().procedure().parameters();
    for (int i = 0; i < parameters.size(); i++) {
      scope = scope.bind(parameters.get(i).name(), call.arguments().get(i));
    }
    return scope;
  }

  public GroundScope bind(String name, @Nullable Value value) {
    return new GroundScope(new Binding(name, value, names), assumptions);
  }

  public GroundScope assume(Domain domain, @Nullable Value value) {
    return new GroundScope(names, new AssumedValue(domain, value, false, depth() + 1, assumptions));
  }

  public GroundScope assumeMember(Domain domain, Value member) {
    return new GroundScope(names, new AssumedValue(domain, member, true, depth() + 1, assumptions));
  }

  /** These names, with the assumptions of another scope. */
  public GroundScope assuming(GroundScope other) {
    return new GroundScope(names, other.assumptions);
  }

  /** How many assumptions there are. */
  public int depth() {
    return assumptions == null ? 0 : assumptions.depth();
  }

  public @Nullable Value lookUp(String name) {
    for (Binding binding = names; binding != null; binding = binding.outer()) {
      if (binding.name().equals(name)) {
        return binding.value();
      }
    }
    return null;
  }

  /** What the variable holds, as far as this scope can tell. */
  public Place read(Domain domain) {
    for (AssumedValue next = assumptions; next != null; next = next.earlier()) {
      if (next.domain() == domain && !next.asMember()) {
        return Domain.ANY_INTEGER.equals(next.value())
            ? new Place.NumericPlace(domain)
            : Domain.NO_VALUE.equals(next.value()) ? Place.Nowhere.NOWHERE : Place.of(next.value());
      }
    }
    if (domain.isConstant()) {
      return new Place.KnownPlace(domain.variable().initial());
    }
    return domain.isWide() || domain.sum() != null
        ? new Place.Depends(domain)
        : new Place.Held(domain);
  }
}
