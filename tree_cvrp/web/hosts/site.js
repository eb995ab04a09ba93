// The site's host: navigation, and Python in a worker.
// All its pages are one HTML page, since loading another would restart Python.

import { button, fill, h } from "../dom.js";
import { mountDraw } from "../pages/draw.js";
import { mountExplore } from "../pages/explore.js";
import { mountLearn } from "../pages/learn.js";
import { mountPractice } from "../pages/practice.js";
import { mountProof } from "../pages/proof.js";
import { addressOf, isAnchor, parametersFor } from "../session/address.js";
import { fromBase64, saveFile } from "../session/bytes.js";
import { Session } from "../session/session.js";
import { startSession } from "../session/shared.js";
import { storeApart } from "../session/storage.js";
import { Answerer } from "../site/answerer.js";
import { unpacked } from "../site/files.js";
import { createBanner } from "./banner.js";

const PAGES = {
  explore: "Explore",
  learn: "Learn",
  draw: "Draw",
  practice: "Practice",
  proof: "Proof",
};
const IN_THE_APP = ["compare"];
const APP_ON_THIS_MACHINE = "http://127.0.0.1:8501/";

function pageInView() {
  const named = new URLSearchParams(location.search).get("page") ?? "";
  return Object.hasOwn(PAGES, named) || IN_THE_APP.includes(named) ? named : "explore";
}

/** @param {string} page */
function hrefOf(page) {
  return location.href.split(/[?#]/)[0] + (page === "explore" ? "" : `?page=${page}`);
}

class Site {
  nav = h("nav", { "aria-label": "Pages" });
  main = h("main");
  #shown = "";

  /** @param {import("../site/files.js").SiteData} data */
  constructor(data) {
    storeApart(location.pathname.replace(/index(\.html)?$/, ""));
    this.session = new Session({
      send: (message) => this.answerer.take(message),
      page: pageInView,
      isHome: true,
      hrefOf,
      goTo: (page) => this.goTo(page),
      publicUrl: "",
      ownTree: data.firstTree.isSample ? undefined : data.firstTree,
    });
    /** @type {Answerer} */
    this.answerer = new Answerer(data, this.session, () => this.banner.update());
    this.banner = createBanner(this.session, (isWaiting) => this.answerer.status(isWaiting));
    this.session.on("status", document, this.banner.update);
    startSession(this.session);
    addEventListener("popstate", () => this.show());
  }

  /** @param {string} page */
  goTo(page) {
    if (page === pageInView()) return;
    const address = new URL(location.href);
    if (isAnchor(address.hash)) address.hash = "";
    if (page === "explore") address.searchParams.delete("page");
    else address.searchParams.set("page", page);
    history.pushState(null, "", address);
    this.show();
    scrollTo(0, 0);
  }

  show() {
    const page = pageInView();
    this.session.updateAddress();
    if (page === this.#shown) return;
    this.#shown = page;
    fill(
      this.nav,
      Object.entries({ ...PAGES, compare: "In the app" }).map(([name, title]) =>
        this.#link(name, title),
      ),
    );
    const body = h("div", { class: `page-${page}` });
    fill(this.main, body);
    this.#mount(page, body);
  }

  /** @param {string} page @param {string} title */
  #link(page, title) {
    /** @param {MouseEvent} event */
    const onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.goTo(page);
    };
    const current = page === pageInView() ? "page" : undefined;
    return h("a", { href: hrefOf(page), onclick, "aria-current": current }, title);
  }

  /** @param {string} page @param {HTMLElement} body */
  #mount(page, body) {
    if (page === "explore") mountExplore(body);
    else if (page === "draw") mountDraw(body);
    else if (page === "practice") mountPractice(body);
    else if (page === "proof") mountProof(body);
    else if (page === "learn") {
      mountLearn(body);
      const files = h(
        "div",
        { class: "row" },
        this.#fileButton("Save this lesson as one offline page", "lesson.html"),
        this.#fileButton("Save this site's licences", "licences.txt"),
      );
      this.main.append(h("div", { class: "tree-app files" }, files));
    } else body.append(this.#wayToTheApp(page));
  }

  /** @param {string} label @param {string} name */
  #fileButton(label, name) {
    const failed = `${name} could not be loaded. Check the connection, and try again.`;
    return button(label, () =>
      this.answerer.files.bytes(name).then(
        (bytes) => saveFile(name, bytes),
        () => this.session.say(failed),
      ),
    );
  }

  /** @param {string} page */
  #wayToTheApp(page) {
    const link = h("a", { target: "_blank" }, "open this tree there");
    const update = () => {
      const { description } = this.session;
      if (description)
        link.href = addressOf(APP_ON_THIS_MACHINE + page, parametersFor(description.link));
    };
    this.session.on("status", link, update);
    update();
    const line = h(
      "p",
      { "data-in-the-app": true },
      "Compare is in the app. Install the Python package tree-cvrp, run ",
      h("code", {}, "tree-cvrp app"),
      ", and then ",
      link,
      ".",
    );
    return h("div", { class: "tree-app" }, line);
  }
}

/**
 * @param {HTMLElement} parent
 * @param {string} packed The site's data and styles, since a plain file server compresses nothing.
 */
export async function mount(parent, packed) {
  const json = new TextDecoder().decode(await unpacked(new Blob([fromBase64(packed)])));
  const { styles, ...data } = JSON.parse(json);
  // A host's policy may forbid a style element, but not this.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  document.adoptedStyleSheets = [sheet];
  const site = new Site(data);
  const title = h("h1", { class: "unseen" }, "tree-cvrp");
  parent.prepend(h("header", { class: "tree-app" }, title, site.nav), site.main);
  site.main.before(site.banner.element);
  site.show();
}
