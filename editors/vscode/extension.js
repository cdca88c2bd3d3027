// @ts-check
// Starts `lmf lsp`, and starts it again when its settings change.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;
/** Restarts take turns, so that two quick changes leave one server. */
let turn = Promise.resolve();

/** A client that failed to start refuses to stop. */
async function stop() {
  const old = client;
  client = undefined;
  if (old?.isRunning()) await old.stop();
}

/** @param {vscode.FileSystemWatcher} fileEvents */
async function start(fileEvents) {
  await stop().catch(() => {});
  const settings = vscode.workspace.getConfiguration("lmf");
  const command = settings.get("path", "lmf");
  client = new LanguageClient(
    "lmf",
    { command, args: ["lsp"] },
    {
      documentSelector: [{ language: "nri" }, { language: "lmf" }],
      initializationOptions: { allowPlugins: vscode.workspace.isTrusted && settings.get("allowPlugins", false) },
      synchronize: { fileEvents },
    },
  );
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Cannot start ${command}. Install lmf, or name it in the setting lmf.path.`);
  }
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  const watcher = vscode.workspace.createFileSystemWatcher("**/{*.nri,lmf.yaml}");
  const restart = () => (turn = turn.then(() => start(watcher)));
  context.subscriptions.push(
    watcher,
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("lmf") && restart()),
  );
  return restart();
};

exports.deactivate = () => turn.then(stop);
