package dev.sfpc.parse;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.parse.syntax.FileSyntax;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.Statement.IncludeSyntax;
import dev.sfpc.parse.tree.Statement.ObjectDefinition;
import dev.sfpc.parse.tree.Statement.Prototype;
import dev.sfpc.parse.tree.Statement.SchemaSyntax;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Replaces each include and import of one specification by the statements that it names. */
final class Splicer {
  private final Reading reading;
  private final IncludePath includePath;
  private final IdentityHashMap<IncludeSyntax, @Nullable SourceFile> targets =
      new IdentityHashMap<>();
  private final List<SourceFile> chain = new ArrayList<>();
  private final Set<SourceFile> imported = new HashSet<>();
  private long includes;
  private long includedCharacters;

  Splicer(Reading reading, IncludePath includePath) {
    this.reading = reading;
    this.includePath = includePath;
  }

  List<Statement> expand(SourceFile root) {
    includePath.register(root);
    imported.add(root);
    List<Statement> statements = new ArrayList<>();
    spliceFile(root, 0, statements);
    return List.copyOf(statements);
  }

  private void spliceFile(SourceFile file, int depth, List<Statement> out) {
    FileSyntax syntax = reading.syntaxOf(file);
    chain.add(file);
    for (Statement statement : syntax.statements()) {
      if (depth > 0) {
        refuseInBlock(statement);
      }
      if (statement instanceof IncludeSyntax include) {
        spliceInclude(include, depth, out);
      } else {
        out.add(syntax.includesInBlocks() ? withBlocksSpliced(statement, depth) : statement);
      }
    }
    chain.remove(chain.size() - 1);
  }

  private void spliceInclude(IncludeSyntax include, int depth, List<Statement> out) {
    SourceFile file = targetOf(include);
    if (file == null || (include.isImport() && !imported.add(file))) {
      return;
    }
    if (chain.contains(file)) {
      reading.report(cycle(include, file));
      return;
    }
    Deadline.never().check();
    includedCharacters += file.text().length();
    SizeLimit.INCLUDE_DEPTH.check(chain.size(), include.at());
    SizeLimit.INCLUDES.check(++includes, include.at());
    SizeLimit.INCLUDED_TEXT.check(includedCharacters, include.at());
    SizeLimit.NESTING.check((long) depth + reading.syntaxOf(file).depth(), include.at());
    spliceFile(file, depth, out);
  }

  private @Nullable SourceFile targetOf(IncludeSyntax include) {
    if (!targets.containsKey(include)) {
      try {
        SourceFile target = includePath.find(include);
        targets.put(include, target);
        reading.noteInclude(include.at(), target);
      } catch (BadInput e) {
        e.problems().forEach(reading::report);
        targets.put(include, null);
      }
    }
    return targets.get(include);
  }

  private Statement withBlocksSpliced(Statement statement, int depth) {
    if (statement instanceof SchemaSyntax schema) {
      return new SchemaSyntax(
          schema.name(), schema.parent(), block(schema.members(), depth + 1), schema.at());
    } else if (statement instanceof ObjectDefinition object) {
      List<Prototype> prototypes = new ArrayList<>();
      for (Prototype prototype : object.prototypes()) {
        prototypes.add(
            prototype instanceof Prototype.Body body
                ? new Prototype.Body(block(body.members(), depth + 1), body.at())
                : prototype);
      }
      return new ObjectDefinition(
          object.target(),
          object.type(),
          object.schemas(),
          object.length(),
          List.copyOf(prototypes),
          object.isAbstract(),
          object.isFinal(),
          object.at());
    }
    return statement;
  }

  private List<Statement> block(List<Statement> members, int depth) {
    List<Statement> out = new ArrayList<>();
    for (Statement member : members) {
      if (member instanceof IncludeSyntax include) {
        spliceInclude(include, depth, out);
      } else {
        out.add(withBlocksSpliced(member, depth));
      }
    }
    return List.copyOf(out);
  }

  private void refuseInBlock(Statement statement) {
    if (statement instanceof SchemaSyntax schema) {
      reading.report(ParseMessage.TOP_LEVEL_ONLY.error(schema.name().at(), "a schema"));
    } else if (statement instanceof Statement.Enumeration enumeration) {
      reading.report(ParseMessage.TOP_LEVEL_ONLY.error(enumeration.name().at(), "an enum"));
    } else if (statement instanceof IncludeSyntax include && include.isImport()) {
      reading.report(ParseMessage.TOP_LEVEL_ONLY.error(include.at(), "an import"));
    }
  }

  private Problem cycle(IncludeSyntax include, SourceFile file) {
    return ParseMessage.CYCLE.error(
        include.at(),
        chain.subList(chain.indexOf(file), chain.size()).stream()
            .map(SourceFile::name)
            .collect(Collectors.joining(" -> ", "", " -> " + file.name())));
  }
}
