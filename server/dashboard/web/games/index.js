// The generators whose levels can be played here. Any other is still drawn, from its picture.
import { start as platformer } from "./platformer.js";
import { start as puzzle } from "./puzzle.js";
import { start as scene } from "./scene.js";
import { start as tiles } from "./tiles.js";

/** @type {Record<string, import("../types.js").StartGame>} */
export const GAMES = { dungeon: tiles, map: tiles, platformer, puzzle, scene };
