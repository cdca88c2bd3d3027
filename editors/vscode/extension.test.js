// Runs the extension against stand-ins for VS Code and its language client.
const assert = require("node:assert");
const Module = require("node:module");
const test = require("node:test");

const settings = { path: "missing" };
const clients = [];
const messages = [];
let onChange;

/** As the real one does, it refuses to stop unless it is running. */
class LanguageClient {
  running = false;
  constructor(_name, server) {
    this.command = server.command;
    clients.push(this);
  }
  isRunning() {
    return this.running;
  }
  async start() {
    if (this.command === "missing") throw new Error("ENOENT");
    this.running = true;
  }
  async stop() {
    if (!this.running) throw new Error("Client is not running and can't be stopped");
    this.running = false;
  }
}

const standIns = {
  "vscode-languageclient/node": { LanguageClient },
  vscode: {
    window: { showErrorMessage: (text) => messages.push(text) },
    workspace: {
      getConfiguration: () => ({ get: (key, fallback) => settings[key] ?? fallback }),
      createFileSystemWatcher: () => ({}),
      onDidGrantWorkspaceTrust: () => ({}),
      onDidChangeConfiguration: (listener) => (onChange = listener),
    },
  },
};
const load = Module._load;
Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);
const extension = require("./extension.js");

test("a missing lmf is reported, and one server starts once its path is set", async () => {
  const running = () => clients.filter((each) => each.running).map((each) => each.command);
  await extension.activate({ subscriptions: [] });
  assert.match(messages.join(), /Cannot start missing.*lmf\.path/);

  settings.path = "/opt/lmf";
  const change = { affectsConfiguration: (section) => section === "lmf" };
  await Promise.all([onChange(change), onChange(change)]);
  assert.deepEqual(running(), ["/opt/lmf"]);

  await extension.deactivate();
  assert.deepEqual(running(), []);
});

test("each language activates it", () => {
  const manifest = require("./package.json");
  assert.deepEqual(manifest.activationEvents, manifest.contributes.languages.map(({ id }) => `onLanguage:${id}`));
});
