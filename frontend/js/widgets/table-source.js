/** @import { Upload } from "../base/types.js" */

import { readTables } from "../base/api.js";
import { fold, h, refill, removableItem, setText } from "../base/dom.js";
import { LatestAnswer } from "../base/latest-answer.js";
import { sheetOf } from "../base/sheet.js";
import { keep, recall } from "../base/storage.js";
import { dropZone } from "./drop-zone.js";
import { select } from "./select.js";

const MOST_FILES = 20;
const MOST_MIB = 5;
const PASTED = "Pasted cells";
export const ACCEPT = ".csv,.tsv,.txt,.dat,.prn,.xlsx,.xlsm,.xls,.ods";
/** @type {Record<string, [string, Record<string, string>]>} */
export const READ_OPTIONS = {
  sheet: ["Sheet", {}],
  stock: ["Stock", {}],
  decimal: ["Decimal mark", { point: "Point: 1.5", comma: "Comma: 1,5" }],
  encoding: [
    "Encoding",
    {
      "utf-8": "UTF-8",
      "utf-16": "UTF-16",
      cp1252: "Western (Windows)",
      mac_roman: "Western (Mac)",
      cp1250: "Central European",
      cp1251: "Cyrillic",
      cp932: "Japanese",
      gb18030: "Chinese",
    },
  ],
  separator: [
    "Between columns",
    { comma: "Comma", semicolon: "Semicolon", tab: "Tab", pipe: "Bar", whitespace: "Spaces" },
  ],
  layout: ["Layout", { down: "Years down", across: "Years across", long: "A row for each value" }],
};

/**
 * @param {Blob} file
 * @returns {Promise<string>}
 */
export const base64Of = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:[^,]*,?/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });

/**
 * Files and pasted cells, and how to read them.
 * @param {string} key Where pasted cells are kept until they are used.
 * @param {() => void} onChange
 */
export function tableSource(key, onChange) {
  /** @type {{name: string, content: string, size: number}[]} */
  let files = [];
  /** @type {Record<string, string>} */
  let chosen = {};
  /** The sheets and stocks that the files hold. @type {Record<string, string[]>} */
  let held = {};
  const error = h("p", { class: "error", role: "alert" });
  const list = h("ul", { class: "file-list" });
  const help = "Excel, CSV, ODS or text. Several are joined on year.";
  const { element: drop, chooser } = dropZone(add, { help, accept: ACCEPT }, list);
  const pasted = h("textarea", { rows: 3, wrap: "off", spellcheck: "false", oninput: changed });
  pasted.value = String(recall(key) ?? "");
  const lists = Object.entries(READ_OPTIONS).map(([name, [label, labels]]) => {
    const control = select(label, (value) => {
      chosen = { ...chosen, [name]: value };
      changed();
    });
    return { name, labels, ...control };
  });
  const options = fold("How to read it", ...lists.map(({ element }) => element));
  options.classList.add("read-options");

  /** @param {File[]} added */
  async function add(added) {
    const others = files.filter(({ name }) => !added.some((file) => file.name === name));
    const all = [...others, ...added];
    if (all.length > MOST_FILES || all.reduce((sum, f) => sum + f.size, 0) > MOST_MIB * 2 ** 20) {
      const limit = `Plimsoll reads up to ${MOST_FILES} files and ${MOST_MIB} MiB at a time.`;
      return setText(error, `Not added: ${added.map(({ name }) => name).join(", ")}. ${limit}`);
    }
    try {
      const read = added.map(async (f) => ({
        name: f.name,
        size: f.size,
        content: await base64Of(f),
      }));
      replace([...others, ...(await Promise.all(read))]);
    } catch (failure) {
      if (!(failure instanceof DOMException)) throw failure;
      setText(error, "The browser could not open that. Choose a file, not a folder.");
    }
  }

  /** @param {typeof files} next */
  function replace(next) {
    [files, held, chosen] = [next, {}, { ...chosen, sheet: "", stock: "" }];
    changed();
  }

  function changed() {
    setText(error, "");
    keep(key, pasted.value);
    draw();
    onChange();
  }

  function draw() {
    const names = files.map(({ name }) => name);
    refill(list, names, () =>
      names.map((name) => {
        const remove = () => {
          replace(files.filter((file) => file.name !== name));
          chooser.focus();
        };
        return removableItem(name, remove);
      }),
    );
    for (const { name, labels, element, update } of lists) {
      const pairs = held[name]?.map((each) => [each, each]) ?? Object.entries(labels);
      const offered = [["", name === "stock" ? "Choose…" : "Detect"], ...pairs].map(
        ([value, label]) => ({ value, label }),
      );
      element.hidden = pairs.length === 0;
      update(offered, chosen[name] ?? "");
    }
  }

  const typed = h("label", {}, "Or paste cells, with their years and headings", pasted);
  const reader = new LatestAnswer(readTables, onChange);
  draw();

  /** @returns {Upload | null} */
  function upload() {
    const all = [
      ...files.map(({ name, content }) => ({ name, content })),
      ...(pasted.value.trim() ? [{ name: PASTED, text: pasted.value }] : []),
    ];
    const set = Object.entries(chosen).filter(([, value]) => value);
    return all.length ? { ...Object.fromEntries(set), files: all } : null;
  }

  /** What the server made of them, which is asked for if anything has changed. */
  function read() {
    const asked = upload();
    const settled = asked !== null && reader.ask(asked);
    const trouble = asked && (settled || reader.trouble?.passing) ? reader.trouble : null;
    const reply = settled && !trouble ? reader.answer?.reply : undefined;
    const found = [...new Set(Object.values(reply?.sheets ?? {}).flat())];
    options.open ||=
      Boolean(trouble && settled) ||
      (!held.sheet && Math.max(found.length, reply?.stocks.length ?? 0) > 1);
    if (reply) held = { sheet: found, stock: reply.stocks };
    draw();
    const names = asked?.files.map(({ name }) => name) ?? [];
    const sheet = sheetOf(reply?.series ?? {}, (series, year) => {
      const place = reply?.places[series]?.[year];
      return { place, file: names.find((name) => place?.startsWith(name)) ?? names[0] };
    });
    const wantsStock = Boolean(reply?.stocks.length) && !chosen.stock;
    return {
      wantsStock,
      given: asked !== null,
      waiting: asked !== null && !settled,
      trouble,
      reply,
      sheet,
    };
  }

  return {
    element: h("div", {}, h("div", { class: "sources" }, drop, typed), error, options),
    read,
    /** @param {string} text */
    paste(text) {
      pasted.value = text;
      replace([]);
    },
    clear() {
      [pasted.value, chosen] = ["", {}];
      replace([]);
    },
  };
}
