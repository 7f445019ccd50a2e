const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const command = workspace.getConfiguration("sfp").get("command");
  client = new LanguageClient(
    "sfp",
    "SFP",
    { command, args: ["--lsp"] },
    {
      documentSelector: [
        { language: "sfp", scheme: "file" },
        { language: "sfp", scheme: "untitled" },
      ],
      synchronize: { fileEvents: workspace.createFileSystemWatcher("**/*.sfp") },
    },
  );
  return client.start();
};

exports.deactivate = () => client?.stop();
