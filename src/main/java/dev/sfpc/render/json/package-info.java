/** The two JSON formats of a workflow, {@code json} and {@code actions}, in both directions. */
package dev.sfpc.render.json;
