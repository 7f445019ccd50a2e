/** {@code --lsp}: a language server on the compiler's own front end. Only the command uses it. */
package dev.sfpc.lsp;
