// Shows any cards as Practice does, with no server.

import { Deck } from "../../tree_cvrp/web/quiz/deck.js";

export function mount(parent, cards) {
  const controls = [0, 1].map(() => document.createElement("span"));
  const deck = new Deck({ id: "", cards }, { learn: "", controls, keep() {} });
  parent.append(deck.root);
  return deck;
}
