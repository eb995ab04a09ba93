// Where the player is and what it is showing. Views listen to it, and change nothing but it.
// As in a debugger, position k shows the tree after k steps, with the next step lit and explained.

import { Replay, touches } from "./replay.js";

const STEP_MS = 1800;
/** The beats of a round: its case, the strategies with their prices, and the winner. */
export const CASE = 0;
export const WINNER = 2;
/** What a move to another step puts away. */
const POINTERS = {
  alone: null,
  preview: null,
  pinned: "",
  symbol: null,
  pointed: null,
  asked: null,
  depots: null,
};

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
    view: /** @type {"now" | "after" | "real" | "without" | "kept" | "lost" | null} */ (null),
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
    /** The strategy that stays drawn, by a click on it. */
    pinned: "",
    /** How much of a round a presentation has told. */
    beat: CASE,
    /** What the card for changing a place is about, while it is open. */
    asked: /** @type {import("../what_if/place_card.js").Asked | null} */ (null),
    depots: /** @type {import("../what_if/actions.js").DepotRanking | null} */ (null),
    shortening: false,
    /** Whether the losses were asked for. Debug shows them anyway. */
    losses: false,
    strip: /** @type {import("../losses/strip.js").LossStrip | null} */ (null),
    /** Whether the choices are being made for the visitor, and what that has won. */
    choosing: false,
    won: "",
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

  /** @type {Replay} */ run;
  /** @type {Replay | null} What the deliveries show in place of the run's own plan. */
  searched = null;
  state = freshState();

  /** @param {Scene} scene @param {Partial<State>} start */
  constructor(scene, start) {
    this.run = this.load(scene, start);
  }

  /**
   * Another run, in the same player. Listeners hear that everything has changed, and the "scene".
   * @param {Scene} scene
   * @param {Partial<State>} changes
   */
  load(scene, changes) {
    const before = this.state;
    this.run = new Replay(scene);
    this.searched = scene.searched ? new Replay(scene.searched) : null;
    const state = {
      ...before,
      ...POINTERS,
      pinned: before.pinned,
      asked: before.asked,
      strip: null,
      won: "",
      ...changes,
    };
    this.state = state;
    if (!scene.steps) state.mode = "vehicles";
    if (!canPlay(scene, state.mode)) state.mode = "steps";
    state.position = Math.min(state.position, this.last);
    if (!this.step?.strategies?.some(({ name }) => name === state.pinned)) state.pinned = "";
    if (state.asked?.names.some((name) => !scene.names.includes(name))) state.asked = null;
    if (!this.driving) this.replay.seek(state.position);
    const changed = this.#everything;
    if (state.asked === before.asked) changed.delete("asked");
    for (const listener of this.#listeners) listener(changed, before);
    this.#schedule();
    return this.run;
  }

  get #everything() {
    return new Set(["scene", ...Object.keys(this.state)]);
  }

  get steps() {
    return this.run.steps;
  }

  /** @returns {Replay} */
  get replay() {
    return (this.driving && this.searched) || this.run;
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

  /** Outside a presentation, a round is told all at once. */
  get beat() {
    const { presenting, tab, beat } = this.state;
    return presenting && tab === "Step" && this.step?.strategies ? beat : null;
  }

  /** The strategy in view, at a round. */
  get strategy() {
    const wanted = this.state.preview ?? this.state.pinned;
    const isKnown = (this.beat ?? WINNER) === WINNER;
    return this.step?.strategies?.find(({ name, chosen }) =>
      wanted ? name === wanted : chosen && isKnown,
    );
  }

  get showsLosses() {
    const { losses, debugging, presenting, welcoming } = this.state;
    const hasPlan = this.run.scene.trips.length > 0;
    return (losses || debugging) && hasPlan && !(this.driving || presenting || welcoming);
  }

  /** That of the step in view. */
  get loss() {
    const { strip, position } = this.state;
    return this.showsLosses ? strip?.losses.find(({ step }) => step === position + 1) : undefined;
  }

  /** The real place whose card is open. */
  get place() {
    const { asked } = this.state;
    return asked?.names.length === 1 ? this.scene.names.indexOf(asked.names[0]) : null;
  }

  /**
   * Opens the card for these real places.
   * @param {string[]} names
   * @param {import("../what_if/place_card.js").Edited} [field]
   * @param {string} [standIn] The node of the reformed tree that led to them.
   */
  ask(names, field = "demand", standIn = undefined) {
    this.set({ asked: { names, field, standIn }, alone: null, playing: false });
  }

  /** Those that have served it so far. @param {number} customer */
  toursOf(customer) {
    const { visits, toursSent } = this.run;
    return visits[customer].map(({ tour }) => tour).filter((tour) => tour < toursSent);
  }

  /** @param {number | null} customer */
  showNextTourOf(customer) {
    const tours = customer === null ? [] : this.toursOf(customer);
    const alone = tours[tours.indexOf(this.state.alone ?? -1) + 1] ?? null;
    this.set({ alone, ...(alone !== null && this.step ? { tab: "Tours" } : {}) });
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
    listener(this.#everything, this.state);
  }

  /** @param {Partial<State>} changes */
  set(changes) {
    const before = this.state;
    this.state = { ...before, ...changes };
    const keys = /** @type {(keyof State)[]} */ (Object.keys(changes));
    /** @type {Set<string>} */
    const changed = new Set(keys.filter((key) => before[key] !== this.state[key]));
    if (!changed.size) return;
    if (!this.driving) this.replay.seek(this.state.position);
    for (const listener of this.#listeners) listener(changed, before);
    if (["position", "beat", "playing", "speed"].some((key) => changed.has(key))) this.#schedule();
  }

  /** @param {number} wanted @param {boolean} [playing] @param {number} [beat] */
  go(wanted, playing = false, beat = CASE) {
    const position = Math.max(0, Math.min(this.last, wanted));
    this.set({ position, beat, playing: playing && position < this.last, ...POINTERS });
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
    const position = this.#neighbour(direction);
    if (this.#hasBeat(direction)) this.set({ beat: this.state.beat + direction, playing: false });
    else if (position >= 0) this.go(position, false, direction > 0 ? CASE : WINNER);
  }

  /** @param {1 | -1} direction */
  #hasBeat(direction) {
    return this.beat !== null && this.beat !== (direction > 0 ? WINNER : CASE);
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
      ...POINTERS,
      tab: "Step",
    });
  }

  toggleDebugging() {
    if (!this.driving)
      this.set({ debugging: !this.state.debugging, tab: this.state.debugging ? "Step" : "Breaks" });
  }

  toggleLosses() {
    if (!this.driving) this.set({ losses: !this.state.losses });
  }

  togglePlay() {
    if (this.state.playing) this.set({ playing: false });
    else if (this.state.position === this.last) this.#playTo(0);
    else this.#advance();
  }

  #advance() {
    if (this.#hasBeat(1)) return this.set({ beat: this.state.beat + 1, playing: true });
    const [next, hasAny] = [this.#neighbour(1), !this.driving && this.state.breakpoints.length];
    // With rounds only, a breakpoint may lie before the next round.
    const breakpoint = hasAny ? this.find(1, (step) => this.breaksAt(step)) : null;
    this.#playTo(Math.min(next, breakpoint ?? next));
  }

  /** @param {number} position */
  #playTo(position) {
    const step = this.driving ? undefined : this.steps[position];
    this.go(position, !(step && this.breaksAt(step)));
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
