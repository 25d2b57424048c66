import type { Schemas, With } from "../../base/types.js";

export type Kind = Schemas["PreviewRequest"]["kind"];
export type Yearly = Record<string, number>;
export type Method = With<Schemas["Method"], { kind: Kind }>;
export type RecordPreview = Schemas["RecordPreview"];
export type IndexSeries = Schemas["IndexSeries"];
export type PreparedIndex = Schemas["PreparedIndex"];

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

/** The series on show, to be handed on. */
export type Offered = { run: Run; series: IndexSeries; name: string };
