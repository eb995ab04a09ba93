// The row of controls that chooses the tree. In the app, Streamlit's own widgets do this.

import { fill, h, selectingAll } from "../dom.js";
import { nameOf } from "../session/recent.js";

/** @typedef {import("../session/session.js").Session} Session */

let changesAsked = 0;

/**
 * Asks for new work. If the visitor asks again before the reply comes, only the later one counts.
 * @param {Session} session
 * @param {import("../session/session.js").Request} request
 */
export async function askForWork(session, request) {
  const turn = ++changesAsked;
  const work = await session.ask(request);
  return turn === changesAsked ? work : null;
}

/** @param {Session} session @param {import("./files.js").SiteData["samples"]} samples */
export function treePicker(session, samples) {
  const picker = h("select", { "aria-label": "Sample", class: "picker" });
  let shown = "";

  function show() {
    const { work, store } = session;
    const recent = store.recent.choices(work);
    const isSample = !work.own && samples.some(({ title }) => title === work.title);
    const state = JSON.stringify([nameOf(work), isSample, recent]);
    if (state === shown) return;
    shown = state;
    const groups = [...new Set(samples.map(({ group }) => group))].map((label) => {
      const inGroup = samples.filter(({ group }) => group === label);
      const options = inGroup.map(({ title }) =>
        h("option", { value: title, selected: isSample && title === work.title }, title),
      );
      return h("optgroup", { label }, options);
    });
    fill(
      picker,
      !isSample && h("option", { value: "", selected: true }, nameOf(work) || "Your own tree"),
      recent.map(([label, entry]) => h("option", { value: entry, "data-recent": true }, label)),
      groups,
    );
  }

  picker.addEventListener("change", async () => {
    const { value, dataset } = picker.selectedOptions[0];
    if ("recent" in dataset) {
      shown = "";
      session.openRecent(value);
    } else if (value) {
      const work = await askForWork(session, { type: "OpenSample", title: value });
      if (work) session.open(work);
    }
  });
  session.on("status", picker, show);
  show();
  return picker;
}

/** @param {Session} session */
export function capacityField(session) {
  const field = selectingAll(h("input", { inputmode: "decimal", autocomplete: "off" }));
  let shown = "";

  function show() {
    const { capacity = "", line } = session.work;
    if (shown !== `${line} ${capacity}`) field.value = capacity;
    shown = `${line} ${capacity}`;
  }

  field.addEventListener("change", async () => {
    const typed = field.value;
    const work = await askForWork(session, { type: "ChangeCapacity", capacity: typed });
    if (work) session.change(work);
    else if (field.value === typed) field.value = session.work.capacity ?? "";
  });
  session.on("status", field, show);
  show();
  return h("label", { class: "capacity" }, h("span", {}, "Capacity"), field);
}

/** What the tree is, and what was assumed in reading it. @param {Session} session */
export function aboutLine(session) {
  const line = h("div", { dir: "auto", tabindex: 0 });
  function show() {
    const { about = "", notices } = session.work;
    if (line.textContent !== about) line.textContent = about;
    line.className = notices.length ? "about noted" : "about";
    line.hidden = !about;
  }
  session.on("status", line, show);
  show();
  return line;
}
