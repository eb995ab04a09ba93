// The trees that come close to the guarantee, and the paper's misprints.

import { dataTable, h, paragraphs, rich } from "../dom.js";
import { sectionElement } from "../lesson/article.js";
import { stills } from "../lesson/pictures.js";

/** @param {StarFamily[]} families @param {(query: string) => string} explore */
export function stars(families, explore) {
  return families.map(({ title, text, still, rows }, index) => {
    const cells = rows.map(({ cells: [leaves, ...figures], query }) => [
      h("a", { href: explore(query), target: "_blank" }, `${leaves} leaves`),
      ...figures,
    ]);
    return sectionElement(`star-${index + 1}`, [h("h3", {}, title), ...paragraphs(text)], {
      words: [dataTable(cells, ["Open in Explore", "drives", "bound", "ratio"])],
      figure: [stills([still])],
    });
  });
}

/** @param {ProofData} page */
export function errata({ errata, citation }) {
  const items = errata.map(([, text]) => h("li", {}, rich(text)));
  const prose = [h("ol", { class: "prose" }, items), h("p", { class: "small" }, citation)];
  return [sectionElement("errata", prose, { words: [], figure: [] })];
}
