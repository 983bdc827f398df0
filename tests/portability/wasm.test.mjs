// Runs the module built from wasm.rs, whose path is in the environment variable MODULE.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";

const compiled = new WebAssembly.Module(readFileSync(process.env.MODULE));

/**
 * @param {string} text
 * @returns {[kind: string, text: string][]}
 */
function lex(text) {
  const source = Buffer.from(text);
  const tokens = [];
  const memory = (address, length) => Buffer.from(exports.memory.buffer, address, length);
  const host = {
    read_source: (buffer, capacity) => source.copy(memory(buffer, capacity)),
    found: (kind, kindLength, start, end) =>
      tokens.push([memory(kind, kindLength).toString(), source.toString("utf8", start, end)]),
  };
  const { exports } = new WebAssembly.Instance(compiled, { host });
  exports.lex();
  return tokens;
}

test("each kind of token is found", () => {
  assert.deepEqual(lex("ſELECT größe /* /* */ */ 0xff [=[]]]=] `a` ?!"), [
    ["keyword", "ſELECT"],
    ["name", "größe"],
    ["int", "0xff"],
    ["quoted", "[=[]]]=]"],
    ["other", "`"],
    ["other", "a"],
    ["other", "`"],
    ["junk", "?!"],
    ["end", ""],
  ]);
});

test("runs end in the right place at every length", () => {
  for (let length = 1; length <= 80; length++) {
    const run = "x".repeat(length);
    const [name, string] = [`${run}é${run}`, `"${run}\\"${run}"`];
    const source = `${name}${" ".repeat(length)}${string}//${run}\n/*${run}*/${run}`;
    assert.deepEqual(lex(source), [["name", name], ["quoted", string], ["name", run], ["end", ""]]);
  }
});
