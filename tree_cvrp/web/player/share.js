// The rows of the player's menu that take something away: the picture, and a link to this step.

import { button, h } from "../dom.js";
import { savePicture } from "./snapshot.js";

/**
 * @param {import("./playhead.js").Playhead} head @param {import("./stage.js").Stage} stage
 * @param {import("./player.js").PlayerActions["share"]} share
 * @param {(label: string, ...controls: import("../dom.js").Child[]) => HTMLElement} row
 */
export function shareRows(head, stage, share, row) {
  const name = `tree-step-${head.state.position}`;
  const pictures = row(
    "Picture",
    button("SVG", () => savePicture(stage.panes, "svg", name)),
    button("PNG", () => savePicture(stage.panes, "png", name)),
  );
  const firstChoice = head.scene.choices?.[0]?.[0];
  if (!share || firstChoice === undefined) return [pictures, share?.({})];
  // Past the first choice made by hand, the link's run would be another.
  const before = {
    mode: "steps",
    position: Math.min(head.replay.position, firstChoice),
    inspected: null,
  };
  return [
    pictures,
    share(before),
    h("p", { class: "small" }, "The link does not carry your own choices."),
  ];
}
