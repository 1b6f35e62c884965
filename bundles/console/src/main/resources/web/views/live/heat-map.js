// Many electrodes as a map of their levels, laid out as they lie where their names tell.
import { h } from "../../lib/dom.js";

/** With more electrodes than this, names and readings no longer fit. */
export const MOST_LABELLED = 31;

const GRID_NAME = /^(.*?)r(\d{1,2})c(\d{1,2})$/;
const LOOSE_COLUMNS = 16;

/** The darkest cell is so many times the palest, so that an even map does not look patchy. */
const RANGE = 20;

/**
 * A block of cells for each grid, such as `g2r1c3`'s, and one for all the other channels.
 * Grids are long and the card is wide, so their rows run from left to right.
 * @param {string[]} names
 * @param {HTMLElement[]} cells
 */
export function arrange(names, cells) {
  /** @type {Map<string | undefined, HTMLElement>} */
  const blocks = new Map();
  names.forEach((name, i) => {
    const [, grid, row, column] = GRID_NAME.exec(name) ?? [];
    const block = blocks.get(grid) ?? h("div");
    blocks.set(grid, block);
    const at = block.children.length;
    cells[i].style.gridArea = row
      ? `${column} / ${row}`
      : `${Math.floor(at / LOOSE_COLUMNS) + 1} / ${(at % LOOSE_COLUMNS) + 1}`;
    block.append(cells[i]);
  });
  return [...blocks.values()];
}

/**
 * Each electrode's level from 0 to 1, on a log scale below the strongest good one of its unit.
 * @param {{rms: number, unit: string, quality: string}[]} electrodes
 */
export function heats(electrodes) {
  /** @type {Map<string, number>} */
  const strongest = new Map();
  for (const { rms, unit, quality } of electrodes) {
    if (quality === "good") strongest.set(unit, Math.max(rms, strongest.get(unit) ?? 0));
  }
  return electrodes.map(({ rms, unit }) => {
    const share = rms / (strongest.get(unit) || Infinity);
    return Math.min(1, Math.max(0, 1 + Math.log(share) / Math.log(RANGE)));
  });
}
