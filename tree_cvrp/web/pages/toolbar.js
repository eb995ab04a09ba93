// The toolbar alone, above a page that Streamlit draws.

import { sessionStarted } from "../session/shared.js";
import { toolbar } from "../toolbar/toolbar.js";

/** @param {ParentNode} parent */
export function mountToolbar(parent) {
  sessionStarted.then((session) => parent.append(toolbar(session, "compare")));
}
