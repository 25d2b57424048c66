/** Adding and removing an index, a sector or an operating model, with all that refers to it. */

/** @import { Definition } from "./types.js" */

/** By their path in a definition, what each is called. @type {Record<string, string>} */
export const PARTS = {
  "world.indices": "an index",
  "world.fleet.sectors": "a sector",
  operating_models: "a version of the stock",
};

/** Shares must add up to 1. @param {Definition} sectors */
function rescale(sectors) {
  const whole = Object.values(sectors).reduce((sum, { share }) => sum + share, 0);
  for (const sector of Object.values(sectors))
    sector.share = Number((sector.share / whole).toFixed(4));
}

/**
 * A new one starts as a copy of the last.
 * @param {Definition} definition
 * @param {string} path
 * @param {Definition} members
 */
export function addPart(definition, path, members) {
  const ids = Object.keys(members);
  const [stem, model] = [PARTS[path].split(" ")[1], ids[ids.length - 1]];
  let number = ids.length + 1;
  while (`${stem}_${number}` in members) number++;
  const id = `${stem}_${number}`;
  members[id] = { ...structuredClone(members[model]), label: `New ${stem} ${number}` };
  if (stem === "sector") {
    members[id] = {
      label: members[id].label,
      share: 1 / (ids.length || 1),
      sigma: definition.world.fleet.sigma ?? 0,
    };
    rescale(members);
  }
  if (stem !== "index") return;
  // It has no record of its own to carry on from.
  Object.assign(members[id], {
    help: "Added by hand. Its history is simulated.",
    anchor_years: null,
    catchability: null,
    unfished_level: 1,
    unobserved_years: [],
  });
}

/**
 * @param {Definition} definition
 * @param {string} path
 * @param {Definition} members
 * @param {string} id
 */
export function removePart(definition, path, members, id) {
  delete members[id];
  if (path === "operating_models") return;
  const isIndex = path === "world.indices";
  const prefix = `${path.replace("world.", "")}.${id}.`;
  const measures = ["catch", "value", "cpue"].map((each) => `mean_${each}_${id}`);
  /** @type {(holder: Definition | undefined, gone: (key: string, value: Definition) => boolean) => void} */
  const prune = (holder = {}, gone) => {
    for (const [key, value] of Object.entries(holder)) if (gone(key, value)) delete holder[key];
  };
  for (const each of [
    ...Object.values(definition.operating_models),
    ...Object.values(definition.trials ?? {}),
  ]) {
    for (const holder of [each.changes, each.draws]) prune(holder, (key) => key.startsWith(prefix));
    if (isIndex) prune(each.lend_weights, (key) => key === id);
  }
  prune(definition.assumptions, (_, assumption) => assumption.path.startsWith(prefix));
  if (!isIndex) {
    for (const { rows } of definition.breakdowns ?? [])
      prune(rows, (_, measure) => measures.includes(String(measure)));
    return rescale(members);
  }
  const [other] = Object.keys(members);
  for (const [name, sector] of Object.entries(definition.world.fleet?.sectors ?? {})) {
    if (sector.cpue !== id) continue;
    sector.cpue = null;
    for (const { rows } of definition.breakdowns ?? [])
      prune(rows, (_, measure) => String(measure) === `mean_cpue_${name}`);
  }
  if (definition.preliminary?.without.includes(id)) definition.preliminary = null;
  for (const { rule } of definition.presets) {
    for (const [name, value] of Object.entries(rule)) {
      if (value === id) rule[name] = other;
      if (!value || typeof value !== "object" || !(id in value)) continue;
      delete value[id];
      if (!Object.values(value).some(Boolean)) value[other] = 1;
    }
  }
}
