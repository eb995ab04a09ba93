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
 * @property {"depths" | "lanes"} [toScale] Longer roads are drawn longer. With "lanes", exactly so.
 * @property {boolean} [uncoloured] The vehicles show only by what they unload.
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
 * @property {Paragraph[]} [box] Numbered steps, above the text.
 * @property {LiveExample} [live]
 * @property {{scene: Scene, places: number[]}} [loader]
 * @property {boolean} [yourPlan]
 * @property {Record<string, number>} [roads]
 * @property {{scene: Scene, pictures: LessonPicture[]}[]} [stills]
 * @property {TidyingState[]} [tidying]
 * @property {LengthsExample} [lengths]
 * @property {ProofCase} [laneTable]
 * @property {MixExample} [mix]
 * @property {ShareLimits[]} [limits]
 * @property {PricingTask} [pricing]
 * @property {LessonSection[]} [folded] Optional matter, under this one's title.
 * @property {Decision} [chart]
 * @property {{headings: string[], rows: string[][], wordy?: boolean}} [table]
 * @property {[label: string, address: string][]} [links]
 */

/** @typedef {{anchor: string, title: string, sections: LessonSection[]}} LessonPart */
/**
 * @typedef {{title: string, lead: string, halves: {anchor: string, title: string, parts:
 *   LessonPart[]}[]}} Lesson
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
 * @property {{title: string, where: string, nodes: number[], told: string,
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
/** @typedef {{case: ProofCase, start: number[], worst: number[], most?: number}} LengthsExample */
/** @typedef {{case: ProofCase, t: number}} MixExample */
/** @typedef {{t: string, shares: [string, number][], text: Paragraph[], miss: boolean}} ShareLimits */

/**
 * @typedef {object} PricingTask
 * @property {Scene} scene
 * @property {NodeText[][]} vehicles
 * @property {{node: number, answers: number[], hints: string[]}[]} roads Of each pair, the first is
 *   about the vehicles, and the second about the lanes that they clear.
 * @property {string} verdict
 */
