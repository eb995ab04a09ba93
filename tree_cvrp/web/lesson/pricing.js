// The reader counts a strategy's vehicles and cleared lanes, and is told which road is wrong.

import { button, dataTable, fill, h, numberField, rich } from "../dom.js";
import { gallery } from "./pictures.js";

const COLUMNS = ["vehicles", "lanes cleared"];

/**
 * @param {PricingTask} task
 * @param {import("./article.js").LessonActions} host
 * @returns {Exhibit}
 */
export function pricing({ scene, vehicles, roads, verdict }, host) {
  const pictures = gallery(1);
  const outcome = h("p", { class: "outcome", role: "status", hidden: true });
  /** @type {string[] | undefined} */
  const kept = host.recall("price");
  const cells = roads.flatMap(({ node, answers, hints }, row) =>
    COLUMNS.map((title, column) => {
      const input = numberField(0, 9, kept?.[2 * row + column] ?? "");
      input.ariaLabel = `Road to ${scene.names[node]}: ${title}`;
      const price = h("span");
      return { node, column, input, price, answer: answers[column], hint: hints[column] };
    }),
  );
  const totals = COLUMNS.map(() => h("b"));
  const firstWrong = () => cells.find(({ input, answer }) => input.valueAsNumber !== answer);

  function addUp() {
    const sums = [0, 0];
    for (const { node, column, input, price } of cells) {
      const product = 2 * Number(scene.length[node]) * (input.valueAsNumber || 0);
      price.textContent = input.value ? `${product}` : "";
      sums[column] += product;
    }
    for (const [column, total] of totals.entries()) total.textContent = `${sums[column]}`;
  }

  /** Colours on the lanes would give the answer away. @param {boolean} isSolved */
  function draw(isSolved) {
    const picture = { title: "Strategy 2", vehicles, uncoloured: !isSolved };
    pictures.show({ scene, pictures: [picture] });
  }

  function check() {
    const wrong = firstWrong();
    draw(!wrong);
    outcome.hidden = false;
    outcome.classList.toggle("miss", Boolean(wrong));
    for (const { input } of cells) input.ariaInvalid = String(input === wrong?.input);
    if (!wrong) return fill(outcome, h("b", {}, "Right. "), verdict);
    const { input, node, column, hint } = wrong;
    const fault = `${input.value ? "a wrong" : "no"} count of ${COLUMNS[column]}`;
    fill(outcome, h("b", {}, `The road to ${scene.names[node]} has ${fault}. `), rich(hint));
    pictures.glow([], [node]);
  }

  const rows = roads.map(({ node }) => [
    scene.names[node],
    scene.length[node],
    ...cells.flatMap((cell) => (cell.node === node ? [cell.input, cell.price] : [])),
  ]);
  const table = dataTable(
    [...rows, ["In all", "", "", totals[0], "", totals[1]]],
    ["Road to", "length", COLUMNS[0], "drives", COLUMNS[1], "clears"],
  );
  table.classList.add("pricing");
  table.addEventListener("input", () => {
    host.remember(
      "price",
      cells.map(({ input }) => input.value),
    );
    addUp();
  });
  table.addEventListener("keydown", ({ key }) => key === "Enter" && check());
  addUp();
  if (firstWrong()) draw(false);
  else check();
  const checking = h("div", { class: "row" }, button("Check", check, { class: "primary" }));
  return { words: [table, checking, outcome], figure: [pictures.element] };
}
