/** A compiler and planner for the SFP configuration language. */
module dev.sfpc {
  exports dev.sfpc;

  requires com.carrotsearch.hppc;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.dataformat.yaml;
  requires org.antlr.antlr4.runtime;
  requires org.apache.commons.exec;
  requires org.yaml.snakeyaml;
  requires transitive org.jspecify;
  requires static org.apache.commons.cli;
  requires static org.eclipse.lsp4j;
  requires static org.eclipse.lsp4j.jsonrpc;
}
