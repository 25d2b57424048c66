import type { Input, Job, Sheet, YearlySeries } from "../types.js";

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
  /** What a sample says about itself, while any of it is among the data. */
  sample: string;
  typed: Typed;
  sectors: { name: string; share: string }[];
  /** Each with the request that it was started with, as text. */
  jobs: Partial<Record<"fit" | "set", { id: string; asked: string }>>;
  saved: (Link & { job: string }) | null;
  copy: { file: FisheryFile; history: Sheet; saved: Link | null } | null;
}

export type Sample = { about: string; data: YearlySeries };
export interface FitInputs {
  production_sample: Sample;
  assessment_sample: Sample;
  assessment_inputs: Input[];
}

export interface Suggestion {
  catch: string[];
  indices: { series: string; errors: string | null }[];
}

export interface Estimate {
  id: string;
  label: string;
  unit: string;
  estimate: number;
  low: number;
  high: number;
}

export interface SeriesFit {
  series: string;
  years: number[];
  observed: number[];
  fitted: number[];
  residuals: number[];
  sigma: number;
}

export interface Fit {
  model: string;
  estimates: Record<string, number>;
  quantities: Estimate[];
  years: number[];
  biomass: number[];
  biomass_low: number[];
  biomass_high: number[];
  catch: number[];
  fits: SeriesFit[];
  retrospective: { last_year: number; biomass: number[] }[];
  mohns_rho: number | null;
  warnings: string[];
  notes: string[];
}

export type Built = { file: FisheryFile; fits: Fit[] };
export type FitJob<Result> = Omit<Job, "result"> & { result: Result | null };

/** A request, with what must be put right before it can be sent. */
export interface Asked {
  route: string;
  body: object;
  refusals: Refusal[];
}
