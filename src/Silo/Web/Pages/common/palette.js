/** Viridis, which is perceptually uniform, at nine even steps. */
const viridis = ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"];

/** For signed fields: lightness falls evenly to both sides of zero. */
const blueToRed = ["#053061", "#2166ac", "#67a9cf", "#c5dfed", "#f7f7f7", "#fbcdb5", "#ef8a62", "#b2182b", "#67001f"];

/** @type {Record<import("./types.js").Hue, string>} */
export const hues = {
  blue: "#0072b2",
  vermilion: "#d55e00",
  green: "#009e73",
  purple: "#cc79a7",
  orange: "#e69f00",
  skyBlue: "#56b4e9",
  black: "#1c2530",
  grey: "#9aa5b1",
  red: "#e01b1b",
};

/** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
export const distinct = [hues.blue, hues.vermilion, hues.green, hues.purple, hues.orange, hues.skyBlue, hues.black];

export const ink = hues.black;

/**
 * @param {string[]} colours
 * @returns {[number, string][]}
 */
const scaleOf = (colours) => colours.map((colour, step) => [step / (colours.length - 1), colour]);

export const sequential = scaleOf(viridis);
export const diverging = scaleOf(blueToRed);

/** @param {number} share Of the way along the sequential scale. */
export function colourAt(share) {
  const place = share * (viridis.length - 1);
  const channel = (/** @type {number} */ start) => {
    const levelAt = (/** @type {number} */ step) => parseInt(viridis[step]?.slice(start, start + 2) ?? "0", 16);
    const low = levelAt(Math.floor(place));
    const high = levelAt(Math.ceil(place));
    return Math.round(low + (high - low) * (place % 1));
  };
  return `rgb(${[1, 3, 5].map(channel).join()})`;
}
