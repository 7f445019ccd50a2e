/**
 * The reference interpreter: what a task means, stated as plainly as possible. It shares no logic
 * with grounding or search, and makes no effort to be fast.
 */
package dev.sfpc.interpret;
