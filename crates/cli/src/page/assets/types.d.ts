// What the server sends and takes. Lengths are millimetres, with Y up.

type Box = [x: number, y: number, length: number, width: number];
type Flag = { name: string; value: string };
type Machine = "saw" | "router" | "laser";

interface Form {
  machine: Machine;
  /** The typed sheets and the typed parts, cell by cell. */
  stock: string[][];
  typed: string[][];
}

interface Choices {
  flags: Flag[];
  sets: Record<string, number>;
  form: Form;
}

interface Remedy {
  text: string;
  flag?: string;
  /** Null where the user must choose it. */
  value?: string | null;
}

interface Problem {
  text: string;
  remedies: Remedy[];
  file?: string | null;
  line?: number | null;
  column?: number | null;
  /** The text without its place. */
  cause?: string;
  flag?: string;
}

interface Shape {
  name: string;
  size: string;
  length: number;
  width: number;
  outline: string | null;
  markings: string | null;
  bands: string[];
}

interface Part {
  key: string;
  shape: Shape;
  finished: string | null;
  quantity: number;
  material: string | null;
  thickness: string | null;
  grain: string;
  edges: (string | null)[];
}

interface Sketch {
  box: Box;
  pieces: string;
  markings: string;
  leftOut: string;
  faulty: string;
  faults: [number, number][];
}

interface Column {
  number: number;
  header: string;
  field: string;
  example: string;
}

interface Source {
  name: string;
  summary?: string;
  columns?: Column[];
  skipped?: string[];
  sketch?: Sketch | null;
}

interface Reading {
  files: { name: string; isStock: boolean; sizes: string[] }[];
  sources: Source[];
  parts: Part[];
  warnings: Problem[];
  errors: Problem[];
  /** Changes to parts that are gone. */
  lapsed: string[];
  command?: string;
}

interface Piece {
  part: number;
  box: Box;
  angle: number;
  isMirrored: boolean;
  isPinned: boolean;
  matrix: [number, number, number, number, number, number];
}

interface Cut {
  line: [number, number, number, number];
  panel: Box;
  panelNumber: number;
  freed: number[];
  text: string;
}

interface Sheet {
  size: [number, number];
  caption: string;
  count: number;
  isRoll: boolean;
  isOffcut: boolean;
  usable: Box;
  outline: string | null;
  defects: Box[];
  keepOuts: Box[];
  pieces: Piece[];
  offcuts: { box: Box; size: string }[];
  cuts: Cut[];
}

interface Table {
  heading: string;
  columns: string[];
  rows: string[][];
}

interface PlanReport {
  figures: [string, string][];
  remarks: string[];
  unplaced: Table | null;
  supplies: Table[];
  warnings: string[];
  files: string[];
}

interface Picture {
  unit: string;
  unitLength: number;
  kerf: number;
  shapes: Shape[];
  sheets: Sheet[];
  /** Only a verified plan has one. */
  report?: PlanReport;
}

interface Progress {
  version: number;
  failure: string | null;
  canUndo: boolean;
  canRedo: boolean;
  isStale: boolean;
  isFromFile: boolean;
  command: string | null;
  search?: { elapsed: number; seconds: number | null; best?: { sheets: number; used: string } };
  picture?: Picture | null;
}

interface PieceIndex {
  sheet: number;
  piece: number;
}

interface Edit extends PieceIndex {
  toSheet: number;
  x: number;
  y: number;
  angle: number;
  isPinned: boolean;
  displaces: boolean;
}

/** What is drawn on top of the plan. */
interface Marks {
  part: number | null;
  selected: PieceIndex | null;
  /** A piece on its way, or at a place that was refused. */
  ghost: { sheet: number; piece: Piece; isRefused: boolean } | null;
  cut: { sheet: number; index: number } | null;
}

interface Field {
  flag: string;
  label: string;
  hint?: string;
  kind?: "length" | "lengths" | "list" | "switch";
  options?: [value: string, label: string][];
  machines?: Machine[];
  placeholder?: string;
}
