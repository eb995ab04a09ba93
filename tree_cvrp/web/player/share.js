import { button, h } from "../dom.js";
import { savePicture } from "./snapshot.js";

/**
 * @param {import("./playhead.js").Playhead} head @param {import("./stage.js").Stage} stage @param {string | null | undefined} query
 * @param {(label: string, ...controls: import("../dom.js").Child[]) => HTMLElement} row
 */
export function shareSheet(head, stage, query, row) {
  const name = `tree-step-${head.state.position}`;
  const pictures = row(
    "Picture",
    button("SVG", () => savePicture(stage.panes, "svg", name)),
    button("PNG", () => savePicture(stage.panes, "png", name)),
  );
  if (query === undefined) return [pictures];
  if (query === null)
    return [pictures, h("p", {}, "This tree is too big for a link. Send the file instead: Save has it.")];

  const firstChoice = head.scene.choices?.[0]?.[0];
  const step = Math.min(head.replay.position, firstChoice ?? head.steps.length);
  const address = `${location.origin}${location.pathname}?${query}&step=${step}`;
  const field = h("input", {
    readonly: true,
    class: "grow",
    value: address,
    "aria-label": "Link to this step",
    onfocus: () => field.select(),
  });
  const copy = button("Copy", async () => {
    field.select();
    // A classroom server on plain http has no clipboard API; the link is selected for Ctrl+C all the same.
    await navigator.clipboard?.writeText(address);
    copy.textContent = navigator.clipboard ? "Copied" : "Press Ctrl+C";
  });
  const note = firstChoice !== undefined && h("p", { class: "small" }, "The link does not carry your own choices.");
  return [pictures, row("Link", field, copy), note];
}
