// Take over: the options at this step, each with what the plan finally costs.

import { button, fill, h, rich } from "../dom.js";

/** @typedef {{name: string, label: string, site: number[], text: string}} StepOption */
/** @typedef {{exactly: string | null, text: string, change: string}} FinalCost */
/**
 * @typedef {object} TakeOverActions
 * @property {(choices: Choice[], position: number) => void} choose
 * @property {() => void} toggleChoosing Makes the choices for the visitor, or stops that.
 * @property {(position: number, onCosts: (costs: FinalCost[]) => void) => Promise<unknown>} price
 */

/**
 * @param {import("./playhead.js").Playhead} head
 * @param {import("./player.js").PlayerActions["ask"]} ask
 * @param {TakeOverActions} actions
 */
export async function takeOverPanel(head, ask, { choose, toggleChoosing, price }) {
  const { scene, state, step } = head;
  const choices = scene.choices ?? [];
  /** @type {{options: StepOption[], costs: FinalCost[], note: string} | null} */
  const answer = step ? await ask(`options ${state.position}`) : null;
  const { options = [], costs = [], note = step ? "" : "No step is left." } = answer ?? {};
  const buttons = options.map(({ name, label, site, text }) => {
    const point = () => head.set(step?.strategies ? { preview: name } : { pointed: site });
    const leave = () => head.set({ preview: null, pointed: null });
    const earlier = choices.filter(([at]) => at < state.position);
    // The second click of a double click would land on the next step's options.
    const take = (/** @type {MouseEvent} */ { detail }) =>
      detail < 2 && choose([...earlier, [state.position, name, site]], state.position + 1);
    const parts = [
      h("b", {}, label),
      h("span", {}, rich(text)),
      h("span", { class: "final" }, "…"),
    ];
    return button(parts, take, {
      "data-choice": name,
      onpointermove: point,
      onfocus: point,
      onpointerleave: leave,
      onblur: leave,
    });
  });
  /** @param {FinalCost[]} known */
  const showCosts = (known) => {
    for (const [at, { exactly, text, change }] of known.entries()) {
      if (exactly !== null) buttons[at].dataset.finalCost = exactly;
      fill(buttons[at].children[2], h("small", {}, change && `(${change}) `), h("b", {}, text));
    }
  };
  showCosts(costs);
  if (costs.length < options.length && head.step === step && !state.choosing)
    price(state.position, showCosts).then(() => {
      for (const { children } of buttons)
        if (!children[2].childElementCount) fill(children[2], h("small", {}, "out of time"));
    });

  const undo = () => choose(choices.slice(0, -1), choices[choices.length - 1][0]);
  const invitation =
    "Choose what happens at this step. The algorithm carries on from whatever you leave.";
  return [
    h("p", { "data-takeover": true }, scene.takeover ?? invitation),
    state.won && h("p", { class: "verdict", role: "status" }, state.won),
    h(
      "div",
      { class: "chips" },
      button(state.choosing ? "Stop choosing" : "Choose for me", toggleChoosing, {
        disabled: !scene.trips.length,
        title: "At each step after your own choices, the cheapest option that keeps the guarantee",
      }),
      button("Undo my last choice", undo, { disabled: !choices.length }),
      button("Let the algorithm finish", () => head.go(head.last), { disabled: !step }),
    ),
    options.length > 0 && h("p", { class: "small final" }, "Final cost, if the algorithm finishes"),
    h("div", { class: "choices options" }, buttons),
    note && h("p", { class: "small" }, note),
  ];
}
