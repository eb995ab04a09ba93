// The pictures: the reformed tree now, and beside it the tree that a reform leaves, or the real
// tree with its tours.

import { button, h, icon, prefersStillness, refill } from "../dom.js";
import { GLIDE_MS, Pane } from "../drawing/pane.js";
import { PROJECTED } from "../drawing/text_size.js";
import { BestPlanPane } from "../losses/why.js";
import { menu } from "../menu.js";
import { depotTooltip, withAnswer, withAsked } from "../what_if/marks.js";
import { deliveryPicture } from "./deliveries.js";
import { drive, parade } from "./drive.js";
import { figureRow } from "./figure_file.js";
import {
  afterFigure,
  concerned,
  realFigure,
  realRoundFigure,
  reformedFigure,
  stepFigure,
} from "./figures.js";
import { RunWithoutRule } from "./run_without_rule.js";
import { realTooltip, reformedTooltip } from "./tooltips.js";

/** @typedef {NonNullable<import("./playhead.js").State["view"]>} ViewName */

const REDRAWN_BY = [
  "mode",
  "position",
  "presenting",
  "debugging",
  "tab",
  "alone",
  "inspected",
  "view",
  "diagram",
  "asked",
  "beat",
  "depots",
  "losses",
];
const LEFT_REDRAWN_BY = ["preview", "pinned", "pointed", "symbols"];
const MOST_AT_ONCE = 40;
const NARROW = matchMedia("(max-width: 640px)");

export class Stage {
  #stopDriving = () => {};
  #preparing = 0;
  /** @type {number | null} The place that the view has left the step for. */ #sought = null;
  #switch = h("span", { class: "switch", role: "group", "aria-label": "Picture" });
  /** @type {ViewName} What the right pane holds. */ #beside = "real";
  #mapSwitch = button("", () => this.switchMap(), {
    class: "map-switch",
    title: "Map or diagram (M)",
  });
  #head;
  #isEditable;
  /** @type {RunWithoutRule | null} */ #without = null;
  #best = [new BestPlanPane(0), new BestPlanPane(1)];

  /**
   * @param {import("./playhead.js").Playhead} head
   * @param {boolean} isEditable
   */
  constructor(head, isEditable) {
    this.#head = head;
    this.#isEditable = isEditable;
    const real = () => this.#beside === "real";
    this.left = new Pane({
      hover: (node) => real() && this.right.glow(node === null ? [] : head.run.standsFor(node)),
      tooltip: (node) => reformedTooltip(head.run, node),
      tap: (node, label) => this.#tapReformed(node, label),
    });
    this.right = new Pane({
      hover: (node) => {
        const standIn = node === null || !real() || head.driving ? null : head.run.standIn(node);
        this.left.glow(standIn === null ? [] : [standIn]);
      },
      tooltip: (node) => {
        if (head.state.depots) return depotTooltip(head.scene, head.state.depots, node);
        return real()
          ? [
              ...realTooltip(head.replay, node, this.#sent),
              isEditable && h("i", {}, "Click to change it"),
            ]
          : [head.run.scene.names[node]];
      },
      tap: (node, label) => (real() ? this.#tapReal(node, label) : this.#tapReformed(node, label)),
    });
    const panes = [this.left, this.right, ...this.#best.map(({ pane }) => pane)];
    this.element = h("div", { class: "stage" }, this.left.element, this.right.element);
    this.left.element.dataset.pane = "reformed";
    this.right.tools.before(this.#mapSwitch);
    for (const pane of panes) {
      const save = menu(icon("save"), () => [figureRow(head, () => [pane], "This picture")]);
      Object.assign(save.children[0], { ariaLabel: "Figure", title: "Save this picture alone" });
      pane.header.append(save);
    }
    head.listen((changed, before) => {
      const moved = head.state.position - before.position;
      if (changed.has("scene")) this.#showAnotherRun(before !== head.state);
      else if (REDRAWN_BY.some((key) => changed.has(key)))
        this.#show(moved, changed.has("diagram"));
      else if (changed.has("strip") && head.loss) this.#show(0);
      else if (LEFT_REDRAWN_BY.some((key) => changed.has(key)) && !head.driving) {
        this.#showLeft(false);
        const isAnother = changed.has("preview") || changed.has("pinned");
        if (isAnother && this.#view === "real") this.#showReal(false);
      }
      if (changed.has("symbol")) this.#lightSymbol();
    });
    NARROW.addEventListener("change", () => this.element.isConnected && this.#show(0));
  }

  /** @param {boolean} glides */
  #showAnotherRun(glides) {
    const { added } = this.#head.run.scene;
    this.#without?.pane.element.remove();
    this.#without = added?.sceneWithout ? new RunWithoutRule(added.sceneWithout) : null;
    if (this.#without) this.element.append(this.#without.pane.element);
    this.#show(0, glides);
  }

  get panes() {
    const others = [...this.#best, this.#without].flatMap((other) => other?.pane ?? []);
    return [this.left, this.right, ...others].filter((pane) => !pane.element.hidden);
  }

  switchMap() {
    const { replay, state } = this.#head;
    if (replay.map) this.#head.set({ diagram: !state.diagram, view: "real" });
  }

  nextView() {
    const names = this.#views.map(([name]) => name);
    if (names.length)
      this.#head.set({ view: names[(names.indexOf(this.#view) + 1) % names.length] });
  }

  get #hasAfter() {
    const { step, state } = this.#head;
    return Boolean(step && (!step.round || state.tab === "Bound"));
  }

  get #offersWithout() {
    const { debugging, tab } = this.#head.state;
    return Boolean(this.#without) && debugging && tab === "Reform" && !this.#head.driving;
  }

  /** The pictures to choose from. @returns {[ViewName, string][]} */
  get #views() {
    if (!this.#head.step) return [];
    /** @type {[ViewName, string][]} */
    const beside = this.#hasAfter ? [["after", "After"]] : [];
    if (this.#offersWithout) beside.unshift(["without", "Without the rule"]);
    if (NARROW.matches) beside.unshift(["now", this.#hasAfter ? "Before" : "Reformed tree"]);
    beside.push(["real", "Real tree"]);
    if (!this.#head.loss?.why) return beside;
    if (!NARROW.matches) return [...beside, ["lost", "Best plans"]];
    return [...beside, ["kept", "Best before"], ["lost", "Best after"]];
  }

  /** @returns {ViewName} */
  get #view() {
    const { view, alone, tab, asked } = this.#head.state;
    const names = this.#views.map(([name]) => name);
    if (alone !== null || tab === "Tours" || asked?.names.length || !names.length) return "real";
    if (view && names.includes(view)) return view;
    // Debug has the strip unasked, so there a search that ends must not take the pictures away.
    const isAskedFor = !view && !this.#head.state.debugging && tab === "Step";
    if (isAskedFor && names.includes("lost")) return NARROW.matches ? "kept" : "lost";
    // A place opens as its map, unless a reform is being examined.
    return this.#head.replay.map && !this.#head.state.debugging && !view ? "real" : names[0];
  }

  get #sent() {
    const { driving, scene, state, replay } = this.#head;
    if (!driving) return replay.toursSent;
    const { kind, tour = scene.tours.length - 1 } = scene.trips[state.position];
    return ["job", "simple", "today"].includes(kind) ? 0 : tour + 1;
  }

  get #textScale() {
    if (!this.#head.state.presenting || NARROW.matches) return 1;
    return PROJECTED * Math.max(1, Math.min(innerWidth / 1600, innerHeight / 900));
  }

  /**
   * @param {number} moved By how many positions.
   * @param {boolean} [unfolds] Between map and diagram, or into another run.
   */
  #show(moved, unfolds = false) {
    this.#head.replay.drawRealTree(this.#head.state.diagram);
    const [view, views] = [this.#view, this.#views];
    this.right.element.dataset.pane = view === "after" ? "after" : "real";
    this.#stopDriving();
    clearTimeout(this.#preparing);
    // At the end only the depot is left of the reformed tree, so the tours get all the room.
    const showsBest = view === "kept" || view === "lost";
    const [kept, lost] = this.#best.map(({ pane }) => pane);
    kept.element.hidden = NARROW.matches ? view !== "kept" : !showsBest;
    lost.element.hidden = view !== "lost";
    this.left.element.hidden = !views.length || showsBest || (NARROW.matches && view !== "now");
    this.right.element.hidden = view !== "after" && view !== "real";
    for (const { element } of [kept, lost]) {
      if (element.hidden) element.remove();
      else if (!element.isConnected) this.element.append(element);
    }
    const showsWithout = view === "without" || (this.#offersWithout && !views.length);
    if (this.#without) this.#without.pane.element.hidden = !showsWithout;
    if (showsWithout) this.#without?.show(views.length ? this.#head.state.position : Infinity);
    const offer = this.#head.state.diagram ? "Map" : "Diagram";
    if (this.#mapSwitch.textContent !== offer) this.#mapSwitch.textContent = offer;
    this.#mapSwitch.hidden = view !== "real" || !this.#head.replay.map;
    const choices = views.length > 1 ? views : [];
    const { header } = this.panes.at(-1) ?? this.right;
    if (this.#switch.parentElement !== header) header.prepend(this.#switch);
    refill(
      this.#switch,
      choices.map(([name, label]) =>
        button(
          label,
          () => this.#head.set({ view: name, alone: null, asked: null, ...this.#leavingTours }),
          {
            "aria-pressed": name === view,
          },
        ),
      ),
    );
    if (this.#head.driving) return this.#showDeliveries(moved === 1, unfolds);
    if (showsBest) return this.#best.forEach((each) => void each.show(this.#head));
    const glide = Math.abs(moved) === 1;
    this.#showLeft(glide || unfolds);
    if (view === "after") this.#showAfter();
    if (view === "real") this.#showReal((glide || unfolds) && this.#beside === "real");
    if (view !== "now") this.#beside = view;
    this.#preparing = setTimeout(() => this.#head.replay.prepareNext(), GLIDE_MS + 20);
  }

  /** @returns {Partial<import("./playhead.js").State>} */
  get #leavingTours() {
    return this.#head.state.tab === "Tours" ? { tab: "Step" } : {};
  }

  get #inspected() {
    const { state, replay } = this.#head;
    return state.tab === "Node" && state.inspected !== null && replay.holds(state.inspected)
      ? state.inspected
      : null;
  }

  /** @param {boolean} glide */
  #showLeft(glide) {
    const { replay, state, step } = this.#head;
    const lit = state.pointed ?? (this.#inspected === null ? null : [this.#inspected]);
    const strategy = this.#head.strategy?.name;
    const title = strategy
      ? `Reformed tree, with Strategy ${strategy}`
      : state.position
        ? "Reformed tree: before"
        : "Before";
    const told = { preview: strategy ?? "", symbols: state.symbols };
    const figure = lit ? reformedFigure(replay, { lit }) : stepFigure(replay, told);
    const shownTitle = this.#view === "without" ? `With the rule: ${step?.title}` : title;
    this.left.show(shownTitle, figure, {
      glide,
      textScale: this.#textScale,
      focus: lit ?? step?.nodes,
    });
  }

  #showAfter() {
    const { figure, focus } = afterFigure(this.#head.replay);
    this.right.show("After", figure, { focus, textScale: this.#textScale });
  }

  /** @param {boolean} glide */
  #showReal(glide) {
    const { replay, state } = this.#head;
    const [sent, how] = [this.#sent, { glide, textScale: this.#textScale }];
    if (state.alone !== null) {
      const figure = realFigure(replay, { sent, alone: state.alone });
      return this.right.show(`Tour #${state.alone + 1} alone`, figure, {
        ...how,
        focus: [...(figure.lit ?? [])],
      });
    }
    const lit =
      this.#inspected === null ? concerned(replay) : (replay.customers.get(this.#inspected) ?? []);
    // The list of tours has only those that have gone.
    const strategy = state.tab !== "Tours" && this.#inspected === null && this.#head.strategy;
    if (strategy) {
      const figure = withAsked(realRoundFigure(replay, strategy, lit), this.#head);
      return this.right.show(`Real tree, with Strategy ${strategy.name}`, figure, {
        ...how,
        focus: this.#focusOn(lit),
      });
    }
    const title = this.#head.step ? "Real tree, before this step" : "Real tree, with every tour";
    const figure = withAsked(realFigure(replay, { sent, lit }), this.#head);
    this.right.show(title, figure, { ...how, focus: this.#focusOn(lit) });
  }

  /**
   * A place that was found by its name may be out of sight. The view then stays on it while its card
   * is open.
   * @param {number[]} focus
   */
  #focusOn(focus) {
    const { place } = this.#head;
    if (place === null || !this.right.drawing?.radii.has(place)) this.#sought = place;
    return place !== null && place === this.#sought && focus.length ? [place] : focus;
  }

  #lightSymbol() {
    const { step, state, replay } = this.#head;
    const { nodes = [], edges = [], trunk = 0 } = step?.paper?.places[state.symbol ?? ""] ?? {};
    const way = [];
    for (let node = trunk; node > 0; node = replay.parent[node]) way.push(node);
    this.left.glow(nodes, [...edges, ...way]);
  }

  /** @param {boolean} setOff @param {boolean} glide */
  #showDeliveries(setOff, glide) {
    const { replay, scene, state, driveMs } = this.#head;
    const { kind, tour } = scene.trips[state.position];
    const title = state.alone === null ? scene.title || "The roads" : `Trip #${state.alone + 1}`;
    const isAsking = this.#head.isAtTheSaving && state.alone === null;
    /** @param {number} [unloaded] */
    const show = (unloaded) => {
      const { figure, focus } = deliveryPicture(replay, state.position, {
        alone: state.alone,
        unloaded,
      });
      const shown = withAsked(isAsking ? withAnswer(figure, this.#head) : figure, this.#head);
      const how = { focus: this.#focusOn(focus), glide, textScale: this.#textScale };
      this.right.show(title, shown, how);
    };
    this.#beside = "real";
    const drives = tour !== undefined && setOff && !prefersStillness();
    show(drives ? 0 : undefined);
    if (drives) this.#stopDriving = drive(this.right, replay, tour, driveMs, show);
    if (kind === "together" && !prefersStillness())
      this.#stopDriving = parade(this.right, replay, MOST_AT_ONCE);
  }

  /** @param {number | null} node @param {Label} [label] */
  #tapReal(node, label) {
    const head = this.#head;
    const { replay, state, step, scene } = head;
    if (node !== null && state.debugging && step && (!this.#isEditable || state.tab === "Node"))
      head.set({ inspected: replay.standIn(node) ?? node, tab: "Node" });
    else if (!this.#isEditable && !head.driving) head.showNextTourOf(node);
    if (!this.#isEditable) return;
    if (node === null) head.set({ asked: null, alone: null });
    else head.ask([scene.names[node]], label?.kind === "length" ? "length" : "demand");
  }

  /** Its number leads to the real ones behind it. @param {number | null} node @param {Label} [label] */
  #tapReformed(node, label) {
    const head = this.#head;
    if (node === null) return head.set({ asked: null });
    if (head.state.debugging) return head.set({ inspected: node, tab: "Node" });
    if (!this.#isEditable) return;
    const { run } = head;
    const isLength = label?.kind === "length";
    const names = (isLength ? run.roadsBehind(node) : run.standsFor(node)).map(
      (real) => run.scene.names[real],
    );
    if (names.length) head.ask(names, isLength ? "length" : "demand", run.scene.names[node]);
  }
}
