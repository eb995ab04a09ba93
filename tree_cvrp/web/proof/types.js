// The data that `tree_cvrp.scene.lesson.worst_cases` makes.

/**
 * @typedef {object} StrategySet
 * @property {string[]} on
 * @property {boolean} restricted Whether w₄ ≥ w₂ is assumed.
 * @property {string[][]} order Each is a road, and one that is no longer.
 * @property {number[]} worst
 * @property {boolean} holds
 * @property {Paragraph[]} verdict
 * @property {string} query
 * @property {{t: number, shares: Record<string, number>} | false} mix
 */
/** @typedef {ProofCase & {name: string, title: string, formulas: CardTable, sets: StrategySet[]}} CaseWithSets */

/**
 * @typedef {object} StarFamily
 * @property {string} title
 * @property {Paragraph[]} text
 * @property {LessonFrame} still
 * @property {{cells: string[], query: string}[]} rows
 */

/** @typedef {{cases: CaseWithSets[], stars: StarFamily[], errata: Paragraph[], citation: string}} ProofData */
