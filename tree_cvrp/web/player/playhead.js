// Where the player is and what it is showing. Views listen to it, and change nothing but it.
// As in a debugger, position k shows the tree after k steps, with the next step lit and explained.

import { Replay, touches } from "./replay.js";

const STEP_MS = 1800;

/** @typedef {"steps" | "rounds" | "vehicles"} Mode */
/** @typedef {"Step" | "Tours" | "Breaks" | "Node" | "Bound" | "Take over" | "Reform"} Tab */

function freshState() {
  return {
    mode: /** @type {Mode} */ ("steps"),
    position: 0,
    playing: false,
    speed: 1,
    presenting: false,
    debugging: false,
    tab: /** @type {Tab} */ ("Step"),
    /** Whether the opening screen stands before the steps. */
    welcoming: false,
    /** Whether a round is told in the paper's symbols. */
    symbols: false,
    /** The picture that was asked for, where not all have room. */
    view: /** @type {"now" | "after" | "real" | "without" | null} */ (null),
    /** Whether a tree that has positions is drawn as a diagram all the same. */
    diagram: false,
    /** The tour shown alone. */
    alone: /** @type {number | null} */ (null),
    /** The strategy being pointed at. */
    preview: /** @type {string | null} */ (null),
    /** The symbol being pointed at. */
    symbol: /** @type {string | null} */ (null),
    /** The nodes of a by-hand option being pointed at. */
    pointed: /** @type {number[] | null} */ (null),
    inspected: /** @type {number | null} */ (null),
    /** Whether the server is looking for a tree that breaks the added reform. */
    searching: false,
    /** A what-if's changes, and the tours that a search found without and with them, as tokens. */
    changes: "",
    tours: "",
    changedTours: "",
    /** What Python says of those three. The deliveries show it in place of the run's own plan. */
    answer: /** @type {import("../what_if/questions.js").Answer | null} */ (null),
    /** The place that a question is about. */
    place: /** @type {number | null} */ (null),
    depots: /** @type {import("../what_if/questions.js").DepotRanking | null} */ (null),
    shortening: false,
    /** Why the last question could not be answered. */
    refusal: "",
    /** Tags of steps, and numbers of nodes. */
    breakpoints: /** @type {(string | number)[]} */ ([]),
  };
}

/** @typedef {ReturnType<typeof freshState>} State */
/** @typedef {(changed: Set<string>, before: State) => void} Listener */

export class Playhead {
  /** @type {Listener[]} */ #listeners = [];
  #timer = 0;
  #stepLeft = 0;

  /** @param {Scene} scene @param {Partial<State>} start */
  constructor(scene, start) {
    this.run = new Replay(scene);
    this.steps = this.run.steps;
    this.state = {
      ...freshState(),
      ...start,
      ...(scene.steps ? {} : { mode: /** @type {Mode} */ ("vehicles") }),
    };
    if (!canPlay(scene, this.state.mode)) this.state.mode = "steps";
    this.state.position = Math.min(this.state.position, this.last);
    if (!this.driving) this.replay.seek(this.state.position);
  }

  /** @returns {Replay} */
  get replay() {
    return (this.driving && this.state.answer?.replay) || this.run;
  }

  get scene() {
    return this.replay.scene;
  }

  /** Whether this is the last scene of the deliveries, where questions are asked. */
  get isAtTheSaving() {
    return this.driving && this.scene.trips[this.state.position].kind === "saving";
  }

  get driving() {
    return this.state.mode === "vehicles";
  }

  get last() {
    return this.driving ? this.scene.trips.length - 1 : this.steps.length;
  }

  /** The strategy in view, at a round. */
  get strategy() {
    const { preview } = this.state;
    return this.step?.strategies?.find(({ name, chosen }) =>
      preview === null ? chosen : name === preview,
    );
  }

  /** @returns {Step | undefined} */
  get step() {
    return this.driving ? undefined : this.steps[this.state.position];
  }

  /** How long the vehicle at this position takes for its tour; or, with none, the page to read. */
  get driveMs() {
    const { tour } = this.scene.trips[this.state.position];
    return (
      (tour === undefined
        ? 7000
        : Math.min(9000, 2600 + 700 * this.scene.tours[tour].stops.length)) / this.state.speed
    );
  }

  /** @param {Listener} listener */
  listen(listener) {
    this.#listeners.push(listener);
    listener(new Set(Object.keys(this.state)), this.state);
  }

  /** @param {Partial<State>} changes */
  set(changes) {
    const before = this.state;
    this.state = { ...before, ...changes };
    const keys = /** @type {(keyof State)[]} */ (Object.keys(changes));
    const changed = new Set(keys.filter((key) => before[key] !== this.state[key]));
    if (!changed.size) return;
    if (!this.driving) this.replay.seek(this.state.position);
    for (const listener of this.#listeners) listener(changed, before);
    if (changed.has("position") || changed.has("playing") || changed.has("speed")) this.#schedule();
  }

  /** @param {number} wanted @param {boolean} [playing] */
  go(wanted, playing = false) {
    const position = Math.max(0, Math.min(this.last, wanted));
    const pointers = {
      alone: null,
      preview: null,
      symbol: null,
      pointed: null,
      place: null,
      depots: null,
    };
    this.set({ position, playing: playing && position < this.last, ...pointers });
  }

  /**
   * The nearest position that way whose step passes the test.
   * @param {1 | -1} direction
   * @param {(step: Step) => unknown} test
   */
  find(direction, test) {
    for (
      let at = this.state.position + direction;
      at >= 0 && at < this.steps.length;
      at += direction
    ) {
      if (test(this.steps[at])) return at;
    }
    return null;
  }

  /** @param {1 | -1} direction @param {(step: Step) => unknown} test */
  #findOrEnd(direction, test) {
    return this.find(direction, test) ?? (direction > 0 ? this.last : 0);
  }

  /** @param {1 | -1} direction */
  #neighbour(direction) {
    return this.state.mode === "rounds"
      ? this.#findOrEnd(direction, isRound)
      : this.state.position + direction;
  }

  /** @param {1 | -1} direction */
  move(direction) {
    this.go(this.#neighbour(direction));
  }

  /** @param {1 | -1} direction */
  toRound(direction) {
    this.go(this.driving ? this.#neighbour(direction) : this.#findOrEnd(direction, isRound));
  }

  /** @param {1 | -1} direction */
  toBreakpoint(direction) {
    if (!this.driving) this.go(this.#findOrEnd(direction, (step) => this.breaksAt(step)));
  }

  /** @param {Step} step */
  breaksAt(step) {
    return this.state.breakpoints.some((point) =>
      typeof point === "string" ? step.tags.includes(point) : touches(step, point),
    );
  }

  /** @param {string | number} point */
  toggleBreakpoint(point) {
    const others = this.state.breakpoints.filter((other) => other !== point);
    this.set({
      breakpoints: others.length < this.state.breakpoints.length ? others : [...others, point],
    });
  }

  /** @param {Mode} mode */
  setMode(mode) {
    if (!canPlay(this.run.scene, mode)) return;
    if (!this.driving) this.#stepLeft = this.state.position;
    this.set({
      mode,
      position: mode === "vehicles" ? 0 : this.#stepLeft,
      playing: false,
      alone: null,
      place: null,
      depots: null,
      tab: "Step",
    });
  }

  toggleDebugging() {
    if (!this.driving)
      this.set({ debugging: !this.state.debugging, tab: this.state.debugging ? "Step" : "Breaks" });
  }

  togglePlay() {
    if (this.state.playing) this.set({ playing: false });
    else if (this.state.position === this.last) this.go(0, true);
    else this.#advance();
  }

  #advance() {
    const next = this.#neighbour(1);
    const step = this.driving ? undefined : this.steps[next];
    this.go(next, !(this.state.debugging && step && this.breaksAt(step)));
  }

  #schedule() {
    clearTimeout(this.#timer);
    if (!this.state.playing) return;
    const reading = ((this.step?.round ? 2 : 1) * STEP_MS) / this.state.speed;
    this.#timer = setTimeout(() => this.#advance(), this.driving ? this.driveMs + 500 : reading);
  }
}

/** @param {Step} step */
function isRound(step) {
  return step.round;
}

/** A run that an audit stopped has no plan to drive. @param {Scene} scene @param {Mode} mode */
function canPlay(scene, mode) {
  return mode !== "vehicles" || scene.trips.length > 0;
}
