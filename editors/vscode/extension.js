// @ts-check
// Starts `lmf lsp`, and starts it again when its settings change.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

async function start() {
  await client?.stop();
  const settings = vscode.workspace.getConfiguration("lmf");
  client = new LanguageClient(
    "lmf",
    { command: settings.get("path", "lmf"), args: ["lsp"] },
    {
      documentSelector: [{ language: "nri" }, { language: "lmf" }],
      initializationOptions: { allowPlugins: vscode.workspace.isTrusted && settings.get("allowPlugins", false) },
      synchronize: { fileEvents: vscode.workspace.createFileSystemWatcher("**/{*.nri,lmf.yaml}") },
    },
  );
  await client.start();
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  context.subscriptions.push(
    vscode.workspace.onDidGrantWorkspaceTrust(start),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("lmf") && start()),
  );
  return start();
};

exports.deactivate = () => client?.stop();
