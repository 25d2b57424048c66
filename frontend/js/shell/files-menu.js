import { button, h, setText } from "../base/dom.js";
import { download } from "../base/transfer.js";

const FILES = [
  ["report?download=true", "Report as one file (HTML)"],
  ["workbook", "Workbook (Excel)"],
  ["futures.csv", "Every future (CSV)"],
  ["slick", "For the Slick viewer (R)"],
  ["export", "Export for another server (JSON)"],
];

/** The files that can be made from a saved scenario. @param {string} scenarioId */
export function filesMenu(scenarioId) {
  const base = `/api/scenarios/${encodeURIComponent(scenarioId)}`;
  const status = h("p", { role: "status" });
  const summary = h("summary", { "data-key": "files" }, "Report and files");

  /** @param {string} path */
  async function save(path) {
    setText(status, "Preparing the file…");
    try {
      await download(`${base}/${path}`);
      setText(status, "");
    } catch (error) {
      setText(status, /** @type {Error} */ (error).message);
    }
  }

  const menu = h(
    "details",
    { class: "files-menu" },
    summary,
    h(
      "div",
      { class: "card" },
      h("a", { href: `${base}/report`, target: "_blank" }, "Open the report, to read or print"),
      ...FILES.map(([path, label]) => button(label, () => save(path))),
      status,
    ),
  );
  menu.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    summary.focus();
  });
  menu.addEventListener("toggle", () => {
    if (menu.open) document.addEventListener("pointerdown", closeFromOutside);
    else document.removeEventListener("pointerdown", closeFromOutside);
  });

  /** @param {Event} event */
  function closeFromOutside(event) {
    if (!event.composedPath().includes(menu)) menu.open = false;
  }

  return menu;
}
