import type { Job, Schemas, Sheet } from "../../base/types.js";

export type Method = "production" | "assessment";
export type Link = { id: string; url: string };
export type Refusal = { path: string[]; message: string };

/** What a column is to a production fit, and which of the assessment's inputs it is. */
export interface Role {
  use: "catch" | "cpue" | "survey" | "ignored";
  errors?: string;
  errorType?: string;
  input?: string;
}

/** Fields as they were typed, by their dotted path in a request. */
export type Typed = Record<string, string>;

// biome-ignore lint/suspicious/noExplicitAny: the server checks a definition, and the editor shows any shape.
export type Definition = Record<string, any>;
export type FisheryFile = { format: string; version: number; definition: Definition };

export interface Project {
  method: Method;
  sheet: Sheet;
  roles: Record<string, Role>;
  /** What the headings and numbers left in doubt, and what they showed. */
  questions: Suggestion["questions"];
  findings: string[];
  /** What a sample says about itself, while any of it is among the data. */
  sample: string;
  typed: Typed;
  sectors: { name: string; share: string }[];
  /** Each with the request that it was started with, as text. */
  jobs: Partial<Record<"fit" | "set" | "import", { id: string; asked: string }>>;
  saved: (Link & { job: string }) | null;
  copy: { file: FisheryFile; history: Sheet; saved: Link | null } | null;
}

export type FitInputs = Schemas["FitInputs"];
export type ImportInputs = Schemas["ImportInputs"];
export type Imported = Omit<Schemas["ImportedAssessment"], "file"> & { file: FisheryFile };
export type Suggestion = Schemas["Suggestion"];
export type Estimate = Schemas["Quantity"];
export type SeriesFit = Schemas["SeriesFit"];
export type Fit = Schemas["FitResult"];
export type Built = { file: FisheryFile; fits: Fit[] };
export type FitJob<Result> = Omit<Job, "result"> & { result: Result | null };

/** A request, with what must be put right before it can be sent. */
export interface Asked {
  route: string;
  body: object;
  /** Sent too, but too large to keep. */
  bulk?: object;
  refusals: Refusal[];
}
