package dev.sfpc.parse.syntax;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.parse.recovery.Block;
import dev.sfpc.parse.recovery.Recovery;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Problem;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ANTLRErrorStrategy;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;

/**
 * One run of a generated parser over a file. No parse tree is kept: each statement of a block is
 * handed to {@link #build} soon after it ends, so memory goes to the syntax tree alone.
 */
abstract class Pass<P extends Parser> {
  // Building in batches keeps the builders out of the compiled code of every rule.
  private static final int BATCH = 256;

  final Leaves leaves;
  final OperatorChains chains;
  private final String[] ruleNames;
  private final boolean[] isBlock;
  private final boolean[] nests;
  private final List<ParserRuleContext> finished = new ArrayList<>();
  private @Nullable Recovery recovery;
  private @Nullable TokenRecorder recorder;
  private int sound;
  private int depth;
  private int deepest;

  /** Every cycle in the grammar must pass through a block or one of the {@code nestingRules}. */
  Pass(Leaves leaves, String[] ruleNames, int... nestingRules) {
    this.leaves = leaves;
    this.ruleNames = ruleNames;
    this.chains = new OperatorChains(leaves);
    isBlock = new boolean[ruleNames.length];
    nests = new boolean[ruleNames.length];
    for (int rule = 0; rule < ruleNames.length; rule++) {
      Block block = Block.ofRule(ruleNames[rule]);
      isBlock[rule] = block != null;
      nests[rule] = block != null && block != Block.FILE;
    }
    for (int rule : nestingRules) {
      nests[rule] = true;
    }
  }

  abstract Lexer newLexer();

  /** A new parser that calls {@link #entering} and {@link #leaving} for each rule. */
  abstract P newParser(Tokens tokens);

  abstract ParserRuleContext startRule(P parser);

  /** Turns a statement into syntax; those inside it have been built already. */
  abstract void build(ParserRuleContext statement);

  abstract List<Statement> statementsOf(ParserRuleContext file);

  abstract boolean includesInBlocks();

  /** The syntax; null at the first token that does not fit. */
  final @Nullable FileSyntax quickly() {
    List<Statement> statements = run(PredictionMode.SLL, new BailErrorStrategy());
    return statements == null
        ? null
        : new FileSyntax(
            statements, leaves.problems(List.of()), true, sound, deepest, includesInBlocks());
  }

  /** As much of the syntax as can be made out, with the errors. */
  final FileSyntax thoroughly() {
    Recovery strategy = new Recovery(leaves.file(), leaves.dialect());
    recovery = strategy;
    List<Statement> statements = run(PredictionMode.LL, strategy);
    List<Problem> problems = leaves.problems(strategy.errors(newLexer()));
    return new FileSyntax(
        statements == null ? List.of() : statements,
        problems,
        !strategy.hasErrors(),
        sound,
        deepest,
        includesInBlocks());
  }

  /** The tokens of a file that the grammar accepts. */
  final List<RuleToken> tokens() {
    recorder = new TokenRecorder(ruleNames);
    if (quickly() == null) {
      recorder = new TokenRecorder(ruleNames);
      thoroughly();
    }
    return recorder.tokens();
  }

  private @Nullable List<Statement> run(PredictionMode mode, ANTLRErrorStrategy strategy) {
    P parser = newParser(new Tokens(this::newLexer, leaves));
    parser.removeErrorListeners();
    parser.setBuildParseTree(false);
    parser.setErrorHandler(strategy);
    if (recorder != null) {
      parser.addParseListener(recorder);
    }
    parser.getInterpreter().setPredictionMode(mode);
    try {
      ParserRuleContext file = startRule(parser);
      buildFinished();
      chains.finish();
      return statementsOf(file);
    } catch (ParseCancellationException e) {
      return null;
    }
  }

  final void entering(ParserRuleContext context, int rule) {
    if (finished.size() >= BATCH) {
      buildFinished();
    }
    if (nests[rule] && ++depth > deepest) {
      deepest = depth;
      SizeLimit.NESTING.check(depth, leaves.span(context.start));
    }
  }

  // A rule is also left when an exception passes through it, so nothing is built here.
  final void leaving(ParserRuleContext context) {
    if (nests[context.getRuleIndex()]) {
      depth--;
    }
    if (context.parent != null && isBlock[context.parent.getRuleIndex()]) {
      if (context.exception == null) {
        finished.add(context);
      }
      if (recovery != null) {
        recovery.left(context);
      }
    }
  }

  private void buildFinished() {
    Deadline.never().check();
    if (recovery != null && recovery.hasErrors()) {
      leaves.noteGaps();
    }
    for (int i = 0; i < finished.size(); i++) {
      build(finished.get(i));
    }
    sound += finished.size();
    finished.clear();
  }
}
