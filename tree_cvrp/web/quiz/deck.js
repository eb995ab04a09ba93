// Practice questions beside a live picture, with a score.

import { button, dataTable, fill, h, paragraphs, refill, rich } from "../dom.js";
import { Pane } from "../drawing/pane.js";
import { Loader } from "../lesson/loader.js";
import { bindShortcuts } from "../shortcuts.js";
import { handInForm, markList, NO_EXAM } from "./hand_in.js";
import { neededNumbers, showsAllItNeeds } from "./needs.js";
import { cardFigure, VEHICLE_ROWS } from "./picture.js";

/**
 * @typedef {object} DeckHost
 * @property {string} learn
 * @property {HTMLElement[]} controls They go before and after the picture's title.
 * @property {(progress: QuizProgress) => boolean} keep Says whether it will outlast the page.
 * @property {(name: string, answers: unknown[]) => Promise<HTMLElement | null>} handIn Gives a link.
 * @property {() => void} finish
 */

export class Deck {
  index = 0;
  /** @type {CardOption | undefined} The option last tried on this card. */
  tried;
  /**
   * @type {Map<number, number>} For each card answered, the option tried first. Only that one
   *   counts.
   */
  answers = new Map();
  /** @type {Map<number, NodeText[][]>} The vehicles as they were first loaded, by card. */
  typed = new Map();
  /** @type {Map<number, string[][]>} Each loading table as it was left. */
  drafts = new Map();
  name = "";
  isKept = true;
  /** @type {QuizProgress | undefined} What Start again has just put aside. */
  erased;
  /** @type {Loader | undefined} */
  loader;
  heading = h("div", { class: "heading" });
  panel = h("div", { class: "panel" });
  feedback = h("div", { role: "status" });
  numbers = h("div");
  pointer = h("p", { class: "small", hidden: true }, "All the numbers are in the table below.");
  footer = h("div", { class: "row" });

  /** @param {QuizReply} quiz @param {DeckHost} host @param {Partial<QuizProgress>} [progress] */
  constructor({ id, cards, handedIn }, host, progress) {
    this.cards = cards;
    this.host = host;
    this.isHandedIn = Boolean(handedIn);
    this.restore(handedIn ? { ...handedIn, index: cards.length } : progress);
    this.pane = new Pane({
      tap: (node) => {
        const option = this.card.options.find((other) => other.node === node);
        if (option && !this.isAtTheEnd) this.try(option);
      },
      moved: () => this.showNeededNumbers(),
    });
    this.pane.element.classList.add("titled");
    this.pane.header.prepend(host.controls[0]);
    this.pane.header.append(host.controls[1]);
    const side = h(
      "div",
      { class: "sidebar" },
      this.heading,
      this.panel,
      this.feedback,
      this.footer,
    );
    const body = h("div", { class: "body" }, h("div", { class: "stage" }, this.pane.element), side);
    this.root = h(
      "div",
      {
        class: "tree-app cards fills-page",
        tabindex: 0,
        role: "region",
        "aria-label": "Cards",
        "data-cards": id,
      },
      body,
    );
    bindShortcuts(this.root, [
      [
        ["ArrowLeft", "ArrowRight", "PageUp", "PageDown"],
        "",
        "",
        (key) => this.go(this.index + (key % 2 ? 1 : -1)),
      ],
    ]);
    this.render();
  }

  get isAtTheEnd() {
    return this.index === this.cards.length;
  }

  /** The summary stands beside the last picture. */
  get card() {
    return this.cards[Math.min(this.index, this.cards.length - 1)];
  }

  /** @param {number} index @returns {CardOption | undefined} */
  answerTo(index) {
    return this.cards[index]?.options[this.answers.get(index) ?? -1];
  }

  get answer() {
    return this.answerTo(this.index);
  }

  get score() {
    return this.cards.filter((_, index) => this.answerTo(index)?.right).length;
  }

  /** @param {number} index */
  go(index) {
    if (index < 0 || index > this.cards.length) return;
    this.index = index;
    this.tried = this.answer;
    this.loader = undefined;
    fill(this.numbers);
    this.pointer.hidden = true;
    this.keep();
    this.render();
    this.heading.parentElement?.scrollTo(0, 0);
    this.focusQuestion();
  }

  /** @returns {QuizProgress} */
  get progress() {
    const { index, answers, typed, drafts, name } = this;
    return { index, answers: [...answers], typed: [...typed], drafts: [...drafts], name };
  }

  /** @param {Partial<QuizProgress>} [progress] */
  restore({ index = 0, answers, typed, drafts, name = "" } = {}) {
    this.index = Math.min(index, this.cards.length);
    this.answers = new Map(answers);
    this.typed = new Map(typed);
    this.drafts = new Map(drafts);
    this.name = name;
    this.tried = this.answer;
  }

  /** Only after a change: a mere look must not overwrite what another tab has kept. */
  keep() {
    if (!this.isHandedIn) this.isKept = this.host.keep(this.progress);
  }

  /** For the next student at this machine. It can be undone until they answer. */
  startAgainButton() {
    const isBlank = !this.answers.size && !this.drafts.size && !this.name;
    if (this.isHandedIn || (isBlank && !this.erased)) return null;
    return button(isBlank ? "Undo Start again" : "Start again", () => {
      const next = isBlank ? this.erased : undefined;
      this.erased = this.progress;
      this.restore(next);
      this.go(this.index);
    });
  }

  focusQuestion() {
    this.heading.querySelector("h2")?.focus({ preventScroll: true });
  }

  /** @param {CardOption} option */
  try(option) {
    this.tried = option;
    if (!this.answer && !this.isHandedIn) {
      this.answers.set(this.index, this.card.options.indexOf(option));
      if (this.loader) this.typed.set(this.index, this.loader.vehicles);
      this.keep();
    }
    this.render();
    this.feedback.scrollIntoView({ block: "nearest" });
  }

  /** @param {CardOption} [option] */
  draw(option) {
    const { card, answer, loader } = this;
    const loaded = loader && !loader.fault ? loader.vehicles.slice(0, VEHICLE_ROWS) : undefined;
    const figure = cardFigure(card.tree, {
      ...card,
      lit: option?.node === undefined ? card.lit : [option.node],
      bare: card.bare && !answer,
      vehicles: loaded ?? option?.vehicles ?? (answer && card.vehicles),
    });
    // Before the answer, the prices of the waste would do the sums.
    figure.unpriced = !answer;
    this.pane.show(card.caption, figure, { focus: card.lit, textScale: 1.15 });
  }

  /** Once there, the table stays, so that it does not flicker as the picture changes. */
  showNeededNumbers() {
    const { card, numbers, pane } = this;
    if (numbers.hasChildNodes() || !pane.drawing || showsAllItNeeds(card, pane.drawing)) return;
    fill(numbers, neededNumbers(card));
    this.pointer.hidden = false;
  }

  render() {
    if (this.isAtTheEnd) this.renderSummary();
    else this.renderQuestion();
    this.draw(this.tried);
  }

  renderSummary() {
    const { score, cards, isHandedIn } = this;
    const who = isHandedIn ? h("bdi", {}, this.name || "Someone with no name") : "You";
    const title = [who, ` got ${score} of ${cards.length}`];
    fill(this.heading, h("h2", { tabindex: -1, "data-score": score }, title));
    const review = [
      h("p", {}, "These answers came in the link, and were marked again just now. Click a number."),
      h("p", { class: "small" }, NO_EXAM),
    ];
    fill(this.panel, markList(this), isHandedIn ? review : handInForm(this));
    fill(this.feedback);
    refill(
      this.footer,
      button("Back", () => this.go(this.index - 1)),
      this.startAgainButton(),
      // Not where Finish was, or a double click would leave the quiz before it is handed in.
      button("New questions", this.host.finish),
    );
  }

  renderQuestion() {
    const { card, index, tried, answer, answers, cards } = this;
    const score = h("b", { "data-score": this.score }, `Score: ${this.score} of ${answers.size}`);
    const count = h("span", { class: "grow" }, `Question ${index + 1} of ${cards.length}`);
    fill(
      this.heading,
      h("div", { class: "row small" }, count, this.startAgainButton(), score),
      h("h2", { tabindex: -1 }, card.title),
      !this.isKept &&
        h(
          "p",
          { class: "warning" },
          "This browser cannot keep your answers. Hand in before you close it.",
        ),
    );
    const rows = [...(card.table?.rows ?? []), ...((answer && card.working?.rows) || [])];
    refill(
      this.panel,
      h("div", { class: "plain" }, paragraphs(card.text), this.pointer),
      card.table && dataTable(rows, card.table.headings),
      card.loading ? this.sheet(card.loading) : this.options(),
      this.numbers,
    );
    fill(
      this.feedback,
      tried &&
        h(
          "p",
          { class: `feedback ${tried.right ? "right" : "wrong"}` },
          h("b", {}, tried.right ? "✓ Right. " : "✗ Not so. "),
          rich(tried.reason),
        ),
    );
    refill(
      this.footer,
      button("Back", () => this.go(index - 1), { disabled: !index }),
      h("a", { href: `${this.host.learn}#${card.anchor}`, target: "_blank" }, "Look it up"),
      h("span", { class: "grow" }),
      button(index === cards.length - 1 ? "Finish" : "Next", () => this.go(index + 1), {
        class: answer ? "primary" : "",
      }),
    );
  }

  /** The order of the vehicles is free. @param {NonNullable<Card["loading"]>} loading */
  sheet({ places, vehicles }) {
    const { card } = this;
    const fault = h("span", { class: "grow", role: "status" });
    if (!this.loader) {
      const changed = () => {
        this.drafts.set(this.index, this.loader?.cells ?? []);
        this.keep();
        this.draw();
      };
      this.loader = new Loader(card.tree, places, changed, VEHICLE_ROWS);
      const typed = this.typed.get(this.index);
      const marked = typed?.map((stops) => places.map((v) => new Map(stops).get(v) ?? ""));
      this.loader.restore(marked ?? this.drafts.get(this.index) ?? []);
    }
    const { loader } = this;
    /** @param {NodeText[][]} all */
    const spelt = (all) =>
      all
        .map((stops) => stops.map(String).sort().join(" "))
        .filter(Boolean)
        .sort()
        .join("|");
    const check = () => {
      if (loader.fault) fault.textContent = loader.fault;
      else this.try(card.options[spelt(loader.vehicles) === spelt(vehicles) ? 0 : 1]);
    };
    return h(
      "div",
      { class: "answers" },
      loader.element,
      h("div", { class: "row" }, fault, button("Check", check)),
    );
  }

  options() {
    const { card, tried, answer } = this;
    const buttons = card.options.map((option) => {
      const sign = answer && (option.right ? "right" : option === answer ? "wrong" : "");
      const pointing = option.vehicles && {
        onpointerenter: () => this.draw(option),
        onfocus: () => this.draw(option),
        onpointerleave: () => this.draw(tried),
      };
      const label = [sign && (sign === "right" ? "✓ " : "✗ "), option.label];
      return button(label, () => this.try(option), {
        class: sign,
        "aria-pressed": option === tried,
        ...pointing,
      });
    });
    const brief = card.options.every(({ label, node }) => node !== undefined || label.length < 14);
    return h(
      "div",
      { class: brief ? "chips answers" : "answers", role: "group", "aria-label": "Options" },
      buttons,
    );
  }
}
