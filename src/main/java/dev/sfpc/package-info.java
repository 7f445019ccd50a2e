/**
 * Compiles SFP, plans changes, and runs them.
 *
 * <pre>{@code
 * Task task = Task.load(Path.of("task.sfp"));
 * Outcome outcome = task.plan(PlanOptions.defaults().withParallel(true));
 * if (outcome instanceof Outcome.Planned planned) {
 *   System.out.print(planned.workflow().render(Format.TEXT));
 * }
 * }</pre>
 *
 * <p>Start from {@link dev.sfpc.Specification} to read a configuration, from {@link dev.sfpc.Task}
 * to plan a change, or from {@link dev.sfpc.Workflow} to print or run a saved plan.
 *
 * <p>These rules hold throughout:
 *
 * <ul>
 *   <li>Every object is immutable and safe to share between threads. Options start from {@code
 *       defaults()}, and each {@code with} method returns a changed copy.
 *   <li>Nothing prints or exits. Streams that are passed in are left open.
 *   <li>Faulty input throws {@link dev.sfpc.InputException}. A call that runs out of time or memory
 *       throws {@link dev.sfpc.LimitException}, unless its result has a case for that.
 *   <li>An interrupt of the calling thread cancels the call. It cleans up, throws {@link
 *       java.util.concurrent.CancellationException}, and leaves the interrupt flag set. A call that
 *       is blocked in a stream waits for that stream.
 *   <li>The work is done on a thread of its own, which has a deep stack, so callbacks do not run on
 *       the caller's.
 *   <li>Null is neither taken nor returned, except where a signature says so.
 *   <li>Later releases may add methods, options and enum constants, but no case to a sealed type.
 * </ul>
 *
 * <p>An SFP value is a {@link Boolean}, a {@link Long} (any whole number), a {@link Double}, a
 * {@link String}, a {@link dev.sfpc.Reference}, or a {@link java.util.List} of values. An element
 * of an enum is a string such as {@code State.running}. Null stands for {@code null}, {@code
 * unknown}, {@code nothing}, and no value yet.
 */
@NullMarked
package dev.sfpc;

import org.jspecify.annotations.NullMarked;
