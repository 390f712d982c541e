// What content.c writes. A figure is null where there is none.

/** Samples, as pack.h describes. */
type Packed = string;
type Figure = number | null;
type Span = [number, number];

interface Score {
  rmse: Figure;
  reversalRmse: Figure;
  largest: Figure;
  r2: Figure;
  coverage: Figure;
}

interface Profile {
  reversals: number;
  stepS: number;
  mean: Packed;
  rms: Packed;
}

interface Frequency {
  binHz: number;
  logForce: Packed;
  logError: Packed;
  toothHz: Figure;
  followedHz: Figure;
  lostHz: Figure;
}

interface Estimate {
  values: Packed;
  band: Packed | null;
  trainedOn: boolean;
  score: Score;
  profile: Profile | null;
  frequency: Frequency | null;
}

interface Force {
  measured: Packed;
  /** The first and last row of each run that is near a reversal. */
  reversals: Span[];
  /** One for each estimator. */
  estimates: Estimate[];
}

interface Recording {
  name: string;
  rows: number;
  stretches: {rows: number; startS: number; endS: number}[];
  /** One for each output. */
  forces: Force[];
}

interface Estimator {
  name: string;
  summary: string;
  bytes: number;
  stepNs: Figure;
  trainingS: Figure;
  /** One for each output, over all the files. */
  scores: Score[];
}

interface Content {
  title: string;
  version: string;
  /** 0 for a table of cuts. */
  rateHz: number;
  outputs: {name: string; unit: string}[];
  estimators: Estimator[];
  files: Recording[];
}

// One output of one estimator in one file, unpacked.
interface Samples {
  /** Seconds, or the number of a cut. */
  times: Float64Array;
  /** The row after the last of each stretch. */
  stretchEnds: number[];
  measured: Float32Array;
  estimated: Float32Array;
  /** Half its width; zeros where there is none. */
  band: Float32Array;
}

// The part of dygraphs that the page uses. A cell of three is [low, value, high].
type ChartRow = [number, ...(number | null | number[])[]];
type ChartArea = {x: number; y: number; w: number; h: number};
type Plotter = (scene: object) => void;
type Underlay = (canvas: CanvasRenderingContext2D, area: ChartArea, chart: Dygraph) => void;

declare class Dygraph {
  static Plotters: {linePlotter: Plotter; errorPlotter: Plotter};
  constructor(place: HTMLElement, rows: ChartRow[], options: object);
  destroy(): void;
  updateOptions(options: object): void;
  toPercentXCoord(x: number): number;
  toDomXCoord(x: number): number;
  toDomYCoord(y: number): number;
  xAxisRange(): Span;
  yAxisRange(): Span;
  numRows(): number;
  getValue(row: number, column: number): number[] | null;
}
