// The lesson as one long page: prose, and beside each idea something to try.

import { dataTable, h, paragraphs, rich } from "../dom.js";
import { legend } from "../player/legend.js";
import { laneTable } from "./case_tree.js";
import { formula } from "./formula.js";
import { dragLengths } from "./lengths.js";
import { limits } from "./limits.js";
import { liveExample } from "./live.js";
import { mix } from "./mix.js";
import { ownPlan } from "./own_plan.js";
import { stills } from "./pictures.js";
import { pricing } from "./pricing.js";
import { prepareForPrinting } from "./printing.js";
import { tidying } from "./tidying.js";

/**
 * @typedef {object} LessonActions
 * @property {(address: string) => string} [hrefOf] Where one of the app's addresses is, if there
 *   are other pages.
 * @property {(name: string) => any} recall
 * @property {(name: string, value: unknown) => void} remember
 */

/**
 * Prose beside its exhibit. Pointing at a road's symbol lights that road.
 * @param {string} anchor @param {import("../dom.js").Child[]} prose @param {Exhibit} exhibit
 */
export function sectionElement(anchor, prose, { words, figure, light }) {
  /** @param {Event} event */
  const point = ({ target }) => {
    const term = /** @type {Element} */ (target).closest("[data-symbol]");
    light?.(term?.getAttribute("data-symbol") ?? "");
  };
  return h(
    "section",
    { id: anchor, tabindex: -1, class: figure.length ? "" : "alone", onpointerover: point },
    h("div", { class: "prose" }, prose),
    figure.length > 0 && h("div", { class: "exhibit" }, figure),
    h("div", { class: "prose result" }, words),
  );
}

/** @param {Lesson} lesson @param {LessonActions} host */
export function article({ title, lead, halves }, host) {
  /** A browser does not look for an anchor inside a component. @param {string} anchor */
  const reveal = (anchor) => {
    const target = /** @type {HTMLElement | null} */ (
      root.querySelector(`[id="${CSS.escape(anchor)}"]`)
    );
    target?.closest("details")?.setAttribute("open", "");
    target?.scrollIntoView();
    target?.focus({ preventScroll: true });
  };
  /** @param {string} anchor @param {string} text */
  const link = (anchor, text) => {
    const onclick = (/** @type {Event} */ event) => {
      event.preventDefault();
      history.replaceState(history.state, "", `#${anchor}`);
      reveal(anchor);
    };
    return h("a", { href: `#${anchor}`, onclick }, text);
  };
  /** @param {Decision} decision @returns {HTMLElement} */
  const decide = ({ question, answers = [], anchor = "", title = "" }) =>
    question
      ? h(
          "div",
          { class: "decision" },
          h("p", {}, question),
          h(
            "ul",
            {},
            answers.map((next) =>
              h("li", {}, h("span", { class: "answer" }, next.answer), decide(next)),
            ),
          ),
        )
      : link(anchor, title);

  /** @type {ReturnType<typeof ownPlan> | undefined} */
  let plan;
  /** @param {LessonSection} section @returns {Exhibit} */
  const exhibitOf = (section) => {
    const { anchor, live, loader, yourPlan, chart, table } = section;
    if (loader) plan = ownPlan(loader, host);
    if (plan && loader) return plan.loading;
    if (plan && yourPlan) return { ...plan.judging, figure: [...plan.judging.figure, legend()] };
    if (live) return liveExample(live, anchor, host, section.roads);
    if (section.stills) return { words: [], figure: [stills(section.stills)] };
    if (section.tidying) return tidying(section.tidying);
    if (section.lengths) return dragLengths(section.lengths);
    if (section.laneTable) return laneTable(section.laneTable);
    if (section.mix) return mix(section.mix);
    if (section.pricing) return pricing(section.pricing, host);
    const cells = table && dataTable(table.rows, table.headings);
    cells?.classList.toggle("wordy", Boolean(table?.wordy));
    const figure = [
      ...(section.limits ? limits(section.limits) : []),
      chart && decide(chart),
      cells,
    ];
    return { words: [], figure: figure.filter(Boolean) };
  };
  /** @param {LessonSection} section @returns {HTMLElement} */
  const sectionOf = (section) => {
    if (section.folded) {
      const summary = h("summary", {}, section.title);
      return h(
        "details",
        { class: "reference", id: section.anchor },
        summary,
        section.folded.map(sectionOf),
      );
    }
    const exhibit = exhibitOf(section);
    const links = (host.hrefOf ? (section.links ?? []) : []).map(([text, href]) =>
      h("a", { href: host.hrefOf?.(href), target: "_blank" }, text),
    );
    const steps = section.box?.map(([, step]) => h("li", {}, rich(step)));
    const prose = [
      section.title && h("h4", {}, link(section.anchor, section.title)),
      steps && h("ol", { class: "box" }, steps),
      ...section.text.flatMap((one) =>
        one[1].startsWith("$") ? formula(one[1].slice(1)) : paragraphs([one]),
      ),
    ];
    const words = [...exhibit.words, ...links];
    return sectionElement(section.anchor, prose, { ...exhibit, words });
  };

  const parts = halves.flatMap((half) => half.parts);
  /** @param {LessonPart} part */
  const numbered = (part) => `${parts.indexOf(part) + 1}. ${part.title}`;
  const contents = halves.map((half) =>
    h(
      "div",
      {},
      link(half.anchor, half.title),
      half.parts.map((part) => link(part.anchor, numbered(part))),
    ),
  );
  /** @param {Lesson["halves"][number]} half @param {number} index */
  const halfOf = (half, index) =>
    h(
      "div",
      { "data-half": index + 1 },
      h(
        "h2",
        { id: half.anchor, tabindex: -1 },
        `${index ? "Second" : "First"} half: ${half.title}`,
      ),
      half.parts.flatMap((part) => [
        h("h3", { id: part.anchor, tabindex: -1 }, numbered(part)),
        ...part.sections.map(sectionOf),
      ]),
    );
  const root = h(
    "article",
    { class: "tree-app lesson", "data-lesson": true },
    h("h1", {}, title),
    h("p", { class: "lead-in" }, lead),
    h("nav", { "aria-label": "Parts of the lesson" }, contents),
    halves.map(halfOf),
  );
  // Streamlit has keys of its own, such as R to rerun.
  root.addEventListener("keydown", (event) => event.stopPropagation());
  prepareForPrinting(root);
  const followAddress = () => root.isConnected && location.hash && reveal(location.hash.slice(1));
  addEventListener("hashchange", followAddress);
  requestAnimationFrame(followAddress);
  return root;
}
