/** Says why a task has no plan. */
package dev.sfpc.explain;
