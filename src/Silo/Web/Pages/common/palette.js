/** Viridis, which is perceptually uniform, at nine even steps. */
const viridis = ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"];

/** For signed fields: lightness falls evenly to both sides of zero. */
const blueToRed = ["#053061", "#2166ac", "#67a9cf", "#c5dfed", "#f7f7f7", "#fbcdb5", "#ef8a62", "#b2182b", "#67001f"];

/** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
export const distinct = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2530"];

export const ink = "#1c2530";
export const grey = "#9aa5b1";
export const alarm = "#c62828";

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
    const [low = 0, high = 0] = [Math.floor(place), Math.ceil(place)].map((step) =>
      parseInt(viridis[step]?.slice(start, start + 2) ?? "0", 16),
    );
    return Math.round(low + (high - low) * (place % 1));
  };
  return `rgb(${[1, 3, 5].map(channel).join()})`;
}
