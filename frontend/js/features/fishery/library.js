/** @import { Scene } from "../../base/types.js" */
/** @import { Known } from "../../scenario/known-fisheries.js" */
/** @import { Workshop } from "./workshop.js" */

import { button, h, refill, setText } from "../../base/dom.js";
import { formatDate } from "../../base/format.js";
import { deleteButton } from "../../scenario/delete-button.js";
import { fisheryOptions, forgetFishery, knownFisheries } from "../../scenario/known-fisheries.js";
import { select } from "../../widgets/select.js";
import { getFisheryFile, inWords, refusalsOf, saveFishery } from "./api.js";
import { copyOf } from "./editor.js";
import { card } from "./form.js";
import { exportFishery } from "./saved-link.js";

const MOST_MIB = 4;

/** @param {string} text */
function fisheryFileIn(text) {
  try {
    const file = JSON.parse(text);
    return file?.format === "plimsoll-fishery" ? file : null;
  } catch {
    return null;
  }
}

/** The fisheries that this browser knows, and the other ways to get one. @param {Workshop} workshop */
export function library(workshop) {
  const { session } = workshop;
  const list = h("ul", { class: "own-list" });
  const error = h("p", { class: "error", role: "alert" });
  const picker = h("input", { type: "file", accept: ".json", hidden: true, onchange: importFile });
  const importer = button("Import a fishery file", () => picker.click());
  let original = "";
  const originals = select("Fishery to copy", (id) => {
    original = id;
  });

  async function importFile() {
    const [chosen] = picker.files ?? [];
    if (!chosen) return;
    const fits = chosen.size <= MOST_MIB * 2 ** 20;
    const file = fits && fisheryFileIn(await chosen.text().catch(() => ""));
    // So that the same file can be chosen again.
    picker.value = "";
    let cause = fits ? "It is not a Plimsoll fishery file." : `It is over ${MOST_MIB} MiB.`;
    if (file) {
      const open = async () => session.visit(`/f/${(await saveFishery(file)).id}`);
      cause = inWords(await refusalsOf(open));
    }
    setText(error, cause && `${chosen.name} was not imported. ${cause}`);
  }

  async function copy() {
    const refusals = await refusalsOf(async () => {
      const file = await getFisheryFile(original || session.work.fishery.id);
      workshop.edit({ copy: copyOf(file) }, { undoable: workshop.project.copy !== null });
      workshop.go("edit");
    });
    setText(error, inWords(refusals));
  }

  /** @param {Known} known */
  function item({ id, name, added }) {
    /** @type {(label: string, action: () => void) => HTMLElement} */
    const act = (label, action) =>
      button(label, action, { class: "quiet", "aria-label": `${label} ${name}` });
    const forget = () => {
      forgetFishery(id);
      session.refresh();
      importer.focus();
    };
    const leave = () => (id === session.work.fishery.id ? session.visit("/#page=own") : null);
    const deleted = async () => {
      await leave();
      forget();
    };
    return h(
      "li",
      {},
      h("a", { href: `/f/${encodeURIComponent(id)}` }, name),
      h("p", { class: "subtitle" }, `${formatDate(added)} · ${id.slice(0, 4)}`),
      act("Export", () => exportFishery(id, error)),
      h("span", {}, deleteButton(id, name, deleted), act("Forget", forget)),
    );
  }

  return {
    element: h(
      "div",
      { class: "pair" },
      card(
        "Your fisheries",
        "Those saved or opened in this browser. A link still works after you forget it.",
        list,
      ),
      card(
        "Start from another fishery",
        "Copy one to edit its parameters and data, or open a file that was exported.",
        originals.element,
        h("div", { class: "buttons" }, button("Copy and edit", copy), importer, picker),
        error,
      ),
    ),
    /** @param {Scene} scene */
    update({ fishery }) {
      const known = knownFisheries();
      const options = fisheryOptions(fishery);
      if (!options.some(({ value }) => value === original)) original = "";
      originals.update(options, original || fishery.id);
      refill(list, known, () => (known.length ? known.map(item) : [h("li", {}, "None yet.")]));
    },
  };
}
