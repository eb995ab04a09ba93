// The site's first script. Its data and styles come compressed, since a plain file server
// compresses nothing.

import { fromBase64 } from "../session/bytes.js";
import { unpacked } from "../site/files.js";
import { mount } from "./site.js";

/** @param {HTMLElement} parent @param {string} packed */
export async function mountPacked(parent, packed) {
  const json = new TextDecoder().decode(await unpacked(new Blob([fromBase64(packed)])));
  const { styles, ...data } = JSON.parse(json);
  // A host's policy may forbid a style element, but not this.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  document.adoptedStyleSheets = [sheet];
  mount(parent, data);
}
