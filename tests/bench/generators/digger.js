// rot-js's Digger at 64 x 40, once its code is compiled: the cells and the list of rooms.
// Prints the mean milliseconds of CPU time over the given number of seeds.
import * as ROT from "rot-js/dist/rot.js";

const { Map: Maps, RNG } = ROT.default;
const [WIDTH, HEIGHT] = [64, 40];
const seeds = Number(process.argv[2]);

function dig() {
  for (let seed = 1; seed <= seeds; seed++) {
    RNG.setSeed(seed);
    const cells = new Uint8Array(WIDTH * HEIGHT);
    const digger = new Maps.Digger(WIDTH, HEIGHT);
    digger.create((x, y, wall) => (cells[y * WIDTH + x] = wall));
    digger.getRooms();
  }
}

dig();
const before = process.cpuUsage();
dig();
const { user, system } = process.cpuUsage(before);
console.log(JSON.stringify({ ms: (user + system) / 1000 / seeds }));
