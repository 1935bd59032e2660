// Runs the grammars in the tokenizer that VS Code uses.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const engine = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(engine).then(() => oniguruma),
  loadGrammar: async (scope) => require(path.join(__dirname, "syntaxes", scope.replace("source.", "") + ".json")),
});

/**
 * The text, with each token that has a colour as `‹kind text›`.
 * @param {string} language
 * @param {string} text
 */
async function highlighted(language, text) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  assert.ok(grammar);
  let state = textmate.INITIAL;
  return text.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const parts = tokens.map(({ startIndex, endIndex, scopes }) => {
      const part = line.slice(startIndex, endIndex);
      return scopes.length > 1 && part ? `‹${scopes.at(-1)?.split(".")[0]} ${part}›` : part;
    });
    return parts.join("");
  });
}

/** @type {Record<string, string[]>} */
const EXAMPLES = {
  howl: [
    "‹comment # A remark›",
    "‹keyword PREFIX› ex‹keyword :>› ‹markup https://example.org/›",
    "‹entity ex:Lime›",
    "‹entity rdfs:label›‹keyword :›‹string  sour and:> green›",
    "‹string   fruit›‹storage @en›",
    "‹entity subclass of›‹keyword :>>› ‹variable 'baker's or cook's'› ‹keyword some› ‹entity ex:›Tree",
    "‹keyword >› ‹entity see also›‹keyword :>› this or that",
  ],
  tabtree: [
    "‹keyword classes› ‹storage +›‹entity a›‹keyword :›‹entity owl/›Class",
    '\t‹entity Lime› ‹entity name›‹keyword :›‹string "a ; b"› ‹entity mass›‹keyword :›‹constant 5› ‹comment ; why›',
    "\t‹keyword [figs.tree]›",
  ],
  hoot: [
    "‹keyword @prefix› ‹entity ex:› ‹markup <https://example.org/#>›",
    " ‹entity ex:›Lime ‹string \"lime\"›‹storage @en›",
    "‹keyword ObjectProperty›{‹entity iri,characteristics›}:",
    " partOf,‹storage transitive›",
    "‹keyword Disjoint:› {Fig,Lime}",
  ],
};

for (const [language, lines] of Object.entries(EXAMPLES)) {
  test(language, async () => {
    const plain = lines.join("\n").replace(/‹\w+ |›/g, "");
    assert.deepEqual(await highlighted(language, plain), lines);
  });
}
