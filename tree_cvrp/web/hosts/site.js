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

/** @type {Record<string, [title: string, mount: (body: HTMLElement, site: Site) => void]>} */
const PAGES = {
  explore: ["Explore", (body) => mountExplore(body)],
  learn: ["Learn", mountLearnWithFiles],
  draw: ["Draw", mountDraw],
  practice: ["Practice", mountPractice],
  proof: ["Proof", (body) => mountProof(body)],
  compare: ["Compare", mountWayToTheApp],
};
const APP_ON_THIS_MACHINE = "http://127.0.0.1:8501/compare";

function pageInView() {
  const named = new URLSearchParams(location.search).get("page") ?? "";
  return Object.hasOwn(PAGES, named) ? named : "explore";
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
    const links = Object.entries(PAGES).map(([name, [title]]) => this.#link(name, title));
    const body = h("div", { class: `page-${page}` });
    fill(this.nav, links);
    fill(this.main, body);
    PAGES[page][1](body, this);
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
}

/** @param {HTMLElement} body @param {Site} site */
function mountLearnWithFiles(body, { answerer, session }) {
  /** @param {string} name @returns {() => Promise<void>} */
  const saving = (name) => () =>
    answerer.files.bytes(name).then(
      (bytes) => saveFile(name, bytes),
      (error) => session.say(error.message, ["Retry", saving(name)]),
    );
  const lesson = button("Save this lesson as one offline page", saving("lesson.html"));
  const licences = button("Save this site's licences", saving("licences.txt"));
  body.after(h("div", { class: "tree-app files" }, h("div", { class: "row" }, lesson, licences)));
  mountLearn(body);
}

/** @param {HTMLElement} body @param {Site} site */
function mountWayToTheApp(body, { session }) {
  const link = h("a", { target: "_blank" }, "open this tree there");
  const update = () => {
    if (session.description)
      link.href = addressOf(APP_ON_THIS_MACHINE, parametersFor(session.description.link));
  };
  session.on("status", link, update);
  update();
  const start = "Compare is in the app. Install the Python package tree-cvrp, run ";
  const line = h("p", {}, start, h("code", {}, "tree-cvrp app"), ", and then ", link, ".");
  body.append(h("div", { class: "tree-app", "data-in-the-app": true }, line));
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
  const header = h("header", { class: "tree-app" }, title, site.nav);
  parent.prepend(header, site.banner.element, site.main);
  site.show();
}
