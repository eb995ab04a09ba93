// The column beside the pictures: its tabs, its heading, and whichever panel is open.

import { button, fill, h, paragraphs, refill } from "../dom.js";
import { lossNote } from "../losses/why.js";
import { baselineChoices, planQuestions } from "../what_if/actions.js";
import { depotsPanel, differencePanel } from "../what_if/panels.js";
import { breaksPanel } from "./breaks_panel.js";
import { boundPanel, nodePanel } from "./debug_panels.js";
import { deliveryText } from "./deliveries.js";
import { WINNER } from "./playhead.js";
import { addedPiece, pseudocode } from "./pseudocode.js";
import { reformPanel } from "./reform_panel.js";
import { explanation } from "./step_panel.js";
import { takeOverPanel } from "./take_over.js";
import { tourList } from "./tours_panel.js";

/** @typedef {import("./playhead.js").Playhead} Playhead */
/** @typedef {import("./playhead.js").Tab} Tab */
/** @typedef {import("./player.js").PlayerActions} PlayerActions */
/** @typedef {import("./reform_panel.js").TaggedStep} TaggedStep */

const REWRITTEN_BY = [
  "mode",
  "position",
  "presenting",
  "debugging",
  "tab",
  "alone",
  "inspected",
  "breakpoints",
  "symbols",
  "searching",
  "beat",
  "pinned",
  "shortening",
  "depots",
  "choosing",
  "won",
];

/** @param {Playhead} head @param {PlayerActions} host */
export function sidebar(head, host) {
  const tabs = h("div", { class: "tabs", role: "group", "aria-label": "Panels" });
  const [count, title] = [h("span", { class: "small grow" }), h("h2")];
  const symbols = button("Paper's symbols", () => head.set({ symbols: !head.state.symbols }), {
    class: "toggle",
    role: "switch",
    title: "S",
  });
  const learn = h("a", { class: "learn small", target: "_blank", rel: "noopener" }, "Learn");
  learn.ariaLabel = "Learn about this step";
  const heading = h(
    "div",
    { class: "heading" },
    count,
    symbols,
    h("div", { class: "titled" }, title, " ", learn),
  );
  const notice = h("p", { class: "small" });
  const panel = h("div", { class: "panel", "data-explanation": true, tabindex: 0 });
  for (const type of ["pointerover", "focusin", "pointerleave", "focusout"]) {
    panel.addEventListener(type, ({ target }) => {
      const symbol = /** @type {HTMLElement} */ (target).dataset.symbol;
      head.set({ symbol: type === "focusout" ? null : (symbol ?? null) });
    });
  }
  const spoken = h("div", { class: "unseen", role: "status" });
  const code = pseudocode(head);
  const loss = lossNote(head);
  let latest = 0;
  let speaking = 0;
  // Touching scrollTop forces a layout, which would double the time of a step.
  let scrolled = false;
  panel.addEventListener("scroll", () => {
    scrolled = panel.scrollTop > 0;
  });

  head.listen((changed) => {
    if (!REWRITTEN_BY.some((key) => changed.has(key))) return;
    const { state } = head;
    const told = headingOf(head);
    const added = addedPiece(head);
    notice.textContent = `This run adds “${added?.text}”, which is not in the paper. See Debug.`;
    count.textContent = told.count;
    title.textContent = told.title;
    const anchor = /** @type {TaggedStep | undefined} */ (head.step)?.anchor;
    learn.hidden = !host.learn || !anchor || state.presenting;
    if (!learn.hidden) learn.href = `${host.learn}#${anchor}`;
    // The deliveries say whose plan they show, which may be another than this run's.
    notice.hidden = !added || state.debugging || head.driving;
    symbols.hidden = !head.step?.paper || state.tab !== "Step";
    symbols.setAttribute("aria-checked", String(state.symbols));
    if (symbols.hidden && symbols.matches(":focus"))
      /** @type {HTMLElement} */ (symbols.closest("[data-player]")).focus();
    if (["position", "mode", "beat", "depots"].some((key) => changed.has(key))) {
      // A screen reader hears the step that one stops at, not each one passed on the way.
      clearTimeout(speaking);
      speaking = setTimeout(
        () => fill(spoken, `${told.count}. ${told.title}. `, paragraphs(told.text)),
        350,
      );
    }
    tabs.hidden = head.driving || state.presenting || (!state.debugging && state.tab === "Step");
    code.hidden = state.presenting || state.tab !== "Step" || !head.step;
    if (changed.has("tab") || changed.has("debugging")) refill(tabs, tabButtons(head, host));

    const turn = ++latest;
    /** @param {import("../dom.js").Child[]} contents */
    const show = (contents) => {
      if (turn !== latest) return;
      refill(panel, state.tab === "Step" && loss, contents);
      if (scrolled && (changed.has("position") || changed.has("tab"))) panel.scrollTop = 0;
      if (state.tab === "Breaks") reveal(panel);
      panel.ariaBusy = "false";
    };
    const contents = contentsOf(head, host);
    if (Array.isArray(contents)) return show(contents);
    panel.ariaBusy = "true";
    contents.then(show);
  });
  return h("div", { class: "sidebar" }, tabs, notice, heading, panel, code, spoken);
}

/** @param {HTMLElement} panel */
function reveal(panel) {
  const current = /** @type {HTMLElement | null} */ (
    panel.querySelector(".choices [aria-current=true]")
  );
  if (current?.parentElement)
    current.parentElement.scrollTop = current.offsetTop - current.parentElement.offsetTop - 60;
}

/** @param {Playhead} head @param {PlayerActions} host */
function tabButtons(head, host) {
  /** @type {Tab[]} */
  const tabs = ["Step", "Tours"];
  if (head.state.debugging) tabs.push("Breaks", "Node", "Bound");
  if (head.state.debugging && host.takeOver) tabs.push("Take over");
  if (head.state.debugging && host.reforms) tabs.push("Reform");
  return tabs.map((tab) =>
    button(tab, () => head.set({ tab, alone: null }), { "aria-pressed": tab === head.state.tab }),
  );
}

/** @param {Playhead} head @returns {{count: string, title: string, text: Paragraph[]}} */
function headingOf(head) {
  const { run, scene, state, step, last, driving, isAtTheSaving } = head;
  const { difference } = run.scene;
  if (state.depots) return { count: "Where should the depot be?", ...state.depots };
  if (isAtTheSaving && difference) return { count: difference.whose, ...difference };
  if (driving)
    return {
      count: `${scene.trips[state.position].today?.source ?? scene.whose}${difference ? ", for the what-if" : ""}`,
      ...scene.trips[state.position],
    };
  if (!step)
    return {
      count: `After ${last} ${last === 1 ? "step" : "steps"}`,
      title: scene.trips.length ? "The plan" : "Stopped",
      text: [["", scene.outcome]],
    };
  const isAfterAChoice = scene.choices?.some(([at]) => at < state.position);
  const whose = step.byHand ? ", your choice" : isAfterAChoice ? ", after your choice" : "";
  const count = `Step ${state.position + 1} of ${last}${step.round ? "" : ", a reform"}${whose}`;
  const verdict = (head.beat ?? WINNER) === WINNER && step.verdict;
  return {
    count: head.breaksAt(step) ? `${count}, at a breakpoint` : count,
    title: step.title,
    text: [...step.text, ["", verdict || ""]],
  };
}

/** @param {Playhead} head @param {PlayerActions} host */
function contentsOf(head, host) {
  const { scene, state, step, replay } = head;
  const [{ whatIf }, { difference }] = [host, head.run.scene];
  const questions = head.isAtTheSaving && whatIf && planQuestions(head, whatIf);
  if (state.depots && whatIf) return [...depotsPanel(scene, state.depots, whatIf), questions];
  if (head.isAtTheSaving && difference) return [...differencePanel(difference), questions];
  if (head.driving) {
    const [text, { kind }] = [deliveryText(scene, state.position), scene.trips[state.position]];
    if (kind === "tour") text.append(button("All at once", () => head.go(head.last - 1)));
    return [
      text,
      questions || (whatIf && baselineChoices(head, whatIf)),
      ...(kind === "saving" && !state.presenting ? tourList(head, scene.tours.length) : []),
    ];
  }
  if (state.tab === "Tours") return tourList(head, replay.toursSent);
  if (state.tab === "Breaks") return breaksPanel(head);
  if (state.tab === "Node") return nodePanel(head, host);
  if (state.tab === "Bound") return boundPanel(head, host);
  if (state.tab === "Take over" && host.takeOver)
    return takeOverPanel(head, host.ask, host.takeOver);
  if (state.tab === "Reform" && host.reforms) return reformPanel(head, host.reforms, host.goTo);
  if (step)
    return explanation(scene, state.position, {
      symbols: state.symbols,
      point: (preview) => head.set({ preview }),
      pin: (name) => head.set({ pinned: name === state.pinned ? "" : name }),
      pinned: state.pinned,
      beat: head.beat,
    });
  return [
    h("p", {}, scene.outcome),
    scene.takeover && h("p", {}, scene.takeover),
    host.losses &&
      scene.trips.length > 0 &&
      !(state.debugging || state.presenting) &&
      h(
        "p",
        {},
        button("Where was the optimum lost?", () => head.toggleLosses()),
      ),
    ...tourList(head, replay.toursSent),
  ];
}
