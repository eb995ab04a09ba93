// Practice: questions on the visitor's tree.

import { fill, h } from "../dom.js";
import { Deck } from "../quiz/deck.js";
import { sessionStarted } from "../session/shared.js";

/** @param {ParentNode} parent */
export function mountPractice(parent) {
  const element = h("div");
  parent.append(element);
  sessionStarted.then((session) => {
    let [shownId, loads] = ["", 0];

    async function load() {
      const turn = ++loads;
      const quiz = await session.ask({ type: "Quiz", ...session.views.get("questions") });
      if (!quiz || turn !== loads) return;
      session.setView("questions", { seed: quiz.seed, topics: quiz.topics });
      if (quiz.message)
        fill(element, h("p", { class: "tree-app notice", role: "status" }, quiz.message));
      else if (quiz.id !== shownId) show(quiz);
      shownId = quiz.id;
    }

    /** @param {import("../quiz/deck.js").DeckData & {nextSeed: string}} quiz */
    function show(quiz) {
      const hadFocus = element.matches(":focus-within");
      /** @type {import("../quiz/deck.js").DeckHost} */
      const host = {
        learn: session.host.hrefOf("learn"),
        keep: (progress) => session.views.set("quiz", progress, quiz.id),
        finish: () => session.steerView("questions", { seed: quiz.nextSeed }),
      };
      const deck = new Deck(quiz, host, session.views.about("quiz", quiz.id));
      fill(element, deck.root);
      if (hadFocus) deck.focusQuestion();
    }

    session.on("work", element, load);
    session.on("view", element, load);
    load();
  });
}
