package dev.sfpc.normalize.print;

import static java.util.Objects.requireNonNull;

import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Value;
import java.util.List;

/** Values that came from data are printed as if the file had them. */
final class GivenValues {
  private GivenValues() {}

  static Content contentOf(Attribute attribute, ValueSyntax.Word unset) {
    return attribute.content() instanceof Content.Stated given
        ? new Content.Written(
            written(given.value(), unset, attribute.at()), new Content.Home(attribute.holder(), 0))
        : attribute.content();
  }

  private static ValueSyntax written(Value value, ValueSyntax.Word unset, Span at) {
    if (value instanceof Value.Bool bool) {
      return new ValueSyntax.BoolSyntax(bool.value(), at);
    } else if (value instanceof Value.Int integer) {
      return new ValueSyntax.IntSyntax(integer.value(), at);
    } else if (value instanceof Value.Real real) {
      return new ValueSyntax.RealSyntax(real.value(), at);
    } else if (value instanceof Value.Text text) {
      return new ValueSyntax.TextSyntax(text.value(), at);
    } else if (value instanceof Value.Symbol symbol) {
      return new DottedPath(List.of(symbol.type(), symbol.name()), at);
    } else if (value instanceof Value.Ref ref) {
      List<String> names = requireNonNull(QualifiedName.parse(ref.path())).names();
      return new DottedPath(names.isEmpty() ? List.of("root") : names, at);
    } else if (value instanceof Value.Group group) {
      return new ValueSyntax.GroupSyntax(
          group.members().stream().map(member -> written(member, unset, at)).toList(), at);
    }
    return new ValueSyntax.SpecialSyntax(
        value == Value.Special.UNSET
            ? unset
            : ValueSyntax.Word.valueOf(((Value.Special) value).name()),
        at);
  }
}
