/* How an arena looks, from above and as a model. Each zone has a mark of its own and each enemy a
 * letter, so nothing is told by hue alone. */
#include "core/generators/arena/ground/voronoi.h"
#include "core/generators/arena/level/level.h"
#include "core/geometry/polygon.h"
#include "core/picture/palette.h"
#include "core/picture/sketch.h"

#include <stdio.h>
#include <string.h>

#define SEAM_COLOUR 0x1d1b2622U
#define MARK_COLOUR 0x1d1b2670U
#define WALL_COLOUR 0x55526bffU

/* In the picture's units. */
enum {
    MOST_UNITS_ACROSS = 44,
    LEAST_WIDTH = 32,
    MARGIN = 1,
    LEGEND_COLUMN = 8,
    LEGEND_LETTERS = 15, /* that fit in a column */
};
static const double LEGEND_ROW = 1.2;

/* In metres. */
static const double SLAB = 0.5;
static const double WALL_THICKNESS = 0.6;

enum {
    MOST_CORNERS = 2 * LW_VORONOI_MOST_CORNERS, /* with the notches that ramps cut */
    MOST_MARK_POINTS = 5,
};

static const struct {
    lw_colour colour;
    int point_count;
    lw_point mark[MOST_MARK_POINTS]; /* a line within [-1, 1] */
} ZONE_LOOKS[LW_ZONES] = {
    [LW_ZONE_CHOKE] = {0xf0b24affU, 5, {{-1, -1}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}}},
    [LW_ZONE_SNIPER] = {0xc783b0ffU, 4, {{0, -1}, {1, 0.8}, {-1, 0.8}, {0, -1}}},
    [LW_ZONE_GALLERY] = {0x8cc8ebffU, 4, {{-1, 0.7}, {-1, -0.5}, {1, -0.5}, {1, 0.7}}},
    [LW_ZONE_ALTERNATIVE] = {0xb5d9b0ffU, 4, {{-1, 0.5}, {-0.4, -0.5}, {0.4, 0.5}, {1, -0.5}}},
    [LW_ZONE_BATTLE] = {LW_PAPER, 0, {{0, 0}}},
    [LW_ZONE_START] = {LW_BLUE, 0, {{0, 0}}},
    [LW_ZONE_END] = {LW_GREEN, 0, {{0, 0}}},
    [LW_ZONE_FORTRESS] = {0xaab4cfffU,
                          5,
                          {{-0.8, -0.8}, {0.8, -0.8}, {0.8, 0.8}, {-0.8, 0.8}, {-0.8, -0.8}}},
    [LW_ZONE_BLOCKED] = {LW_SLATE, 0, {{0, 0}}},
};

static const lw_colour PROP_COLOURS[LW_PROP_KINDS] = {
    [LW_PROP_CRATE] = 0xa5763fffU, [LW_PROP_PILLAR] = LW_INK,    [LW_PROP_BARRIER] = 0x858197ffU,
    [LW_PROP_WALL] = 0x2c2a3affU,  [LW_PROP_RAMP] = 0xfaf6c8ffU,
};

static const char ENEMY_LETTERS[LW_ENEMY_TYPES + 1] = "GENSUWBXMTHP";

/* Draws in metres. */
typedef struct painter {
    lw_sketch sketch;
    const lw_shooter_level *level;
    lw_point origin; /* in the picture */
    double scale;    /* units to a metre */

    /* The request's own props, in the order in which they were first drawn. */
    const char *own_names[LW_SHOOTER_MOST_OWN_PROPS];
    int own_count;
} painter;

static lw_point place(const painter *art, lw_point point)
{
    return lw_rounded(lw_moved(art->origin, point, art->scale));
}

static void paint(painter *art, lw_shape shape)
{
    lw_point points[MOST_CORNERS];
    for (int i = 0; i < shape.point_count; i++)
        points[i] = place(art, shape.points[i]);
    shape.points = points;
    shape.size = lw_to_thousandths(shape.size * art->scale);
    shape.base *= art->scale;
    shape.top *= art->scale;
    lw_sketch_shape(&art->sketch, shape);
}

static void stroke(painter *art, lw_colour colour, double wide, const lw_point *points, int count)
{
    paint(art, (lw_shape){.kind = LW_LINE,
                          .colour = colour,
                          .size = wide,
                          .points = points,
                          .point_count = count});
}

static const lw_shooter_cell *cell_at(const lw_shooter_level *level, int id)
{
    return (const lw_shooter_cell *)level->cells.items + lw_min(id, level->cells.count - 1);
}

/* A cell's polygon, less the halves of ramps that are sunk into it. */
static int notched_polygon(const lw_shooter_level *level, const lw_shooter_cell *cell,
                           lw_point *points)
{
    const double on_edge = 0.01;
    const lw_shooter_prop *props = level->props.items;
    int count = 0;
    for (int edge = 0; edge < cell->polygon.count; edge++) {
        lw_segment side = lw_cell_edge(cell, edge);
        points[count++] = side.from;
        for (int i = 0; i < level->props.count && props[i].kind == LW_PROP_RAMP; i++) {
            if (props[i].cell != cell->id ||
                count + 4 + cell->polygon.count - edge > MOST_CORNERS ||
                lw_apart(props[i].position, lw_between(side.from, side.to, 0.5)) > on_edge)
                continue;
            lw_shooter_prop ramp = lw_prop_as_written(&props[i]);
            points[count++] = lw_prop_point(&ramp, 0, 1);
            points[count++] = lw_prop_point(&ramp, 1, 1);
            points[count++] = lw_prop_point(&ramp, 1, -1);
            points[count++] = lw_prop_point(&ramp, 0, -1);
        }
    }
    return count;
}

static void draw_floor(painter *art, const lw_shooter_cell *cell)
{
    lw_point points[MOST_CORNERS];
    paint(art, (lw_shape){.name = LW_ZONE_NAMES[cell->zone],
                          .kind = LW_POLYGON,
                          .colour = ZONE_LOOKS[cell->zone].colour,
                          .points = points,
                          .point_count = notched_polygon(art->level, cell, points),
                          .base = -SLAB,
                          .top = cell->height});
}

/* The wall stands outside the edge, so that it takes no room from the floor. */
static void draw_rim(painter *art, const lw_shooter_cell *cell)
{
    for (int edge = 0; edge < cell->polygon.count; edge++) {
        lw_segment side = lw_cell_edge(cell, edge);
        if (lw_cell_beyond(art->level, cell, side) || lw_apart(side.from, side.to) == 0)
            continue;
        lw_point inward = lw_turned(lw_toward(side.from, side.to));
        stroke(art, WALL_COLOUR, 2 * WALL_THICKNESS, (const lw_point[]){side.from, side.to}, 2);
        paint(art,
              (lw_shape){.name = "boundary",
                         .kind = LW_POLYGON,
                         .colour = WALL_COLOUR,
                         .base = -SLAB,
                         .top = art->level->wall_height,
                         LW_POINTS(side.to, side.from, lw_moved(side.from, inward, -WALL_THICKNESS),
                                   lw_moved(side.to, inward, -WALL_THICKNESS))});
    }
}

/* A faint seam between level cells, and a line that thickens with the drop between others. */
static void draw_edges(painter *art, const lw_shooter_cell *cell)
{
    double fine = art->level->cell_size / 70;
    for (int edge = 0; edge < cell->polygon.count; edge++) {
        lw_segment side = lw_cell_edge(cell, edge);
        const lw_shooter_cell *other = lw_cell_beyond(art->level, cell, side);
        if (!other || other->id < cell->id)
            continue;
        double drop = lw_lesser(fabs(cell->height - other->height) / art->level->cell_size, 0.3);
        stroke(art, drop > 0 ? LW_SLATE : SEAM_COLOUR, fine * (1 + 9 * drop),
               (const lw_point[]){side.from, side.to}, 2);
    }
}

static void draw_mark(painter *art, int zone, lw_point centre, double reach)
{
    lw_point points[MOST_MARK_POINTS];
    for (int i = 0; i < ZONE_LOOKS[zone].point_count; i++)
        points[i] = lw_moved(centre, ZONE_LOOKS[zone].mark[i], reach);
    stroke(art, MARK_COLOUR, reach / 4, points, ZONE_LOOKS[zone].point_count);
}

static lw_colour own_colour(painter *art, const char *name)
{
    static const lw_colour COLOURS[] = {0x1f7a6dffU, 0xb5432effU, 0x5b4bb5ffU, 0x7d8c1effU,
                                        0xb03a8cffU, 0x2b6cb0ffU, 0xc27a00ffU, 0x6b4a2bffU};
    int index = 0;
    while (index < art->own_count && strcmp(art->own_names[index], name) != 0)
        index++;
    if (index == art->own_count && index < LW_COUNT(art->own_names))
        art->own_names[art->own_count++] = name;
    return COLOURS[index % LW_COUNT(COLOURS)];
}

static void draw_prop(painter *art, const lw_shooter_prop *prop, double floor_height, bool is_real)
{
    lw_shape shape = {.kind = LW_POLYGON,
                      .colour = prop->name ? own_colour(art, prop->name) : PROP_COLOURS[prop->kind],
                      LW_POINTS(lw_prop_point(prop, -1, -1), lw_prop_point(prop, 1, -1),
                                lw_prop_point(prop, 1, 1), lw_prop_point(prop, -1, 1))};
    double rise = prop->size.height * art->scale;
    const double slope[] = {-rise, 0, 0, -rise};
    bool is_ramp = prop->kind == LW_PROP_RAMP;
    if (is_real) {
        shape.name = prop->name ? prop->name : LW_PROP_NAMES[prop->kind];
        shape.base = is_ramp ? -SLAB : floor_height;
        shape.top = is_ramp ? floor_height : floor_height + prop->size.height;
        shape.lifts = is_ramp ? slope : NULL;
    }
    paint(art, shape);
    if (!is_ramp)
        return;
    double wide = prop->size.width / 12;
    for (int side = -1; side <= 1; side += 2)
        stroke(art, LW_SLATE, wide,
               (const lw_point[]){lw_prop_point(prop, -1, side), lw_prop_point(prop, 1, side)}, 2);
    stroke(art, LW_SLATE, wide,
           (const lw_point[]){lw_prop_point(prop, -0.3, -0.55), lw_prop_point(prop, 0.3, 0),
                              lw_prop_point(prop, -0.3, 0.55)},
           3);
}

/* A lettered disc. With a name, it is also a marker in the model. */
static void draw_token(painter *art, const char *name, lw_colour colour, char letter, lw_point at,
                       double floor_height, double across)
{
    paint(art,
          (lw_shape){.kind = LW_DISC, .colour = LW_WHITE, .size = across * 1.16, LW_POINTS(at)});
    paint(art, (lw_shape){.name = name,
                          .kind = LW_DISC,
                          .colour = colour,
                          .size = across,
                          LW_POINTS(at),
                          .base = floor_height,
                          .is_marker = name != NULL});
    double height = lw_to_thousandths(across * art->scale / 2);
    lw_point corner = lw_rounded(lw_minus(place(art, at), (lw_point){height / 3, height / 2}));
    lw_sketch_text(&art->sketch, LW_WHITE, corner, height, (const char[]){letter, '\0'});
}

static void draw_main_path(painter *art)
{
    const lw_shooter_level *level = art->level;
    const int *path = level->main_path.items;
    lw_point *points =
        lw_arena_take(art->sketch.arena, 2 * (size_t)level->main_path.count, sizeof *points);
    art->sketch.failed |= !points;
    int count = 0;
    for (int i = 0; points && i < level->main_path.count; i++) {
        const lw_shooter_cell *cell = cell_at(level, path[i]);
        points[count++] = place(art, cell->center);
        for (int edge = 0; i + 1 < level->main_path.count && edge < cell->polygon.count; edge++) {
            lw_segment side = lw_cell_edge(cell, edge);
            if (lw_cell_beyond(level, cell, side) == cell_at(level, path[i + 1])) {
                points[count++] = place(art, lw_between(side.from, side.to, 0.5));
                break;
            }
        }
    }
    lw_sketch_shape(&art->sketch,
                    (lw_shape){.name = "route",
                               .kind = LW_LINE,
                               .colour = LW_ROUTE_COLOUR,
                               .size = lw_to_thousandths(level->cell_size * art->scale / 12),
                               .points = points,
                               .point_count = count});
}

static void draw_level(painter *art)
{
    static const char *const SPAWN_NAMES[LW_ENEMY_TYPES] = {
        "spawn_grunt",    "spawn_elite",  "spawn_grenadier", "spawn_sniper",
        "spawn_suicide",  "spawn_swarm",  "spawn_berserker", "spawn_sacrificial",
        "spawn_summoner", "spawn_turret", "spawn_shielded",  "spawn_support"};
    const lw_shooter_level *level = art->level;
    const lw_shooter_cell *cells = level->cells.items;
    const lw_shooter_prop *props = level->props.items;
    const lw_shooter_spawn *spawns = level->spawns.items;
    for (int i = 0; i < level->cells.count; i++)
        draw_rim(art, &cells[i]);
    for (int i = 0; i < level->cells.count; i++)
        draw_floor(art, &cells[i]);
    for (int i = 0; i < level->cells.count; i++) {
        draw_edges(art, &cells[i]);
        draw_mark(art, cells[i].zone, cells[i].center, level->cell_size / 10);
    }
    draw_main_path(art);
    for (int i = 0; i < level->props.count; i++) {
        lw_shooter_prop prop = lw_prop_as_written(&props[i]);
        draw_prop(art, &prop, cell_at(level, prop.cell)->height, true);
    }

    double token = level->cell_size / 3;
    for (int i = 0; i < level->cells.count; i++) {
        bool is_start = cells[i].zone == LW_ZONE_START;
        if (is_start || cells[i].zone == LW_ZONE_END)
            draw_token(art, is_start ? "player" : "exit", ZONE_LOOKS[cells[i].zone].colour,
                       is_start ? 'A' : 'Z', cells[i].center, 0, 1.4 * token);
    }
    for (int i = 0; i < level->spawns.count; i++)
        draw_token(art, SPAWN_NAMES[spawns[i].type], LW_VERMILION, ENEMY_LETTERS[spawns[i].type],
                   spawns[i].position, cell_at(level, spawns[i].cell)->height, token);
}

typedef struct legend {
    painter *art; /* at one unit to the metre */
    int columns;
    int entries;
} legend;

/* Writes the next entry's words, and returns the middle of its sample. */
static lw_point add_entry(legend *key, const char *words)
{
    const double letter_height = 0.42;
    int row = key->entries / key->columns;
    lw_point middle = {key->entries++ % key->columns * LEGEND_COLUMN + 0.5,
                       (row + 0.5) * LEGEND_ROW};
    lw_sketch_text(&key->art->sketch, LW_PAPER,
                   place(key->art, (lw_point){middle.x + 0.85, middle.y - letter_height / 2}),
                   letter_height, words);
    return middle;
}

static lw_point add_swatch(legend *key, const char *words, lw_colour colour)
{
    const lw_point half = {0.47, 0.47};
    lw_point middle = add_entry(key, words);
    lw_sketch_box(&key->art->sketch, NULL, colour, place(key->art, lw_moved(middle, half, -1)),
                  place(key->art, lw_moved(middle, half, 1)));
    return middle;
}

/* Returns its height. */
static double draw_legend(painter *art, int width)
{
    static const lw_shooter_prop SAMPLES[LW_PROP_KINDS] = {
        [LW_PROP_CRATE] = {.size = {0.5, 0.5, 0}},    [LW_PROP_PILLAR] = {.size = {0.35, 0.35, 0}},
        [LW_PROP_BARRIER] = {.size = {0.8, 0.22, 0}}, [LW_PROP_WALL] = {.size = {0.8, 0.22, 0}},
        [LW_PROP_RAMP] = {.size = {0.8, 0.6, 0}},
    };
    legend key = {.art = art, .columns = width / LEGEND_COLUMN};
    draw_token(art, NULL, LW_BLUE, 'A', add_entry(&key, "start"), 0, 0.85);
    draw_token(art, NULL, LW_GREEN, 'Z', add_entry(&key, "end"), 0, 0.85);
    for (int zone = 0; zone < LW_ZONES; zone++) {
        if (zone != LW_ZONE_START && zone != LW_ZONE_END)
            draw_mark(art, zone,
                      add_swatch(&key, zone == LW_ZONE_SNIPER ? "sniper post" : LW_ZONE_NAMES[zone],
                                 ZONE_LOOKS[zone].colour),
                      0.27);
    }
    for (int kind = 0; kind < LW_PROP_KINDS; kind++) {
        lw_shooter_prop sample = lw_prop_as_written(&SAMPLES[kind]);
        sample.kind = kind;
        sample.position = add_swatch(&key, LW_PROP_NAMES[kind], LW_PAPER);
        draw_prop(art, &sample, 0, false);
    }
    for (int i = 0; i < art->own_count; i++) {
        char words[LEGEND_LETTERS + 1];
        snprintf(words, sizeof words, "%s", art->own_names[i]);
        add_swatch(&key, words, own_colour(art, art->own_names[i]));
    }
    int counts[LW_ENEMY_TYPES] = {0};
    for (int i = 0; i < art->level->spawns.count; i++)
        counts[((const lw_shooter_spawn *)art->level->spawns.items)[i].type]++;
    for (int type = 0; type < LW_ENEMY_TYPES; type++) {
        char words[32];
        snprintf(words, sizeof words, "%d %s", counts[type], LW_ENEMY_NAMES[type]);
        if (counts[type] > 0)
            draw_token(art, NULL, LW_VERMILION, ENEMY_LETTERS[type], add_entry(&key, words), 0,
                       0.85);
    }
    int rows = (key.entries + key.columns - 1) / key.columns;
    return rows * LEGEND_ROW;
}

bool lw_shooter_draw(const void *untyped_level, lw_arena *arena, lw_picture *picture)
{
    const lw_shooter_level *level = untyped_level;
    /* Half metres, so that an editor's coordinates are easily turned back. */
    double metres =
        (floor(2 * lw_greater(level->size.x, level->size.y) / MOST_UNITS_ACROSS) + 1) / 2;
    int width = lw_max((int)(level->size.x / metres) + 1, LEAST_WIDTH);
    int depth = (int)(level->size.y / metres) + 1;
    painter art = {.sketch = {.arena = arena},
                   .level = level,
                   .origin = {MARGIN, MARGIN},
                   .scale = 1 / metres};

    /* The backdrop comes first, and learns its size last. */
    lw_sketch_box(&art.sketch, NULL, LW_INK, art.origin, art.origin);
    draw_level(&art);
    art.origin.y += depth + MARGIN;
    art.scale = 1;
    int height = (int)(art.origin.y + draw_legend(&art, width)) + 1 + MARGIN;
    width += 2 * MARGIN;
    const lw_point frame[] = {{0, 0}, {width, 0}, {width, height}, {0, height}};
    if (!art.sketch.failed)
        memcpy((lw_point *)art.sketch.shapes[0].points, frame, sizeof frame);

    *picture = (lw_picture){.width = width,
                            .height = height,
                            .metres_per_unit = metres,
                            .model_origin = {MARGIN, MARGIN}};
    return lw_sketch_finish(&art.sketch, picture);
}
