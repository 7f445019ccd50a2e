package dev.sfpc.parse.syntax;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Limit;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.ANTLRErrorStrategy;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/**
 * One run of a generated parser over a file. No parse tree is kept: each statement of a block is
 * handed to {@link #build} soon after it ends, so memory goes to the syntax tree alone.
 */
abstract class Pass {
  final Leaves leaves;
  private final List<ParserRuleContext> finished = new ArrayList<>();
  private boolean failed;
  private int depth;
  private int deepest;

  Pass(Leaves leaves) {
    this.leaves = leaves;
  }

  /** A new parser that calls {@link #entering} and {@link #leaving} for each rule. */
  abstract Parser newParser(SourceFile file);

  abstract ParserRuleContext startRule(Parser parser);

  /** Whether a rule is a list of statements, each of which is a rule that it invokes. */
  abstract boolean isBlock(int rule);

  /** Whether a rule is a level of nesting. Every cycle in the grammar passes through one. */
  abstract boolean nests(int rule);

  /** Turns a statement into syntax; those inside it have been built already. */
  abstract void build(ParserRuleContext statement);

  abstract List<Statement> statementsOf(ParserRuleContext file);

  abstract boolean includesInBlocks();

  /** The syntax; empty at the first token that does not fit. */
  final Optional<Syntax> quickly() {
    try {
      return Optional.of(run(PredictionMode.SLL, new StopAtOnce()));
    } catch (ParseCancellationException e) {
      return Optional.empty();
    }
  }

  final Syntax thoroughly() {
    try {
      return run(PredictionMode.LL, new StopAtOnce());
    } catch (ParseCancellationException e) {
      var token =
          ((org.antlr.v4.runtime.RecognitionException)
                  java.util.Objects.requireNonNull(e.getCause()))
              .getOffendingToken();
      Problem error = SyntaxMessage.UNEXPECTED.error(leaves.span(token), token.getText());
      return new Syntax(List.of(), List.of(error), 0, false);
    }
  }

  private Syntax run(PredictionMode mode, ANTLRErrorStrategy strategy) {
    Parser parser = newParser(leaves.file());
    parser.removeErrorListeners();
    parser.setBuildParseTree(false);
    parser.setErrorHandler(strategy);
    parser.getInterpreter().setPredictionMode(mode);
    ParserRuleContext file = startRule(parser);
    buildFinished();
    return new Syntax(statementsOf(file), leaves.errors(), deepest, includesInBlocks());
  }

  final void entering(ParserRuleContext context, int rule) {
    if (!finished.isEmpty()) {
      buildFinished();
    }
    if (nests(rule) && ++depth > deepest) {
      deepest = depth;
      Limit.NESTING.check(depth, leaves.span(context.start));
    }
  }

  // A rule is also left when an exception passes through it, so nothing is built here.
  final void leaving(ParserRuleContext context) {
    if (nests(context.getRuleIndex())) {
      depth--;
    }
    if (context.parent != null && isBlock(context.parent.getRuleIndex())) {
      finished.add(context);
    }
  }

  private void buildFinished() {
    Deadline.never().check();
    for (int i = 0; i < finished.size() && !failed; i++) {
      build(finished.get(i));
    }
    finished.clear();
  }

  private static final class StopAtOnce extends BailErrorStrategy {
    @Override
    public void reportMatch(Parser parser) {}
  }
}
