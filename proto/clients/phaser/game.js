// A small game that knows nothing of a level but its Tiled map. What is solid, what opens what,
// where to start and what to make for are all properties in that map.
// The page's query string goes on to the daemon: index.html?preset=cellar&seed=7&tileset=stone

/* global Phaser */

const query = new URLSearchParams(location.search);
const daemon = query.get("daemon") ?? "http://localhost:8080";
query.delete("daemon");
for (const [name, value] of Object.entries({ preset: "cellar", tileset: "stone", seed: String(Date.now()) })) {
  if (!query.has(name)) query.set(name, value);
}
const levelUrl = `${daemon}/v1/levels?${query}`;
const CELLS_A_SECOND = 6;

/** @param {string} text */
function say(text) {
  /** @type {HTMLOutputElement} */ (document.querySelector("output")).textContent = text;
}

/**
 * @typedef {object} Thing An object of the map, with its properties.
 * @property {string} name
 * @property {Phaser.Physics.Arcade.Image} image
 * @property {{role?: string, solid?: boolean, opened_by?: string, worth?: number, damage?: number}} is
 */

class Level extends Phaser.Scene {
  /** @type {Thing | undefined} */ hero;
  /** @type {Set<string>} */ keys = new Set();
  gold = 0;

  /** @param {any} tmj */
  constructor(tmj) {
    super("level");
    this.tmj = tmj;
  }

  // The first tileset is the level's own, which says what each cell does. The second is the game's art.
  preload() {
    this.load.tilemapTiledJSON("map", this.tmj);
    for (const [index, { name, tilewidth, tileheight, margin, spacing }] of this.tmj.tilesets.entries()) {
      const url = index === 0 ? `${levelUrl}&format=tiles` : `${daemon}/v1/game/tilesets/${query.get("tileset")}.png`;
      this.load.spritesheet(name, url, { frameWidth: tilewidth, frameHeight: tileheight, margin, spacing });
    }
  }

  create() {
    const map = this.make.tilemap({ key: "map" });
    for (const { name } of map.tilesets) map.addTilesetImage(name);
    const [ground] = map.layers.map(
      ({ name }) => /** @type {Phaser.Tilemaps.TilemapLayer} */ (map.createLayer(name, map.tilesets)),
    );
    ground.setCollisionByProperty({ solid: true });

    const things = (map.getObjectLayer("objects")?.objects ?? []).map((object) => this.place(map, object));
    const hero = (this.hero = things.find(({ is }) => is.role === "start"));
    if (!hero) return say("This level has no tile with the role start.");
    const start = hero.image.getCenter();
    hero.image
      .setDepth(1)
      .setImmovable(false)
      .setBodySize(hero.image.width * 0.6, hero.image.height * 0.6);
    this.physics.world.setBounds(0, 0, map.widthInPixels, map.heightInPixels);
    this.physics.add.collider(hero.image.setCollideWorldBounds(true), ground);

    const keyNames = new Set(things.map(({ is }) => is.opened_by));
    for (const thing of things.filter((each) => each !== hero)) {
      if (thing.is.solid) this.physics.add.collider(hero.image, thing.image, () => this.bump(thing));
      else this.physics.add.overlap(hero.image, thing.image, () => this.touch(thing, keyNames.has(thing.name), start));
    }
    this.cameras.main.setZoom(Math.max(1, Math.round(48 / hero.image.displayWidth))).startFollow(hero.image, true);
    this.arrows = this.input.keyboard?.createCursorKeys();
    say("Walk with the arrow keys, and find the way down.");
  }

  /**
   * @param {Phaser.Tilemaps.Tilemap} map
   * @param {Phaser.Types.Tilemaps.TiledObject} object Tiled places it by its bottom left corner.
   * @returns {Thing}
   */
  place(map, { name, gid = 0, x = 0, y = 0, width = 0, height = 0, properties }) {
    const tileset = /** @type {Phaser.Tilemaps.Tileset} */ (map.tilesets.findLast(({ firstgid }) => firstgid <= gid));
    const image = this.physics.add.image(x + width / 2, y - height / 2, tileset.name, gid - tileset.firstgid);
    const is = Object.fromEntries(
      properties.map((/** @type {{name: string, value: unknown}} */ each) => [each.name, each.value]),
    );
    return { name, image: image.setDisplaySize(width, height).setImmovable(true), is };
  }

  /** @param {Thing} thing */
  bump({ name, image, is }) {
    if (!is.opened_by) return;
    if (!this.keys.has(is.opened_by)) return say(`The ${name} is locked. Find the ${is.opened_by}.`);
    image.destroy();
    say(`The ${name} opens.`);
  }

  /**
   * @param {Thing} thing
   * @param {boolean} isKey
   * @param {Phaser.Types.Math.Vector2Like} start
   */
  touch({ name, image, is }, isKey, start) {
    if (is.role === "goal") {
      this.physics.pause();
      say(`You reach the ${name} with ${this.gold} gold. Reload for another level.`);
    } else if (isKey) {
      this.keys.add(name);
      image.destroy();
      say(`You have the ${name}.`);
    } else if (is.worth) {
      image.destroy();
      say(`You have ${(this.gold += is.worth)} gold.`);
    } else if (is.damage) {
      image.destroy();
      this.hero?.image.body?.reset(start.x, start.y);
      say(`The ${name} chases you back to the start.`);
    }
  }

  update() {
    if (!this.hero || !this.arrows) return;
    const { left, right, up, down } = this.arrows;
    const heading = new Phaser.Math.Vector2(
      Number(right.isDown) - Number(left.isDown),
      Number(down.isDown) - Number(up.isDown),
    );
    heading.setLength(CELLS_A_SECOND * this.hero.image.displayWidth);
    this.hero.image.setVelocity(heading.x, heading.y);
  }
}

async function start() {
  const reply = await fetch(`${levelUrl}&format=tmj`).catch(() => {
    throw new Error(`No daemon answers at ${daemon}. Start it with --cors-origins ${location.origin}`);
  });
  const tmj = await reply.json();
  if (!reply.ok) throw new Error(tmj.detail);
  return new Phaser.Game({
    pixelArt: true,
    backgroundColor: "#221e30",
    scale: { mode: Phaser.Scale.RESIZE },
    physics: { default: "arcade" },
    scene: new Level(tmj),
  });
}

export const game = await start().catch((error) => say(error.message));
