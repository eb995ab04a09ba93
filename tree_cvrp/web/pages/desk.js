// On every page: carries the desk's messages, and says when the server is away or nothing can be stored.

import { desk } from "../desk/desk.js";
import { button, fill, h, selectingAll } from "../dom.js";

const AWAY = "The server is away. Go on stepping or drawing: your work is kept, and the figures will catch up.";
const NUMBER_FIELDS = "[class*=st-key-capacity] input, [data-testid=stNumberInput] input";

const banner = h("div", { class: "tree-app banner", role: "status", "data-banner": true });
let [away, dismissed, watching] = [false, "", false];

function announce() {
  const message = away ? AWAY : desk.trouble === dismissed ? "" : desk.trouble;
  if (banner.firstChild?.textContent === message) return;
  const dismiss = () => {
    dismissed = message;
    announce();
  };
  fill(banner, message && [h("span", {}, message), !away && button("OK", dismiss)]);
}

/** Streamlit's own dialog would block the page, and stop the very work that can go on. */
const dialogCloser = new MutationObserver(() => {
  for (const dialog of document.querySelectorAll("[role=dialog]")) {
    if (dialog.textContent?.includes("Connection error"))
      /** @type {HTMLElement | null} */ (dialog.querySelector("button[aria-label=Close]"))?.click();
  }
});

function watchTheConnection() {
  const app = document.querySelector("[data-test-connection-state]");
  if (!app) return;
  new MutationObserver(() => {
    const wasAway = away;
    away = app.getAttribute("data-test-connection-state") !== "CONNECTED";
    if (away === wasAway) return;
    announce();
    if (away) dialogCloser.observe(document.body, { childList: true, subtree: true });
    else dialogCloser.disconnect();
    // On losing the server too, since Streamlit may start the next one with the last message that it has.
    desk.tell();
  }).observe(app, { attributeFilter: ["data-test-connection-state"] });
}

let idleTimer = 0;

/** @param {() => void} action */
function whenIdle(action) {
  clearInterval(idleTimer);
  idleTimer = setInterval(() => {
    if (!document.querySelector("[data-test-script-state=notRunning]")) return;
    clearInterval(idleTimer);
    action();
  }, 200);
}

/** Streamlit's number fields get what ours have. */
function selectNumbersOnEntry() {
  const treated = new WeakSet();
  /** @param {Event} event */
  const treat = ({ target }) => {
    if (target instanceof HTMLInputElement && target.matches(NUMBER_FIELDS) && !treated.has(target))
      treated.add(selectingAll(target));
  };
  for (const type of ["pointerdown", "focus"]) document.addEventListener(type, treat, { capture: true });
}

/** @param {Mounting<import("../desk/desk.js").Report>} component */
export function mount({ parentElement, data, setStateValue }) {
  desk.post = (message) => setStateValue("message", message);
  Object.assign(desk, { onStored: announce, whenIdle });
  if (banner.parentNode !== parentElement) parentElement.append(banner);
  if (!watching) {
    watchTheConnection();
    selectNumbersOnEntry();
  }
  watching = true;
  desk.receive(data);
  announce();
}
