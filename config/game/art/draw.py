#!/usr/bin/env python3
"""Draws ../tilesets/stone.png and writes stone.tsx, with Python's standard library alone.

Walls and water are blob sets of 47 tiles over the floor, and one more for a cell on its own.
The objects come from sprites.txt. A game's artist would do all this in a paint program and Tiled.
"""

import itertools
import math
import pathlib
import random
import struct
import zlib

HERE = pathlib.Path(__file__).parent
SIDE = 16
COLUMNS = 12
FACE = 7  # how much of a wall's tile shows its south face
FLOOR, WALL, WATER = 1, 2, 3
STEPS = [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)]  # as in a wangid


def blobs():
    """Each set of places that a terrain can fill: a corner only with both of its edges."""
    for filled in itertools.product([False, True], repeat=8):
        if all(filled[i - 1] and filled[(i + 1) % 8] for i in range(1, 8, 2) if filled[i]):
            yield filled


def gaps(filled, x, y, face=0):
    """How far across and down a pixel is from each neighbour that is floor."""
    for (dx, dy), inside in zip(STEPS, filled):
        if not inside:
            yield [x + 1, 0, SIDE - x][dx + 1], [y + 1, 0, SIDE - face - y][dy + 1]


def floor(x, y):
    x = (x + 8 * (y // 8)) % SIDE
    if y % 8 == 7 or x == 15:
        return "8f7d68"
    return "ad9b82" if y % 8 == 0 or x == 0 else "a39178"


def worn_floor(seed, colours):
    """The floor with a short random trail on it, such as a crack or moss."""
    dice = random.Random(seed)
    marks, x, y = {}, 4 + int(4 * dice.random()), 4 + int(7 * dice.random())
    for step in range(7):
        marks[x, y] = colours[step % len(colours)]
        x, y = x + (dice.random() < 0.75), y + int(3 * dice.random()) - 1
    return lambda x, y: marks.get((x, y)) or floor(x, y)


def wall(filled):
    def pixel(x, y):
        if not filled[4] and y >= SIDE - FACE:
            row = y - (SIDE - FACE)
            if row == FACE - 1 or (x == 0 and not filled[6]) or (x == SIDE - 1 and not filled[2]):
                return "1b1726"
            joint = row % 3 == 2 or (x + 4 * (row // 3)) % 8 == 3
            return "343048" if joint else "5a5775" if row < 3 else "4b4864"
        depth = min((max(gap) for gap in gaps(filled, x, y, FACE)), default=SIDE)
        if depth > 6:
            return "221e30"
        if depth in (1, 6):
            return "2c283e"
        joint = (x % 8 == 7 or y % 8 == 7) and depth > 2
        return "a9aec4" if depth == 2 else "6f7290" if joint else "868aa6"

    return pixel


def water(filled):
    def pixel(x, y):
        reach = list(gaps(filled, x, y))
        depth = min((math.hypot(*gap) for gap in reach), default=SIDE)
        across = min((a for a, down in reach if not down), default=SIDE)
        down = min((d for a, d in reach if not a), default=SIDE)
        if across < 7 and down < 7:  # an outer corner, which is rounded
            depth = min(depth, 7 - math.hypot(7 - across, 7 - down))
        if depth < 1.5:
            return floor(x, y)
        if depth < 2.5:
            return "5d5147"
        if depth < 3.5:
            return "9fdcec"
        ripple = (y % 8, (x + 7 * (y // 8)) % SIDE // 4) == (5, 1)
        return "7cc4e4" if ripple else "4a9bd0" if depth < 6 else "3a82c0"

    return pixel


def sprites():
    text = (HERE / "sprites.txt").read_text(encoding="utf-8")
    _, colours, *blocks = (block.splitlines() for block in text.strip().split("\n\n"))
    palette = dict(line.split() for line in colours[1:])
    for name, *rows in blocks:
        yield name, lambda x, y, rows=rows: palette.get(rows[y][x])


def tiles():
    """Each tile as its class, its pixels, its wangid or None, and its probability."""
    for name, colour, painter in [("wall", WALL, wall), ("water", WATER, water)]:
        for filled in blobs():
            wangid = [colour if inside else FLOOR for inside in filled]
            yield name, painter(filled), wangid if any(filled) else None, 1
    yield "floor", floor, [FLOOR] * 8, 1
    for seed, colours in enumerate([["8f7d68"], ["847360"], ["7f9456", "93a663"], ["b8a78f"]] * 2):
        yield "floor", worn_floor(seed, colours), [FLOOR] * 8, 0.04
    for name, pixel in sprites():
        yield name, pixel, None, 1


def write_png(path, painters, rows):
    lines = bytearray()
    for y in range(rows * SIDE):
        lines.append(0)  # no filter
        for x in range(COLUMNS * SIDE):
            index = y // SIDE * COLUMNS + x // SIDE
            colour = painters[index](x % SIDE, y % SIDE) if index < len(painters) else None
            lines += bytes.fromhex(colour + "ff" if colour else "00000000")
    header = struct.pack(">IIBBBBB", COLUMNS * SIDE, rows * SIDE, 8, 6, 0, 0, 0)
    chunks = [b"IHDR" + header, b"IDAT" + zlib.compress(lines, 9), b"IEND"]
    path.write_bytes(
        b"\x89PNG\r\n\x1a\n"
        + b"".join(struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    )


def write_tsx(path, listed, rows):
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<tileset version="1.8" name="stone" tilewidth="{SIDE}" tileheight="{SIDE}"'
        f' tilecount="{COLUMNS * rows}" columns="{COLUMNS}">',
        f' <image source="stone.png" width="{COLUMNS * SIDE}" height="{rows * SIDE}"/>',
    ]
    for index, (name, _, _, probability) in enumerate(listed):
        rarity = f' probability="{probability}"' if probability != 1 else ""
        lines.append(f' <tile id="{index}" type="{name}"{rarity}/>')
    lines += [" <wangsets>", '  <wangset name="Cellar" type="mixed" tile="-1">']
    for name, colour in [("floor", "#a39178"), ("wall", "#5a5775"), ("water", "#3a82c0")]:
        lines.append(f'   <wangcolor name="{name}" color="{colour}" tile="-1" probability="1"/>')
    for index, (_, _, wangid, _) in enumerate(listed):
        if wangid:
            lines.append(f'   <wangtile tileid="{index}" wangid="{",".join(map(str, wangid))}"/>')
    lines += ["  </wangset>", " </wangsets>", "</tileset>", ""]
    path.write_text("\n".join(lines), encoding="utf-8")


def main():
    listed = list(tiles())
    rows = math.ceil(len(listed) / COLUMNS)
    write_png(HERE / "../tilesets/stone.png", [pixel for _, pixel, _, _ in listed], rows)
    write_tsx(HERE / "../tilesets/stone.tsx", listed, rows)


if __name__ == "__main__":
    main()
