// The debugger's panels whose contents Python works out on request.

import { button, dataTable, h, rich } from "../dom.js";
import { stepButtons } from "./breaks_panel.js";
import { touches } from "./replay.js";
import { nameList } from "./tooltips.js";

/** @typedef {import("./playhead.js").Playhead} Playhead */
/** @typedef {import("./player.js").PlayerActions} PlayerActions */

const needsTheApp = () =>
  h(
    "p",
    { class: "small" },
    "This file does not carry that for a tree this big. Open the tree in the app.",
  );

/** @param {Playhead} head @param {PlayerActions} host */
export async function nodePanel(head, host) {
  const { scene, state, replay, steps } = head;
  const node = state.inspected ?? head.step?.nodes[0] ?? 0;
  const nodes = [...new Set([...replay.layout.order, node])].sort((a, b) => a - b);
  const picker = h(
    "select",
    { "aria-label": "Node to inspect" },
    nodes.map((v) => h("option", { value: v, selected: v === node }, scene.names[v])),
  );
  picker.addEventListener("change", () => head.set({ inspected: Number(picker.value) }));
  const customers = replay.customers.get(node) ?? [];

  /** @type {{role: string, facts: string[][], verdicts: [string, boolean, string][]} | null} */
  const answer = await host.ask(`node ${state.position} ${node}`);
  const verdicts = answer?.verdicts.map(([name, applies, reason]) =>
    h(
      "li",
      { class: applies ? "applies" : "" },
      h("span", {}, `${applies ? "✓" : "✗"} ${name}`),
      h("span", {}, applies && "applies: ", rich(reason)),
    ),
  );
  return [
    h(
      "div",
      { class: "row" },
      picker,
      h("span", { class: "small grow" }, answer?.role),
      button("Stop here", () => head.toggleBreakpoint(node), {
        "aria-pressed": state.breakpoints.includes(node),
        title: "A breakpoint on this node",
      }),
    ),
    answer
      ? dataTable([
          ...answer.facts,
          ["Stands for", nameList(scene, customers, 30) || "no customer"],
        ])
      : needsTheApp(),
    verdicts && h("ul", { class: "verdicts" }, verdicts),
    h("h3", {}, "Steps that touch it"),
    h(
      "div",
      { class: "choices" },
      stepButtons(
        head,
        [...steps.keys()].filter((at) => touches(steps[at], node)),
      ),
    ),
  ];
}

/** @param {Playhead} head @param {PlayerActions} host */
export async function boundPanel({ scene, state, step }, host) {
  if (!step)
    return [h("p", {}, "No step is left. Go back to compare the bound before and after one.")];
  /**
   * @type {{headings: string[], edges: [number, string, string][], totals: string[][], verdict:
   *   string} | null}
   */
  const answer = await host.ask(`bound ${state.position}`);
  if (!answer) return [needsTheApp()];
  const edges = answer.edges.map(([node, before, after]) => [scene.names[node], before, after]);
  return [
    step.warning && h("p", { class: "warning" }, step.warning),
    h("p", {}, answer.verdict),
    dataTable([...edges, ...answer.totals], answer.headings),
    h("p", { class: "small" }, "A road's share is 2 × its length × its lanes."),
  ];
}
