// On every page: says what is being waited for, what was just undone, when Python is away, and when
// nothing can be stored.

import { button, fill, h } from "../dom.js";

const PATIENCE_MS = 700;
const NEWS_MS = 4000;
/** @type {Record<string, string>} */
const DOING = {
  Explore: "Working out every step…",
  Lesson: "Working out the examples…",
  WorstCases: "Working out the worst trees…",
  Download: "Making the file…",
  MakeWorksheet: "Making the sheets…",
  MarkLinks: "Marking…",
  Shorten: "Searching…",
  FindLosses: "Searching for the losses…",
  PriceOptions: "Working out the final costs…",
  FindChoices: "Choosing…",
};

/**
 * @param {import("../session/session.js").Session} session
 * @param {(isWaiting: boolean) => [text: string, control?: HTMLElement] | null} fromHost What the
 *   host has to say, which goes first.
 */
export function createBanner(session, fromHost) {
  const element = h("div", { class: "tree-app banner", role: "status", "data-banner": true });
  const home = h("div", {}, element);
  // Nothing outside a full screen's element is seen.
  document.addEventListener("fullscreenchange", (event) => {
    const [filling] = event.composedPath();
    (document.fullscreenElement && filling instanceof Element ? filling : home).append(element);
  });
  let dismissed = "";
  let timer = 0;
  let told = session.news;

  function update() {
    const waiting = [...session.questions.waiting.values()];
    const slow = waiting.findLast(({ since }) => performance.now() - since >= PATIENCE_MS);
    clearTimeout(timer);
    if (waiting.length && !slow) timer = setTimeout(update, PATIENCE_MS / 2);

    const trouble = session.trail.trouble || session.views.trouble;
    const dismiss = () => {
      dismissed = trouble;
      update();
    };
    const { news } = session;
    if (news !== told) {
      told = news;
      if (news && !news.offer) setTimeout(() => session.news === news && session.say(""), NEWS_MS);
    }
    const isTroubled = trouble && trouble !== dismissed;
    const [text, ...controls] =
      (news?.offer && !slow ? newsOf(session) : fromHost(Boolean(slow))) ??
      (isTroubled ? [trouble, button("OK", dismiss)] : slow ? [doing(slow)] : newsOf(session));
    element.classList.toggle("calm", text.endsWith("…") || text === news?.text);
    if ((element.firstChild?.textContent ?? "") !== text)
      fill(element, text && [h("span", {}, text), ...controls]);
  }
  return { element: home, update };
}

/** @param {import("../session/questions.js").Question} question */
function doing({ request, share }) {
  const text = DOING[request.type] ?? "Working…";
  return share ? text.replace("…", `, ${Math.floor(100 * share)}%…`) : text;
}

/**
 * @param {import("../session/session.js").Session} session
 * @returns {[text: string, ...controls: HTMLElement[]]}
 */
function newsOf(session) {
  const { text = "", offer } = session.news ?? {};
  if (!offer) return [text];
  const accept = () => {
    offer[1]();
    session.say("");
  };
  return [text, button(offer[0], accept), button("OK", () => session.say(""))];
}
