// The data that `tree_cvrp.scene.quiz` and `tree_cvrp.service.quiz` make.

/**
 * @typedef {object} CardTree
 * @property {string[]} names
 * @property {number[]} parent
 * @property {string[]} length
 * @property {string[]} demand
 * @property {string} capacity
 * @property {Units} units
 */

/** @typedef {{headings: string[], rows: string[][]}} CardTable */

/**
 * The nodes whose names, lengths and demands the answer needs, and a table that gives them.
 * @typedef {{names: number[], lengths: number[], demands: number[], table: CardTable, nodes:
 *   number[]}} CardNeeds `nodes` are those of the table's rows.
 */

/**
 * @typedef {object} CardOption
 * @property {string} label
 * @property {string} reason
 * @property {boolean} right
 * @property {number} [node] It is chosen by clicking this node.
 * @property {NodeText[][]} [vehicles]
 */

/**
 * What a student may see before answering.
 * @typedef {object} QuestionFields
 * @property {string} title
 * @property {string} [onPaper] The title, where nothing can be clicked.
 * @property {Paragraph[]} text
 * @property {CardTree} tree
 * @property {number[]} [lit]
 * @property {boolean} [unmeasured] The lengths do not matter.
 * @property {CardTable} [table]
 * @property {CardNeeds} [needs]
 * @property {string[]} [blanks] On paper, these are filled in, and there are no options.
 */
/** @typedef {QuestionFields & Marks} CardQuestion */

/**
 * @typedef {object} CardAnswer
 * @property {string} caption
 * @property {string} anchor Where the lesson teaches it.
 * @property {CardOption[]} options
 * @property {boolean} [bare] Lanes would give the answer away.
 * @property {{places: number[], vehicles: NodeText[][]}} [loading] Then the options are the right
 *   and the wrong answer.
 * @property {NodeText[][]} [vehicles] This and the next two show the solution.
 * @property {CardTree} [after]
 * @property {CardTable} [working]
 */
/** @typedef {CardQuestion & CardAnswer} Card */

/**
 * @typedef {object} QuizProgress
 * @property {number} index One past the last card is the summary.
 * @property {[card: number, option: number][]} answers
 * @property {[card: number, vehicles: NodeText[][]][]} typed
 * @property {[card: number, cells: string[][]][]} [drafts] Loading tables, checked or not.
 * @property {string} name
 */

/**
 * @typedef {object} QuizMenu
 * @property {Record<string, string>} topics
 * @property {string[]} reforms
 * @property {string[]} cases
 * @property {number} largestSeed
 * @property {number} mostVariants
 */

/**
 * @typedef {object} QuizReply
 * @property {string} seed
 * @property {string} topics
 * @property {string} on
 * @property {string} nextSeed
 * @property {QuizMenu} menu
 * @property {string} [warning]
 * @property {string} [message] Why the rest is missing.
 * @property {string} id
 * @property {Card[]} cards
 * @property {Omit<QuizProgress, "index">} [handedIn]
 */
