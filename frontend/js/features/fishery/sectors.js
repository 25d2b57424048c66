/** @import { Workshop } from "./workshop.js" */
import { button, h, refill, setText } from "../../base/dom.js";
import { refusalAt, textBox } from "./form.js";

const MOST = 8;

/** Who shares the catch. @param {Workshop} workshop */
export function sectorList(workshop) {
  const list = h("div", { class: "stack" });
  const error = h("p", { class: "error", role: "alert" });
  const add = button("Add a sector", () => {
    workshop.edit({ sectors: [...workshop.project.sectors, { name: "", share: "" }] });
    list.lastElementChild?.querySelector("input")?.focus();
  });
  /** @type {{key: "name" | "share", at: number, control: ReturnType<typeof textBox>}[]} */
  let boxes = [];

  /** @param {number} at */
  function row(at) {
    /** @type {(key: "name" | "share", label: string) => HTMLElement} */
    const box = (key, label) => {
      const control = textBox(label, (text) => {
        const { sectors } = workshop.project;
        workshop.edit({
          sectors: sectors.map((each, n) => (n === at ? { ...each, [key]: text } : each)),
        });
      });
      boxes.push({ key, at, control });
      return control.element;
    };
    const remove = () => {
      workshop.edit({ sectors: workshop.project.sectors.filter((_, n) => n !== at) });
      add.focus();
    };
    return h(
      "div",
      { class: "sector" },
      box("name", `Sector ${at + 1}`),
      box("share", `Share ${at + 1} (%)`),
      button("Remove", remove, { class: "quiet", "aria-label": `Remove sector ${at + 1}` }),
    );
  }

  function update() {
    const { project, refusals } = workshop;
    refill(list, project.sectors.length, () => {
      boxes = [];
      return project.sectors.map((_, at) => row(at));
    });
    list.hidden = project.sectors.length === 0;
    add.disabled = project.sectors.length >= MOST;
    for (const { key, at, control } of boxes) {
      const refusal = refusalAt(refusals, `sectors.${at}.${key}`);
      control.update(project.sectors[at][key], refusal?.message);
    }
    setText(error, refusals.find(({ path }) => path.join() === "sectors")?.message ?? "");
  }

  const about = "Without sectors there is one fleet. Shares are rescaled to add up to 100%.";
  const foot = h("div", { class: "buttons" }, add, h("p", { class: "help" }, about));
  return { element: h("div", { class: "stack" }, list, foot, error), update };
}
