export type Kind = "survey" | "cpue" | "growth";
export type Yearly = Record<string, number>;

export interface Method {
  kind: Kind;
  title: string;
  summary: string;
  columns: { id: string; label: string; type: string; required: boolean; help: string }[];
  sample: string;
}

export interface RecordFile {
  /** Tells two uploads of the same name apart. */
  id: string;
  name: string;
  /** In base64. */
  content: string;
  /** As much of `content` as a preview needs. */
  head: string;
  simulated: boolean;
}

export interface RecordPreview {
  headings: string[];
  rows: string[][];
  matched: Record<string, string>;
  sheets: string[];
  notes: string[];
}

export interface IndexSeries {
  name: string;
  index: Yearly;
  se: Yearly;
  low: Yearly;
  high: Yearly;
  nominal: Yearly;
  borrowed: number[];
}

export interface PreparedIndex {
  method: string;
  unit: string;
  series: IndexSeries[];
  records_read: number;
  records_used: number;
  exclusions: { reason: string; records: number }[];
  diagnostics: { title: string; headings: string[]; rows: (string | number)[][] }[];
  residuals: { middles: number[]; counts: number[]; expected: number[] } | null;
  warnings: string[];
  notes: string[];
}

/** A job that was started, and what its result rests on. */
export interface Run {
  id: string;
  kind: Kind;
  file: string;
  simulated: boolean;
  /** Each option that was set, in words. */
  settings: string[];
  /** Whether its seasons are named by the year in which they end. */
  namedByEnd: boolean;
  /** Differs once the file, its matching or an option has changed. */
  signature: string;
}

/** Options as they were typed, by name. */
export type Typed = Record<string, string>;

export interface OptionField {
  name: string;
  label: string;
  group: string;
  type:
    | "choice"
    | "flag"
    | "text"
    | "number"
    | "months"
    | "names"
    | "years"
    | "groups"
    | "sizes"
    | "yearly";
  help: string;
  /** Values and labels. The first is the default. */
  choices?: [string, string][];
  placeholder?: string;
  when?: (typed: Typed) => boolean;
}

/** The series on show, to be handed on. */
export type Offered = { run: Run; series: IndexSeries; name: string };
