import { ApiError, request } from "../base/api.js";
import { button, h, setText } from "../base/dom.js";
import { dropOwnership, ownedThings } from "../base/owned.js";
import { confirmFirst } from "../widgets/confirm.js";
import { forgetFishery } from "./known-fisheries.js";
import { forgetScenario } from "./recent.js";

/** It stays if anything else has come to rest on it. @param {import("../base/owned.js").Owned} part */
async function removePart({ id, route, token }) {
  try {
    const { dependents } = await request(`/api/${route}/${id}/dependents`, undefined, { token });
    if (Object.keys(dependents).length) return;
    await request(`/api/${route}/${id}`, undefined, { method: "DELETE", token });
  } catch (failure) {
    if (!(failure instanceof ApiError && [404, 410].includes(failure.status))) throw failure;
  }
  dropOwnership(id);
  forgetScenario(id);
}

/**
 * For something that this browser saved: it says what depends on it, asks, and deletes.
 * @param {string} id
 * @param {string} name
 * @param {() => void} onDeleted
 */
export function deleteButton(id, name, onDeleted) {
  const claims = ownedThings().filter((each) => each.id === id);
  if (!claims.length) return null;
  const path = `/api/${claims[0].route}/${id}`;
  const parts = () => ownedThings().filter(({ partOf }) => partOf === id);
  const error = h("span", { class: "error", role: "alert" });

  function finish() {
    dropOwnership(id);
    forgetScenario(id);
    forgetFishery(id);
    onDeleted();
  }

  /** @param {unknown} failure */
  function complain(failure) {
    if (!(failure instanceof ApiError)) throw failure;
    if ([404, 410].includes(failure.status)) finish();
    else setText(error, `Not deleted. ${failure.message}`);
  }

  async function remove() {
    for (const { token } of claims) await request(path, undefined, { method: "DELETE", token });
    for (const part of parts()) await removePart(part);
    finish();
  }

  async function ask() {
    /** @type {import("../base/types.js").Schemas["Consequences"]} */
    const found = await request(`${path}/dependents`, undefined, { token: claims[0].token });
    const stays = found.owners > claims.length;
    const made = parts()[0]?.route === "jobs" ? "jobs that built it" : "comparison saved for it";
    const consequence = [
      stays
        ? found.text
        : `It is removed from the server for good, for everyone who has its link. ${found.once_deleted}`,
      parts().length ? `The ${made} will be deleted too.` : "",
    ].join(" ");
    const action = stays ? "Delete my copy" : "Delete for good";
    confirmFirst({ question: `Delete ${name}?`, consequence, action }, () =>
      remove().catch(complain),
    );
  }

  const attributes = { class: "quiet danger", "aria-label": `Delete ${name}` };
  return h(
    "span",
    {},
    button("Delete", () => ask().catch(complain), attributes),
    error,
  );
}
