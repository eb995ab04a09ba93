// Each page's state, declared once. What is stored, the address, links and a saved player all
// follow from this.

import { StoredValue } from "./storage.js";

/**
 * A field with no `parameter` is stored, but is no part of the address.
 * @typedef {object} ViewField
 * @property {unknown} initial
 * @property {string} [parameter]
 * @property {(text: string) => unknown} [read] Gives undefined for text that means nothing.
 * @property {(value: any) => string} [write]
 * @property {boolean} [always] Whether the address has it even at its initial value.
 */

/** @param {unknown} initial @returns {ViewField} */
const stored = (initial) => ({ initial });

/** @param {string} parameter @param {string} [initial] @returns {ViewField} */
const text = (parameter, initial = "") => ({ initial, parameter, read: String, write: String });

/** @param {string} parameter @returns {ViewField} */
const flag = (parameter) => ({
  initial: false,
  parameter,
  read: (given) => given === "1",
  write: () => "1",
});

/** @param {string} parameter @param {number | null} initial @returns {ViewField} */
const count = (parameter, initial) => ({
  initial,
  parameter,
  read: (given) => (/^\d{1,9}$/.test(given) ? Number(given) : undefined),
  write: String,
});

/**
 * @param {string} parameter
 * @param {unknown} initial
 * @param {Record<string, unknown>} values By their names in an address.
 * @returns {ViewField}
 */
const oneOf = (parameter, initial, values) => ({
  initial,
  parameter,
  read: (given) => (Object.hasOwn(values, given) ? values[given] : undefined),
  write: (value) => Object.keys(values).find((name) => values[name] === value) ?? "",
});

const PANELS = {
  step: "Step",
  tours: "Tours",
  breaks: "Breaks",
  node: "Node",
  bound: "Bound",
  "take-over": "Take over",
  reform: "Reform",
};

/**
 * A view that is `about` something, such as a tree, holds only for that. The others hold for the
 * whole tab.
 * @type {Record<string, {page: string, about?: string, fields: Record<string, ViewField>}>}
 */
const VIEWS = {
  explore: {
    page: "explore",
    about: "a document",
    fields: {
      mode: oneOf("show", "steps", { steps: "steps", rounds: "rounds", deliveries: "vehicles" }),
      symbols: flag("symbols"),
      view: oneOf("picture", null, {
        before: "now",
        after: "after",
        real: "real",
        without: "without",
        "best-before": "kept",
        "best-after": "lost",
      }),
      diagram: flag("diagram"),
      debugging: flag("debug"),
      losses: flag("losses"),
      tab: oneOf("panel", "Step", PANELS),
      inspected: count("node", null),
      pinned: text("pin"),
      /** It comes last in an address, where it is easy to change. */
      position: { ...count("step", 0), always: true },
      speed: stored(1),
      breakpoints: stored([]),
      /** The version of the added reform whose verdict has been shown. */
      rule: stored(undefined),
      /** The same place, in terms that outlast a change to the tree. */
      bookmark: stored(null),
      /** What Compare has asked Explore to open with, whatever the document. */
      invitation: stored(null),
    },
  },
  lesson: { page: "learn", fields: {} },
  compare: {
    page: "compare",
    fields: {
      tab: text("tab", "tree"),
      seconds: text("seconds", "5"),
      left: text("left", "akk"),
      right: text("right", "shortest"),
      watched: text("plan", "shortest"),
    },
  },
  vehicles: {
    page: "compare",
    about: "a plan",
    fields: { position: stored(0), speed: stored(1), diagram: stored(false) },
  },
  questions: {
    page: "practice",
    fields: {
      seed: text("seed"),
      topics: text("topics"),
      on: text("on"),
      answers: text("answers"),
    },
  },
  class: { page: "practice", fields: { isOpen: stored(false), variants: stored(2) } },
  /** Only read: an earlier release kept the last quiz's answers here. */
  quiz: { page: "practice", about: "some questions", fields: {} },
  proof: {
    page: "proof",
    fields: {
      tab: text("tab", "round"),
      case: text("case", "2A"),
      off: text("off"),
      restricted: flag("appendix"),
      lengths: text("lengths"),
    },
  },
};

/** What a released link to Practice gave, if it had only a tree. */
const QUESTIONS_OF_A_BARE_TREE = {
  seed: "1",
  topics: "bound.reforms.q-nodes.cases.strategies.loading",
};

export const PARAMETERS = Object.values(VIEWS).flatMap(({ fields }) =>
  Object.values(fields).flatMap(({ parameter }) => parameter ?? []),
);

/** @typedef {Record<string, any>} ViewState */

/** @param {string} name @returns {ViewState} */
function initialState(name) {
  return Object.fromEntries(
    Object.entries(VIEWS[name].fields).map(([field, { initial }]) => [field, initial]),
  );
}

/**
 * What an address says of a view.
 * @param {string} name
 * @param {URLSearchParams} parameters
 * @returns {ViewState}
 */
export function stateIn(name, parameters) {
  const given = Object.entries(VIEWS[name].fields).map(([field, { parameter, read }]) => {
    const written = parameter ? parameters.get(parameter) : null;
    return [field, written === null ? undefined : read?.(written)];
  });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

/** @param {string} name @param {ViewState} state @returns {[string, string][]} */
export function parametersOf(name, state) {
  return Object.entries(VIEWS[name].fields).flatMap(
    ([field, { initial, parameter, write, always }]) =>
      parameter && write && field in state && (always || state[field] !== initial)
        ? [[parameter, write(state[field])]]
        : [],
  );
}

export class Views {
  /** @type {StoredValue<Record<string, {id: string, state: ViewState}>>} */
  #stored = new StoredValue("sessionStorage", "places");
  #places = this.#stored.read() ?? {};
  /** @type {Map<string, ViewState>} What the address said of each view that has yet to be shown. */
  #linked = new Map();
  /**
   * @type {Set<string>} Those of the views about something that have been shown since the page
   *   loaded.
   */
  #shown = new Set();
  #reloaded;

  /**
   * @param {import("./address.js").Arrival} arrival
   * @param {string} page
   * @param {string} [resumed] The id of the document in view.
   */
  constructor({ parameters, reloaded }, page, resumed = "") {
    this.#reloaded = reloaded;
    // An earlier release kept the seed and the topics with the score.
    this.#places.questions ??= { id: "", state: this.#places.quiz?.state.address ?? {} };
    // And its view of Explore was about a scene, not a document: the one that a reload resumes.
    const { explore } = this.#places;
    if (explore && reloaded && !("bookmark" in explore.state))
      explore.id = explore.state.line || resumed;
    const token = parameters.get("tree");
    if (!reloaded) this.set("class", { isOpen: false });
    for (const [name, view] of Object.entries(VIEWS)) {
      const linked = view.page === page ? stateIn(name, parameters) : {};
      if (name === "questions" && view.page === page && token && !linked.seed && !linked.on)
        Object.assign(linked, QUESTIONS_OF_A_BARE_TREE);
      if (!Object.keys(linked).length) continue;
      if (view.about) this.#linked.set(name, linked);
      else if (!reloaded || !Object.keys(this.#places[name]?.state ?? {}).length)
        this.set(name, { ...initialState(name), ...linked });
    }
  }

  get trouble() {
    return this.#stored.trouble;
  }

  /** Its latest state, whatever that was about. @param {string} name @returns {ViewState} */
  get(name) {
    return { ...initialState(name), ...this.#places[name]?.state };
  }

  /** Its state, if that is about this. @param {string} name @param {string} id */
  about(name, id) {
    return this.#places[name]?.id === id ? this.get(name) : undefined;
  }

  /**
   * What the address said of it, the first time only. After a reload, what was stored is newer.
   * @param {string} name
   * @param {string} id
   */
  takeLinked(name, id) {
    const linked = this.#linked.get(name);
    this.#linked.delete(name);
    return this.#reloaded && this.about(name, id) ? undefined : linked;
  }

  /**
   * Only declared fields are taken, unless the view declares none.
   * @param {string} name
   * @param {ViewState} state
   * @param {string} [id]
   */
  set(name, state, id = "") {
    const fields = Object.keys(VIEWS[name].fields);
    const taken = Object.entries(state).filter(
      ([field]) => !fields.length || fields.includes(field),
    );
    this.#places[name] = { id, state: { ...this.about(name, id), ...Object.fromEntries(taken) } };
    this.#shown.add(name);
    this.#stored.write(this.#places);
  }

  /**
   * Changes the latest state, whatever that was about.
   * @param {string} name
   * @param {ViewState} state
   */
  amend(name, state) {
    this.#places[name] = {
      id: this.#places[name]?.id ?? "",
      state: { ...this.get(name), ...state },
    };
  }

  /**
   * @param {string} page
   * @param {Record<string, ViewState>} [instead] Fields to write differently, by view.
   */
  parameters(page, instead = {}) {
    return Object.entries(VIEWS).flatMap(([name, view]) => {
      if (view.page !== page) return [];
      const isCurrent = !view.about || this.#shown.has(name);
      return parametersOf(name, {
        ...(isCurrent ? this.get(name) : this.#linked.get(name)),
        ...instead[name],
      });
    });
  }

  /** A link that the visitor leaves before it has been shown says nothing of the next document. */
  forgetLinked() {
    this.#linked.clear();
  }
}
