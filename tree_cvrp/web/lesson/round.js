// A case's strategies: guess the winner, and then see each one priced road by road.

import { button, dataTable, fill, h, refill, rich } from "../dom.js";
import { vehicleList } from "../player/step_panel.js";

/**
 * @param {ReturnType<typeof import("./pictures.js").gallery>} pictures
 * @param {string} anchor
 * @param {import("./article.js").LessonActions} host
 */
export function roundPanel(pictures, anchor, host) {
  const list = h("div", { class: "offers", role: "group", "aria-label": "Strategies" });
  const [reason, verdict] = [h("p"), h("p", { class: "outcome", role: "status" })];
  const sums = h("div");
  const working = h(
    "details",
    { class: "fold working", open: true },
    h("summary", {}, "The working, road by road"),
    sums,
  );
  /** @type {LessonFrame} */
  let frame;
  /** @type {{name: string, right: boolean} | undefined} */
  let guess = host.recall(anchor);
  /** @type {string | undefined} */
  let picked;
  let justGuessed = false;

  const guessing = button(
    "",
    () => {
      const { name, chosen } =
        stepOf().strategies.find((offer) => offer.name === picked) ?? stepOf().strategies[0];
      [guess, picked, justGuessed] = [{ name, right: chosen }, undefined, true];
      host.remember(anchor, guess);
      render();
      /** @type {HTMLElement | null} */ (list.querySelector(".chosen"))?.focus({
        preventScroll: true,
      });
    },
    { class: "primary" },
  );

  const stepOf = () => /** @type {Step & {strategies: Strategy[]}} */ (frame.scene.steps?.[0]);
  const isOpen = () => Boolean(guess) || stepOf().strategies.length === 1;

  /** @param {string} [pointed] */
  const draw = (pointed) => {
    const { strategies } = stepOf();
    const name =
      pointed ?? picked ?? (isOpen() ? strategies.find(({ chosen }) => chosen)?.name : undefined);
    const picture = name
      ? { title: `Strategy ${name}`, strategy: name }
      : { title: "Before the round", idle: true };
    const [figure] = pictures.show({
      scene: frame.scene,
      pictures: [{ ...frame.pictures[0], ...picture, unpriced: !isOpen() }],
    });
    working.hidden = !isOpen();
    const strategy = strategies.find((offer) => offer.name === name);
    if (strategy && isOpen()) fill(sums, workingTable(figure, strategy));
  };

  /** @param {Strategy} strategy */
  const offer = ({ name, gist, vehicles, cost, decrease, ratio, chosen }) => {
    const pick = () => {
      justGuessed = false;
      picked = name;
      render();
    };
    const figures =
      isOpen() &&
      h("span", { class: "ratio" }, chosen && "✓ ", `${cost} ÷ ${decrease} = `, h("b", {}, ratio));
    const parts = [
      h(
        "span",
        { class: "row" },
        h(
          "b",
          { class: "grow" },
          `Strategy ${name}: `,
          rich(gist),
          justGuessed && name === guess?.name && " (your guess)",
        ),
        figures,
      ),
      h(
        "span",
        { class: "row small" },
        vehicleList(frame.scene.names, vehicles, frame.scene.tones),
      ),
    ];
    const pointing = {
      onpointermove: () => draw(name),
      onfocus: () => draw(name),
      onpointerleave: () => draw(),
    };
    return button(parts, pick, {
      class: isOpen() && chosen ? "chosen" : "",
      "data-strategy": name,
      "aria-pressed": name === picked,
      ...pointing,
    });
  };

  const render = () => {
    const step = stepOf();
    fill(reason, rich(step.text[0][1]));
    const focused = /** @type {HTMLElement | null} */ (list.querySelector(":focus"))?.dataset
      .strategy;
    refill(list, step.strategies.map(offer));
    /** @type {HTMLElement | null} */ (list.querySelector(`[data-strategy="${focused}"]`))?.focus({
      preventScroll: true,
    });
    const judged = justGuessed && h("b", {}, guess?.right ? "Right. " : "Not this time. ");
    const onward = justGuessed && " Now lengthen the road from the depot.";
    if (isOpen()) fill(verdict, judged, rich(step.verdict ?? ""), onward);
    else fill(verdict, h("b", {}, "Which wins? "), "Pick each to see its waste, and then guess.");
    guessing.hidden = isOpen();
    guessing.disabled = !picked;
    guessing.textContent = picked ? `I guess Strategy ${picked}` : "Pick a strategy";
    draw();
  };

  return {
    element: h("div", { class: "prose round" }, reason, list, guessing, verdict),
    working,
    /** @param {LessonFrame} next */
    show(next) {
      [frame, picked, justGuessed] = [next, undefined, false];
      render();
    },
  };
}

/** @param {Figure} figure @param {Strategy} strategy */
function workingTable({ layout, names, length, lanes }, { cost, decrease }) {
  const rows = layout.order.slice(1).flatMap((node) => {
    const { needed, cleared, wasted } = lanes?.on(node) ?? { needed: 0n, cleared: 0n, wasted: 0n };
    const vehicles = cleared + wasted;
    if (!vehicles || !lanes) return [];
    const counts = [`${vehicles}`, lanes.price(node, vehicles), `${needed} → ${needed - cleared}`];
    return [[names[node], length[node], ...counts, lanes.price(node, cleared)]];
  });
  return dataTable(
    [...rows, ["In all", "", "", cost, "", decrease]],
    ["Road to", "length", "vehicles", "drives", "lanes", "clears"],
  );
}
