// Checks the JavaScript, and the CSS on standard input, against `browserslist` in package.json.
// Both tools use MDN's compatibility data. `lib` and `target` in tsconfig.json cover the language.

import { text } from "node:stream/consumers";
import { ESLint } from "eslint";
import compat from "eslint-plugin-compat";
import stylelint from "stylelint";
import manifest from "../package.json" with { type: "json" };

/** A browser that lacks one of these skips it, and loses only a nicety. */
const NICETIES = [
  "properties.align-content.flex_context.safe_unsafe",
  "properties.field-sizing",
  "properties.resize",
  "properties.scrollbar-width",
  "selectors.has",
];

const { browserslist } = manifest;
// The plugin mistakes a variable of this name for the Navigation API.
const settings = { polyfills: ["Navigation", "navigation"] };
const eslint = new ESLint({
  overrideConfigFile: true,
  overrideConfig: [compat.configs["flat/recommended"], { settings }],
});
const scripts = await eslint.lintFiles("tree_cvrp/web");
const faults = scripts.flatMap(({ filePath, messages }) =>
  messages.map(({ line, message }) => `${filePath}:${line}: ${message}`),
);

const code = await text(process.stdin);
const allow = { features: NICETIES, partialImplementation: true };
const { results } = await stylelint.lint({
  code,
  config: {
    plugins: ["stylelint-browser-compat"],
    rules: { "plugin/browser-compat": [true, { allow, browserslist }], "max-nesting-depth": 0 },
  },
});
for (const { line, text } of results[0].warnings)
  faults.push(`${text}\n    ${code.split("\n")[line - 1].slice(0, 150)}`);

for (const fault of faults) console.error(fault);
process.exitCode = faults.length || !code ? 1 : 0;
