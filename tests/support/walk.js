const ARROWS = { "0,-1": "ArrowUp", "1,0": "ArrowRight", "0,1": "ArrowDown", "-1,0": "ArrowLeft" };

// The keys that take a player along a route.
export const keysAlong = (route) =>
  route.slice(1).map(([x, y], index) => ARROWS[[x - route[index][0], y - route[index][1]]]);
