/**
 * What happens along one plan. Its effects are run first, which gives each variable a timeline.
 * Every formula then becomes a signal, which knows the steps at which its truth flips, so the work
 * follows what changes and not the number of steps times the number of constraints. A signal's
 * shape depends on the values that each variable goes through, never on how those changes
 * interleave.
 *
 * <p>Steps count from 0, and step {@code i} leads from time {@code i} to time {@code i + 1}.
 */
package dev.sfpc.check.trace;
