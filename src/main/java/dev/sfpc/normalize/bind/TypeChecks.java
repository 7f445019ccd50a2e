package dev.sfpc.normalize.bind;

import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.names.Operand;
import dev.sfpc.normalize.names.Setting;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;

/**
 * Reports a comparison or an effect whose types agree for no object that could stand in it. That is
 * an error in the typed dialect, and a warning in the classic one.
 */
final class TypeChecks {
  private final Setting setting;

  TypeChecks(Setting setting) {
    this.setting = setting;
  }

  void comparable(ValueSyntax written, Operand left, Operand right, Span at) {
    if (!left.types().equals(right.types())
        && left.isNever(a -> !right.isNever(b -> fits(a, b, true) || fits(b, a, true)))) {
      report(NormalizeMessage.NOT_COMPARABLE, at, written.at().text(), shown(left), shown(right));
    }
  }

  void assignable(DottedPath written, Operand target, Operand value, Span at) {
    if (target.isNever(a -> !value.isNever(b -> fits(b, a, !setting.isTyped())))) {
      report(NormalizeMessage.MISMATCH, at, written, shown(target), shown(value));
    }
  }

  void member(ValueSyntax set, Operand expected, Operand member, ValueSyntax written) {
    if (expected.isNever(a -> !member.isNever(b -> fits(b, a, true)))) {
      report(
          NormalizeMessage.NOT_A_MEMBER,
          written.at(),
          set.at().text(),
          shown(expected),
          shown(member));
    }
  }

  void integer(ValueSyntax written, Operand operand) {
    if (operand.isNever(type -> type.target().is(Type.TypeKind.INT))) {
      report(NormalizeMessage.NOT_AN_INTEGER, written.at(), written.at().text(), shown(operand));
    }
  }

  /** Whether the operand can stand beside {@code <}; if not, that is reported. */
  boolean ordered(ValueSyntax written, Operand operand) {
    boolean never =
        operand.isNever(type -> type.isNumber() || type.target().is(Type.TypeKind.TEXT));
    if (never) {
      report(NormalizeMessage.NOT_ORDERED, written.at(), written.at().text(), shown(operand));
    }
    return !never;
  }

  /** An object of a wider schema may turn out to be of the narrower one, so that passes too. */
  private boolean fits(Type found, Type expected, boolean anyObjects) {
    if (found.is(Type.TypeKind.MANY) && expected.is(Type.TypeKind.MANY)) {
      return fits(found.element(), expected.element(), anyObjects);
    }
    boolean areObjects =
        found.target().is(Type.TypeKind.INSTANCE) && expected.target().is(Type.TypeKind.INSTANCE);
    return setting.types().fits(found.asValue(), expected.asValue())
        || (areObjects && (anyObjects || setting.types().fits(expected.target(), found.target())));
  }

  private static Type shown(Operand operand) {
    return operand.types().get(0).asValue();
  }

  private void report(NormalizeMessage message, Span at, Object... arguments) {
    setting.report().add(setting.isTyped(), message, at, arguments);
  }
}
