/** @import { RecordFile } from "./types.js" */
import { base64Of } from "../../widgets/table-source.js";

export const MOST_MIB = 36;
const HEAD_BYTES = 128 * 1024;
const LINE_FEED = 10;
const QUOTE = 34;
/** The first line of each sample, which stays with it when it is downloaded and uploaded again. */
const SIMULATED = "# Simulated records";

/** The last line feed that is not inside a quoted cell, or -1. @param {Uint8Array} bytes */
function lastRowEnd(bytes) {
  let [end, quoted] = [-1, false];
  for (const [at, byte] of bytes.entries()) {
    if (byte === QUOTE) quoted = !quoted;
    else if (byte === LINE_FEED && !quoted) end = at;
  }
  return end;
}

/**
 * @param {File} file
 * @returns {Promise<RecordFile>}
 */
export async function readRecordFile(file) {
  const start = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const content = await base64Of(file);
  // Workbooks and UTF-16 hold zero bytes, and cannot be cut at a line.
  const cut = file.size > HEAD_BYTES && !start.includes(0) ? lastRowEnd(start) : -1;
  return {
    id: [file.name, file.size, file.lastModified].join(),
    name: file.name,
    content,
    head: cut > 0 ? await base64Of(file.slice(0, cut + 1)) : content,
    simulated: new TextDecoder().decode(start.subarray(0, 100)).includes(SIMULATED),
  };
}
