/** The contract between a step and its script, which execution and playbooks both keep. */
package dev.sfpc.render.script;
