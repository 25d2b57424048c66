// The API's shapes, then the ones that the pages pass around. `npm run types` writes the schema.

import type { Schemas } from "../../../.generated/api.js";

export type { Schemas };

/** A link saved by an earlier release lacks these fields. */
type Lacking<Shape, Fields extends keyof Shape> = Omit<Shape, Fields> &
  Partial<Pick<Shape, Fields>>;
/** The pages treat every kind of rule alike, where the API has a shape for each. */
export type With<Shape, Fields> = Omit<Shape, keyof Fields> & Fields;

export type Weights = Record<string, number>;
export type Value = number | boolean | string | Weights | number[][] | null;
export type Curve = Schemas["Curve"];
export type OwnMeasure = Pick<Schemas["OwnMeasure"], "id" | "label" | "quantity"> &
  Partial<Schemas["OwnMeasure"]>;
export type Rule = { kind: string; [parameter: string]: Value };
export type Line = Schemas["Line"];
export type Status = Schemas["Note"]["status"];
export type FormField = Schemas["FormField"];
export type Parameter = With<
  Lacking<
    Schemas["Parameter"],
    Exclude<keyof Schemas["Parameter"], "name" | "label" | "help" | "type" | "group">
  >,
  { default: Value; suggested?: Value }
>;
export type RuleKind = With<
  Lacking<Schemas["OfferedRule"], "first_year" | "inputs" | "steady_parameter">,
  { start: Rule; parameters: Parameter[] }
>;
export type Measure = Schemas["Measure"];
export type Quantity = Pick<
  Measure,
  "id" | "label" | "help" | "unit" | "format" | "group" | "lines"
>;
export type Trajectory = Schemas["Trajectory"];
export type Trial = Lacking<Schemas["TrialDescription"], "status">;
export type TuningLevel = Schemas["TuningLevel"];
export type Breakdown = Schemas["Breakdown"];
export type Fishery = With<
  Lacking<Schemas["FisheryDescription"], "leading_risk" | "standards" | "preset_sets" | "glossary">,
  {
    presets: With<Schemas["Preset"], { rule: Rule }>[];
    starting_candidates: { name: string; rule: Rule }[];
    rules: RuleKind[];
    assumptions: (Parameter & { status: Status })[];
  }
>;

export type Percentile = "p5" | "p25" | "median" | "p75" | "p95";
export type Spread = Schemas["Distribution"];
export type Risk = Schemas["Risk"];
export type Bands = Schemas["Bands"];
export type Gap = Schemas["Difference"];
export type Difference = Schemas["Comparison"];
export type Performance = Schemas["Performance"];
export type Kobe = Schemas["Kobe"];
export type Judged = Partial<
  Pick<Schemas["CandidateResult"], "alerts" | "standards" | "unmet_standards">
>;
export type Standing = Lacking<Schemas["Standing"], "leads" | "unmet_standards">;
export type Swing = Schemas["Swing"];
export type Verdict = Schemas["Verdict"];
export type CandidateResult = Lacking<
  Omit<Schemas["CandidateResult"], "rule">,
  keyof Judged | "trajectories" | "by_model"
>;
export type Run = Pick<Result, "futures" | "first_year" | "last_year"> &
  Partial<Pick<Result, "example_futures" | "yardsticks">>;
export type Result = Schemas["Result"];
export type Condition = Partial<Schemas["Standard"]> & { measure: string };
export type Settings = With<
  { [Field in Exclude<keyof Schemas["Spec"], "candidates">]?: NonNullable<Schemas["Spec"][Field]> },
  {
    fishery: string;
    assumptions?: Record<string, Value>;
    standards?: Condition[];
    measures?: OwnMeasure[];
  }
>;
export type Spec = Settings & {
  candidates: { name: string; rule: Rule; letter?: string | null }[];
};
export type Scenario = With<
  Schemas["Scenario"],
  { spec: Spec; result: Result; fishery: Fishery; jobs: Job[] }
>;

export type Step = Schemas["Step"];
export type TrendLine = Schemas["TrendLine"];
export type YearlySeries = Record<string, Record<string, number>>;
export type Explanation = Schemas["Explanation"];
export type Working = Pick<Explanation, "tac" | "steps" | "trends" | "warnings">;

/** A series that a grid or an upload can fill. */
export interface Column {
  id: string;
  label: string;
  kind?: "index" | "growth" | "tonnes" | "flag" | "state";
  required?: boolean;
  help?: string;
}

export type Input = Lacking<Schemas["Input"], "sigma">;
/** One that is `own` is a fishery's general rule, and is sent with that fishery's id. */
export type Procedure = With<
  Schemas["ProcedureDescription"],
  { own?: boolean; rule: Rule; description: Omit<RuleKind, "start">; inputs: Input[] }
>;
export type AdviceRequest = With<Lacking<Schemas["AdviceRequest"], "fishery">, { rule: Rule }>;
export type Advice = With<Schemas["SeasonAdvice"], { rule: Rule }>;
export type Calculation = With<
  Schemas["Calculation"],
  Pick<Procedure, "description" | "inputs"> & {
    advice: Advice;
    request: AdviceRequest & Pick<Schemas["NewCalculation"], "procedure" | "data_note">;
  }
>;

export type ReviewProcess = Schemas["ReviewProcess"];
export type EvidenceRequest = With<Schemas["EvidenceRequest"], { data: YearlySeries }>;
export type SeriesEvidence = Schemas["SeriesEvidence"];
export type Findings = Schemas["Findings"];
export type Judgement = With<
  Omit<Schemas["NewReview"], keyof EvidenceRequest>,
  { finding: string }
>;
export type Review = With<
  Schemas["Review"],
  { request: EvidenceRequest & Judgement; findings: Findings }
>;

export type Upload = { files: Lacking<Schemas["UploadedFile"], "content" | "text">[] };
export type TablePreview = Schemas["TablePreview"];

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

export type TunedCandidate = With<Schemas["TunedCandidate"], { rule: Rule }>;
export type Variation = Partial<Schemas["Variation"]> & { parameter: string };
export type Search = With<
  Pick<Schemas["FrontierSpec"], "base" | "rules">,
  { vary: Variation[] | null; conditions: Condition[]; objectives: string[] }
>;
type Point = With<Schemas["FrontierResult"]["points"][0], { rule: Rule }>;
export type Placing = Pick<Point, "fresh" | "meets_conditions_afresh">;
export type Gain = Schemas["Gain"];
export type Frontier = With<Schemas["FrontierResult"], { points: Point[]; nearest?: Point | null }>;
export type TriedCandidate = Schemas["TriedCandidate"];

/** What each kind of job is asked beyond a specification, and what it answers. */
export interface Studies {
  tuning: {
    asked: Pick<Schemas["TuningSpec"], "statistic" | "target" | "steady">;
    result: { candidates: TunedCandidate[] };
  };
  frontier: { asked: Search; result: Frontier };
  trials: { asked: { trials: string[] }; result: Schemas["TrialsResult"] };
}
export type JobKind = keyof Studies;
export type Job<Kind extends JobKind = JobKind> = With<
  Schemas["Job"],
  { kind: Kind; request: Spec & Studies[Kind]["asked"]; result: Studies[Kind]["result"] | null }
>;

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
export type Figure = { data: Attributes[]; layout: Attributes };
/** An SVG element: its tag, attributes and contents. */
export type Shape = [string, Record<string, string | number>, ...(Shape | string)[]];
export type Tip = Record<"left" | "top" | "right" | "bottom", number> & { lines: string[] };
export type Drawing = { width: number; height: number; shapes: Shape[]; tips: Tip[] };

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
  figure: Figure | Drawing;
  table: Table;
  legend: Named[];
}

declare global {
  const Plotly: {
    react(element: HTMLElement, figure: Figure & { config: Attributes }): Promise<unknown>;
    toImage(figure: Figure, options: Attributes): Promise<string>;
    purge(element: Element): void;
  };
}
