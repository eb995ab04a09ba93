// The row under the map, on the last scene of the deliveries, where a what-if is asked.

import { button, fill, h, iconButton, refill, selectingAll } from "../dom.js";
import { decimal, exact } from "../exact.js";

/** @typedef {import("../player/playhead.js").Playhead} Playhead */
/** @typedef {import("./questions.js").Questions} Questions */

const REBUILT_BY = ["mode", "position", "answer", "place", "depots", "shortening"];
const MOST_SUGGESTED = 30;
const HAS_KEYBOARD = matchMedia("(hover: hover)");

/** @param {Playhead} head @param {Questions} questions @param {() => void} refocus */
export function questionBar(head, questions, refocus) {
  const controls = h("div", { class: "row" });
  const refusal = h("p", { class: "warning", role: "alert" });
  const bar = h(
    "div",
    { class: "what-if", role: "group", "aria-label": "What if" },
    refusal,
    controls,
  );
  head.listen((changed) => {
    refusal.textContent = head.state.refusal;
    refusal.hidden = !head.state.refusal;
    if (!REBUILT_BY.some((key) => changed.has(key))) return;
    const { place } = head.state;
    // The control that was used may be gone, and a clicker's keys must go on working.
    if (bar.querySelector("input:focus") || (!head.isAtTheSaving && bar.matches(":focus-within")))
      refocus();
    bar.hidden = !head.isAtTheSaving;
    if (bar.hidden) return;
    refill(
      controls,
      place === null ? aboutThePlan(head, questions) : aboutAPlace(head, questions, place),
    );
    if (place !== null && HAS_KEYBOARD.matches)
      controls.querySelector("input")?.focus({ preventScroll: true });
  });
  return bar;
}

/** @param {Playhead} head @param {Questions} questions */
function aboutThePlan(head, questions) {
  const { scene, state } = head;
  const resize = (/** @type {string} */ amount) => questions.change("capacity", "", amount);
  const isStacked = Boolean(state.answer?.undone);
  return [
    h("b", {}, "What if…"),
    placeFinder(head),
    amountField("a vehicle holds", scene.capacity, scene.units.load, resize),
    button("Best depot", () => questions.toggleDepots(), { "aria-pressed": Boolean(state.depots) }),
    h("span", { class: "grow" }),
    state.changes && button("Undo", () => questions.undo(), { title: "U" }),
    isStacked && button("Undo all", () => questions.undoAll()),
    searchControl(head, questions),
  ];
}

/** @param {Playhead} head @param {Questions} questions */
function searchControl({ state, scene }, questions) {
  const back = () => questions.showThePapersPlan();
  if (state.shortening) return button("Searching… Stop", back, { class: "searching" });
  if (state.tours) return button("The paper's plan", back);
  const cannotBeShorter = state.answer?.difference?.bothMeetTheBound ?? scene.meetsTheBound;
  return (
    !cannotBeShorter &&
    button(state.changes ? "Shorten both" : "Shorten the plan", () => questions.shorten())
  );
}

/** @param {Playhead} head @param {Questions} questions @param {number} place */
function aboutAPlace(head, questions, place) {
  const { names, demand, units } = head.scene;
  const order = (/** @type {string} */ amount) => questions.change("demand", names[place], amount);
  const cancel = iconButton("close", "Cancel", "or click beside it", () =>
    head.set({ place: null, refusal: "" }),
  );
  const name = h("bdi", {}, names[place]);
  if (!place)
    return [h("b", {}, name), "is the depot. Click another place to move it there.", cancel];
  return [
    h("b", {}, "What if ", name),
    amountField("wants", demand[place], units.load, order),
    demand[place] !== "0" && button("Double", () => order(decimal(2n * exact(demand[place])))),
    button("Make it the depot", () => questions.change("depot", names[place], "")),
    cancel,
  ];
}

/**
 * @param {string} label
 * @param {string} value
 * @param {string} unit
 * @param {(amount: string) => void} onChange
 */
function amountField(label, value, unit, onChange) {
  const style = `width: ${Math.max(3, value.length) + 3}ch`;
  const input = selectingAll(
    h("input", { inputmode: "decimal", autocomplete: "off", value, style }),
  );
  // Only Enter asks. Leaving the field for Double must not ask a second question.
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    onChange(input.value.trim());
  };
  const ask = h("button", { class: "primary", hidden: true }, "Ask");
  input.addEventListener("input", () => {
    ask.hidden = input.value === value;
  });
  return h("form", { onsubmit }, h("label", {}, label, input, unit), ask);
}

/** @param {Playhead} head */
function placeFinder(head) {
  const { names, parent } = head.scene;
  const suggestions = h("datalist", { id: "places" });
  const input = h("input", {
    type: "search",
    list: "places",
    autocomplete: "off",
    placeholder: "pick a place",
    "aria-label": "Find a place",
  });
  /** The name itself comes first, and then those that start with it. */
  const matches = () => {
    const typed = input.value.trim();
    const startOf = (/** @type {number} */ node) =>
      names[node].toLowerCase().indexOf(typed.toLowerCase());
    const rank = (/** @type {number} */ node) =>
      names[node] === typed ? -1 : 1000 * startOf(node) + names[node].length;
    return [...parent.keys()]
      .filter((node) => startOf(node) >= 0)
      .sort((a, b) => rank(a) - rank(b));
  };
  const pick = () => {
    if (!input.value.trim()) return;
    const [place = null] = matches();
    const example = names[parent.length - 1];
    const missing = `No place's name has “${input.value.trim()}” in it. Type one such as “${example}”, or click the map.`;
    head.set({ place, alone: null, refusal: place === null ? missing : "" });
  };
  input.addEventListener("input", (event) => {
    // Choosing a suggestion replaces the text, which typing does not.
    const isChosen = !(event instanceof InputEvent) || event.inputType === "insertReplacementText";
    if (isChosen) return pick();
    const suggested = matches().slice(0, MOST_SUGGESTED);
    fill(
      suggestions,
      suggested.map((node) => h("option", { value: names[node] })),
    );
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    pick();
  });
  return h("span", { class: "finder" }, input, suggestions);
}
