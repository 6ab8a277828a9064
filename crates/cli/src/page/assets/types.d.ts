// The script's own types. What the server sends and takes is in protocol.d.ts.

/** In millimetres, with Y up. */
type Box = [x: number, y: number, length: number, width: number];

interface PieceIndex {
  sheet: number;
  piece: number;
}

/** Where a piece is to go. */
type Move = Omit<MoveRequest, "version">;

/** What is drawn on top of the plan. */
interface Marks {
  part: number | null;
  selected: PieceIndex | null;
  /** A piece on its way, or at a place that was refused. */
  ghost: { sheet: number; piece: PieceView; isRefused: boolean } | null;
  cut: { sheet: number; index: number } | null;
}

/** The control for a flag. With options it is a list to choose from. */
interface Field {
  flag: string;
  label: string;
  hint?: string;
  /** A list has several values, with ; between them. */
  kind?: "list" | "switch";
  options?: [value: string, label: string][];
  placeholder?: string;
}

interface GridColumn {
  label: string;
  isWide?: boolean;
  placeholder?: string;
}
