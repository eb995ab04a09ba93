// A field that finds a place by a part of its name.

import { fill, h } from "../dom.js";

const MOST_SUGGESTED = 30;

/** @param {Scene} scene @param {(name: string) => void} onFound */
export function placeFinder(scene, onFound) {
  const names = scene.names.slice(0, scene.parent.length);
  const suggestions = h("datalist", { id: "places" });
  const missing = h("p", { class: "warning", role: "alert", hidden: true });
  const input = h("input", {
    type: "search",
    list: "places",
    autocomplete: "off",
    placeholder: "a place's name",
    "aria-label": "Find a place",
  });
  /** The name itself comes first, and then those that start with it. */
  const matches = () => {
    const typed = input.value.trim();
    const startOf = (/** @type {string} */ name) => name.toLowerCase().indexOf(typed.toLowerCase());
    const rank = (/** @type {string} */ name) =>
      name === typed ? -1 : 1000 * startOf(name) + name.length;
    return names.filter((name) => startOf(name) >= 0).sort((a, b) => rank(a) - rank(b));
  };
  const pick = () => {
    const [typed, [found]] = [input.value.trim(), matches()];
    if (!typed) return;
    if (found) return onFound(found);
    missing.textContent = `No place's name has “${typed}” in it. Type one such as “${names.at(-1)}”, or click the picture.`;
    missing.hidden = false;
  };
  input.addEventListener("input", (event) => {
    // Choosing a suggestion replaces the text, which typing does not.
    const isChosen = !(event instanceof InputEvent) || event.inputType === "insertReplacementText";
    if (isChosen) return pick();
    const suggested = matches().slice(0, MOST_SUGGESTED);
    fill(
      suggestions,
      suggested.map((value) => h("option", { value })),
    );
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    pick();
  });
  return h("div", { class: "finder" }, input, suggestions, missing);
}
