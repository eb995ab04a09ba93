// Homework sheets, or their key. Both are made to be printed in black and white.

import { dataTable, h, paragraphs, rich } from "../dom.js";
import { showPages, stillPicture } from "../paper.js";
import { neededNumbers, showsAllItNeeds } from "../quiz/needs.js";
import { cardFigure, VEHICLE_ROWS } from "../quiz/picture.js";

const LEGEND =
  "A lane is a vehicle that the bound counts. Dark lanes are cleared, dashes are waste, and ↓ is unloaded.";

/** @typedef {CardQuestion & {choices?: string[], places?: number[]}} SheetQuestion */

/**
 * @param {string} title @param {Figure} figure @param {number} width @param {number} height
 * @param {(drawing: Drawing) => void} [inspect]
 */
function picture(title, figure, width, height, inspect) {
  const drawn = stillPicture(title, figure, [], { width, height, textScale: 1 }, inspect);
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

/** If the picture cannot show all the numbers, a table does. @param {SheetQuestion} question */
function asked(question) {
  const { tree, table } = question;
  const figure = cardFigure(tree, { ...question, bare: true });
  let isEnough = true;
  const small = picture("The tree", figure, 400, 290, (drawing) => {
    isEnough = showsAllItNeeds(question, drawing);
  });
  const answer = h(
    "div",
    {},
    table && dataTable(table.rows, table.headings),
    answerSpace(question),
  );
  return [
    isEnough ? null : picture("The tree", figure, 700, 400),
    h("div", { class: "beside" }, isEnough ? small : neededNumbers(question), answer),
    h("div", { class: "room small" }, "Your working"),
  ];
}

/** Two questions to a page, but one with a table has its own. @param {HTMLElement[]} questions */
function inPages(questions) {
  const isLong = (/** @type {HTMLElement} */ one) => one.querySelector(".needed-numbers");
  /** @type {HTMLElement[][]} */
  const pages = [];
  for (const question of questions) {
    const last = pages.at(-1);
    if (last?.length === 1 && !isLong(last[0]) && !isLong(question)) last.push(question);
    else pages.push([question]);
  }
  return pages;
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
    const pages = inPages(cards.map(question)).map((questions, page, { length: count }) =>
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
        questions,
        isKey && h("p", { class: "small" }, LEGEND),
      ),
    );
    return h("div", { class: "variant", "data-variant": variant + 1 }, pages);
  });
  showPages(parent, title, sheets);
}
