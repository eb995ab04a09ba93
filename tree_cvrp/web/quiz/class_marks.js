// The teacher pastes the links that were handed in, and gets the scores and the commonest mistakes.

import { button, dataTable, fill, h } from "../dom.js";
import { fromBase64, saveFile } from "../session/bytes.js";
import { StoredValue } from "../session/storage.js";
import { NO_EXAM } from "./hand_in.js";

const MISTAKES_SHOWN = 8;
/** @type {Record<string, string>} */
const SIGNS = { 1: "✓", 0: "✗", "": "–" };

/** @typedef {{rows: string[][], csv: string}} MarksTable */

/** @param {string} title @param {string} file @param {string} csv @param {string[][]} rows */
function shownTable(title, file, csv, rows) {
  const isOneQuiz = new Set(rows.slice(1).map((row) => row[1])).size < 2;
  const [headings, ...body] = rows.map((row) => (isOneQuiz ? row.toSpliced(1, 1) : row));
  return [
    h(
      "div",
      { class: "row" },
      h("h4", {}, title),
      button(`Save ${file}`, () => saveFile(file, fromBase64(csv))),
    ),
    h(
      "div",
      { class: "wide", tabindex: 0, role: "group", "aria-label": title },
      dataTable(body, headings),
    ),
  ];
}

/** @param {{problems: string[], scores?: MarksTable, mistakes?: MarksTable}} marks */
function results({ problems, scores, mistakes }) {
  const warnings = problems.map((problem) => h("p", { class: "warning" }, problem));
  if (!scores || !mistakes) return warnings;
  const signed = scores.rows.map((row) => row.map((cell, at) => (at > 3 && SIGNS[cell]) || cell));
  const commonest = mistakes.rows.slice(0, MISTAKES_SHOWN + 1);
  const all = mistakes.rows.length - 1;
  const share = all > MISTAKES_SHOWN ? `: ${MISTAKES_SHOWN} of ${all}` : "";
  return [
    ...warnings,
    ...shownTable("Scores", "scores.csv", scores.csv, signed),
    ...(commonest.length > 1
      ? shownTable(`Commonest mistakes${share}`, "mistakes.csv", mistakes.csv, commonest)
      : [h("p", {}, "Nobody gave a wrong answer.")]),
  ];
}

/** @param {import("../session/session.js").Session} session */
export function classMarks(session) {
  /** @type {StoredValue<string>} */
  const pasted = new StoredValue("sessionStorage", "handed in");
  const field = h("textarea", {
    rows: 3,
    wrap: "off",
    spellcheck: "false",
    "aria-label": "Handed-in links",
    placeholder: "Paste the students' links here. Other text between them does no harm.",
  });
  const output = h("div", { class: "marks", "data-marks": true, role: "status" });
  let marking = new AbortController();

  async function mark() {
    const text = field.value;
    pasted.write(text);
    marking.abort();
    marking = new AbortController();
    const { signal } = marking;
    const onProgress = () => output.isConnected || marking.abort();
    const marks =
      text.trim() &&
      (await session.ask({ type: "MarkLinks", text }, { signal, onProgress })).answer;
    if (!signal.aborted) fill(output, marks ? results(marks) : []);
  }

  field.addEventListener("input", mark);
  field.value = pasted.read() ?? "";
  mark();
  const caveat = `A finished quiz gives each student a link, and no server stores it. ${NO_EXAM}`;
  return [h("p", { class: "small" }, caveat), field, output];
}
