// The run without an added reform, shown at the same step as the run with it.

import { Pane } from "../drawing/pane.js";
import { realFigure, stepFigure } from "./figures.js";
import { Replay } from "./replay.js";

export class RunWithoutRule {
  pane = new Pane();

  /** @param {string} scene As JSON. */
  constructor(scene) {
    this.replay = new Replay(JSON.parse(scene));
    this.pane.element.classList.add("titled");
  }

  /** @param {number} position Past its last step, it shows its tours. */
  show(position) {
    const { replay, pane } = this;
    replay.seek(Math.min(position, replay.steps.length));
    const step = replay.steps[replay.position];
    if (step) return pane.show(step.title, stepFigure(replay), { focus: step.nodes });
    const [[, cost]] = replay.scene.figures;
    pane.show(`Without the rule: cost ${cost}`, realFigure(replay, { sent: replay.toursSent }));
  }
}
