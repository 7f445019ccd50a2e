/** Joins the stages, for the public API. */
package dev.sfpc.pipeline;
