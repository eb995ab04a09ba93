// The data that `tree_cvrp.scene.lesson` makes.

/**
 * @typedef {object} LessonPicture
 * @property {string} title
 * @property {number} [position]
 * @property {boolean} [after] The tree that the step leaves.
 * @property {boolean} [idle] With the step's marks, but not its vehicles.
 * @property {NodeText[]} [captions]
 * @property {string} [strategy]
 * @property {NodeText[][]} [vehicles]
 * @property {NodeText[]} [marks]
 * @property {NodeText[]} [edgeMarks]
 * @property {boolean} [bare] The lengths are left out.
 * @property {boolean} [unpriced] So are the prices of the waste.
 * @property {boolean} [unlabelled] The vehicles' amounts are left out.
 */

/**
 * @typedef {{scene: Scene, pictures: LessonPicture[], text: Paragraph[], query: string, miss?:
 *   boolean}} LessonFrame
 */

/**
 * @typedef {object} LiveExample
 * @property {string} label
 * @property {string[]} values
 * @property {number} start
 * @property {LessonFrame[]} frames
 * @property {boolean} [round]
 * @property {Record<string, number[]>} [curves]
 */

/**
 * @typedef {{question?: string, answers?: Decision[], answer?: string, anchor?: string, title?:
 *   string}} Decision
 */

/**
 * @typedef {object} LessonSection
 * @property {string} anchor
 * @property {string} title
 * @property {Paragraph[]} text
 * @property {LiveExample} [live]
 * @property {{scene: Scene, places: number[]}} [loader]
 * @property {boolean} [yourPlan]
 * @property {Record<string, number>} [roads]
 * @property {{scene: Scene, pictures: LessonPicture[]}[]} [stills]
 * @property {TidyingState[]} [tidying]
 * @property {LengthsExample} [lengths]
 * @property {ProofCase} [laneTable]
 * @property {MixExample} [mix]
 * @property {LessonSection[]} [folded] Reference, under this one's title.
 * @property {Decision} [chart]
 * @property {{headings: string[], rows: string[][]}} [table]
 * @property {[label: string, address: string][]} [links]
 */

/**
 * @typedef {{title: string, lead: string, parts: {anchor: string, title: string, sections:
 *   LessonSection[]}[]}} Lesson
 */

/**
 * @typedef {object} Exhibit
 * @property {import("../dom.js").Child[]} words What goes under a section's prose.
 * @property {import("../dom.js").Child[]} figure What goes beside it.
 * @property {(symbol: string) => void} [light] Lights a road in the picture.
 */

/**
 * @typedef {object} TidyingState
 * @property {Scene} scene
 * @property {{title: string, rule: string, where: string, nodes: number[], told: string,
 *   next: number}[]} options
 */

/**
 * @typedef {object} ProofStrategy
 * @property {string} name
 * @property {string} gist
 * @property {NodeText[][]} vehicles
 * @property {Record<string, [wasted: number, cleared: number]>} lanes By road.
 */
/**
 * @typedef {{scene: Scene, roads: Record<string, number>, strategies: ProofStrategy[]}} ProofCase
 */
/** @typedef {{case: ProofCase, start: number[], worst: number[], most: number}} LengthsExample */
/** @typedef {{case: ProofCase, t: number, exact: number[]}} MixExample */
