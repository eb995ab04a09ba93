// The data that `tree_cvrp.scene` makes. Nodes are numbers, and every figure is text: an exact
// decimal, or part of a sentence. In sentences, a name lies between the characters U+0002 and
// U+0003.

/** @typedef {[heading: string, text: string]} Paragraph */
/** @typedef {[node: number, text: string]} NodeText */

/**
 * @typedef {object} Stop
 * @property {number} node
 * @property {string} amount
 * @property {string} aboard What the vehicle still carries afterwards.
 * @property {number} served The share of the customer's demand met by this tour and earlier ones.
 * @property {boolean} split
 * @property {boolean} finished
 */

/**
 * @typedef {{vehicles: string, count: string, length: string, far: string, load: string,
 *   stops: Stop[]}} Tour `far` is the length as a stakeholder or a driver is told it.
 */

/**
 * @typedef {object} Strategy
 * @property {string} name
 * @property {string} gist What it is, in a few words.
 * @property {[cleared: string, wasted: string]} pending As exact decimals.
 * @property {NodeText[][]} vehicles
 * @property {string} cost
 * @property {string} decrease
 * @property {string} ratio
 * @property {string} waste
 * @property {number} rank 0 for the least ratio.
 * @property {boolean} chosen
 */

/** @typedef {{marks?: NodeText[], edgeMarks?: NodeText[]}} Marks */
/** @typedef {[node: number, parent: number, length: string, demand: string]} ChangedRow */
/**
 * @typedef {{nodes?: number[], edges?: number[], trunk?: number}} Place `trunk` is the whole way to
 *   that node.
 */

/**
 * A round in the paper's symbols. In its texts, a symbol lies between U+0004 and U+0005.
 * @typedef {object} PaperView
 * @property {string} test
 * @property {string} glossary
 * @property {Record<string, Place>} places By symbol.
 * @property {NodeText[]} marks
 * @property {NodeText[]} edgeMarks
 * @property {Record<string, string[]>} formulas By strategy.
 */

/**
 * @typedef {object} StepFields
 * @property {string[]} tags What breakpoints and the pseudocode know it by.
 * @property {string} title
 * @property {Paragraph[]} text
 * @property {Paragraph[]} [safe] This and the next two are a reform's.
 * @property {Marks} [changes]
 * @property {Omit<Trip, "tone">} [sent]
 * @property {string} [shortcut] Says that its tours are shorter than they were priced.
 * @property {string} [warning]
 * @property {number} [round]
 * @property {Strategy[]} [strategies]
 * @property {string} [verdict]
 * @property {PaperView} [paper]
 * @property {boolean} byHand
 * @property {number[]} nodes
 * @property {ChangedRow[]} changed
 * @property {number[]} removed
 * @property {[source: number, target: number][]} moved
 * @property {number} toursAfter
 */
/** @typedef {StepFields & Marks} Step */

/**
 * @typedef {{left: string, cleared: string, wasted: string, allowed: string, within: boolean}}
 *   Account
 */
/** @typedef {{text: string, tags: string[], meaning: string}} CodePiece */
/** @typedef {[position: number, name: string, site: number[]]} Choice */

/**
 * @typedef {object} DeliveryPage
 * @property {"job" | "simple" | "today" | "tour" | "together" | "saving"} kind
 * @property {string} title
 * @property {Paragraph[]} text
 * @property {number} [tour]
 * @property {[label: string, figure: string, share: number][]} [bars]
 * @property {TodaysPlan} [today]
 */

/**
 * The plan that a visitor brought.
 * @typedef {object} TodaysPlan
 * @property {Trip[]} trips
 * @property {string} source
 * @property {string[]} faults
 * @property {NodeText[]} marks The same, in short, where they lie.
 * @property {string} lanes What the picture shows.
 * @property {NodeText[]} roads Those that waste most, with their extra trips.
 * @property {string[]} worst A sentence for each.
 */

/** @typedef {{length: string, load: string}} Units Their names; empty where the tree has none. */

/**
 * @typedef {object} SceneMap
 * @property {number[][]} points Each node's position, as its file has it.
 * @property {[node: number, via: number[][]][]} bends Those of the road from the node's parent.
 * @property {number[]} stretch What to multiply a position by, to have it in `unit` with y growing
 *   southwards.
 * @property {string} unit
 * @property {boolean} lonlat
 * @property {string} crs
 * @property {number[][][]} leftOut The lines of the roads that the tree leaves out.
 */

/**
 * @typedef {object} Scene
 * @property {string} title
 * @property {string} description
 * @property {string[]} notices
 * @property {string[]} warnings
 * @property {string} capacity
 * @property {string[]} names The original nodes' names, then those of nodes that reforms make.
 * @property {number[]} parent
 * @property {string[]} length
 * @property {string[]} demand
 * @property {Units} units
 * @property {SceneMap | null} map
 * @property {string} onThisTree Words to follow a bound or a guarantee; empty unless the tree was
 *   cut from a network.
 * @property {string} bound
 * @property {[label: string, value: string][]} figures
 * @property {string} outcome
 * @property {Tour[]} tours
 * @property {number[]} tones One for each tour, and a few to spare.
 * @property {DeliveryPage[]} trips
 * @property {string} [algorithm] This and the next two come only with a plan.
 * @property {string} [whose]
 * @property {string} [alteredBy] What made the run differ from the paper's.
 * @property {boolean} [meetsTheBound]
 * @property {Step[]} [steps] This and the next five come only with a trace.
 * @property {Account[]} [accounts]
 * @property {string} [guarantee]
 * @property {(CodePiece & {parts: CodePiece[]})[]} [pseudocode]
 * @property {{reform: string, decrease: string, bound: string}} [terms]
 * @property {Choice[]} [choices]
 * @property {string} [takeover]
 * @property {string} [cost] Exact.
 * @property {Scene} [searched] This and the next four are what the page knows besides the run.
 * @property {import("./what_if/actions.js").Difference | null} [difference]
 * @property {import("./what_if/actions.js").RunDifference | null} [runDifference]
 * @property {import("./player/reform_panel.js").Added} [added]
 * @property {string} [lapsed]
 * @property {string} [caption]
 */

// The drawing layer's own types.

/** @typedef {{x: number, y: number}} Point */
/**
 * @typedef {{width: number, height: number, textScale: number, needs?: number}} Frame `needs` is
 *   the room that the step's labels want between neighbours.
 */
/**
 * @typedef {{sx: number, sy: number, ox: number, oy: number}} View A node is drawn at x * sx + ox.
 */

/**
 * @typedef {object} Layout
 * @property {number[]} order The nodes in the tree, parents first.
 * @property {number[]} parent
 * @property {number[][]} children
 * @property {Float64Array} x Neighbours are at least 1 apart.
 * @property {Float64Array} y Alike for nodes of one depth; levels are at least 1 apart.
 * @property {number} width
 * @property {number} height
 * @property {MapLayout} [map] If it is there, it is drawn instead.
 */

/**
 * @typedef {object} MapLayout
 * @property {Float64Array} x
 * @property {Float64Array} y
 * @property {number} width
 * @property {number} height
 * @property {Map<number, Point[]>} bends
 * @property {Point[][]} leftOut
 * @property {(position: number[]) => Point} pointAt From the file's own coordinates.
 * @property {number} step How long 1 is, in `unit`.
 * @property {string} unit
 * @property {(point: Point) => number[]} positionOf Back to the file's own coordinates.
 */

/**
 * @typedef {((node: number) => Point) & {via?: (node: number) => Point[]}} Placing Where nodes are
 *   drawn, and the bends of the roads to them.
 */

/** @typedef {{text: string, tone: string}} Pill */
/** @typedef {{from: number, to: number, tone: string}} Slice */
/**
 * @typedef {{tone: number, vehicles: string, stops: NodeText[], step?: number}} Trip Alike
 *   vehicles, and what each unloads where.
 */
/** @typedef {{look: string, width: number, offset: number, aside?: boolean}} Strip */

/**
 * How one edge is drawn.
 * @typedef {object} Road
 * @property {Strip[]} strips
 * @property {number} width That of its lanes.
 * @property {number} shoulder The width of the waste beside them.
 * @property {bigint} needed
 * @property {bigint} wasted
 * @property {boolean} banded
 */

/**
 * A tree, and all that is shown on it.
 * @typedef {object} Figure
 * @property {Layout} layout
 * @property {string[]} names
 * @property {string[]} demand
 * @property {string[]} length
 * @property {Units} [units]
 * @property {boolean} [measured] Whether lengths show. Without it, they do beside lanes in a diagram.
 * @property {boolean} [unpriced] The prices of the waste are left out.
 * @property {"tours" | "trips"} [plain] Every vehicle is a lane, in its colour or in grey, with no
 *   word of bound or waste.
 * @property {(node: number) => Slice[]} [slices]
 * @property {Set<number>} [lit] Outlined, and labelled first.
 * @property {Map<number, string>} [captions] Shown instead of these nodes' names.
 * @property {number[]} [halos]
 * @property {Set<number>} [leaving] Nodes that the step removes.
 * @property {Set<number>} [litEdges]
 * @property {Map<number, string>} [roadTints] This and the next give classes that set a colour.
 * @property {Map<number, string>} [nodeTints]
 * @property {Map<number, string>} [marks]
 * @property {Map<number, string>} [edgeMarks]
 * @property {boolean} [mayDropEdgeMarks] Where there is no room, since the tints tell the same.
 * @property {Map<number, string>} [stopNumbers] For where the circles are too small to hold them.
 * @property {{get: (node: number) => Pill[] | undefined}} [badges]
 * @property {import("./drawing/lanes.js").Lanes} [lanes]
 * @property {boolean} [toScale] Lanes run only as far as their road is long; dots go the rest.
 * @property {boolean} [withoutEdges]
 * @property {boolean} [reformed] It is the reformed tree at the player's position.
 * @property {boolean} [editable] Every node is full size, and offers a button that adds a child.
 */

/**
 * @typedef {{tag: string, attributes: Record<string, string | number>, text?: string, parts?:
 *   Shape[]}} Shape
 */

/**
 * @typedef {object} Label
 * @property {"name" | "demand" | "length" | "price" | "pills" | "add"} kind
 * @property {number} node
 * @property {number} along 1 at the node, and less on the way up to its parent.
 * @property {number} dx Its centre, from that point.
 * @property {number} dy
 * @property {number} width
 * @property {number} height
 * @property {string[]} [lines]
 * @property {boolean} [led] A line leads to it, as it might be taken for another node's.
 * @property {boolean} [upright] Turned on its side.
 * @property {Pill[]} [pills]
 */

/**
 * What of a figure shows in a view.
 * @typedef {object} Drawing
 * @property {Placing} at
 * @property {number} radius A customer's.
 * @property {number} textScale
 * @property {number} across Pixels between neighbours.
 * @property {boolean} numbered Whether there is room for lengths.
 * @property {boolean} amountsBeside Whether demands that are too long for their circles stand
 *   beside them.
 * @property {boolean} amountsInside Whether circles show the demands that fit in them.
 * @property {Map<number, number>} radii
 * @property {Map<number, Road>} roads The edges in view, by the node below.
 * @property {Label[]} labels
 * @property {number[] | null} minimap
 * @property {number[] | null} scaleBar
 */
