#include "proto/tiled/tilesets/tiling.h"

#include "core/base/random.h"
#include "proto/base/text.h"
#include "proto/tiled/tilesets/terrains.h"

const char *const LW_TILING_LAYER_NAMES[LW_TILING_LAYERS] = {"backdrop", "terrain", "details"};

/* Tiles to choose among. */
typedef struct choice {
    const lw_wang_tile *tiles;
    int count;
} choice;

typedef struct tiler {
    const lw_art *art;
    const lw_picture *picture;
    lw_terrain_looks terrains;

    /* For each terrain, the tiles of its class that do not show its colour in the Wang set. They
     * draw it where it has none, and in a cell that is on its own. */
    choice plain[LW_MOST_TERRAINS];

    int background; /* a terrain */
    int zoom;
    lw_random random;
    const lw_stop *stop;
} tiler;

/* The Wang colours of some cells, whose edges go on for ever. */
typedef struct colour_grid {
    const uint8_t *colours;
    int width;
    int height;
} colour_grid;

static int colour_at(const colour_grid *grid, int zoom, int x, int y)
{
    return grid->colours[lw_clamp(y / zoom, 0, grid->height - 1) * grid->width +
                         lw_clamp(x / zoom, 0, grid->width - 1)];
}

static lw_wang_id filled_id(const lw_wang_set *set, int colour)
{
    lw_wang_id id = 0;
    for (int place = 0; place < LW_WANG_PLACES; place++)
        id |= (lw_wang_id)(set->places >> place & 1 ? colour : 0) << 8 * place;
    return id;
}

static int background_colour(const tiler *self)
{
    return self->terrains.list[self->background].colour;
}

/* `x` and `y` count tiles. */
static lw_wang_id id_at(const tiler *self, const colour_grid *grid, int x, int y)
{
    int own = colour_at(grid, self->zoom, x, y);
    if (own == background_colour(self))
        return filled_id(self->terrains.set, own);
    lw_wang_id id = 0;
    for (int place = 0; place < LW_WANG_PLACES; place++) {
        lw_spot step = LW_WANG_STEPS[place];
        bool inside = colour_at(grid, self->zoom, x + step.x, y) == own &&
                      colour_at(grid, self->zoom, x, y + step.y) == own &&
                      colour_at(grid, self->zoom, x + step.x, y + step.y) == own;
        id |= (lw_wang_id)(inside ? own : background_colour(self)) << 8 * place;
    }
    return id & filled_id(self->terrains.set, UINT8_MAX);
}

/* The terrain whose colour a cell has. Patches lie on the floor, so they can have a colour of their
 * own only where that is the background. */
static int painted_as(const tiler *self, int terrain)
{
    bool coloured = self->terrains.list[terrain].colour != 0;
    if (self->background == LW_WALL_TERRAIN)
        return terrain == LW_WALL_TERRAIN ? terrain : LW_FLOOR_TERRAIN;
    return coloured ? terrain : LW_FLOOR_TERRAIN;
}

static choice choice_for(const tiler *self, int terrain, lw_wang_id id)
{
    bool shows_nothing = id == filled_id(self->terrains.set, background_colour(self));
    if (shows_nothing && self->terrains.list[terrain].colour != background_colour(self))
        return self->plain[terrain];
    if (id == 0)
        return self->plain[terrain];
    choice found = {0};
    found.tiles = lw_wang_tiles(self->terrains.set, id, &found.count);
    return found;
}

/* Whether there are tiles for a cell of `terrain` among any neighbours. */
static bool can_draw(const tiler *self, int terrain)
{
    uint8_t colours[9];
    const colour_grid grid = {colours, 3, 3};
    for (unsigned alike = 0; alike < 1U << LW_COUNT(colours); alike++) {
        for (int i = 0; i < LW_COUNT(colours); i++) {
            int each = i == 4 || alike >> i & 1 ? terrain : self->background;
            colours[i] = (uint8_t)self->terrains.list[each].colour;
        }
        for (int i = 0; i < self->zoom * self->zoom; i++) {
            lw_wang_id id = id_at(self, &grid, self->zoom + i % 2, self->zoom + i / 2);
            if (choice_for(self, terrain, id).count == 0)
                return false;
        }
    }
    return true;
}

/* A corner set has no tile for a wall or passage that is one tile wide. */
static bool is_complete(const tiler *self)
{
    if (self->zoom == 1 && self->terrains.set->places == LW_WANG_CORNERS)
        return false;
    for (int terrain = 0; terrain < self->terrains.count; terrain++) {
        if (terrain != self->background && painted_as(self, terrain) == terrain &&
            !can_draw(self, terrain))
            return false;
    }
    return true;
}

/* Takes the first way for which the set is complete. If it is for none, a level may still need no
 * tile that it lacks. */
static void choose_way(tiler *self)
{
    const lw_terrain_look *list = self->terrains.list;
    bool paths_first = list[LW_WALL_TERRAIN].colour == 0; /* a set of floors alone */
    for (int way = 0; way < 4; way++) {
        bool on_wall = way / 2 != paths_first;
        self->background = on_wall ? LW_WALL_TERRAIN : LW_FLOOR_TERRAIN;
        self->zoom = 1 + way % 2;
        bool possible = !on_wall || (list[LW_WALL_TERRAIN].name && list[LW_FLOOR_TERRAIN].colour);
        if (possible && is_complete(self))
            return;
    }
    self->background = LW_FLOOR_TERRAIN;
}

static bool has_class(const lw_game_tile *tile, const char *name)
{
    return tile->class && name && lw_names_match(tile->class, name);
}

/* The tiles of either class that `unwanted`, which may be NULL, does not mark. */
static bool list_class(choice *found, const lw_game_tileset *tileset, const char *name,
                       const char *other_name, const bool *unwanted, lw_arena *arena)
{
    lw_wang_tile *tiles = NULL;
    for (int pass = 0; pass < 2; pass++) {
        *found = (choice){.tiles = tiles};
        for (int i = 0; i < tileset->count; i++) {
            const lw_game_tile *tile = &tileset->tiles[i];
            if ((unwanted && unwanted[i]) ||
                !(has_class(tile, name) || has_class(tile, other_name)))
                continue;
            if (tiles)
                tiles[found->count].tile = (lw_gid)i;
            found->count++;
        }
        if (pass == 0 && !(tiles = lw_arena_take(arena, (size_t)found->count, sizeof *tiles)))
            return false;
    }
    return true;
}

static bool list_plain_tiles(tiler *self, lw_arena *arena)
{
    const lw_game_tileset *tileset = self->art->tileset;
    const lw_wang_set *set = self->terrains.set;
    bool *coloured = lw_arena_take(arena, (size_t)tileset->count, sizeof *coloured);
    for (int terrain = 0; coloured && terrain < self->terrains.count; terrain++) {
        const lw_terrain_look *look = &self->terrains.list[terrain];
        for (int i = 0; i < set->tile_count; i++)
            coloured[lw_gid_tile(set->tiles[i].tile)] =
                look->colour != 0 && memchr(&set->tiles[i].id, look->colour, sizeof(lw_wang_id));
        if (!list_class(&self->plain[terrain], tileset, look->name, look->class, coloured, arena))
            return false;
    }
    return coloured != NULL;
}

/* A lone wall's tile may be labelled as all floor, and must not be taken for floor. */
static bool is_anothers(const tiler *self, int terrain, lw_gid tile)
{
    for (int other = 0; terrain == self->background && other < self->terrains.count; other++) {
        for (int i = 0; other != terrain && i < self->plain[other].count; i++) {
            if (lw_gid_tile(self->plain[other].tiles[i].tile) == lw_gid_tile(tile))
                return true;
        }
    }
    return false;
}

/* By their probabilities; 0 if there are none. A tile that is never wanted beats a hole. */
static lw_gid pick(tiler *self, choice among, int terrain)
{
    const lw_game_tileset *tileset = self->art->tileset;
    if (among.count == 0)
        return 0;
    lw_gid picked = among.tiles->tile;
    double total = 0;
    for (int i = 0; among.count > 1 && i < among.count; i++) {
        lw_gid tile = among.tiles[i].tile;
        if (tileset->prefers_unflipped && lw_gid_flips(tile) && !lw_gid_flips(among.tiles->tile))
            break;
        double weight =
            is_anothers(self, terrain, tile) ? 0 : tileset->tiles[lw_gid_tile(tile)].probability;
        total += weight;
        if (lw_random_unit(&self->random) * total < weight)
            picked = tile;
    }
    return picked + (lw_gid)self->picture->tileset->count + 1;
}

static bool refuse_transition(const tiler *self, int terrain, lw_wang_id id, lw_spot cell,
                              lw_error *error)
{
    const lw_wang_set *set = self->terrains.set;
    const lw_terrain_look *background = &self->terrains.list[self->background];
    if (background->colour == 0 && json_array_size(set->colours) > 1)
        return lw_refuse_colour(self->art, background->name, background->name, error);
    lw_buffer places = {0};
    for (int place = 0; place < LW_WANG_PLACES; place++) {
        if (set->places >> place & 1)
            lw_buffer_format(&places, "%s%.24s", places.length > 0 ? ", " : "",
                             lw_wang_colour_name(set, (int)(id >> 8 * place & UINT8_MAX)));
    }
    if (lw_buffer_ok(&places, error))
        lw_fail(error, LW_INVALID_VALUE, "tileset",
                "The tileset %s lacks a transition between %.48s and %.48s that the cell [%d, %d] "
                "needs. Add a tile with, clockwise from the top%s: %s.",
                self->art->tileset->name,
                lw_wang_colour_name(set, self->terrains.list[terrain].colour),
                lw_wang_colour_name(set, background->colour), cell.x, cell.y,
                set->places == LW_WANG_CORNERS ? " right" : "", places.data);
    lw_buffer_free(&places);
    return false;
}

static bool lay_tile(tiler *self, const colour_grid *grid, const lw_tiling *tiling, int index,
                     lw_error *error)
{
    lw_spot at = {index % tiling->width, index / tiling->width};
    lw_spot cell = {at.x / self->zoom, at.y / self->zoom};
    int own_tile = self->picture->layers->tiles[cell.y * grid->width + cell.x];
    int terrain = self->terrains.of_tile[own_tile];
    int painted = painted_as(self, terrain);
    lw_wang_id id = id_at(self, grid, at.x, at.y);
    lw_gid gid = pick(self, choice_for(self, painted, id), painted);
    if (gid == 0 && (id != 0 || painted != self->background))
        return refuse_transition(self, painted, id, cell, error);
    tiling->layers[LW_TERRAIN_LAYER][index] = gid;
    if (tiling->layers[LW_BACKDROP_LAYER] && painted != self->background)
        tiling->layers[LW_BACKDROP_LAYER][index] = pick(self, self->plain[self->background], -1);
    if (painted != terrain && tiling->layers[LW_DETAILS_LAYER]) {
        gid = pick(self, self->plain[terrain], -1);
        tiling->layers[LW_DETAILS_LAYER][index] = gid ? gid : (lw_gid)own_tile + 1;
    }
    return true;
}

static bool take_layers(const tiler *self, lw_tiling *tiling, lw_arena *arena)
{
    bool needed[LW_TILING_LAYERS] = {[LW_TERRAIN_LAYER] = true};
    for (int terrain = 0; terrain < self->terrains.count; terrain++) {
        bool painted = painted_as(self, terrain) == terrain;
        needed[LW_DETAILS_LAYER] |= self->terrains.list[terrain].name && !painted;
        needed[LW_BACKDROP_LAYER] |= painted && terrain != self->background &&
                                     background_colour(self) == 0 &&
                                     self->plain[self->background].count > 0;
    }
    for (int i = 0; i < LW_TILING_LAYERS; i++) {
        size_t count = (size_t)tiling->width * (size_t)tiling->height;
        tiling->layers[i] = needed[i] ? lw_arena_take(arena, count, sizeof(lw_gid)) : NULL;
        if (needed[i] && !tiling->layers[i])
            return false;
    }
    return true;
}

static bool lay_terrain(tiler *self, lw_tiling *tiling, lw_arena *arena, lw_error *error)
{
    const lw_picture *picture = self->picture;
    uint8_t *colours = lw_arena_take(arena, (size_t)picture->width, (size_t)picture->height);
    if (!colours || !take_layers(self, tiling, arena))
        return lw_fail_memory(error);
    for (int cell = 0; cell < picture->width * picture->height; cell++) {
        int terrain = self->terrains.of_tile[picture->layers->tiles[cell]];
        colours[cell] = (uint8_t)self->terrains.list[painted_as(self, terrain)].colour;
    }
    const colour_grid grid = {colours, picture->width, picture->height};
    for (int i = 0; i < tiling->width * tiling->height; i++) {
        if (!lw_is_still_wanted(self->stop, error) || !lay_tile(self, &grid, tiling, i, error))
            return false;
    }
    return true;
}

/* An object whose class the game has no tile for keeps its own. */
static bool lay_objects(tiler *self, lw_tiling *tiling, lw_arena *arena, lw_error *error)
{
    const lw_picture *picture = self->picture;
    choice choices[UINT8_MAX + 1] = {0};
    tiling->objects = lw_arena_take(arena, (size_t)picture->object_count, sizeof(lw_gid));
    for (int i = 0; tiling->objects && i < picture->object_count; i++) {
        if (!lw_is_still_wanted(self->stop, error))
            return false;
        int tile = picture->objects[i].tile;
        if (!choices[tile].tiles &&
            !list_class(&choices[tile], self->art->tileset, picture->tileset->tiles[tile].name,
                        NULL, NULL, arena))
            return lw_fail_memory(error);
        lw_gid gid = pick(self, choices[tile], -1);
        tiling->objects[i] = gid ? gid : (lw_gid)tile + 1;
    }
    return tiling->objects || lw_fail_memory(error);
}

/* Most tiles are the background's. Each of its variants is drawn for, and is compared with the
 * plain tiles of the other terrains. */
static double tiling_work(const tiler *self, const lw_tiling *tiling)
{
    const double work_per_tile = 150;
    const double work_per_draw = 4;
    lw_wang_id filled = filled_id(self->terrains.set, background_colour(self));
    double variants = choice_for(self, self->background, filled).count;
    double others = 0;
    for (int terrain = 0; terrain < self->terrains.count; terrain++)
        others += terrain == self->background ? 0 : self->plain[terrain].count;
    return (double)tiling->width * tiling->height *
           (work_per_tile + (variants + others) * work_per_draw + variants * others);
}

bool lw_tiling_make(lw_tiling *tiling, const lw_art *art, const lw_picture *picture,
                    const char *seed, lw_allowance *allowance, lw_arena *arena, lw_error *error)
{
    tiler self = {.art = art,
                  .picture = picture,
                  .random = lw_random_stream(seed, "art"),
                  .stop = allowance->stop};
    if (!lw_terrains_match(&self.terrains, art, picture, error))
        return false;
    if (!list_plain_tiles(&self, arena))
        return lw_fail_memory(error);
    choose_way(&self);

    /* Without a look for this one, none of the level would be in the game's art. */
    int shown = self.terrains.list[LW_WALL_TERRAIN].name && self.background != LW_WALL_TERRAIN
                    ? LW_WALL_TERRAIN
                    : LW_FLOOR_TERRAIN;
    const lw_terrain_look *look = &self.terrains.list[shown];
    if (look->colour == 0 && self.plain[shown].count == 0)
        return lw_refuse_colour(art, look->name, look->name, error);

    *tiling = (lw_tiling){.tileset = art->tileset,
                          .zoom = self.zoom,
                          .width = picture->width * self.zoom,
                          .height = picture->height * self.zoom};
    return lw_allowance_spend(allowance, tiling_work(&self, tiling), error) &&
           lay_terrain(&self, tiling, arena, error) && lay_objects(&self, tiling, arena, error);
}
