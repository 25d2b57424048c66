// The shapes that the API sends, then the ones that the pages pass around.

export type Weights = Record<string, number>;
export type Value = number | boolean | string | Weights | null;
export type Rule = { kind: string; [parameter: string]: Value };
export type Line = { label: string; value: number };
export type Status = "published" | "chosen" | "assumed";

export interface Parameter {
  name: string;
  label: string;
  help: string;
  type: "number" | "integer" | "boolean" | "choice" | "series" | "weights";
  group: string;
  default: Value;
  unit?: string;
  percent?: boolean;
  optional?: boolean;
  suggested?: Value;
  minimum?: number | null;
  maximum?: number | null;
  slider?: { low: number; high: number; step: number } | null;
  choices?: string[] | null;
  /** Labels of the choices, or of the fixed things that weights are over. */
  options?: Record<string, string> | null;
  status?: Status | null;
}

export interface RuleKind {
  kind: string;
  title: string;
  summary: string;
  source: string;
  tuning_parameter: string;
  steady_parameter?: string | null;
  start: Rule;
  /** The earliest start that suits it. */
  first_year?: number;
  inputs?: Input[];
  parameters: Parameter[];
}

export interface Quantity {
  id: string;
  label: string;
  help: string;
  unit: string;
  format: "number" | "percent" | "ratio";
  group: string;
  lines: Line[];
}

export interface Measure extends Quantity {
  term: string | null;
  better: "higher" | "lower" | null;
  headline: boolean;
}

export interface Trajectory extends Quantity {
  history: "recorded" | "partly assumed" | "model-generated";
}

export interface Trial {
  id: string;
  label: string;
  description: string;
  group: string;
  status?: Status;
}

export interface TuningLevel {
  name: string;
  description: string;
  statistic: string;
  target: number;
  first_year?: number | null;
  years?: number | null;
}

/** A table's rows, as the id of a statistic or risk under each label. */
export type Breakdown = { title: string; rows: Record<string, string> };

export interface Fishery {
  id: string;
  name: string;
  summary: string;
  caveat: string;
  first_year: number;
  years: number;
  replicates: number;
  limits: { candidates: number; replicates: number; years: number };
  series: { id: string; label: string; kind: string; help: string }[];
  sectors: { id: string; label: string; share: number }[];
  operating_models: { id: string; label: string; description: string; weight: number }[];
  reference_points: (Line & { id: string })[];
  // A link saved by an early version lacks the optional ones.
  seed?: number;
  first_tac?: number | null;
  starts?: { year: number; description: string }[];
  baseline_label?: string;
  leading?: string[];
  leading_risk?: string;
  standards?: (Condition & { name: string; description: string })[];
  breakdowns?: Breakdown[];
  review?: ReviewProcess;
  target_harvest_rate?: number | null;
  trials?: Trial[];
  tuning_levels?: TuningLevel[];
  preliminary?: { without: string[]; multipliers: number[] } | null;
  presets: { name: string; description: string; rule: Rule }[];
  starting_candidates: { name: string; rule: Rule }[];
  rules: RuleKind[];
  assumptions: (Parameter & { status: Status })[];
  notes: { status: Status; text: string }[];
  sources: { citation: string; used_for: string }[];
  statistics: Measure[];
  risks: Measure[];
  trajectories: Trajectory[];
}

export type Percentile = "p5" | "p25" | "median" | "p75" | "p95";
export type Spread = Record<Percentile | "min" | "max" | "mean", number>;
export type Risk = { p: number; se: number; low: number; high: number };
export type Bands = Record<Percentile, (number | null)[]> & {
  years: number[];
  examples: (number | null)[][];
};
export type Gap = Record<"mean" | "se" | "low" | "high" | "higher" | "lower", number>;
export type Difference = {
  candidate: string;
  baseline: string;
  measures: Record<string, Gap | null>;
};

export interface Performance {
  statistics: Record<string, Spread | null>;
  risks: Record<string, Risk>;
}

export interface Kobe {
  years: number[];
  stock: number[];
  fishing: number[];
  last_stock: Spread;
  last_fishing: Spread;
  last_year: Record<string, number>;
}

export interface Judged {
  alerts?: { kind: string; text: string }[];
  standards?: { met: boolean; text: string }[];
  unmet_standards?: string[];
}
export type Standing = Judged & {
  name: string;
  score: number;
  first: number;
  objectives: Weights;
  leads?: boolean;
};
export type Swing = { counts: boolean; span: string; note: string | null };
export type Verdict = { sentences: string[] };

export interface CandidateResult extends Performance, Judged {
  kobe?: Kobe | null;
  warnings: string[];
  trajectories?: Record<string, Bands> | null;
  by_model?: Record<string, Performance> | null;
}

export interface Run {
  futures: number;
  first_year: number;
  last_year: number;
  example_futures?: number[];
  yardsticks?: Record<string, { text: string }>;
}

export interface Result extends Run {
  candidates: (CandidateResult & { name: string })[];
  differences?: Difference[] | null;
  ranking?: Standing[];
  swings?: Record<string, Swing>;
  verdict?: Verdict | null;
  replacement_yield?: { overall: number | null; by_model: Record<string, number | null> } | null;
}

export interface Settings {
  fishery: string;
  seed?: number;
  replicates?: number;
  years?: number;
  first_year?: number;
  smoothed?: boolean;
  assumptions?: Record<string, Value>;
  model_weights?: Weights;
  trial?: string;
  priorities?: Weights;
  standards?: Condition[];
}

export interface Spec extends Settings {
  candidates: { name: string; rule: Rule; letter?: string | null }[];
}

export interface Scenario {
  id: string;
  title: string;
  created_at: string;
  engine_version: string;
  spec: Spec;
  result: Result;
  fishery: Fishery;
  jobs?: Pick<Job, "id" | "kind" | "request" | "result">[];
  rerun_differs?: boolean;
  imported?: { at: string; checked: boolean; note: string } | null;
}

export type Step = { label: string; value: number | null; unit: string; sets_tac: boolean };
export type TrendLine = { series: string; years: number[]; fitted: number[] };
export type YearlySeries = Record<string, Record<string, number>>;

/** One season's advice, with how the rule came to it. */
export interface Working {
  tac: number;
  steps: Step[];
  trends: TrendLine[];
  warnings: string[];
}

export interface Explanation extends Working {
  year: number;
  future: number;
  model: string;
  catch: number;
  data: YearlySeries;
  path: Record<"years" | "tac" | "catch" | "depletion", number[]>;
}

/** A series that a grid or an upload can fill. */
export interface Column {
  id: string;
  label: string;
  kind?: "index" | "growth" | "tonnes" | "flag";
  required?: boolean;
  help?: string;
}

export type Input = Required<Column> & { lag: number };

export interface Procedure {
  id: string;
  name: string;
  fishery_name: string;
  fishery: string | null;
  /** Whether that is a user's own fishery. */
  own?: boolean;
  rule: Rule;
  example: { year: number; illustrative: boolean; about: string; data: YearlySeries };
  description: Omit<RuleKind, "start">;
  inputs: Input[];
}

export interface AdviceRequest {
  fishery?: string | null;
  rule: Rule;
  year: number;
  data: Record<string, Record<string, number | null>>;
  sigmas: Record<string, number>;
  labels: Record<string, string>;
}

export interface Advice extends Working {
  year: number;
  rule: Rule;
  unconstrained_tac: number;
  previous_tac: number | null;
  held_by: string[];
  allocations: Record<string, Record<string, number>>;
  carry: Record<string, number>;
  flags: Record<string, boolean>;
  labels: Record<string, string>;
  assumptions: Fishery["notes"];
  unused: string[];
  what_if: {
    label: string;
    series: string[];
    case: "missing" | "high" | "low";
    tac: number | null;
    unconstrained_tac: number | null;
    error: string | null;
  }[];
  sigmas: Record<string, number>;
  preliminary: { multiplier: number; tac: number }[];
}

export interface Calculation
  extends Pick<Scenario, "id" | "title" | "created_at" | "engine_version"> {
  request: AdviceRequest & { procedure: string | null; data_note: string };
  advice: Advice;
  description: Procedure["description"];
  inputs: Input[];
}

export type ReviewProcess = {
  every_years: number;
  about: string;
  checklist: Record<string, string>;
};

export interface EvidenceRequest {
  scenario: string;
  candidate: string;
  data: YearlySeries;
  coverage: number;
  year: number | null;
  adopted: number | null;
}

export interface SeriesEvidence extends Record<"low" | "median" | "high", (number | null)[]> {
  id: string;
  label: string;
  unit: string;
  scaling: string;
  years: number[];
  earlier: Record<string, number>;
  checks: {
    year: number;
    observed: number;
    outside: "above" | "below" | null;
    percentile: number | null;
  }[];
}

export interface Findings {
  coverage: number;
  series: SeriesEvidence[];
  checked: number;
  flagged: number;
  expected_flags: number;
  chance: Risk;
  unused: string[];
  fishery: string;
  caveat: string;
  scenario_title: string;
  year: number;
  rule_tac: number | null;
  rule_tac_problem: string | null;
  warnings: string[];
  process: ReviewProcess;
  next_review: number;
  review_is_due: boolean;
}

export interface Judgement {
  title: string;
  finding: string;
  reason: string;
  checklist: string[];
  tac_change: number;
  rule_tac: number | null;
  review_now: boolean;
}

export interface Review extends Pick<Scenario, "id" | "title" | "created_at" | "engine_version"> {
  request: EvidenceRequest & Judgement;
  findings: Findings;
  decision: {
    rule_tac: number | null;
    rule_tac_source: "computed" | "entered" | null;
    tac: number | null;
    next_review: number;
  };
}

/** Files, with any of the table reader's options. */
export type Upload = { files: { name: string; content?: string; text?: string }[] };

export interface TablePreview {
  series: YearlySeries;
  notes: string[];
  sheets: Record<string, string[]>;
  places: Record<string, Record<string, string>>;
}

/** A cell as entered. It is `noted` if it came with an example or a link, whose note covers it. */
export type Entry = {
  text: string;
  file?: string;
  place?: string;
  noted?: boolean;
  simulated?: boolean;
};
/** Cells by series and year. */
export type Sheet = Record<string, Record<string, Entry>>;
export type Fault = { series: string; year: number; cause: string };

export interface SeasonDraft extends Omit<AdviceRequest, "data"> {
  procedure: string;
  sheet: Sheet;
  /** Where the noted cells came from, and how many there were. */
  note: { text: string; values: number };
}

export interface TunedCandidate extends Judged {
  catch?: number | null;
  risk?: number | null;
  caution?: string | null;
  name: string;
  rule: Rule;
  reached: boolean;
  achieved: number | null;
  parameter: string | null;
  value: number | null;
  fresh: number | null;
  reachable: { low: number; high: number } | null;
  message: string | null;
  error: string | null;
}

export type Variation = {
  parameter: string;
  low?: number | null;
  high?: number | null;
  series?: string[] | null;
};
export type Condition = { measure: string; at_most?: number | null; at_least?: number | null };

export interface Search {
  base: string | null;
  vary: Variation[] | null;
  conditions: Condition[];
  objectives: string[];
  rules: number;
}

export type Placing = { fresh: Record<string, number>; meets_conditions_afresh: boolean };
export type Gain = { measure: string; point: number; change: number };

export interface Frontier {
  objectives: string[];
  fresh_seed: number;
  searched: number;
  feasible: number;
  points: (Placing & Judged & { rule: Rule })[];
  nearest?: (Placing & { rule: Rule }) | null;
  candidates: { name: string; outcome: Placing | null; gains: Gain[]; error: string | null }[];
  tried: Record<string, number[]>;
  tried_meets_conditions: boolean[];
  message: string | null;
}

export interface TriedCandidate extends Judged {
  worst_trial?: string | null;
  name: string;
  reference: Performance | null;
  trials: Record<
    string,
    Performance &
      Judged & { differences: Record<string, Gap>; warnings: string[]; rule: Rule | null }
  >;
  preliminary: { multiplier: number; exceeds: Risk; mean_excess: number }[];
  error: string | null;
}

/** What each kind of job is asked beyond a specification, and what it answers. */
export interface Studies {
  tuning: {
    asked: { statistic: string; target: number; steady?: boolean };
    result: { candidates: TunedCandidate[] };
  };
  frontier: { asked: Search; result: Frontier };
  trials: {
    asked: { trials: string[] };
    result: { futures: number; trials: string[]; candidates: TriedCandidate[] };
  };
}

export type JobKind = keyof Studies;

export interface Job<Kind extends JobKind = JobKind> {
  id: string;
  kind: Kind;
  status: "queued" | "running" | "done" | "failed" | "cancelled";
  progress: number;
  request: Spec & Studies[Kind]["asked"];
  result: Studies[Kind]["result"] | null;
  error: string | null;
}

export type Named = { letter: string; name: string };
export type Candidate = Named & { rule: Rule };
export type Outcome = Named & CandidateResult;

/** A specification in which every candidate has its letter. */
export interface Draft extends Settings {
  candidates: Candidate[];
}

/** What is being looked at (page, tab, axes). It never changes a result. */
export type View = Record<string, string | undefined>;

/** What a page wants beyond each candidate's statistics and risks. */
export interface Needs {
  trajectories?: string[];
  byModel?: boolean;
  differences?: boolean;
  kobe?: boolean;
  verdict?: boolean;
  replacement?: boolean;
  /** Asks for a ranking. */
  priorities?: Weights;
}

/** A refusal from the server, traced to a candidate (if any) and a field. */
export type Problem = { letter: string | null; path: string[]; message: string };

export interface Results {
  run: Run | null;
  outcomes: Outcome[];
  /** Candidates and baselines are given by letter. */
  differences: Difference[] | null;
  /** Best first, and named by letter. */
  ranking: Standing[] | null;
  swings: Record<string, Swing> | null;
  verdict: Verdict | null;
  problems: Problem[];
  /** Why the server cannot be used just now. */
  outage: string | null;
  /** Whether everything here belongs to the settings on screen. */
  current: boolean;
}

/** Everything that a page draws from. */
export interface Scene {
  fishery: Fishery;
  draft: Draft;
  selected: Candidate;
  view: View;
  saved: Scenario | null;
  dragging: boolean;
  results: Results;
}

export interface Component {
  element: HTMLElement;
  update(scene: Scene): void;
}

export interface Page extends Component {
  needs?(view: View, dragging: boolean): Needs;
}

/** A page that works out its own results says how they stand, and nothing is simulated for it. */
export interface StandalonePage extends Page {
  state(): "current" | "coming" | "out-of-date";
}

/** A control reports each value as it moves (`live`), and once more when it is let go. */
export type OnChange<T = Value> = (value: T, live: boolean) => void;

export interface Control {
  element: HTMLElement;
  update(value: Value, problem?: string): void;
}

export interface Theme {
  ink: string;
  muted: string;
  grid: string;
  surface: string;
  wash: string;
  colours: string[];
}

// biome-ignore lint/suspicious/noExplicitAny: Plotly checks its own attributes.
export type Attributes = Record<string, any>;
/** `nudges` is for a figure of upright boxes, or of level bars and text, that follows a slider. */
export type Figure = { data: Attributes[]; layout: Attributes; nudges?: boolean };

/** A cell with a `value` shows its text on the page and its unrounded value in a CSV file. */
export type Cell = string | { text: string; value: number | string | null };
export type Table = { columns: Cell[]; rows: Cell[][] };

export interface Chart {
  /** Charts with the same id show the same quantity, so they can share axes. */
  id: string;
  title: string;
  subtitle: string;
  reading: string;
  /** What the words in the chart mean, a sentence each. */
  terms?: string[];
  figure: Figure;
  table: Table;
  legend: Named[];
}

declare global {
  const Plotly: {
    react(element: HTMLElement, figure: Figure & { config: Attributes }): Promise<unknown>;
    toImage(figure: Figure, options: Attributes): Promise<string>;
    purge(element: Element): void;
    Fx: { unhover(element: Element): void };
  };
}
