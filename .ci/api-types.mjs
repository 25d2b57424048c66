// Writes the API's types from its OpenAPI document, so that a changed response fails `tsc`.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { compile } from "json-schema-to-typescript";

const python = process.platform === "win32" ? ".venv/Scripts/python" : ".venv/bin/python";
const script = "import json, plimsoll.api.app as a; print(json.dumps(a.create_app().openapi()))";
const document = execFileSync(python, ["-c", script], { maxBuffer: 2 ** 26 }).toString();
// Titles are labels for people, and would become the names of types.
const { components } = JSON.parse(document, (key, value) =>
  key === "title" && typeof value === "string" ? undefined : value,
);

// An answer holds every field, with a default or without.
for (const schema of Object.values(components.schemas)) {
  schema.required = Object.keys(schema.properties ?? {});
}
const names = Object.keys(components.schemas);
const properties = Object.fromEntries(
  names.map((name) => [name, { $ref: `#/components/schemas/${name}` }]),
);
const options = { additionalProperties: false, ignoreMinAndMaxItems: true, format: false };
mkdirSync(".generated", { recursive: true });
writeFileSync(
  ".generated/api.d.ts",
  await compile({ type: "object", properties, required: names, components }, "Schemas", options),
);
