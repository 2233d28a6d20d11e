// A small game that has one of everything: rectangles, drawings, a group, a road, a river with a bridge, and ground.
export const HAMLET = {
  generator: "map",
  seed: 1,
  style: "plain",
  width: 36,
  height: 24,
  tiles: {
    hero: { symbol: "@", role: "start", rules: [{ to: "west", max: 2 }] },
    bed: { symbol: "b", colour: "#b5524a", count: 8, size: [2, 3], blocks: true, data: { soft: true } },
    sofa: { symbol: "s", colour: "#3a7f8c", count: 3, blocks: true, shapes: [["sss", "s  "]] },
    hut: { colour: "#c9a36b", count: 2, faces: "road", shapes: [["####  ", "#..###", "#....#", "#_####"]] },
    river: {
      symbol: "~",
      colour: "#4f9bd1",
      blocks: true,
      bridge: "planks",
      path: { joins: ["north", "south"], width: 2 },
    },
    planks: { symbol: "=", colour: "#9a6b3f" },
    road: { symbol: ":", colour: "#d9c08c", path: { joins: ["hero", "hut", "east"] } },
    woods: { symbol: "T", colour: "#4c8a4a", patch: 24 },
    wolf: { symbol: "w", count: 2, group: 2, rules: [{ on: "woods" }] },
  },
};

// The cells at which some rows have a symbol.
export const cellsOf = (rows, symbol) =>
  rows.flatMap((row, y) => [...row].flatMap((each, x) => (each === symbol ? [[x, y]] : [])));

export const AHEAD = { north: [0, -1], east: [1, 0], south: [0, 1], west: [-1, 0] };
