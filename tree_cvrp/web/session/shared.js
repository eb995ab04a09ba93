// The tab's one session. In the app each component is a script of its own, and any of them may load
// first.

/** @typedef {import("./session.js").Session} Session */

const page =
  /** @type {{treeCvrp?: {started: Promise<Session>, start: (session: Session) => void}}} */ (
    globalThis
  );
if (!page.treeCvrp) {
  /** @type {(session: Session) => void} */
  let start = () => {};
  const started = new Promise((resolve) => {
    start = resolve;
  });
  page.treeCvrp = { started, start };
}

/** For the host to call, once. */
export const startSession = page.treeCvrp.start;

/** For the pages to await. */
export const sessionStarted = page.treeCvrp.started;
