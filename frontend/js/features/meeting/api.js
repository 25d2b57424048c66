/** @import { Address, RoomView } from "./types.js" */
import { request } from "../../base/api.js";

/**
 * @param {string} id As it stands in the address.
 * @param {string} [rest]
 */
export const roomPath = (id, rest = "") => `/api/rooms/${id}${rest}`;

/**
 * @param {{scenario: string, title: string, sectors?: string[], step: string, tally_visible: boolean}} room
 * @returns {Promise<{id: string, url: string, facilitator_token: string}>}
 */
export const openRoom = (room) => request("/api/rooms", room);

/**
 * @param {string} id
 * @returns {Promise<RoomView>}
 */
export const getRoom = (id) => request(roomPath(id));

/**
 * @param {string} id
 * @returns {Promise<Address>}
 */
export const getInvitation = (id) => request(roomPath(id, "/invitation"));
