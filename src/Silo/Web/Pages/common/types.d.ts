// What the silo answers: see Charts, Web/Api/Answers.cs, Web/Views and Studies/Inspection/PointDescription.cs.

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
  isRemark: boolean;
}

export interface Outline {
  name: string;
  revision: number;
  points: number;
  columns: Column[];
  objective: string | null;
}

export interface Control {
  key: string;
  label: string;
  options: { value: string; label: string }[];
  chosen: string[];
  isChecklist: boolean;
  resets: string | null;
}
export interface ChartMenus {
  kinds: { value: string; label: string }[];
  kind: string;
  controls: Control[];
}

export interface Axis {
  title: string;
  scale: "linear" | "logarithmic" | "categories";
  from: number;
  to: number;
  ticks: { position: number; label: string }[] | null;
}
export interface Mark {
  x: number;
  y: number;
  color: number | null;
  point: number;
  rows: number;
  hasFailed: boolean;
  cells: Cell[];
}

export type Hue = "blue" | "vermilion" | "green" | "purple" | "orange" | "skyBlue" | "black" | "grey" | "red";
export interface Style {
  hue: Hue;
  shade: number | null;
  opacity: number;
  lineWidth: number;
  dash: "solid" | "dashed" | "dotted" | "longDashed";
  symbol: "circle" | "square" | "diamond" | "triangleUp" | "triangleDown" | "cross" | "ring";
  symbolSize: number;
}

export interface CellSpacing {
  first: number;
  step: number;
  count: number;
}
export interface CellLayer {
  type: "cells";
  name: string | null;
  across: CellSpacing;
  up: CellSpacing;
  marks: Mark[];
}
export interface LineLayer {
  type: "lines";
  name: string | null;
  paths: Mark[][];
  style: Style;
  isStepped: boolean;
}
export interface PointLayer {
  type: "points";
  name: string | null;
  marks: Mark[];
  style: Style;
}

export interface Chart {
  summary: string;
  columns: string[];
  x: Axis;
  y: Axis;
  color: Axis | null;
  layers: (CellLayer | LineLayer | PointLayer)[];
  parallelAxes: { column: string; axis: Axis }[];
  notes: { text: string; point: number | null }[];
}

export interface Views {
  outline: Outline;
  menus: ChartMenus;
  chart: { chart: Chart | null; message: string | null };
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
