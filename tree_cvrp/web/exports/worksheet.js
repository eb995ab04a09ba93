// Homework sheets, or their key. Both are made to be printed in black and white.

import { dataTable, h, paragraphs, rich } from "../dom.js";
import { showPages, stillPicture } from "../paper.js";
import { cardFigure, VEHICLE_ROWS } from "../quiz/picture.js";

const PER_PAGE = 2;
const LEGEND =
  "A lane is a vehicle that the bound counts. Dark lanes are cleared, dashes are waste, and ↓ is unloaded.";

/** @typedef {CardQuestion & {choices?: string[], places?: number[]}} SheetQuestion */

/** @param {string} title @param {Figure} figure @param {number} width @param {number} height */
function picture(title, figure, width, height) {
  const drawn = stillPicture(title, figure, [], { width, height, textScale: 1 });
  return h("figure", { style: `width: ${width}px` }, drawn);
}

/** @param {SheetQuestion} question */
function answerSpace({ choices, places, blanks = [], tree }) {
  if (choices) {
    const isBrief = choices.every((choice) => choice.length < 10);
    const items = choices.map((choice) => h("li", {}, choice));
    return [h("ul", { class: isBrief ? "choices brief" : "choices" }, items)];
  }
  if (!places) return blanks.map((label) => h("p", { class: "blank" }, label));
  const rows = Array.from({ length: VEHICLE_ROWS }, (_, row) => [
    `${row + 1}`,
    ...places.map(() => ""),
  ]);
  const table = dataTable(rows, ["Vehicle", ...places.map((node) => tree.names[node])]);
  return [h("div", { class: "to-fill" }, table)];
}

/** @param {SheetQuestion} question */
function asked(question) {
  const { tree, table } = question;
  return [
    h(
      "div",
      { class: "beside" },
      picture("The tree", cardFigure(tree, { ...question, bare: true }), 400, 290),
      h("div", {}, table && dataTable(table.rows, table.headings), answerSpace(question)),
    ),
    h("div", { class: "room small" }, "Your working"),
  ];
}

/** @param {Card} card */
function solved(card) {
  const { tree, after, table, working } = card;
  const right = card.options.filter((option) => option.right);
  const [{ node, vehicles = card.vehicles, reason }] = right;
  const lit = node === undefined ? card.lit : [node];
  const before = cardFigure(tree, { ...card, lit, vehicles, bare: false });
  const pictures = after
    ? [picture("Before", before, 330, 270), "→", picture("After", cardFigure(after, {}), 330, 270)]
    : [
        picture("The solution, in lanes", before, working ? 350 : 560, 280),
        working && dataTable([...(table?.rows ?? []), ...working.rows], working.headings),
      ];
  const answer = right.map(({ label }) => label).join(" or ");
  return [
    h("p", {}, h("b", { "data-answer": true }, `Answer: ${answer}`)),
    h("p", {}, rich(reason)),
    h("div", { class: "beside solution" }, pictures),
  ];
}

/**
 * @param {HTMLElement} parent
 * @param {{title: string, variants: Card[][], isKey: boolean}} data Only the key's cards are whole.
 */
export function mount(parent, { title, variants, isKey }) {
  /** @param {Card} card @param {number} index */
  const question = (card, index) =>
    h(
      "section",
      { "data-question": index + 1 },
      h("h3", {}, `${index + 1}. ${card.onPaper ?? card.title}`),
      paragraphs(card.text),
      isKey ? solved(card) : asked(card),
    );
  const sheets = variants.map((cards, variant) => {
    const [questions, count] = [cards.map(question), Math.ceil(cards.length / PER_PAGE)];
    const pages = Array.from({ length: count }, (_, page) =>
      h(
        "article",
        { class: "tree-app paper worksheet" },
        h(
          "div",
          { class: "row" },
          h("h2", {}, `${title}, variant ${variant + 1}`),
          isKey ? h("span", { class: "grow" }) : h("span", { class: "blank grow" }, "Name"),
          h("span", { class: "small" }, `page ${page + 1} of ${count}`),
        ),
        questions.slice(page * PER_PAGE, (page + 1) * PER_PAGE),
        isKey && h("p", { class: "small" }, LEGEND),
      ),
    );
    return h("div", { class: "variant", "data-variant": variant + 1 }, pages);
  });
  showPages(parent, title, sheets);
}
