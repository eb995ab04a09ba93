// A place in a run, in terms that outlast a change to the tree: rules and names, not numbers.

/**
 * @typedef {object} Bookmark
 * @property {string} run Where this is the same, the numbers still hold.
 * @property {boolean} isAtEnd
 * @property {{rule: string, round: number, names: string[]} | null} step
 * @property {string[]} breakpoints Those on nodes.
 * @property {string | null} inspected
 */

/** @typedef {import("./playhead.js").State} State */

/** @param {Step} step */
function ruleOf(step) {
  return step.round ? "round" : step.tags[0];
}

/** @param {import("./playhead.js").Playhead} head @param {string} run @returns {Bookmark} */
export function bookmarkOf({ state, step, last, run: { scene } }, run) {
  const nameOf = (/** @type {number} */ node) => scene.names[node];
  return {
    run,
    isAtEnd: state.position === last,
    step: step
      ? { rule: ruleOf(step), round: step.round ?? 0, names: step.nodes.map(nameOf) }
      : null,
    breakpoints: state.breakpoints.filter((point) => typeof point === "number").map(nameOf),
    inspected: state.inspected === null ? null : nameOf(state.inspected),
  };
}

/**
 * The same view of another run of the same document.
 * @param {Scene} scene
 * @param {Bookmark} bookmark
 * @param {Pick<State, "position" | "mode" | "breakpoints">} earlier
 * @param {number} [near] The position to prefer, among steps that match equally well.
 * @returns {Partial<State>}
 */
export function placeIn(scene, bookmark, { position, mode, breakpoints }, near = position) {
  const numberOf = (/** @type {string | null} */ name) => scene.names.indexOf(name ?? "");
  const inspected = numberOf(bookmark.inspected);
  const isStepping = mode !== "vehicles" && bookmark.step;
  return {
    position: bookmark.isAtEnd
      ? Infinity
      : isStepping
        ? matchingStep(scene, bookmark, near)
        : position,
    breakpoints: [
      ...breakpoints.filter((point) => typeof point === "string"),
      ...bookmark.breakpoints.map(numberOf).filter((node) => node >= 0),
    ],
    inspected: inspected < 0 ? null : inspected,
  };
}

/**
 * The same rule on the most of the same nodes. Failing that, the round of the same number, or else
 * the nearest step of the same rule.
 * @param {Scene} scene @param {Bookmark} bookmark @param {number} position
 */
function matchingStep({ steps = [], names }, { step: wanted }, position) {
  const earlier = new Set(wanted?.names);
  /** @param {Step} step @param {number} at */
  const likeness = (step, at) => {
    const shared = step.nodes.filter((node) => earlier.has(names[node])).length;
    const overlap = shared / (earlier.size + step.nodes.length - shared);
    const isSameRule = ruleOf(step) === wanted?.rule;
    const nearness = 1 / (1 + Math.abs(at - position));
    if (isSameRule && overlap > 1 / 3) return 3 + overlap + nearness / 1000;
    if (step.round && step.round === wanted?.round) return 2;
    return isSameRule && step.round ? 1 + nearness : nearness;
  };
  const scores = steps.map(likeness);
  return scores.reduce((best, score, at) => (score > scores[best] ? at : best), 0);
}
