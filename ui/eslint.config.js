import js from "@eslint/js";
import svelte from "eslint-plugin-svelte";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";

export default defineConfig(
  globalIgnores(["dist", "generated"]),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    files: ["**/*.svelte", "**/*.svelte.ts"],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: {
      // svelte-check reports unknown names, and knows the browser's globals.
      "no-undef": "off",
      // Text in a Status can come from a hostile portal or server.
      "svelte/no-at-html-tags": "error",
      // The content security policy forbids them.
      "svelte/no-inline-styles": "error",
    },
  },
);
