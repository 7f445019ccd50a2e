/** The finite-domain encoding that both exports print; docs/encoding.md says why it is right. */
package dev.sfpc.translators.fdr;
