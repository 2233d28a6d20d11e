/**
 * The API's documents, as far as the dashboard reads them.
 *
 * @typedef {Record<string, any>} Request
 *
 * @typedef {object} Schema
 * @property {string | string[]} type
 * @property {string} [description]
 * @property {any} [default]
 * @property {(string | null)[]} [enum]
 * @property {number} [minimum]
 * @property {number} [maximum]
 * @property {Record<string, Schema>} [properties]
 * @property {Schema} [items]
 *
 * @typedef {Schema & {"x-tiles"?: string, "x-tile-names"?: string[]}} GridSchema
 *
 * @typedef {{name: string, variant: number}} Tile
 *
 * @typedef {object} Generator
 * @property {string} name
 * @property {{name: string, description: string, options: Request}[]} presets
 * @property {string[]} formats
 * @property {{name: string, description: string}[]} criteria
 * @property {{properties: Record<string, Schema>}} options
 * @property {{image: string, tile_size: number, tiles: Tile[]} | null} tileset
 *
 * @typedef {object} Shape
 * @property {string | null} name
 * @property {"polygon" | "disc" | "line"} kind
 * @property {string} colour
 * @property {number} size
 * @property {number[][]} points
 *
 * @typedef {object} Picture
 * @property {number} width
 * @property {number} height
 * @property {{name: string, tiles: string}[]} layers
 * @property {Shape[]} shapes
 * @property {number[][]} objects
 *
 * @typedef {object} Frame
 * @property {number} generation
 * @property {number} evaluations
 * @property {number} best_fitness
 * @property {number} mean_fitness
 * @property {Record<string, number>} criteria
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
 * @typedef {{status: number, detail: string, field?: string}} Problem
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
 * @property {(key: string) => boolean} press Takes a KeyboardEvent.key; says whether it was used.
 * @property {() => {picture: Picture, status: string, over: boolean}} view
 *
 * @typedef {(document: LevelDocument, picture: Picture, tiles: Tile[]) => Game} StartGame
 */
export {};
