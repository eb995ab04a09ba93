// The reader's own plan: first as bare vehicles, and later against the lanes.

import { button, fill, h, rich } from "../dom.js";
import { Lanes } from "../drawing/lanes.js";
import { decimal, exact } from "../exact.js";
import { laneFigure } from "../player/figures.js";
import { Replay } from "../player/replay.js";
import { Loader, tripsOfRows } from "./loader.js";
import { stillPane } from "./pictures.js";

/** Only the vehicles, for a reader who has not met the bound yet. */
class Traffic extends Lanes {
  /** @param {number} node */
  on(node) {
    const { cleared, wasted } = super.on(node);
    return { needed: cleared + wasted, cleared: cleared + wasted, wasted: 0n };
  }

  /** @param {number} node */
  sums(node) {
    return [`Your vehicles drive ${this.price(node, this.on(node).needed)} on this road.`];
  }
}

/**
 * @param {NonNullable<LessonSection["loader"]>} task
 * @param {import("./article.js").LessonActions} host
 * @returns {{loading: Exhibit, judging: Exhibit}}
 */
export function ownPlan({ scene, places }, host) {
  const tree = new Replay(scene).treeAt();
  const tap = (/** @type {number | null} */ node) => node !== null && loader.load(node);
  const [bare, laned] = [stillPane({ tap }), stillPane({ tap })];
  const [total, account] = [0, 1].map(() => h("p", { class: "outcome", role: "status" }));

  const show = () => {
    host.remember("plan", loader.cells);
    total.classList.toggle("miss", Boolean(loader.fault));
    if (loader.fault) return fill(total, loader.fault);
    const trips = tripsOfRows(loader.vehicles);
    const figure = laneFigure(tree, scene.names, { trips });
    const lanes = /** @type {Lanes} */ (figure.lanes);
    const [cleared, wasted] = /** @type {const} */ (["cleared", "wasted"]).map((part) =>
      tree.layout.order
        .slice(1)
        .reduce((sum, node) => sum + exact(lanes.price(node, lanes.on(node)[part])), 0n),
    );
    const [driven, done] = [
      `\x02${decimal(cleared + wasted)}\x03`,
      loader.wanted.every((rest) => !rest),
    ];
    const onward = wasted
      ? "It can be done in less."
      : "No plan is shorter. How can anyone know that? Read on.";
    fill(
      total,
      rich(
        done
          ? `All is delivered, and you drive ${driven}. ${onward}`
          : `So far you drive ${driven}.`,
      ),
    );
    const sum = `You drive ${driven}: you clear ${decimal(cleared)} of the bound of ${scene.bound}, and waste ${decimal(wasted)}.`;
    fill(
      account,
      trips.length
        ? rich(sum)
        : "You have sent no vehicle yet. Click some places here to load one.",
    );
    bare.show("Your vehicles", { ...figure, lanes: new Traffic(tree.layout, tree, trips) });
    laned.show("Your vehicles, on the lanes", figure);
  };
  const loader = new Loader(scene, places, show);
  loader.restore(host.recall("plan") ?? []);
  show();

  const controls = () =>
    h(
      "div",
      { class: "row" },
      button("Next vehicle", () =>
        loader.select(loader.vehicles.findLastIndex((stops) => stops.length) + 1),
      ),
      button("Start again", () => {
        loader.restore([]);
        show();
      }),
    );
  /** @param {typeof bare} pane */
  const stage = (pane) => h("div", { class: "stage" }, pane.element);
  return {
    loading: { words: [loader.element, controls(), total], figure: [stage(bare)] },
    judging: { words: [account, controls()], figure: [stage(laned)] },
  };
}
