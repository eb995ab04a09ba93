// Practice questions beside a live picture, with a score.

import { button, fill, h, paragraphs, refill, rich } from "../dom.js";
import { Pane } from "../drawing/pane.js";
import { Loader } from "../lesson/loader.js";
import { reformedFigure, tripsOf } from "../player/figures.js";
import { Replay } from "../player/replay.js";
import { bindShortcuts } from "../shortcuts.js";

/** @typedef {{id: string, scene: Scene, cards: Card[]}} DeckData */
/** @typedef {{index: number, answers: [card: number, option: number][]}} Progress */
/** @typedef {{learn: string, keep: (progress: Progress) => void, finish: () => void}} DeckHost */

export class Deck {
  index = 0;
  /** @type {CardOption | undefined} The option last tried on this card. */
  tried;
  /**
   * @type {Map<number, number>} For each card answered, the option tried first. Only that one
   *   counts.
   */
  answers = new Map();
  /** @type {Loader | undefined} */
  loader;
  heading = h("div", { class: "heading" });
  panel = h("div", { class: "panel" });
  feedback = h("div", { role: "status" });
  footer = h("div", { class: "row" });

  /** @param {DeckData} data @param {DeckHost} host @param {Partial<Progress>} [place] */
  constructor(data, host, place) {
    this.data = data;
    this.host = host;
    this.index = Math.min(place?.index ?? 0, data.cards.length - 1);
    this.answers = new Map(place?.answers);
    this.tried = this.answer;
    this.replay = new Replay(data.scene);
    this.pane = new Pane({
      tap: (node) => {
        const option = this.card.options.find((other) => other.node === node);
        if (option) this.try(option);
      },
    });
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
        "data-cards": data.id,
      },
      body,
    );
    bindShortcuts(this.root, [
      [
        ["ArrowLeft", "ArrowRight", "PageUp", "PageDown"],
        "",
        "",
        (key) => this.turn(key % 2 ? 1 : -1),
      ],
    ]);
    this.render();
  }

  get card() {
    return this.data.cards[this.index];
  }

  /** @returns {CardOption | undefined} */
  get answer() {
    return this.card.options[this.answers.get(this.index) ?? -1];
  }

  /** @param {number} by */
  turn(by) {
    if (!this.data.cards[this.index + by]) return;
    this.index += by;
    this.tried = this.answer;
    this.loader = undefined;
    this.render();
    this.focusQuestion();
  }

  focusQuestion() {
    this.heading.querySelector("h2")?.focus({ preventScroll: true });
  }

  /** @param {CardOption} option */
  try(option) {
    this.tried = option;
    if (!this.answer) this.answers.set(this.index, this.card.options.indexOf(option));
    this.render();
  }

  /** @param {CardOption} [option] */
  draw(option) {
    const { card, replay } = this;
    const lit = (option?.node === undefined ? (card.lit ?? []) : [option.node]).filter((node) =>
      replay.holds(node),
    );
    const loaded = this.loader && !this.loader.fault ? this.loader.vehicles.slice(0, 4) : undefined;
    const trips = tripsOf(replay, loaded ?? option?.vehicles).filter(({ stops }) => stops.length);
    const figure = reformedFigure(replay, { ...card, lit, trips });
    if (card.bare && !this.answer) figure.lanes = undefined;
    const steps = `${replay.position} ${replay.position === 1 ? "step" : "steps"}`;
    const title = replay.position ? `The tree after ${steps}` : "The tree";
    this.pane.show(title, figure, { focus: card.lit, glide: true, textScale: 1.15 });
  }

  render() {
    const { card, index, tried, answers, data } = this;
    this.replay.seek(card.position);
    this.host.keep({ index, answers: [...answers] });
    const right = [...answers].filter(
      ([asked, option]) => data.cards[asked].options[option].right,
    ).length;
    const score = h("b", { "data-score": right }, `Score: ${right} of ${answers.size}`);
    const count = h("span", { class: "grow" }, `Question ${index + 1} of ${data.cards.length}`);
    fill(
      this.heading,
      h("div", { class: "row small" }, count, score),
      h("h2", { tabindex: -1 }, card.title),
    );
    refill(
      this.panel,
      h("div", { class: "plain" }, paragraphs(card.text)),
      card.loading ? this.sheet(card.loading) : this.options(),
    );

    const verdict = !tried ? "" : tried.right ? "right" : "wrong";
    fill(
      this.feedback,
      tried?.reason &&
        h(
          "p",
          { class: `feedback ${verdict}` },
          verdict && h("b", {}, tried.right ? "✓ Right. " : "✗ Not so. "),
          rich(tried.reason),
        ),
    );
    const last = index === data.cards.length - 1;
    refill(
      this.footer,
      button("Back", () => this.turn(-1), { disabled: !index }),
      h("a", { href: `${this.host.learn}#${card.anchor}`, target: "_blank" }, "Look it up"),
      h(
        "span",
        { class: "grow" },
        last && this.answer && `You got ${right} of ${data.cards.length}.`,
      ),
      button(last ? "New questions" : "Next", last ? this.host.finish : () => this.turn(1), {
        class: this.answer ? "primary" : "",
      }),
    );
    this.draw(tried);
  }

  /** The order of the vehicles is free. @param {NonNullable<Card["loading"]>} loading */
  sheet({ places, vehicles }) {
    const { replay, card } = this;
    const tree = { ...replay.treeAt(), names: replay.scene.names };
    const fault = h("span", { class: "grow", role: "status" });
    this.loader ??= new Loader(tree, places, replay.scene.tones.slice(replay.toursSent), () =>
      this.draw(),
    );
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
