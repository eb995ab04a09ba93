// For a class: choose the questions, then share a link, print sheets, or mark what comes back.

import { button, h, numberField, selectingAll } from "../dom.js";
import { download, shareRow } from "../session/share.js";
import { classMarks } from "./class_marks.js";

/** @typedef {import("../session/session.js").Session} Session */

/** Any change leaves a handed-in quiz, and the earliest links' way of picking questions. @param {Session} session @param {object} change */
export function changeQuestions(session, change) {
  const on = session.views.get("questions").on || "tree";
  session.steerView("questions", { on, answers: "", ...change });
}

/** @param {Session} session */
export function sourceSwitch(session) {
  const sources = Object.entries({ fresh: "Fresh trees", tree: "This tree" }).map(([on, label]) =>
    button(label, () => changeQuestions(session, { on }), { "data-on": on }),
  );
  const element = h("span", { class: "switch", role: "group", "aria-label": "Ask about" }, sources);
  const show = () => {
    const on = session.views.get("questions").on || "tree";
    for (const source of sources) source.ariaPressed = String(source.dataset.on === on);
  };
  session.on("view", element, show);
  show();
  return element;
}

/** @param {Session} session @param {QuizMenu} menu */
function questionChoices(session, { topics, reforms, cases, largestSeed }) {
  const asked = session.views.get("questions");
  const picked = new Set(asked.topics.split("."));
  const seed = h("input", {
    name: "seed",
    inputmode: "numeric",
    required: true,
    pattern: `\\d{1,${String(largestSeed).length}}`,
    value: asked.seed,
    // At each key, so that Copy never finds the link of the seed before.
    oninput() {
      noSeed.hidden = seed.checkValidity();
      if (noSeed.hidden) changeQuestions(session, { seed: seed.value });
    },
  });
  const noSeed = h(
    "p",
    { class: "warning", role: "alert", hidden: true },
    `A seed is a whole number from 0 to ${largestSeed.toLocaleString("en")}. Type one, such as 7.`,
  );

  /** @param {string} label @param {string[][]} entries Each is a name in a link, and its label. */
  function toggles(label, entries) {
    const controls = entries.map(([name, text]) => {
      const toggle = () => {
        const isTheLastTopic = Object.keys(topics).every(
          (topic) => picked.has(topic) === (topic === name),
        );
        if (isTheLastTopic) return;
        if (!picked.delete(name)) picked.add(name);
        control.ariaPressed = String(picked.has(name));
        changeQuestions(session, { topics: [...picked].join(".") });
      };
      const control = button(text, toggle, { "aria-pressed": picked.has(name) });
      return control;
    });
    return h("div", { class: "chips", role: "group", "aria-label": label }, controls);
  }

  return [
    h(
      "div",
      { class: "row" },
      sourceSwitch(session),
      h("label", { class: "row" }, "Seed", selectingAll(seed)),
    ),
    noSeed,
    toggles("Topics", Object.entries(topics)),
    h("p", { class: "small" }, "To keep to some reforms or cases, pick them."),
    toggles(
      "Reforms",
      reforms.map((kind) => [kind, kind]),
    ),
    toggles(
      "Cases",
      cases.map((name) => [name, `Case ${name}`]),
    ),
  ];
}

/** @param {Session} session @param {QuizMenu} menu */
function worksheets(session, { mostVariants }) {
  const variants = numberField(1, mostVariants, session.views.get("class").variants);
  /** While its file is made, the button stops that. @param {string} what @param {boolean} key */
  function saveButton(what, key) {
    /** @type {AbortController | null} */
    let making = null;
    const control = button(`Save the ${what}`, async ({ detail: clicks }) => {
      if (clicks > 1) return;
      if (making) return making.abort();
      if (!variants.reportValidity()) return;
      const { seed, topics, on } = session.views.get("questions");
      const wish = { variants: variants.valueAsNumber };
      session.views.set("class", wish);
      making = new AbortController();
      control.textContent = `Stop the ${what}`;
      await download(
        session,
        { type: "MakeWorksheet", seed, topics, on, key, ...wish },
        making.signal,
      );
      making = null;
      control.textContent = `Save the ${what}`;
    });
    return control;
  }
  return [
    h(
      "div",
      { class: "row" },
      h("label", { class: "row" }, "Variants", variants),
      saveButton("sheets", false),
      saveButton("key", true),
    ),
    h(
      "p",
      { class: "small" },
      "Open each file, and print it. The same seed gives the same sheets.",
    ),
  ];
}

/** @param {Session} session @param {QuizMenu} menu @param {() => void} leave */
export function classView(session, menu, leave) {
  /** @param {string} title @param {import("../dom.js").Child[]} parts */
  const section = (title, parts) => h("section", {}, h("h3", {}, title), parts);
  const message = h("p", { class: "warning", role: "status", hidden: true });
  const caption = "Everyone who opens this link gets the same questions";
  const link = shareRow(session, "practice", caption, { questions: { answers: "" } });
  const root = h(
    "div",
    { class: "tree-app class-view", role: "region", "aria-label": "For a class" },
    h(
      "div",
      { class: "row" },
      h("h2", { class: "grow", tabindex: -1 }, "For a class"),
      button("Back to the questions", leave),
    ),
    h(
      "div",
      { class: "halves" },
      section("Choose the questions", [...questionChoices(session, menu), message]),
      h(
        "div",
        {},
        section("Send a quiz", [h("p", { class: "small" }, caption), link]),
        section("Or print worksheets", worksheets(session, menu)),
      ),
    ),
    section("Mark what comes back", classMarks(session)),
  );
  return { root, message };
}
