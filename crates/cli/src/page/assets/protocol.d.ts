// Generated from the Rust types by `UPDATE_SCRIPT_TYPES=1 cargo test --lib script_types`.

type EditRequest = {
/**
 * The revision that the edits were made to.
 */
revision: number, edits: Array<Edit>, };

type Edit = { "kind": "setSetting", name: string, values: Array<string>, } | { "kind": "setOption", source: SourceId, name: string, values: Array<string>, } | { "kind": "applyRemedy", source: SourceId | null, flag: Flag, } | { "kind": "chooseMachine", machine: Machine, } | { "kind": "restoreShop", shop: Shop, } | { "kind": "setSets", source: SourceId, sets: number, } | { "kind": "replaceText", source: SourceId, text: string, } | { "kind": "removeSource", source: SourceId, } | { "kind": "changePart", part: PartId, change: PartChange, } | { "kind": "changeMaterial", material: MaterialId, name: string, thickness: string, } | { "kind": "forgetLostChanges", source: SourceId, } | { "kind": "typeRows", table: TypedTable, rows: Array<Array<string>>, } | { "kind": "paste", text: string, } | { "kind": "addExample" } | { "kind": "startNewJob" };

/**
 * One change to one part.
 */
type PartChange = { "field": "quantity", quantity: number, } | { "field": "material", name: string, } | { "field": "grain", grain: GrainChoice, } | { "field": "band", edge: EdgeChoice, text: string, };

/**
 * Undoes or redoes one step, or packs the job, if it is still at this revision.
 */
type StepRequest = { revision: number, };

/**
 * Adds files, whose bytes are sent with it, one file after the other.
 */
type FilesRequest = { revision: number,
/**
 * Whether they were given as parts or as stock.
 */
role: SourceRole, files: Array<FileHeader>, };

type FileHeader = {
/**
 * Its name, after those of its folders if it was dropped with a folder.
 */
path: string,
/**
 * In bytes.
 */
size: number,
/**
 * Whether it is a new version of the job's file of this path.
 */
replaces: boolean, };

/**
 * Moves, turns or pins a piece. Lengths are millimetres.
 */
type MoveRequest = {
/**
 * The version of the picture to which the indexes refer.
 */
version: number, sheet: number, piece: number,
/**
 * One beyond the last sheet is a fresh one.
 */
toSheet: number, x: number, y: number, angle: number, isPinned: boolean,
/**
 * Whether to take away what is in the way, and search for new places for it.
 */
displaces: boolean, };

/**
 * One use of a long flag. A switch has the value `true` or `false`.
 */
type Flag = { name: string, value: string, };

type SourceId = number;

type PartId = number;

type MaterialId = number;

/**
 * What a source gives the job.
 */
type SourceRole = "parts" | "stock" | "listed";

type TypedTable = "parts" | "stock";

type Machine = "saw" | "router" | "laser";

/**
 * A shop's usual settings, and the sheets that were typed for it.
 */
type Shop = { flags: Array<Flag>, stock: Array<Array<string>>, };

type GrainChoice = "unstated" | "length" | "width" | "any";

type EdgeChoice = "front" | "back" | "left" | "right";

type JobView = { revision: number,
/**
 * Whether the settings are still the defaults, which a shop's remembered ones may replace.
 */
isFresh: boolean, machine: Machine,
/**
 * The flags that mean nothing on that machine.
 */
idleFlags: Array<string>, unit: string, flags: Array<Flag>,
/**
 * What is worth remembering for the next job. Its stock is the rows of the typed sheets.
 */
shop: Shop, typedParts: Array<Array<string>>, sources: Array<SourceView>, parts: Array<PartView>, warnings: Array<ProblemView>,
/**
 * What keeps the job from being packed.
 */
errors: Array<ProblemView>,
/**
 * Null while there are no parts.
 */
command: CommandView | null, };

type SourceView = { id: SourceId, path: string, role: SourceRole,
/**
 * The table in which it is typed, if it is.
 */
table: TypedTable | null, sets: number, isDrawing: boolean,
/**
 * Whether it is a list that can be mended as text.
 */
isText: boolean,
/**
 * False for the parts and the stock of a saved plan.
 */
hasOptions: boolean,
/**
 * Its own reading flags.
 */
options: Array<Flag>, hasLostChanges: boolean, summary: string,
/**
 * Null for a drawing, and for a list that cannot be read.
 */
columns: Array<ColumnView> | null, skipped: Array<string>, sketch: SketchView | null, };

type ColumnView = { number: number, header: string,
/**
 * Empty if it is not read.
 */
field: string, example: string, };

/**
 * A drawing as it was found, as SVG paths with Y negated.
 */
type SketchView = { box: [number, number, number, number], pieces: string, markings: string, leftOut: string,
/**
 * The outlines that do not close, or that cross.
 */
faulty: string,
/**
 * Their open ends and crossings.
 */
faults: Array<[number, number]>, };

type PartView = { id: PartId,
/**
 * Its name, with a number if an earlier part has that name too.
 */
key: string, shape: ShapeView, finished: string | null,
/**
 * 0 if it is left out.
 */
quantity: number, materialId: MaterialId | null, material: string | null, thickness: string | null, grain: GrainChoice,
/**
 * The bands at the front, the back, the left and the right.
 */
edges: [string | null, string | null, string | null, string | null], };

/**
 * A part, whose paths are SVG paths with Y negated.
 */
type ShapeView = { name: string, size: string, length: number, width: number,
/**
 * Null for a rectangle.
 */
outline: string | null, markings: string | null, bands: Array<EdgeChoice>, };

/**
 * A command line that does what the page does.
 */
type CommandView = { text: string,
/**
 * The files that it needs, and that exist only on the page.
 */
neededSources: Array<SourceLink>, needsJobFile: boolean, };

type SourceLink = { id: SourceId, name: string, };

type ProblemView = {
/**
 * The cause, after its place within the file.
 */
text: string,
/**
 * The cause alone.
 */
cause: string, file: string | null,
/**
 * The source that is that file, if it is one.
 */
source: SourceId | null, line: number | null, column: number | null,
/**
 * The setting that it is about.
 */
flag: string | null, remedies: Array<RemedyView>, };

type RemedyView = {
/**
 * What the flag does, or without one what the user can do.
 */
text: string, flag: string | null,
/**
 * Null where the user must choose it.
 */
value: string | null, };

/**
 * The state of the plan and of the search.
 */
type ProgressView = {
/**
 * It rises whenever there is another picture to draw.
 */
version: number,
/**
 * The job's.
 */
revision: number,
/**
 * Why the last search gave no plan.
 */
failure: string | null, canUndo: boolean, canRedo: boolean,
/**
 * Whether the job has changed since the plan was made.
 */
isStale: boolean,
/**
 * What gives the plan's files; null if there is no plan.
 */
command: CommandView | null,
/**
 * Null unless a search is running.
 */
search: SearchView | null,
/**
 * Null if there is none, or if it is of the version that the page has.
 */
picture: PlanPicture | null, };

type SearchView = {
/**
 * In seconds.
 */
elapsed: number,
/**
 * The time limit, if there is one.
 */
seconds: number | null,
/**
 * What the best plan so far comes to.
 */
best: string | null, };

type PlanPicture = { unit: string,
/**
 * The millimetres in one of that unit.
 */
unitLength: number, kerf: number,
/**
 * One for each part.
 */
shapes: Array<ShapeView>, sheets: Array<SheetView>,
/**
 * Only a verified plan has one.
 */
report: ReportView | null, };

type SheetView = { size: [number, number], material: string,
/**
 * Its size with the unit.
 */
extent: string, count: number, isRoll: boolean, isOffcut: boolean,
/**
 * What the margins leave.
 */
usable: [number, number, number, number],
/**
 * Null unless the stock is shaped.
 */
outline: string | null, defects: Array<[number, number, number, number]>, keepOuts: Array<[number, number, number, number]>, pieces: Array<PieceView>, offcuts: Array<OffcutView>, cuts: Array<CutView>, };

type PieceView = {
/**
 * The index of its shape.
 */
part: number, box: [number, number, number, number], angle: number, isMirrored: boolean, isPinned: boolean,
/**
 * What takes its shape's paths onto the sheet, as a canvas takes it.
 */
matrix: [number, number, number, number, number, number], };

type OffcutView = { box: [number, number, number, number], size: string, };

type CutView = {
/**
 * The ends of the middle of its kerf.
 */
line: [number, number, number, number], panel: [number, number, number, number], panelNumber: number,
/**
 * The indexes of the pieces that it frees.
 */
freed: Array<number>, text: string, };

type ReportView = { headline: string,
/**
 * Each with its name.
 */
figures: Array<[string, string]>, remarks: Array<string>, unplaced: Array<UnplacedView>, supplies: Array<TableView>, warnings: Array<ProblemView>,
/**
 * The most useful first.
 */
files: Array<FileView>, };

/**
 * The parts that have no place for one reason.
 */
type UnplacedView = { reason: string,
/**
 * Each with its number of pieces.
 */
parts: Array<string>, };

type TableView = { heading: string, columns: Array<string>, rows: Array<Array<string>>, };

type FileView = { name: string, purpose: string, };

/**
 * What became of a piece that was moved.
 */
type MoveReply = { "outcome": "moved", sheet: number, piece: number, } | { "outcome": "searching" } | { "outcome": "refused", piece: PieceView, cause: string, canDisplace: boolean, };
