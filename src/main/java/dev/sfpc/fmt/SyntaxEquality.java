package dev.sfpc.fmt;

import dev.sfpc.source.Span;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares syntax trees in all but their positions. */
final class SyntaxEquality {
  private static final ClassValue<RecordComponent[]> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return type.getRecordComponents();
        }
      };

  private SyntaxEquality() {}

  static boolean holds(@Nullable Object one, @Nullable Object other) {
    if (one instanceof Span && other instanceof Span) {
      return true;
    } else if (one instanceof List<?> items && other instanceof List<?> others) {
      return items.size() == others.size()
          && IntStream.range(0, items.size()).allMatch(i -> holds(items.get(i), others.get(i)));
    } else if (!(one instanceof Record) || !one.getClass().isInstance(other)) {
      return Objects.equals(one, other);
    }
    try {
      for (RecordComponent part : COMPONENTS.get(one.getClass())) {
        if (!holds(part.getAccessor().invoke(one), part.getAccessor().invoke(other))) {
          return false;
        }
      }
      return true;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a part of the syntax tree is not public", e);
    }
  }
}
