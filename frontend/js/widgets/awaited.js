import { ApiError, RETRY_MS } from "../base/api.js";
import { button, h } from "../base/dom.js";
import { LoadError } from "../base/loading.js";

/**
 * Something that must be fetched before it can be shown. Until then `element` says how it stands.
 * @template Made
 * @param {() => Promise<Made>} make
 * @param {() => void} onChange
 */
export function awaited(make, onChange) {
  const element = h("div", { class: "empty", role: "status" }, "Loading…");
  const state = { element, made: /** @type {Made | null} */ (null), failed: false };
  let timer = 0;

  async function attempt() {
    clearTimeout(timer);
    try {
      [state.made, state.failed] = [await make(), false];
    } catch (error) {
      if (!(error instanceof LoadError || error instanceof ApiError)) throw error;
      const outdated = error instanceof LoadError && error.outdated;
      if (!outdated) timer = setTimeout(attempt, 3 * RETRY_MS);
      if (state.failed && !outdated) return;
      state.failed = true;
      element.replaceChildren(
        h("p", {}, `This could not be loaded. ${error.message} Your settings are kept.`),
        outdated ? button("Reload", () => location.reload()) : button("Try again", attempt),
      );
    }
    onChange();
  }

  attempt();
  return state;
}

/**
 * A part of a page whose code is fetched when it is first shown.
 * @template Scene
 * @param {() => Promise<{element: HTMLElement, update(scene: Scene): void}>} make
 * @param {() => void} onChange Should call `update`.
 */
export function awaitedPart(make, onChange) {
  const element = h("div", { class: "contents" });
  /** @type {ReturnType<typeof awaited<Awaited<ReturnType<typeof make>>>> | undefined} */
  let state;
  return {
    element,
    /** @param {Scene} scene */
    update(scene) {
      state ??= awaited(make, onChange);
      const shown = (state.made ?? state).element;
      if (shown.parentElement !== element) element.replaceChildren(shown);
      state.made?.update(scene);
    },
  };
}
