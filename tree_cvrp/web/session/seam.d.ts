// Written by scripts/seam_types.py.
declare namespace Seam {
  interface SetCapacity { type: "SetCapacity"; amount: string; kept?: boolean }
  interface SetDemand { type: "SetDemand"; place: string; amount: string }
  interface SetLength { type: "SetLength"; place: string; other_end: string; amount: string }
  interface SetDepot { type: "SetDepot"; place: string }
  interface Keep { type: "Keep" }
  interface Revert { type: "Revert"; to_mark?: boolean }
  interface EditRows { type: "EditRows"; label?: string; removed?: Array<string>; renamed?: Array<[string, string]>; changed?: Array<[string, string, string, string]>; siblings?: Array<string>; positions?: Array<[string, [number, number]]>; bends?: Array<[string, string, Array<[number, number]>]>; units?: [string, string] | null }
  interface Paste { type: "Paste"; names: Array<string>; text: string; row: number; column: number }
  interface Choose { type: "Choose"; choices: Array<[number, string, Array<number>]>; label?: string }
  interface AddReform { type: "AddReform"; name: string }
  interface UseTours { type: "UseTours"; tours: Array<[number, Array<[string, string]>]> | null; at_mark?: Array<[number, Array<[string, string]>]> | null }
  interface UsePlan { type: "UsePlan"; trips: Array<[string, string, Array<[string, string]>]> | null; title?: string; notices?: Array<string> }
  interface SetPrice { type: "SetPrice"; price: string }
  interface Packed { type: "Packed"; token: string; notices?: Array<string>; warnings?: Array<string>; key?: string }
  interface FirstTree { type: "FirstTree" }
  interface Sample { type: "Sample"; title: string }
  interface Generated { type: "Generated"; size: number; shape: string; demand: string; seed: number }
  interface Drawn { type: "Drawn"; tree: any }
  interface Files { type: "Files"; files: Array<[string, string]>; upload: string; after?: string; in_view?: Document | null }
  interface Uploaded { type: "Uploaded"; upload: string; choices?: any | null }
  interface Linked { type: "Linked"; tree: Packed | FirstTree | Drawn | Token; changes?: string; what_if?: string; tours?: string; tours_if?: string; before?: Array<SetCapacity | SetDemand | SetLength | SetDepot | Keep | Revert | EditRows | Paste | Choose | AddReform | UseTours | UsePlan | SetPrice> }
  interface Token { type: "Token"; token: string }
  interface Document { type: "Document"; source: Packed | FirstTree | Sample | Generated | Drawn | Files | Uploaded | Token | Linked; changes?: Array<SetCapacity | SetDemand | SetLength | SetDepot | Keep | Revert | EditRows | Paste | Choose | AddReform | UseTours | UsePlan | SetPrice> }
  interface Describe { type: "Describe" }
  interface Preview { type: "Preview"; upload: string; choices?: any }
  interface ReadPlan { type: "ReadPlan"; upload: string }
  interface Explore { type: "Explore" }
  interface Inspect { type: "Inspect"; question: string }
  interface FindLosses { type: "FindLosses"; seconds?: number }
  interface PriceOptions { type: "PriceOptions"; position: number }
  interface FindChoices { type: "FindChoices" }
  interface FindBreakingTree { type: "FindBreakingTree" }
  interface Edit { type: "Edit" }
  interface Lesson { type: "Lesson" }
  interface WorstCases { type: "WorstCases" }
  interface Quiz { type: "Quiz"; seed?: string; topics?: string; on?: string; answers?: string }
  interface HandIn { type: "HandIn"; name: string; answers: Array<unknown> }
  interface MarkLinks { type: "MarkLinks"; text: string }
  interface MakeWorksheet { type: "MakeWorksheet"; seed: string; topics: string; on: string; variants: number; key: boolean }
  interface Shorten { type: "Shorten"; from_today?: boolean }
  interface RankDepots { type: "RankDepots" }
  interface Tip { type: "Tip"; change: SetCapacity | SetDemand | SetLength; around: string; round: number }
  interface ListDownloads { type: "ListDownloads"; deliveries?: boolean }
  interface Download { type: "Download"; ending: string; view?: any }
  interface Link { tree: string; changes: string; note: string }
  interface Opened { source: Packed; changes: Array<SetCapacity | SetDemand | SetLength | SetDepot | Keep | Revert | EditRows | Paste | Choose | AddReform | UseTours | UsePlan | SetPrice> }
  interface Description { opened: Opened | null; upload: string; title: string; nodes: number; capacity: string; about: string; notices: Array<string>; warnings: Array<string>; isSample: boolean; isAsOpened: boolean; price: string; pricedUnit: string; samplePlan: UsePlan | null; lapsed: string; link: Link }
  interface TooBig { summary: Array<string> }
  interface RunData { id: string; scene: string; searched: string; deliveries: Array<any> | null; difference: any | null; runDifference: any | null; isTheFirstExample: boolean; added: any; choicesProblem: string }
  interface EditorData { rows: Array<[string, string, string, string]>; capacity: string; units: any; map: any | null; figures: Array<[string, string]> }
  interface BreakingTree { text: string; link: string | null; examples: Record<string, string> }
  interface FoundTours { tours: Array<[number, Array<[string, string]>]> | null; at_mark: Array<[number, Array<[string, string]>]> | null }
  interface FoundChoices { choices: Array<[number, string, Array<number>]>; text: string }
  interface Offer { tree: Array<[string, string]>; plan: Array<[string, string]>; whose: string }
  interface File { name: string; contents: string }
  interface LessonData { lesson: string }
  interface Answers { answers: string }
  interface Refusal { change: number | null; preview?: string; opens?: Packed; plan?: UsePlan }
  interface Outcome { answer?: unknown; problem?: string; refused?: Refusal; missing?: string; needsTheTree?: boolean; progress?: number; soFar?: unknown }
  interface TippingPoint { value: string; height: number; case: string; winner: string; text: string }
  interface Tipping { points: Array<TippingPoint>; costs: Array<string>; caption: string }
  type Source = Packed | FirstTree | Sample | Generated | Drawn | Files | Uploaded | Token | Linked;
  type Change = SetCapacity | SetDemand | SetLength | SetDepot | Keep | Revert | EditRows | Paste | Choose | AddReform | UseTours | UsePlan | SetPrice;
  type Request = Describe | Preview | ReadPlan | Explore | Inspect | FindLosses | PriceOptions | FindChoices | FindBreakingTree | Edit | Lesson | WorstCases | Quiz | HandIn | MarkLinks | MakeWorksheet | Shorten | RankDepots | Tip | ListDownloads | Download;
  interface AnswerTo { Describe: Description; Preview: any; ReadPlan: UsePlan; Explore: RunData | TooBig; Inspect: any; FindLosses: any; PriceOptions: Array<any>; FindChoices: FoundChoices; FindBreakingTree: BreakingTree; Edit: EditorData | TooBig; Lesson: LessonData; WorstCases: any; Quiz: any; HandIn: Answers; MarkLinks: any; MakeWorksheet: File; Shorten: FoundTours; RankDepots: any; Tip: Tipping; ListDownloads: Offer; Download: File }
}
