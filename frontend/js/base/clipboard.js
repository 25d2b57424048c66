/**
 * The clipboard API exists only on HTTPS and localhost, and a meeting's Wi-Fi is neither.
 * @param {HTMLInputElement} input
 */
export async function copy(input) {
  input.focus();
  input.select();
  try {
    await navigator.clipboard.writeText(input.value);
    return true;
  } catch {
    return document.execCommand("copy");
  }
}
