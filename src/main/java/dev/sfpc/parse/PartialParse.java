package dev.sfpc.parse;

import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * As much of a file as can be made out, whatever errors it has.
 *
 * @param statementsByFile those of each file that was read, as written: includes are not spliced in
 * @param included the file that each include or import leads to
 */
public record PartialParse(
    ParsedFile whole,
    List<Problem> errors,
    Map<SourceFile, List<Statement>> statementsByFile,
    Map<Span, SourceFile> included) {

  /** A file, and all that it includes, however indirectly. */
  public Set<SourceFile> reachedFrom(SourceFile start) {
    Set<SourceFile> reached = new HashSet<>(Set.of(start));
    for (int known = 0; known < reached.size(); ) {
      known = reached.size();
      included.forEach(
          (include, target) -> {
            if (reached.contains(include.file())) {
              reached.add(target);
            }
          });
    }
    return reached;
  }
}
