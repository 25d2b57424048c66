/** @import { Theme } from "./types.js" */

export const LETTERS = [..."ABCDEFGHIJKL"];

// Hues from Okabe & Ito's and Paul Tol's colour-blind-safe sets, moved in lightness to stand out
// from each background. Twelve colours cannot all differ for everyone: the letter always shows too.
/** @type {Theme} */
export const LIGHT = {
  ink: "#15252e",
  muted: "#4d5f69",
  grid: "#e4e9eb",
  surface: "#ffffff",
  wash: "#f2f4f4",
  colours:
    "#0072b2 #c65100 #008563 #a8479a #b88400 #332288 #3a9bd0 #882255 #6f7420 #d16d7f #174f38 #5f6368".split(
      " ",
    ),
};

/** @type {Theme} */
const DARK = {
  ink: "#e9f0f3",
  muted: "#a7b8c1",
  grid: "#2a3b45",
  surface: "#16242c",
  wash: "#1e2f38",
  colours:
    "#56b4e9 #f58f45 #35c79e #e08fd0 #f0d442 #9d92f5 #b5e6fa #e06c8f #b3ba52 #ffc0c8 #a5e0b0 #b4b9be".split(
      " ",
    ),
};

export const darkScheme = matchMedia("(prefers-color-scheme: dark)");
export const screenTheme = () => (darkScheme.matches ? DARK : LIGHT);

/**
 * @param {string} letter
 * @param {Theme} theme
 */
export const colourOf = (letter, theme) => theme.colours[LETTERS.indexOf(letter)];

/** @param {string} hex */
const channels = (hex) => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));

/**
 * @param {string} hex
 * @param {number} opacity
 */
export const tint = (hex, opacity) => `rgba(${channels(hex).join(",")},${opacity})`;

/**
 * White or black, whichever can be read on a colour (WCAG relative luminance).
 * @param {string} hex
 */
export function inkOn(hex) {
  const [red, green, blue] = channels(hex).map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue < 0.183 ? "#ffffff" : "#000000";
}

/**
 * Custom properties that give an element a candidate's colour in both schemes.
 * @param {string} letter
 */
export function candidateStyle(letter) {
  const [light, dark] = [colourOf(letter, LIGHT), colourOf(letter, DARK)];
  return `--light:${light};--on-light:${inkOn(light)};--dark:${dark};--on-dark:${inkOn(dark)}`;
}
