// The debugger's panel for a reform that is not the paper's: pick one, see how it fares, and search
// for its undoing.

import { button, h } from "../dom.js";

/**
 * @typedef {object} Added What `service/added_reform.py` says of the chosen rule, on the present
 *   tree.
 * @property {string} name
 * @property {string} version
 * @property {string} problem Why it is not running.
 * @property {string | null} file The one that the command line named.
 * @property {[name: string, label: string][]} examples
 * @property {string} [statement]
 * @property {string} [source]
 * @property {CodePiece} [piece] This and the rest come only if it is running.
 * @property {string} [verdict]
 * @property {number | null} [failsAt]
 * @property {[number: number, code: string] | null} [line] Where it raised.
 */

/**
 * @typedef {object} ReformControls
 * @property {Added} added
 * @property {(name: string) => void} pick
 * @property {() => void} find
 * @property {() => string} found What the last search said, if that is about this rule and tree.
 */

/** @typedef {Step & {anchor?: string, added?: CodePiece}} TaggedStep */

const INVITATION =
  "Add a reform that is not the paper's, and every step is checked. The examples look right, and each is wrong. " +
  "For a rule of your own, start the app with --reform RULE.py.";

/**
 * @param {import("./playhead.js").Playhead} head
 * @param {ReformControls} reforms
 * @param {(page: string) => void} [goTo]
 */
export function reformPanel(head, reforms, goTo) {
  const {
    name,
    problem,
    file,
    examples,
    statement,
    source,
    verdict,
    failsAt = null,
    line,
  } = reforms.added;
  /** @param {[string, string]} choice */
  const option = ([value, label]) => h("option", { value, selected: value === name }, label);
  const picker = h(
    "select",
    { "aria-label": "Added reform" },
    option(["none", "No added reform"]),
    file && option(["file", file]),
    h("optgroup", { label: "Tempting but wrong" }, examples.map(option)),
  );
  picker.addEventListener("change", () => reforms.pick(picker.value));
  const { searching, position } = head.state;
  const fails = failsAt !== null;
  const found = searching ? "Trying trees, for up to 10 seconds…" : reforms.found();
  const find = button("Find a tree that breaks it", () => searching || reforms.find(), {
    class: fails ? "" : "primary",
    "aria-disabled": searching,
  });
  return [
    h("div", { class: "row" }, picker, source !== undefined && find),
    problem && h("p", { class: "warning" }, problem),
    h("p", {}, statement ?? (name === "none" && INVITATION)),
    verdict && h("p", { class: fails ? "warning" : "small", "data-verdict": true }, verdict),
    line && h("pre", { class: "source" }, `${line[0]}  ${line[1]}`),
    found &&
      h(
        "p",
        { class: fails && !searching ? "small" : "found", "data-found": true, role: "status" },
        found,
      ),
    fails &&
      h(
        "div",
        { class: "row" },
        position !== failsAt && button(`Go to step ${failsAt + 1}`, () => head.go(failsAt)),
        goTo && button("Edit this tree", () => goTo("draw")),
      ),
    source !== undefined &&
      h(
        "details",
        { class: "fold" },
        h("summary", {}, name === "file" ? "Its code" : "Its code, to copy"),
        h("pre", { class: "source", tabindex: 0 }, source),
      ),
  ];
}
