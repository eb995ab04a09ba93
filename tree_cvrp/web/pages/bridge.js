// Carries the debugger's questions to Python and the answers back. It draws nothing.

/** @typedef {{scene: string, question: string, resolve: (answer: unknown) => void}} Question */

const MOST_WAITING = 3;

/** @type {Question[]} */
let waiting = [];
/** @type {Mounting<unknown>["setStateValue"]} */
let send = () => {};

addEventListener("tree-cvrp-question", (event) => {
  waiting.push(/** @type {CustomEvent<Question>} */ (event).detail);
  // Someone who steps fast only cares about the latest.
  if (waiting.length > MOST_WAITING) waiting.shift()?.resolve(null);
  send("questions", { asked: waiting.map(({ scene, question }) => [scene, question]), sent: Date.now() });
});

/** @param {Mounting<{answers: [scene: string, question: string, answer: unknown][]}>} component */
export function mount({ data, setStateValue }) {
  send = setStateValue;
  for (const [scene, question, answer] of data.answers) {
    const matches = (/** @type {Question} */ open) => open.scene === scene && open.question === question;
    for (const open of waiting.filter(matches)) open.resolve(answer);
    waiting = waiting.filter((open) => !matches(open));
  }
}
