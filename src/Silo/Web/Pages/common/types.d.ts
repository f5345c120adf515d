// What the silo answers: see Web/Api/Answers.cs, Web/Views and Studies/Inspection/PointDescription.cs.

export type Cell = number | string | null;
export type Row = Record<string, Cell>;

/** Without a revision, the latest is meant. */
export interface StudyKey {
  name: string;
  revision?: number | string | null;
}

export interface Summary {
  name: string;
  revision: number;
  state: "running" | "finished" | "stopped" | "unknown";
  points: number;
  done: number;
  failed: number;
  reused: number;
  rate: number | null;
  secondsLeft: number | null;
  silos: { silo: string; workers: number; busy: number; points: number }[];
  remark: string | null;
  created: string;
  updated: string;
}

export interface Failure {
  message: string;
  count: number;
  firstPoint: number;
}
export interface Detail extends Summary {
  failures: Failure[];
  warnings: string[];
}

export interface Column {
  name: string;
  role: "identity" | "parameter" | "status" | "result" | "output";
  unit: string;
  isText: boolean;
  isFixed: boolean;
  isMoreBetter: boolean | null;
  isUnbounded: boolean;
  unboundedWord: string;
  unboundedMeaning: string;
  spansDecades: boolean;
  isBookkeeping: boolean;
  isRemark: boolean;
}

export interface Outline {
  name: string;
  revision: number;
  points: number;
  columns: Column[];
  objective: string | null;
  firstView: string;
  views: Record<string, { x: string; y: string; color: string | null; series: string[] }>;
}

export interface MapSide {
  places: Cell[];
  width: number;
}
export interface MapTile {
  x: number;
  y: number;
  value: Cell;
  point: number;
  failed: boolean;
  rows: number;
}
export interface Line {
  key: Cell[];
  marks: { x: Cell; y: Cell; point: number; rows: number }[];
}
export interface SampledRow {
  point: number;
  cells: Cell[];
}
export interface RowSample {
  rows: SampledRow[];
  total: number;
  front: SampledRow[];
  frontTotal: number;
}

export interface Views {
  outline: Outline;
  map: { x: MapSide; y: MapSide; tiles: MapTile[]; leftOut: number };
  lines: { lines: Line[]; isBinned: boolean; leftOut: number };
  sample: RowSample;
}

export interface Surface {
  points: number[];
  triangles: number[];
}
export interface FieldValues {
  values: number[];
  u: number[] | null;
  v: number[] | null;
}

export interface Plate {
  point: number;
  units: { length: string; force: string; forcePerLength: string; work: string };
  cells: number;
  order: number;
  unknowns: number;
  edges: { points: number[]; isBoundary: boolean }[];
  surface: Surface;
  fibres: { plies: number[]; paths: number[][] }[];
  fields: { name: string; unit: string; isOfPly: boolean }[];
  modes: { name: string; value: number; unit: string }[];
  stack: {
    x: number;
    y: number;
    thickness: number;
    plies: { thickness: number; angle: number; isSteered: boolean; material: number }[];
    a: number[][];
    b: number[][];
    d: number[][];
  };
}
