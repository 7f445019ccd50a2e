/** What every format, and execution too, derives from a workflow's steps. */
package dev.sfpc.render.steps;
