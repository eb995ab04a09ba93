// A quiz's last screen: the marks, and the link that hands them in.

import { button, fill, h } from "../dom.js";

export const NO_EXAM =
  "This is for practice, and cannot prevent cheating: the page knows the answers, and anyone can start again.";

/** @param {import("./deck.js").Deck} deck */
export function markList(deck) {
  const items = deck.cards.map((card, index) => {
    const answer = deck.answerTo(index);
    const [sign, look] = !answer ? ["–", ""] : answer.right ? ["✓", "right"] : ["✗", "wrong"];
    const label = `${index + 1}. ${card.title}: ${look || "no answer"}`;
    return button(`${index + 1} ${sign}`, () => deck.go(index), {
      class: look,
      title: label,
      "aria-label": label,
    });
  });
  return h("div", { class: "chips answers", role: "group", "aria-label": "Marks" }, items);
}

/** @param {import("./deck.js").Deck} deck */
export function handInForm(deck) {
  const link = h("div");
  const name = h("input", { value: deck.name, maxlength: 80, autocomplete: "name", class: "grow" });
  let asked = 0;

  async function showLink() {
    const turn = ++asked;
    // Until the new link has come, the old one must not be copied.
    link.inert = true;
    const answers = deck.cards.map((_, at) => deck.typed.get(at) ?? deck.answers.get(at) ?? null);
    const row = await deck.host.handIn(deck.name, answers);
    if (turn !== asked || !row) return;
    fill(link, row);
    link.inert = false;
  }

  name.addEventListener("input", () => {
    deck.name = name.value;
    deck.keep();
    showLink();
  });
  showLink();
  const unchecked = [...deck.drafts].filter(
    ([at, cells]) => !deck.answers.has(at) && cells.flat().some(Boolean),
  );
  return [
    ...unchecked.map(([at]) =>
      h(
        "p",
        { class: "warning" },
        `Your table for question ${at + 1} counts once you press Check.`,
      ),
    ),
    h("p", {}, "To hand in, type your name and send this link to your teacher."),
    h("label", { class: "row" }, h("span", { class: "lead" }, "Your name"), name),
    link,
    h("p", { class: "small" }, `The link holds your answers; no server does. ${NO_EXAM}`),
  ];
}
