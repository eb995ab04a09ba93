import { SPEEDS } from "./more.js";

const PAN = 80;

/**
 * @param {import("./playhead.js").Playhead} head @param {import("./stage.js").Stage} stage
 * @param {{jump: () => void, present: () => void}} controls
 * @param {{undo: () => void, findAPlace: () => void}} [whatIf]
 * @returns {import("../shortcuts.js").Shortcut[]}
 */
export function shortcutsOf(head, stage, { jump, present }, whatIf) {
  /** @param {number} index */
  const way = (index) => (index % 2 ? 1 : -1);
  /** @param {(pane: import("../drawing/pane.js").Pane, index: number) => unknown} act */
  const onPanes = (act) => (/** @type {number} */ index) => {
    for (const pane of stage.panes) act(pane, index);
  };
  /** @param {number} index */
  const changeSpeed = (index) =>
    head.set({ speed: SPEEDS[SPEEDS.indexOf(head.state.speed) + way(index)] ?? head.state.speed });
  const arrows = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"];
  /** @type {import("../shortcuts.js").Shortcut[]} */
  const changing = whatIf
    ? [
        [["e"], "E", "change a place", whatIf.findAPlace],
        [["u"], "U, Ctrl+Z", "undo", whatIf.undo],
      ]
    : [];
  return [
    [
      ["ArrowLeft", "ArrowRight", "PageUp", "PageDown"],
      "← →, Page Up, Page Down",
      "back, forward",
      (index) => head.move(way(index)),
    ],
    [
      ["ArrowUp", "ArrowDown"],
      "↑ ↓",
      "previous round, next round",
      (index) => head.toRound(way(index)),
    ],
    [
      ["Home", "End"],
      "Home, End",
      "first step, last step",
      (index) => head.go(index ? head.last : 0),
    ],
    [[" "], "Space", "play, pause", () => head.togglePlay()],
    [["<", ">"], "< >", "slower, faster", changeSpeed],
    [["g"], "G", "go to a step", jump],
    [["-", "+", "_", "="], "− +", "zoom", onPanes((pane, index) => pane.zoom(1.5 ** way(index)))],
    [
      arrows.map((key) => `Shift+${key}`),
      "Shift + arrows",
      "pan",
      onPanes((pane, index) =>
        pane.pan({ x: index < 2 ? -way(index) * PAN : 0, y: index < 2 ? 0 : -way(index) * PAN }),
      ),
    ],
    [
      ["0", "f"],
      "0, F",
      "fit the tree, follow the step",
      onPanes((pane, index) => (index ? pane.follow() : pane.fit())),
    ],
    [["s"], "S", "the paper's symbols", () => head.set({ symbols: !head.state.symbols })],
    [["v"], "V", "the other picture", () => stage.nextView()],
    [["m"], "M", "map, diagram", () => stage.switchMap()],
    [
      ["t"],
      "T",
      "the tours so far",
      () => head.set({ tab: head.state.tab === "Tours" ? "Step" : "Tours" }),
    ],
    ...changing,
    [["p"], "P", "present", present],
    [["d"], "D", "debug", () => head.toggleDebugging()],
    [["l"], "L", "where the optimum was lost", () => head.toggleLosses()],
    [["[", "]"], "[ ]", "previous breakpoint, next one", (index) => head.toBreakpoint(way(index))],
  ];
}
