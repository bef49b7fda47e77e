// Makes docs/guide.md into a component, so that Help needs no network and the window parses no HTML.
import { readFileSync, writeFileSync } from "node:fs";
import { URL } from "node:url";
import { Marked } from "marked";

const pictures = [];
const quoted = (text) => text.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
const marked = new Marked({
  renderer: {
    // The dialog has the page's title, as an h2.
    heading({ depth, tokens }) {
      return depth === 1 ? "" : `<h${depth + 1}>${this.parser.parseInline(tokens)}</h${depth + 1}>`;
    },
    // The window has no other pages.
    link({ tokens }) {
      return this.parser.parseInline(tokens);
    },
    image({ href, text }) {
      return `<img src=@picture${pictures.push(href)}@ alt="${quoted(text)}" />`;
    },
    html({ text }) {
      throw new Error(`docs/guide.md: write ${text} as Markdown`);
    },
  },
});

const html = marked
  .parse(readFileSync(new URL("../../docs/guide.md", import.meta.url), "utf8"))
  .replace(/[{}]/g, (brace) => `&#${brace.charCodeAt(0)};`)
  .replace(/@(picture\d+)@/g, "{$1}");
const imports = pictures.map((path, index) => `  import picture${index + 1} from "../../docs/${path}";\n`);
writeFileSync(
  new URL("../generated/Guide.svelte", import.meta.url),
  `<!-- Generated from docs/guide.md by \`npm run generate\`. Do not edit. -->\n<script lang="ts">\n${imports.join("")}</script>\n\n${html}`,
);
