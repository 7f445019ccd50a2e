package dev.sfpc.translators.lifted;

import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.translators.lifted.vocabulary.AttributeTable;
import dev.sfpc.translators.lifted.vocabulary.ChangingNames;
import dev.sfpc.translators.lifted.vocabulary.PddlVocabulary;
import dev.sfpc.translators.lifted.vocabulary.SharedProcedure;
import dev.sfpc.translators.lifted.vocabulary.ValueRelations;
import java.util.List;
import java.util.Map;

/** The parts of one export, which call one another as terms and formulas nest. */
final class Translation {
  private final PlanningTask task;
  private final Deadline deadline;
  private final PddlVocabulary vocabulary;
  private final AttributeTable attributes;
  private final ChangingNames changing;
  private final ValueRelations relations;
  private final MeaningAlgebra algebra;
  private final AttributeAccess present;
  private final InitialEvaluator initial;
  private final NormalFormBound normalForms;
  private final TermTranslator terms;
  private final FormulaTranslator formulas;
  private final RangeTranslator ranges;
  private final TermTables tables;
  private final CountEncoding counts;
  private final SumEncoding sums;

  Translation(PlanningTask task, List<SharedProcedure> procedures, Deadline deadline) {
    this.task = task;
    this.deadline = deadline;
    vocabulary = new PddlVocabulary(task);
    attributes = new AttributeTable(task, vocabulary);
    changing =
        new ChangingNames(
            procedures.stream().flatMap(shared -> shared.procedure().effects().stream()).toList());
    relations = new ValueRelations(vocabulary);
    algebra = new MeaningAlgebra(vocabulary, relations);
    present = new AttributeAccess(algebra);
    initial = new InitialEvaluator(task, deadline);
    normalForms = new NormalFormBound(vocabulary);
    terms = new TermTranslator(this);
    formulas = new FormulaTranslator(this);
    ranges = new RangeTranslator(vocabulary, algebra, terms);
    tables = new TermTables(this, vocabulary);
    counts = new CountEncoding(this, vocabulary);
    sums = new SumEncoding(this);
  }

  /** The scope of a statement that stands outside every action. */
  TranslationScope scopeAt(Span statement) {
    return new TranslationScope(Map.of(), present, statement);
  }

  PlanningTask task() {
    return task;
  }

  Deadline deadline() {
    return deadline;
  }

  PddlVocabulary vocabulary() {
    return vocabulary;
  }

  AttributeTable attributes() {
    return attributes;
  }

  ChangingNames changing() {
    return changing;
  }

  ValueRelations relations() {
    return relations;
  }

  MeaningAlgebra algebra() {
    return algebra;
  }

  AttributeAccess present() {
    return present;
  }

  InitialEvaluator initial() {
    return initial;
  }

  NormalFormBound normalForms() {
    return normalForms;
  }

  TermTranslator terms() {
    return terms;
  }

  FormulaTranslator formulas() {
    return formulas;
  }

  RangeTranslator ranges() {
    return ranges;
  }

  TermTables tables() {
    return tables;
  }

  CountEncoding counts() {
    return counts;
  }

  SumEncoding sums() {
    return sums;
  }
}
