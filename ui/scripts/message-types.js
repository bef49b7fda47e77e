// Writes the types of the English catalogue's messages, so that a wrong id or argument fails the build.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { URL } from "node:url";
import { parse, Visitor } from "@fluent/syntax";

const CATALOGUE = "crates/text/catalogue/en.ftl";
const FOLDER = new URL("../generated/", import.meta.url);

const source = readFileSync(new URL(`../../${CATALOGUE}`, import.meta.url), "utf8");
const declarations = source.matchAll(/^### \$(\w+) \((\w+)\):/gm);
const kinds = new Map(Array.from(declarations, ([, name, kind]) => [name, kind]));

class Variables extends Visitor {
  names = new Set();

  visitVariableReference({ id }) {
    this.names.add(id.name);
  }
}

function fail({ span }, why) {
  const line = source.slice(0, span.start).split("\n").length;
  throw new Error(`${CATALOGUE}:${line}: ${why}`);
}

function field(message, name) {
  if (!kinds.has(name)) fail(message, `$${name} is not declared; add "### $${name} (kind): meaning" to the head`);
  return `${name}: ${kinds.get(name) === "number" ? "number" : "string"}`;
}

function signature(message) {
  const variables = new Variables();
  variables.visit(message);
  const fields = Array.from(variables.names, (name) => field(message, name));
  return `  "${message.id.name}": [${fields.length > 0 ? `{ ${fields.join("; ")} }` : ""}];`;
}

const { body } = parse(source, { withSpans: true });
const junk = body.find(({ type }) => type === "Junk");
if (junk) fail(junk, junk.annotations[0].message);

const lines = [
  `// Generated from ${CATALOGUE} by \`npm run generate\`. Do not edit.`,
  "",
  "/** What follows each id in a call of `t`. */",
  "export type Messages = {",
  ...body.filter(({ type }) => type === "Message").map(signature),
  "};",
  "",
];
mkdirSync(FOLDER, { recursive: true });
writeFileSync(new URL("messages.ts", FOLDER), lines.join("\n"));
