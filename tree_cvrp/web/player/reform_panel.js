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
 * @property {string} [effect] Both plans' costs. This and the rest come only if no check broke.
 * @property {number | null} [partsAt] How many steps the run shares with that without the rule.
 * @property {string} [sceneWithout] That other run, as JSON.
 */

/**
 * What a search has found. `link` is a tree that breaks the rule; failing that, `examples` has
 * trees on which the plan gets shorter or longer, or the optimum is lost, each by its label.
 * @typedef {{text: string, link: string | null, examples: Record<string, string>}} SearchResult
 */

/**
 * @typedef {object} ReformControls
 * @property {(name: string) => void} pick
 * @property {() => void} find
 * @property {(link: string) => void} open
 * @property {() => SearchResult | null} found What the last search said, if that is about this rule and tree.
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
    effect,
    partsAt = null,
  } = /** @type {Added} */ (head.run.scene.added);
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
  const result = searching ? null : reforms.found();
  const found = searching ? "Trying trees, for about 10 seconds…" : result?.text;
  const openers = Object.entries(result?.examples ?? {}).map(([label, link]) =>
    button(label, () => reforms.open(link)),
  );
  const stop = failsAt ?? partsAt;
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
    effect && h("p", { "data-effect": true }, effect),
    stop !== null &&
      h(
        "div",
        { class: "row" },
        position !== stop && button(`Go to step ${stop + 1}`, () => head.go(stop)),
        fails && goTo && button("Edit this tree", () => goTo("draw")),
      ),
    found &&
      h(
        "p",
        { class: searching ? "found" : fails ? "small" : "", "data-found": true, role: "status" },
        found,
      ),
    openers.length > 0 &&
      h(
        "div",
        { class: "row" },
        h("span", { class: "small" }, "The smallest tree found with"),
        openers,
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
