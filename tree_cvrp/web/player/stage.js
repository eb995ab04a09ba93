// The two pictures: the reformed tree, and the original tree with its tours.

import { h, prefersStillness } from "../dom.js";
import { Pane } from "../drawing/pane.js";
import { drive } from "./drive.js";
import { concerned, originalFigure, reformedFigure, stepFigure } from "./figures.js";
import { originalTooltip, reformedTooltip } from "./tooltips.js";

const REDRAWN_BY = ["mode", "position", "presenting", "debugging", "tab", "alone", "preview", "pointed", "inspected"];

export class Stage {
  #stopDriving = () => {};
  #head;
  #host;

  /** @param {import("./playhead.js").Playhead} head @param {import("./player.js").Host} host */
  constructor(head, host) {
    this.#head = head;
    this.#host = host;
    const { replay } = head;
    this.left = new Pane({
      hover: (node) =>
        this.#comparing ||
        this.right.glow(
          node === null ? [] : (replay.customers.get(node) ?? [node].filter((v) => v < replay.visits.length)),
        ),
      tooltip: (node) => reformedTooltip(replay, node),
      tap: (node) => node !== null && head.state.debugging && head.set({ inspected: node, tab: "Node" }),
    });
    this.right = new Pane({
      hover: (node) => {
        const standIn = node === null || this.#comparing || head.driving ? null : replay.standIn(node);
        this.left.glow(standIn === null ? [] : [standIn]);
      },
      tooltip: (node) => (this.#comparing ? [replay.scene.names[node]] : originalTooltip(replay, node, this.#sent)),
      tap: (node) => this.#tapOriginal(node),
    });
    this.element = h("div", { class: "stage" }, this.left.element, this.right.element);
    head.listen((changed, before) => {
      if (!REDRAWN_BY.some((key) => changed.has(key))) return;
      const moved = head.state.position - before.position;
      this.#stopDriving();
      if (head.driving) this.#showVehicle(moved === 1);
      else
        this.#showStep(Math.abs(moved) === 1, changed.size === 1 && (changed.has("preview") || changed.has("pointed")));
    });
  }

  get panes() {
    return [this.left, this.right].filter((pane) => !pane.element.hidden);
  }

  get #comparing() {
    return this.#head.state.tab === "Bound" && Boolean(this.#head.step);
  }

  get #sent() {
    return this.#head.driving ? this.#head.state.position : this.#head.replay.toursSent;
  }

  get #textScale() {
    return this.#head.state.presenting ? Math.max(1.25, Math.min(innerWidth / 1100, innerHeight / 620)) : 1;
  }

  /** @param {boolean} glide @param {boolean} leftOnly */
  #showStep(glide, leftOnly) {
    const { replay, state, step } = this.#head;
    const how = { glide, textScale: this.#textScale };
    // At the end only the depot is left of the reformed tree, so the tours get all the room.
    this.left.element.toggleAttribute("hidden", replay.layout.order.length === 1 && !step);
    if (this.#comparing && step) return this.#showBeforeAndAfter(step);

    const inspected =
      state.tab === "Node" && state.inspected !== null && replay.holds(state.inspected) ? [state.inspected] : null;
    const lit = state.pointed ?? inspected;
    const figure = lit ? reformedFigure(replay, { lit }) : stepFigure(replay, state.preview);
    const title = state.preview === null ? "Reformed tree" : `Reformed tree, with Strategy ${state.preview}`;
    this.left.show(title, figure, { ...how, focus: lit ?? step?.nodes });
    if (leftOnly) return;

    if (state.alone !== null) {
      const focus = replay.scene.tours[state.alone].stops.map(({ node }) => node);
      const alone = originalFigure(replay, { sent: this.#sent, alone: state.alone });
      return this.right.show(`Tour ${state.alone + 1} alone`, alone, { ...how, focus });
    }
    const real = inspected ? (replay.customers.get(inspected[0]) ?? []) : concerned(replay);
    const tours = originalFigure(replay, { sent: this.#sent, lit: real });
    this.right.show("Original tree and tours", tours, { ...how, focus: state.position ? real : [] });
  }

  /** @param {Step} step */
  async #showBeforeAndAfter(step) {
    const { replay, state } = this.#head;
    const answer = await this.#host.ask(`bound ${state.position}`);
    if (!this.#comparing || this.#head.step !== step) return;
    /** @type {number[]} */
    const changed = answer?.edges.map((/** @type {NodeText} */ [node]) => node) ?? [];
    [this.left, this.right].forEach((pane, after) => {
      replay.seek(state.position + after);
      const lit = changed.filter((node) => replay.holds(node));
      const edgeMarks = step.warning && !step.round ? step.edgeMarks?.filter(([node]) => replay.holds(node)) : [];
      const figure = reformedFigure(replay, { lit, edgeMarks, lengths: answer?.shares[after] });
      const focus = [...step.nodes, ...step.changed.map(([node]) => node)].filter((node) => replay.holds(node));
      const title = `${after ? "After" : "Before"}${answer ? ": length × vehicles needed" : ""}`;
      pane.show(title, figure, { focus, textScale: this.#textScale });
    });
    replay.seek(state.position);
  }

  /** @param {boolean} setOff */
  #showVehicle(setOff) {
    const { replay, scene, state, driveMs } = this.#head;
    const tour = scene.tours[state.position - 1];
    const alone = tour ? state.position - 1 : state.alone;
    const focus = alone === null ? [] : [0, ...scene.tours[alone].stops.map(({ node }) => node)];
    const title = alone === null ? (state.position ? "All tours" : "Who wants what") : `Tour ${alone + 1}`;
    /** @param {number} [unloaded] */
    const show = (unloaded) =>
      this.right.show(title, originalFigure(replay, { sent: this.#sent, alone, unloaded }), {
        focus,
        textScale: this.#textScale,
      });
    this.left.element.hidden = true;
    if (!tour || !setOff || prefersStillness()) return show();
    show(0);
    this.#stopDriving = drive(this.right, replay.original, tour, state.position - 1, driveMs, show);
  }

  /** A click on a customer goes through the tours that serve it. @param {number | null} node */
  #tapOriginal(node) {
    const { replay, state, step, driving } = this.#head;
    if (this.#comparing || driving) return;
    if (node !== null && state.debugging && step)
      return this.#head.set({ inspected: replay.standIn(node) ?? node, tab: "Node" });
    const tours = node === null ? [] : replay.visits[node].map(({ tour }) => tour).filter((tour) => tour < this.#sent);
    const alone = tours[tours.indexOf(state.alone ?? -1) + 1] ?? null;
    this.#head.set({ alone, ...(alone !== null && step ? { tab: "Tours" } : {}) });
  }
}
