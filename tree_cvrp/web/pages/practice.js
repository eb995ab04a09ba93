// Practice: a quiz, or the teacher's view of it.

import { button, fill, h } from "../dom.js";
import { changeQuestions, classView, sourceSwitch } from "../quiz/class_view.js";
import { Deck } from "../quiz/deck.js";
import { keepProgress, progressOf } from "../quiz/progress.js";
import { shareRow } from "../session/share.js";
import { sessionStarted } from "../session/shared.js";
import { toolbar } from "../toolbar/toolbar.js";

class PracticePage {
  element = h("div");
  /** @type {QuizReply | null} */ #quiz = null;
  /** @type {ReturnType<typeof classView> | null} */ #classView = null;
  #shownDeck = "";
  #loads = 0;
  #session;

  /** @param {import("../session/session.js").Session} session */
  constructor(session) {
    this.#session = session;
    // Whoever picks a tree here wants questions about it.
    session.on("document", this.element, () => changeQuestions(session, { on: "tree" }));
    session.on("view", this.element, () => this.load());
  }

  async load() {
    const session = this.#session;
    const turn = ++this.#loads;
    /** @type {{answer?: QuizReply}} */
    const { answer: quiz } = await session.ask({ type: "Quiz", ...session.views.get("questions") });
    if (!quiz || turn !== this.#loads) return;
    if (quiz.warning || this.#quiz?.warning) session.complain(quiz.warning ?? "");
    this.#quiz = quiz;
    session.setView("questions", { seed: quiz.seed, topics: quiz.topics, on: quiz.on });
    this.#show();
  }

  /** @param {boolean} isOpen */
  #openClassView(isOpen) {
    this.#session.views.set("class", { isOpen });
    this.#show();
    this.element.querySelector("h2")?.focus({ preventScroll: true });
  }

  #show() {
    const [session, quiz] = [this.#session, this.#quiz];
    if (!quiz) return;
    if (session.views.get("class").isOpen) return this.#showClassView(quiz);
    this.#classView = null;
    const deck = `${quiz.id} ${session.views.get("questions").answers}`;
    if (!quiz.message && deck === this.#shownDeck) return;
    this.#shownDeck = deck;
    const forAClass = button("For a class", () => this.#openClassView(true), {
      class: "for-a-class",
    });
    const controls = [sourceSwitch(session), forAClass];
    if (!quiz.message) return this.#showDeck(quiz, controls);
    const notice = [h("p", { role: "status" }, quiz.message), h("div", { class: "row" }, controls)];
    fill(this.element, h("div", { class: "tree-app notice" }, notice));
  }

  /** @param {QuizReply} quiz */
  #showClassView({ menu, message = "" }) {
    this.#shownDeck = "";
    if (!this.#classView) {
      this.#classView = classView(this.#session, menu, () => this.#openClassView(false));
      fill(this.element, this.#classView.root);
    }
    Object.assign(this.#classView.message, { textContent: message, hidden: !message });
  }

  /** @param {QuizReply} quiz @param {HTMLElement[]} controls */
  #showDeck(quiz, controls) {
    const session = this.#session;
    const hadFocus = this.element.matches(":focus-within");
    /** @type {import("../quiz/deck.js").DeckHost} */
    const host = {
      learn: session.host.hrefOf("learn"),
      controls,
      keep: (progress) => keepProgress(quiz.id, progress),
      handIn: async (name, answers) => {
        const { answer: questions } = await session.ask({ type: "HandIn", name, answers });
        return questions
          ? shareRow(session, "practice", "Link with your answers", { questions })
          : null;
      },
      finish: () => changeQuestions(session, { seed: quiz.nextSeed }),
    };
    const deck = new Deck(quiz, host, progressOf(quiz.id) ?? session.views.about("quiz", quiz.id));
    fill(this.element, deck.root);
    if (hadFocus) deck.focusQuestion();
  }
}

/** @param {ParentNode} parent */
export function mountPractice(parent) {
  sessionStarted.then((session) => {
    const page = new PracticePage(session);
    parent.append(toolbar(session, "practice"), page.element);
    page.load();
  });
}
