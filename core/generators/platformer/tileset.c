/* The platformer's tiles. Rock is dark and air is light in every theme, and each thing that matters
 * has an outline of its own, so nothing is told by hue alone. */
#include "core/generators/platformer/tileset.h"

#include "core/picture/palette.h"

#define MEADOW_AIR 0xcfeaf5ffU
#define MEADOW_HAZE 0xe2f3faffU
#define MEADOW_ROCK 0x553b30ffU
#define MEADOW_GRAIN 0x66493affU
#define MEADOW_RIM 0x82604affU
#define MEADOW_TURF 0x5cae4cffU
#define MEADOW_SHINE 0x9bd96bffU
#define MEADOW_GROWTH 0x74bd6affU

#define TEMPLE_AIR 0xf6e6c8ffU
#define TEMPLE_HAZE 0xecd8b3ffU
#define TEMPLE_ROCK 0x45344bffU
#define TEMPLE_GRAIN 0x55415bffU
#define TEMPLE_RIM 0x73597affU
#define TEMPLE_TURF 0xb8925cffU
#define TEMPLE_SHINE 0xdcbb7fffU
#define TEMPLE_GROWTH 0xa9b57affU

#define GLACIER_AIR 0xc3d3ecffU
#define GLACIER_HAZE 0xd4e0f3ffU
#define GLACIER_ROCK 0x263655ffU
#define GLACIER_GRAIN 0x314569ffU
#define GLACIER_RIM 0x486594ffU
#define GLACIER_TURF 0xe4f1fbffU
#define GLACIER_SHINE 0xffffffffU
#define GLACIER_GROWTH 0x92b1dcffU

#define WOOD 0x9a6a34ffU
#define DARK_WOOD 0x6b451fffU

#define WHOLE(paint) LW_ART_BOX(paint, 0, 0, 1, 1)

/* Each of these takes a theme, as the first word of its colours' names. */
#define AIR(t) WHOLE(t##_AIR)
#define ROCK(t) WHOLE(t##_ROCK)
#define EAST(t) LW_ART_BOX(t##_RIM, 0.87, 0, 1, 1)
#define SOUTH(t) LW_ART_BOX(t##_RIM, 0, 0.87, 1, 1)
#define WEST(t) LW_ART_BOX(t##_RIM, 0, 0, 0.13, 1)
#define NORTH(t)                                                                                   \
    LW_ART_POLYGON(t##_TURF, {0, 0}, {1, 0}, {1, 0.28}, {0.85, 0.4}, {0.68, 0.28}, {0.5, 0.37},    \
                   {0.34, 0.27}, {0.16, 0.4}, {0, 0.28}),                                          \
        LW_ART_BOX(t##_SHINE, 0, 0, 1, 0.11)

/* A block, and the same block with a bare top. */
#define BLOCKS(look, t, ...)                                                                       \
    LW_ART_TILE("block", look, __VA_ARGS__), LW_ART_TILE("block", look, __VA_ARGS__, NORTH(t))

#define SPIKE(x, base, tip)                                                                        \
    LW_ART_POLYGON(LW_INK, {(x)-0.19, base}, {x, tip}, {(x) + 0.19, base}),                        \
        LW_ART_POLYGON(LW_VERMILION, {(x)-0.11, base}, {x, (tip) + ((base) - (tip)) * 0.3},        \
                       {(x) + 0.11, base})
#define SPIKES(base, tip) SPIKE(0.19, base, tip), SPIKE(0.81, base, tip), SPIKE(0.5, base, tip)
#define WAVES(paint, y)                                                                            \
    LW_ART_POLYGON(paint, {0, (y) + 0.14}, {0.25, y}, {0.5, (y) + 0.14}, {0.75, y},                \
                   {1, (y) + 0.14}, {1, 1}, {0, 1})
#define RUNG(y) LW_ART_BOX(WOOD, 0.2, y, 0.8, (y) + 0.11)

#define TERRAIN(look, t)                                                                           \
    BLOCKS(look, t, ROCK(t)), BLOCKS(look, t, ROCK(t), EAST(t)),                                   \
        BLOCKS(look, t, ROCK(t), SOUTH(t)), BLOCKS(look, t, ROCK(t), EAST(t), SOUTH(t)),           \
        BLOCKS(look, t, ROCK(t), WEST(t)), BLOCKS(look, t, ROCK(t), EAST(t), WEST(t)),             \
        BLOCKS(look, t, ROCK(t), SOUTH(t), WEST(t)),                                               \
        BLOCKS(look, t, ROCK(t), EAST(t), SOUTH(t), WEST(t)),                                      \
        LW_ART_TILE("block", look, ROCK(t),                                                        \
                    LW_ART_LINE(t##_GRAIN, 0.22, {0.25, 0.3}, {0.45, 0.3}),                        \
                    LW_ART_DISC(t##_GRAIN, 0.7, 0.7, 0.2)),                                        \
        LW_ART_TILE("block", look, ROCK(t), LW_ART_BOX(t##_GRAIN, 0.1, 0.2, 0.62, 0.44),           \
                    LW_ART_BOX(t##_GRAIN, 0.38, 0.54, 0.9, 0.78)),                                 \
        LW_ART_TILE("empty", look, AIR(t)),                                                        \
        LW_ART_TILE("empty", look, AIR(t), LW_ART_LINE(t##_HAZE, 0.24, {0.16, 0.62}, {0.6, 0.62}), \
                    LW_ART_LINE(t##_HAZE, 0.24, {0.42, 0.34}, {0.84, 0.34})),                      \
        LW_ART_TILE("empty", look, AIR(t), LW_ART_DISC(t##_GROWTH, 0.36, 0.85, 0.3),               \
                    LW_ART_DISC(t##_GROWTH, 0.58, 0.8, 0.4),                                       \
                    LW_ART_BOX(t##_GROWTH, 0.21, 0.85, 0.78, 1)),                                  \
        LW_ART_TILE("empty", look, AIR(t),                                                         \
                    LW_ART_LINE(t##_GROWTH, 0.08, {0.3, 0.04}, {0.36, 0.35}, {0.28, 0.7}),         \
                    LW_ART_LINE(t##_GROWTH, 0.08, {0.66, 0.04}, {0.62, 0.4})),                     \
        LW_ART_TILE("deadly", look, AIR(t), SPIKES(1, 0.25)),                                      \
        LW_ART_TILE("deadly", look, AIR(t), SPIKES(0, 0.75)),                                      \
        LW_ART_TILE("deadly", look, AIR(t), WAVES(LW_INK, 0.08), WAVES(LW_YELLOW, 0.15),           \
                    WAVES(LW_VERMILION, 0.3), LW_ART_DISC(LW_ORANGE, 0.35, 0.62, 0.14),            \
                    LW_ART_BOX(t##_ROCK, 0, 0.8, 1, 1)),                                           \
        LW_ART_TILE("deadly", look, WHOLE(LW_VERMILION),                                           \
                    LW_ART_LINE(LW_YELLOW, 0.08, {0.15, 0.4}, {0.33, 0.26}, {0.5, 0.4}),           \
                    LW_ART_LINE(LW_INK, 0.08, {0.5, 0.76}, {0.68, 0.62}, {0.85, 0.76})),           \
        LW_ART_TILE("trampoline", look, AIR(t), LW_ART_BOX(t##_ROCK, 0, 0.8, 1, 1),                \
                    LW_ART_LINE(LW_INK, 0.09, {0.3, 0.3}, {0.7, 0.45}, {0.3, 0.6}, {0.7, 0.76}),   \
                    LW_ART_BOX(LW_INK, 0, 0, 1, 0.3), LW_ART_BOX(LW_SKY, 0.06, 0.06, 0.94, 0.23)), \
        LW_ART_TILE("ladder", look, AIR(t), RUNG(0.06), RUNG(0.39), RUNG(0.72),                    \
                    LW_ART_BOX(DARK_WOOD, 0.13, 0, 0.25, 1),                                       \
                    LW_ART_BOX(DARK_WOOD, 0.75, 0, 0.87, 1)),                                      \
        LW_ART_TILE("empty", look, AIR(t), LW_ART_BOX(t##_HAZE, 0.05, 0.05, 0.95, 0.95)),          \
        LW_ART_TILE("block", look, ROCK(t), LW_ART_BOX(t##_RIM, 0, 0.62, 1, 1),                    \
                    LW_ART_BOX(t##_GRAIN, 0.47, 0.62, 0.53, 1))

#define BODY(paint, edge)                                                                          \
    LW_ART_DISC(paint, 0.5, 0.56, 0.7 + (edge)),                                                   \
        LW_ART_POLYGON(paint, {0.15 - (edge) / 2, 0.56}, {0.14 - (edge) / 2, 0.2 - (edge)},        \
                       {0.5, 0.4}, {0.86 + (edge) / 2, 0.2 - (edge)}, {0.85 + (edge) / 2, 0.56},   \
                       {0.85 + (edge) / 2, 0.93 + (edge) / 2},                                     \
                       {0.15 - (edge) / 2, 0.93 + (edge) / 2})

static const lw_tile TILES[] = {
    TERRAIN(0, MEADOW),
    TERRAIN(1, TEMPLE),
    TERRAIN(2, GLACIER),
    LW_ART_TILE("player", 0, LW_ART_LINE(LW_INK, 0.16, {0.34, 0.92}, {0.5, 0.7}, {0.66, 0.92}),
                LW_ART_LINE(LW_INK, 0.14, {0.16, 0.62}, {0.5, 0.52}, {0.84, 0.62}),
                LW_ART_LINE(LW_BLUE, 0.44, {0.5, 0.5}, {0.5, 0.62}),
                LW_ART_DISC(LW_INK, 0.5, 0.27, 0.54), LW_ART_DISC(LW_BLUE, 0.5, 0.27, 0.44),
                LW_ART_LINE(LW_WHITE, 0.18, {0.46, 0.28}, {0.62, 0.28})),
    LW_ART_TILE("exit", 0, LW_ART_DISC(LW_INK, 0.5, 0.48, 0.96),
                LW_ART_BOX(LW_INK, 0.02, 0.48, 0.98, 1), LW_ART_DISC(LW_GREEN, 0.5, 0.48, 0.8),
                LW_ART_BOX(LW_GREEN, 0.1, 0.48, 0.9, 1),
                LW_ART_LINE(LW_WHITE, 0.09, {0.34, 0.28}, {0.34, 0.9}),
                LW_ART_POLYGON(LW_WHITE, {0.34, 0.24}, {0.8, 0.44}, {0.34, 0.64})),
    LW_ART_TILE("bonus", 0, LW_ART_DISC(LW_INK, 0.5, 0.5, 0.58),
                LW_ART_DISC(LW_YELLOW, 0.5, 0.5, 0.46),
                LW_ART_LINE(LW_ORANGE, 0.09, {0.5, 0.4}, {0.5, 0.6})),
    LW_ART_TILE("enemy", 0, BODY(LW_INK, 0.13), BODY(LW_PURPLE, 0.0),
                LW_ART_DISC(LW_WHITE, 0.35, 0.58, 0.24), LW_ART_DISC(LW_WHITE, 0.65, 0.58, 0.24),
                LW_ART_DISC(LW_INK, 0.38, 0.6, 0.12), LW_ART_DISC(LW_INK, 0.62, 0.6, 0.12),
                LW_ART_LINE(LW_INK, 0.06, {0.38, 0.8}, {0.62, 0.8})),
};

_Static_assert(LW_COUNT(TILES) == LW_ART_ENEMY + 1, "tileset.h numbers the tiles");

static const lw_tile_class CLASSES[] = {
    {.name = "empty", .terrain = "floor"},
    {.name = "block", .terrain = "wall", .solid = true},
    {.name = "deadly", .terrain = "deadly", .hazard = true},
    {.name = "trampoline", .terrain = "trampoline", .solid = true},
    {.name = "ladder", .terrain = "ladder", .ladder = true},
    {.name = "enemy", .hazard = true},
    {0},
};

const lw_tileset LW_PLATFORMER_TILESET = {
    .tiles = TILES, .count = LW_COUNT(TILES), .classes = CLASSES};
