// A formula as MathML. In its text, [a|b] is a fraction, and √ covers the number after it.

const PART = /\[[^\]]*\]|√\d+|\d+(?:\.\d+)?…?|[a-z]{2,}|[a-z][₁-₄²]?|\S/g;

/** @param {string} tag @param {...(Element | string)} children */
function math(tag, ...children) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  element.append(...children);
  return element;
}

/** @param {string} text */
function row(text) {
  const parts = text.match(PART) ?? [];
  return math("mrow", ...parts.map((part, at) => elementOf(part, parts[at - 1])));
}

/** @param {string} part @param {string} [before] @returns {Element} */
function elementOf(part, before = "(") {
  if (part[0] === "[") return math("mfrac", ...part.slice(1, -1).split("|").map(row));
  if (part[0] === "√") return math("msqrt", math("mn", part.slice(1)));
  if (/^\d/.test(part)) return math("mn", part);
  if (/^[a-z]{2}/.test(part)) return math("mtext", part);
  if (!/^[a-z]/.test(part)) {
    const operator = math("mo", part);
    operator.setAttribute("stretchy", "false");
    if (part === "−" && "(=:".includes(before)) operator.setAttribute("form", "prefix");
    return operator;
  }
  const [letter, mark] = [math("mi", part[0]), part[1]];
  if (mark === "²") return math("msup", letter, math("mn", "2"));
  const term = mark ? math("msub", letter, math("mn", mark.normalize("NFKD"))) : letter;
  if ("abw".includes(part[0])) term.setAttribute("data-symbol", part);
  return term;
}

/** @param {string} text */
export function formula(text) {
  const element = math("math", row(text));
  element.setAttribute("display", "block");
  return element;
}
