package dev.sfpc.render.json;

import dev.sfpc.source.Problem;
import dev.sfpc.source.Span;
import dev.sfpc.workflow.StepGraph;
import java.util.List;

/**
 * A workflow as a file gave it. Its steps are sorted so that each follows its predecessors.
 *
 * @param ids for each step, the id that the file knows it by, or else its position there
 * @param places for each step, where its name stands
 */
public record SavedWorkflow(
    StepGraph workflow, List<String> ids, List<Span> places, List<Problem> warnings) {}
