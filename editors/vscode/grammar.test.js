// Runs the grammar through the tokenizer that VS Code uses.
const assert = require("node:assert");
const fs = require("node:fs");
const test = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const onigLib = oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")).buffer).then(() => oniguruma);
const registry = new textmate.Registry({ onigLib, loadGrammar: async () => require("./syntaxes/nri.json") });

/** The innermost scope of each token, by its text, and how many scopes are still open at the end. */
async function tokenize(source) {
  const grammar = await registry.loadGrammar("source.nri");
  const scopes = {};
  let stack = textmate.INITIAL;
  for (const line of source.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    for (const token of tokens) scopes[line.slice(token.startIndex, token.endIndex)] = token.scopes.at(-1);
    stack = ruleStack;
  }
  return { scopes, open: stack.depth - 1 };
}

test("each kind of word has its scope", async () => {
  const { scopes } = await tokenize("import std.list\nletter x' = if inner then Just 0x2A else #none 'a' \"b\\n\" -- note");
  const expected = {
    import: "keyword.other", letter: "entity.name.function", "x'": "variable.other", inner: "variable.other",
    if: "keyword.control", Just: "entity.name.type", "0x2A": "constant.numeric", "#none": "variable.other.enummember",
    "'a'": "constant.character", "\\n": "constant.character.escape", "-- note": "comment.line.double-dash",
  };
  for (const [text, scope] of Object.entries(expected)) assert.equal(scopes[text], `${scope}.nri`, text);
});

test("comments nest, and an open string ends with its line", async () => {
  const { scopes } = await tokenize('{- a {- b -}still\n-} f = "open\ng = 1');
  assert.equal(scopes.still, "comment.block.nri");
  assert.equal(scopes.g, "entity.name.function.nri");
});

test("nothing is left open at the end of a library module", async () => {
  const folder = `${__dirname}/../../runtime/std/`;
  for (const name of fs.readdirSync(folder).filter((each) => each.endsWith(".nri")))
    assert.equal((await tokenize(fs.readFileSync(folder + name, "utf8"))).open, 0, name);
});
