/** Tokens stay in this browser's storage, which its tabs share. An address would put them on the projector. */
import { keepOwnership } from "../../base/owned.js";
import { keep } from "../../base/storage.js";

/** @typedef {"facilitator" | "participant"} Role */

const HANDOVER = "#facilitator=";

/**
 * @param {string} roomId
 * @param {Role} role
 * @returns {string | undefined}
 */
export function tokenFor(roomId, role) {
  try {
    return (
      JSON.parse(localStorage.getItem(`plimsoll.room.${roomId}.${role}`) ?? "null") ?? undefined
    );
  } catch {
    return undefined;
  }
}

/**
 * @param {string} roomId
 * @param {Role} role
 * @param {string} token
 */
export const keepToken = (roomId, role, token) => keep(`plimsoll.room.${roomId}.${role}`, token);

export const canKeepTokens = () => keep("plimsoll.room.storage", true);

/**
 * The address that makes another browser the facilitator's. What follows # reaches no server.
 * @param {string} roomId
 * @param {string} token
 */
export const handoverPath = (roomId, token) => `/r/${roomId}${HANDOVER}${token}`;

export const isHandover = () => location.hash.startsWith(HANDOVER);

/**
 * Takes the token out of such an address, and keeps it if it is the facilitator's.
 * @param {string} roomId
 * @param {(token: string) => Promise<boolean>} isFacilitators
 * @returns {Promise<boolean>} False if the address held a token that is not theirs.
 */
export async function takeHandover(roomId, isFacilitators) {
  if (!isHandover()) return true;
  const token = location.hash.slice(HANDOVER.length);
  history.replaceState(null, "", "#controls");
  if (!(await isFacilitators(token))) return false;
  keepToken(roomId, "facilitator", token);
  keepOwnership("rooms", { id: roomId, url: "/r/", owner_token: token });
  return true;
}
