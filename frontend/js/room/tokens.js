/** Tokens stay in this browser's storage. An address would put them on the projector. */
import { keep, recall } from "../state/storage.js";

/** @typedef {"facilitator" | "participant"} Role */

/**
 * @param {string} roomId
 * @param {Role} role
 */
export function tokenFor(roomId, role) {
  const token = recall(`plimsoll.room.${roomId}.${role}`);
  return typeof token === "string" ? token : undefined;
}

/**
 * @param {string} roomId
 * @param {Role} role
 * @param {string} token
 */
export const keepToken = (roomId, role, token) => keep(`plimsoll.room.${roomId}.${role}`, token);

export const canKeepTokens = () => keep("plimsoll.room.storage", true);
