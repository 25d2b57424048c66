import { h, setText } from "../../base/dom.js";
import { importScenario } from "../../base/transfer.js";

/** Opens a scenario that another server exported. */
export function importCard() {
  const status = h("p", { role: "status" });
  const input = h("input", { type: "file", accept: ".json,application/json", onchange: send });

  async function send() {
    const file = input.files?.[0];
    if (!file) return;
    setText(status, `Checking ${file.name}…`);
    try {
      location.assign((await importScenario(file)).url);
    } catch (error) {
      setText(status, `${file.name} was not imported. ${/** @type {Error} */ (error).message}`);
    }
    // So that the same file can be chosen again.
    input.value = "";
  }

  const about =
    "On the other server, open the scenario and choose Report and files, then Export. Here it gets a new link, and keeps its title, date and results.";
  return h(
    "section",
    { class: "card import-card" },
    h("label", {}, h("strong", {}, "Import a scenario"), input),
    h("p", { class: "subtitle" }, about),
    status,
  );
}
