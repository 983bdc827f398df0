// @ts-check
// Prints the tokens that Acorn's parser takes, as the example `spans` does. It reads paths, one a
// line. Its argument is a folder in which Acorn is installed.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** @typedef {{start: number, end: number, name: string}} Span */
/** @typedef {{start: number, end: number, type: {label: string, keyword?: string}, value: unknown}} Token */

const acorn = createRequire(`${process.argv[2]}/`)("acorn");

/** @type {Record<string, string>} */
const NAMES = {
  name: "Identifier",
  privateId: "PrivateName",
  string: "String",
  regexp: "Regex",
  template: "TemplateText",
  invalidTemplate: "TemplateText",
};
/** Acorn's parser makes names of these where they are keys, which a lexer knows only after a dot. */
const RESERVED = new Set([...Object.keys(acorn.keywordTypes), "await", "enum", "yield"]);

/** @param {Token} token @param {Token | undefined} previous @returns {string} */
function nameOf({ type, value }, previous) {
  if (type.label === "num") return typeof value === "bigint" ? "BigInt" : "Number";
  if (type.keyword === undefined && !(type.label === "name" && RESERVED.has(String(value)))) {
    return NAMES[type.label] ?? "Fixed";
  }
  return [".", "?."].includes(previous?.type.label ?? "") ? "Identifier" : "Fixed";
}

/** @param {string} source @param {string} sourceType @returns {Span[]} */
function parse(source, sourceType) {
  /** @type {Token[]} */
  const onToken = [];
  /** @type {{start: number, end: number, type: string}[]} */
  const onComment = [];
  const options = { ecmaVersion: "latest", allowReturnOutsideFunction: true, allowHashBang: true };
  acorn.parse(source, { ...options, sourceType, onToken, onComment });
  const tokens = onToken.map((it, index) => ({ ...it, name: nameOf(it, onToken[index - 1]) }));
  const comments = onComment.map((it) => ({ ...it, name: `${it.type}Comment` }));
  // The end, and the text between two parts of a template, can be empty.
  return [...tokens, ...comments].filter((it) => it.start < it.end).sort((a, b) => a.start - b.start);
}

/** @param {string} source @returns {Span[]} */
function spans(source) {
  try {
    return parse(source, "script");
  } catch {
    return parse(source, "module");
  }
}

for (const path of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const source = readFileSync(path, "utf8");
  let [units, bytes] = [0, 0];
  /** The offset in UTF-8 of a later one in UTF-16. @param {number} offset @returns {number} */
  const inBytes = (offset) => {
    [units, bytes] = [offset, bytes + Buffer.byteLength(source.slice(units, offset))];
    return bytes;
  };
  const lines = spans(source).map((it) => `${inBytes(it.start)} ${inBytes(it.end)} ${it.name}`);
  console.log([path, ...lines].join("\n"));
}
