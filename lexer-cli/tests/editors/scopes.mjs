// Colours texts with VS Code's own engine. It reads `{ grammar, texts }` from each line of standard
// input, and answers each with a line: for every text, its runs of `[scope, length in UTF-16]`.
// `TEXTMATE_MODULES` names the folder in which `package.json` has been installed.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";

const require = createRequire(join(process.env.TEXTMATE_MODULES ?? "", "package.json"));
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

/** VS Code gives up on a line after half a second. This only tells slow from endless. */
const LINE_LIMIT_MS = 20_000;

/**
 * @param {import("vscode-textmate").IGrammar} grammar
 * @param {string} text
 * @returns {[string, number][]}
 */
function runs(grammar, text) {
  /** @type {[string, number][]} */
  const found = [];
  let stack = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const result = grammar.tokenizeLine(line, stack, LINE_LIMIT_MS);
    if (result.stoppedEarly) throw new Error(`no end to the line ${line.slice(0, 60)}`);
    for (const { scopes, startIndex, endIndex } of result.tokens) {
      const length = Math.min(endIndex, line.length) - startIndex;
      if (length > 0) found.push([scopes.slice(1).join(" "), length]);
    }
    stack = result.ruleStack;
  }
  return found;
}

await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
for await (const job of createInterface({ input: process.stdin })) {
  /** @type {{ grammar: string, texts: string[] }} */
  const { grammar, texts } = JSON.parse(job);
  const raw = textmate.parseRawGrammar(grammar, "grammar.json");
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => raw,
  });
  const loaded = await registry.loadGrammar(raw.scopeName);
  console.log(JSON.stringify(texts.map((text) => runs(loaded, text))));
  registry.dispose();
}
