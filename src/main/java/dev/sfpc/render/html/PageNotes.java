package dev.sfpc.render.html;

import dev.sfpc.workflow.StepNote;
import dev.sfpc.workflow.WaitCause;
import java.util.List;
import java.util.Map;

/**
 * What a page shows beside the workflow. Each list has an entry for each step, or is empty.
 *
 * @param ids empty for the steps' indices
 * @param bottleneck the lines that say what holds the workflow up most
 */
public record PageNotes(
    List<String> ids,
    List<StepNote> notes,
    List<Map<Integer, WaitCause>> waitCauses,
    List<String> bottleneck) {}
