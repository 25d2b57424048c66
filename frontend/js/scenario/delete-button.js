import { ApiError, request } from "../base/api.js";
import { button, h, setText } from "../base/dom.js";
import { dropOwnership, ownedThings } from "../base/owned.js";
import { confirmFirst } from "../widgets/confirm.js";
import { forgetScenario } from "./recent.js";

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
  const error = h("span", { class: "error", role: "alert" });

  function finish() {
    dropOwnership(id);
    forgetScenario(id);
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
    finish();
  }

  async function ask() {
    const { text } = await request(`${path}/dependents`, undefined, { token: claims[0].token });
    const consequence = `It is removed from the server for good, for everyone who has its link. ${text}`;
    confirmFirst({ question: `Delete ${name}?`, consequence, action: "Delete for good" }, () =>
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
