/**
 * The API's documents, as far as the dashboard reads them.
 *
 * @typedef {Record<string, any>} Request
 *
 * @typedef {Keywords & Extensions} Schema
 *
 * @typedef {object} Keywords
 * @property {string | string[]} [type] Any JSON, if it has none.
 * @property {string} [description]
 * @property {any} [default]
 * @property {(string | null)[]} [enum]
 * @property {number} [minimum]
 * @property {number} [maximum]
 * @property {Record<string, Schema>} [properties]
 * @property {Schema | boolean} [additionalProperties]
 * @property {Schema} [items]
 * @property {number} [maxItems]
 * @property {Schema[]} [anyOf]
 * @property {string[]} [examples]
 *
 * @typedef {{"x-tiles"?: string, "x-tile-names"?: string[], "x-refers-to"?: string, "x-replaces"?: string, "x-derived"?: boolean}} Extensions
 *
 * @typedef {{name: string, variant: number, shapes?: Shape[]}} Tile
 *
 * @typedef {{name: string, description: string, options: Request, request?: Request}} Preset A team's has its file's `request`.
 *
 * @typedef {{name: string, image: string, colours: string[]}} Tileset One of the game folder's.
 *
 * @typedef {{generators: Generator[], tilesets: Tileset[]}} Offerings What the daemon can make, and draw with.
 *
 * @typedef {object} Generator
 * @property {string} name
 * @property {Preset[]} presets
 * @property {string[]} formats
 * @property {{name: string, description: string}[]} criteria
 * @property {Schema & {properties: Record<string, Schema>}} options
 * @property {{image: string, tile_size: number, tiles: Tile[]} | null} tileset
 *
 * @typedef {object} Shape
 * @property {string | null} name
 * @property {"polygon" | "disc" | "line"} kind
 * @property {string} colour
 * @property {number} size
 * @property {number[][]} points
 *
 * @typedef {object} Sprite The look of an object that has a size and a facing.
 * @property {number[]} size
 * @property {string} facing
 * @property {Shape[]} shapes
 * @property {number} [tile] Of a team's art: it faces south, and is drawn in place of the shapes.
 *
 * @typedef {object} Picture
 * @property {number} width
 * @property {number} height
 * @property {{name: string, tiles: string | number[]}[]} layers As text, two hexadecimal digits a cell.
 * @property {Shape[]} shapes
 * @property {number[][]} objects Each is a tile, x, y and perhaps a sprite.
 * @property {Sprite[]} [sprites]
 * @property {Tile[]} [tileset] Where the request defines the tiles.
 * @property {Art} [art] Where they are a team's own.
 *
 * @typedef {(context: CanvasRenderingContext2D, tile: number) => void} Art Draws a tile in the unit square.
 *
 * @typedef {{from: string, to: string, lock: string | null}} Link
 *
 * @typedef {object} Region
 * @property {number} id
 * @property {"room" | "corridor"} kind
 * @property {number} cells
 * @property {number[]} centre
 * @property {number[]} neighbours
 * @property {number} depth
 * @property {string | null} [name] In a dungeon, as are `type` and `template`.
 * @property {string | null} [type]
 * @property {string | null} [template]
 *
 * @typedef {{tile: string, at: number[], size?: number[], facing?: string, shape?: number, mirror?: boolean, group?: number}} LevelObject
 *
 * @typedef {object} TileLevel A map or a dungeon.
 * @property {number} width
 * @property {number} height
 * @property {string[]} rows
 * @property {Record<string, {symbol: string, code: number, blocks: boolean, role: string, opened_by: string | null, patch: boolean, colour: string, data: any, width?: number, bridge?: string, shapes?: string[][]}>} tiles
 * @property {LevelObject[]} objects
 * @property {string[]} [ground]
 * @property {Region[]} rooms
 * @property {number[][]} room_of
 * @property {{at: number[]}[]} doorways
 * @property {number[][]} route
 * @property {Link[]} [links]
 *
 * @typedef {object} Frame
 * @property {number} generation
 * @property {number} evaluations
 * @property {number} best_fitness
 * @property {number} mean_fitness
 * @property {Record<string, number>} criteria
 * @property {any} level
 * @property {Picture} picture
 *
 * @typedef {object} LevelDocument
 * @property {string} id
 * @property {string} generator
 * @property {string} seed
 * @property {Request} request
 * @property {any} level
 * @property {number} fitness
 * @property {{generations: number, evaluations: number}} search
 *
 * @typedef {{detail: string, field?: string}} Fault
 * @typedef {Fault & {status: number}} Problem
 *
 * @typedef {object} Job
 * @property {string} id
 * @property {string} state
 * @property {number} progress
 * @property {string} generator
 * @property {string} preset
 * @property {string} seed
 * @property {string} created_at
 * @property {string | null} finished_at
 * @property {Problem | null} error
 * @property {Request} [request] Of one job that was asked for, and has no result.
 * @property {LevelDocument} [result]
 *
 * @typedef {object} Game
 * @property {string} help
 * @property {string} [action] What the space bar does, if anything.
 * @property {(key: string) => boolean} press Takes a KeyboardEvent.key; says whether it was used.
 * @property {() => {picture: Picture, status: string, over: boolean}} view The player is the picture's last object.
 *
 * @typedef {(document: LevelDocument, picture: Picture, tiles: Tile[]) => Game} StartGame
 *
 * @typedef {object} Mode Something to do with the level on the stage.
 * @property {string} help
 * @property {() => void} enter
 * @property {() => void} leave
 * @property {() => void} refresh Puts its picture on the easel.
 * @property {(key: string) => boolean} press
 * @property {() => void} [decorate] Draws on top of the picture.
 * @property {(cell: number[], begins: boolean) => void} [stroke] Takes drags, which then do not pan.
 * @property {() => void} [dropStroke]
 * @property {(key: string) => void} [swipe] Takes a finger's swipe, as an arrow key.
 * @property {import("./stage/history.js").History<any>} [history]
 */
export {};
