// Carries the debugger's questions to Python and the answers back. It draws nothing.

import { line } from "../questions.js";

/** @param {Mounting<{answers: [scene: string, question: string, answer: unknown][]}>} component */
export function mount({ data, setStateValue }) {
  line.waiting = line.waiting.filter((open) => {
    const found = data.answers.find(([scene, question]) => open.scene === scene && open.question === question);
    if (found) open.resolve(found[2]);
    return !found;
  });
  line.send = () => {
    const asked = line.waiting.map(({ scene, question }) => [scene, question]);
    setStateValue("questions", { asked, sent: Date.now() });
  };
  if (line.waiting.length) line.send();
}
