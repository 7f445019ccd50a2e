package dev.sfpc.ground.lifted;

import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.stream.Collectors;

/** See {@link Syntax#spell}. */
enum TermText implements Term.TermVisitor<GroundScope, String> {
  WRITER;

  @Override
  public String constant(Term.Constant constant, GroundScope scope) {
    return constant.value() instanceof Value.Ref ref ? ref.path() : constant.value().show();
  }

  @Override
  public String bound(Term.Bound bound, GroundScope scope) {
    Value value = scope.lookUp(bound.name());
    return value == null ? bound.name() : constant(new Term.Constant(value), scope);
  }

  @Override
  public String select(Term.Select select, GroundScope scope) {
    String owner = select.owner().accept(this, scope);
    return (owner.isEmpty() ? "" : owner + ".") + QualifiedName.quote(select.name());
  }

  @Override
  public String parent(Term.Parent parent, GroundScope scope) {
    return parent.child().accept(this, scope) + ".parent";
  }

  @Override
  public String gather(Term.Gather gather, GroundScope scope) {
    return gather.items().stream()
        .map(item -> item.accept(this, scope))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  @Override
  public String operation(Term.Operation operation, GroundScope scope) {
    return operand(operation.left(), scope)
        + " "
        + operation.operator().symbol()
        + " "
        + operand(operation.right(), scope);
  }

  @Override
  public String sum(Term.Sum sum, GroundScope scope) {
    return sum.weight().equals(Term.ONE)
        ? "count(...)"
        : "sum(" + sum.weight().accept(this, scope.bind(sum.name(), null)) + " ...)";
  }

  private String operand(Term term, GroundScope scope) {
    String text = term.accept(this, scope);
    return term instanceof Term.Operation ? "(" + text + ")" : text;
  }
}
