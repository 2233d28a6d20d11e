#include "core/rules/language/blueprint.h"

#include "core/rules/language/rule_type.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_CELLS = LW_MAX_SHAPE_SIDE * LW_MAX_SHAPE_SIDE
};

/* These keep their meanings whatever symbols the tiles have. */
static const char NOTATION[] = "#._ ";
static const uint8_t NOTATION_KINDS[] = {LW_WALL_KIND, LW_FLOOR_KIND, LW_STAYS_EMPTY,
                                         LW_OUTSIDE_KIND};

static char symbol_at(const lw_grid *rows, lw_spot spot)
{
    if (!lw_is_within(spot, rows->width, rows->height))
        return ' ';
    return rows->cells[spot.y * rows->width + spot.x];
}

lw_rect lw_drawn_part(const lw_grid *rows)
{
    lw_rect part = {0};
    for (int y = 0; y < rows->height; y++) {
        const char *row = rows->cells + (ptrdiff_t)y * rows->width;
        int first = 0;
        int end = rows->width;
        while (first < end && row[first] == ' ')
            first++;
        while (first < end && row[end - 1] == ' ')
            end--;
        if (first < end)
            part = lw_rects_joined(part, (lw_rect){first, y, end - first, 1});
    }
    return part;
}

static bool read_drawing(const lw_grid *rows, const uint8_t *kinds, lw_blueprint *blueprint,
                         lw_arena *arena)
{
    lw_rect part = lw_drawn_part(rows);
    uint8_t *cells = lw_arena_take(arena, (size_t)part.width, (size_t)part.height);
    *blueprint = (lw_blueprint){.width = part.width, .height = part.height, .cells = cells};
    for (int y = 0; cells && y < part.height; y++) {
        const char *symbols = &rows->cells[(part.y + y) * rows->width + part.x];
        for (int x = 0; x < part.width; x++) {
            int drawn = *cells++ = kinds[(unsigned char)symbols[x]];
            blueprint->cell_count += drawn != LW_OUTSIDE_KIND;
            blueprint->holds |= drawn == LW_OUTSIDE_KIND ? 0 : lw_kind_bit(lw_drawn_tile(drawn));
        }
    }
    return cells != NULL;
}

static bool make_rectangle(const lw_list *size, int kind, lw_blueprint *blueprint, lw_arena *arena)
{
    const int *sides = size->count > 0 ? size->items : (const int[]){1, 1};
    int area = sides[0] * sides[1];
    uint8_t *cells = lw_arena_take(arena, (size_t)area, 1);
    *blueprint = (lw_blueprint){sides[0], sides[1], cells, area, lw_kind_bit(kind)};
    return cells && memset(cells, kind, (size_t)area);
}

bool lw_blueprints_make(lw_ruleset *ruleset, int kind, lw_arena *arena)
{
    lw_kind *tile = &ruleset->kinds[kind];
    const lw_tile_def *def = ruleset->kinds[tile->original].def;
    tile->blueprint_count = lw_max(def->shapes.count, 1);
    lw_blueprint *blueprints =
        lw_arena_take(arena, (size_t)tile->blueprint_count, sizeof *blueprints);
    tile->blueprints = blueprints;
    if (!blueprints || def->shapes.count == 0)
        return blueprints && make_rectangle(&def->size, tile->original, blueprints, arena);

    uint8_t kinds[UCHAR_MAX + 1] = {0};
    for (int other = 0; other < ruleset->kind_count; other++)
        kinds[(unsigned char)ruleset->kinds[other].symbol] = (uint8_t)other;
    for (int i = 0; NOTATION[i]; i++)
        kinds[(unsigned char)NOTATION[i]] = NOTATION_KINDS[i];
    for (int i = 0; i < def->shapes.count; i++) {
        if (!read_drawing((const lw_grid *)def->shapes.items + i, kinds, &blueprints[i], arena))
            return false;
    }
    return true;
}

void lw_blueprint_write(const lw_ruleset *ruleset, const lw_blueprint *blueprint, char *symbols)
{
    for (int i = 0; i < blueprint->width * blueprint->height; i++) {
        int drawn = blueprint->cells[i];
        const uint8_t *noted = memchr(NOTATION_KINDS, drawn, sizeof NOTATION_KINDS);
        symbols[i] =
            (char)(noted ? NOTATION[noted - NOTATION_KINDS] : ruleset->kinds[drawn].symbol);
    }
}

typedef struct drawing_check {
    const lw_tile_check *shared;
    const lw_tile_def *tile;
    const lw_tile_def *by_symbol[UCHAR_MAX + 1];
    bool can_walk[UCHAR_MAX + 1];
    lw_field_path path;
} drawing_check;

/* Why a drawing cannot hold this tile, or NULL. */
static const char *why_not_drawn(const drawing_check *check, const lw_tile_def *other)
{
    if (other == check->tile)
        return NULL;
    if (other->shapes.count > 0)
        return "has shapes of its own";
    if (other->image_of)
        return "stands at the images of another. Draw that one";
    if (lw_tile_is_path(other) || lw_tile_is_bridge(check->shared->tiles, other))
        return "is laid only along a path or across what it bridges";
    return other->count.max == 0 ? "has a count of 0" : NULL;
}

static bool check_symbols(const drawing_check *check, const lw_grid *rows)
{
    const char *path = check->path.text;
    bool is_checked[UCHAR_MAX + 1] = {false};
    for (int cell = 0; cell < rows->width * rows->height; cell++) {
        unsigned char symbol = (unsigned char)rows->cells[cell];
        if (is_checked[symbol] || strchr(NOTATION, symbol))
            continue;
        is_checked[symbol] = true;
        const lw_tile_def *other = check->by_symbol[symbol];
        if (!other)
            return lw_fail(check->shared->error, LW_INVALID_VALUE, path,
                           "%s has '%c' at [%d, %d], which is no tile's symbol. Use #, ., _ or a "
                           "space, add it to tiles, or say in legend what it stands for.",
                           path, symbol, cell % rows->width, cell / rows->width);
        const char *reason = check->tile->count.max == 0 ? NULL : why_not_drawn(check, other);
        if (reason)
            return lw_fail(check->shared->error, LW_CONTRADICTION, path, "%s holds %s, which %s.",
                           path, other->name, reason);
    }
    return true;
}

/* Floods from the cells that have the outside on a side. */
static bool check_way_in(const drawing_check *check, const lw_grid *rows)
{
    bool is_reached[MOST_CELLS] = {false};
    int16_t queue[MOST_CELLS];
    int area = rows->width * rows->height;
    int count = 0;
    assert(area <= MOST_CELLS);
    for (int cell = 0; cell < area; cell++) {
        lw_spot spot = {cell % rows->width, cell / rows->width};
        for (int i = 0; i < LW_DIRECTIONS; i++)
            is_reached[cell] |= symbol_at(rows, lw_step(spot, i)) == ' ';
        if (is_reached[cell] && check->can_walk[(unsigned char)rows->cells[cell]])
            queue[count++] = (int16_t)cell;
    }
    for (int head = 0; head < count; head++) {
        lw_spot spot = {queue[head] % rows->width, queue[head] / rows->width};
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = queue[head] + lw_index_step(i, rows->width);
            if (check->can_walk[(unsigned char)symbol_at(rows, lw_step(spot, i))] &&
                !is_reached[next]) {
                is_reached[next] = true;
                queue[count++] = (int16_t)next;
            }
        }
    }
    for (int cell = 0; cell < area; cell++) {
        if (!is_reached[cell] && check->can_walk[(unsigned char)rows->cells[cell]])
            return lw_fail(check->shared->error, LW_CONTRADICTION, check->path.text,
                           "%s has no way in to [%d, %d]. Put _ in its wall for an opening, or "
                           "fill that part with #.",
                           check->path.text, cell % rows->width, cell / rows->width);
    }
    return true;
}

/* Whether it is an object that a walk must come up to, cell by cell. */
static bool needs_access(const drawing_check *check, char symbol)
{
    const lw_tile_def *other = check->by_symbol[(unsigned char)symbol];
    return !strchr(NOTATION, symbol) && other != check->tile && other->blocks &&
           !lw_tile_is_terrain(other) && !lw_tile_is_shape(other);
}

static bool check_access(const drawing_check *check, const lw_grid *rows)
{
    for (int cell = 0; check->tile->count.max != 0 && cell < rows->width * rows->height; cell++) {
        lw_spot spot = {cell % rows->width, cell / rows->width};
        bool has_access = !needs_access(check, rows->cells[cell]);
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            char next = symbol_at(rows, lw_step(spot, i));
            has_access |= next == ' ' || check->can_walk[(unsigned char)next];
        }
        if (!has_access)
            return lw_fail(check->shared->error, LW_CONTRADICTION, check->path.text,
                           "%s has %s at [%d, %d], which blocks and has no side that a walk could "
                           "come up to. Open a cell beside it, or draw it as #.",
                           check->path.text,
                           check->by_symbol[(unsigned char)rows->cells[cell]]->name, spot.x,
                           spot.y);
    }
    return true;
}

bool lw_drawings_check(const lw_tile_check *check, const lw_tile_def *tile)
{
    drawing_check work = {.shared = check, .tile = tile};
    for (int i = 0; i < check->tiles->count; i++) {
        const lw_tile_def *other = &lw_tile_defs(check->tiles)[i];
        work.by_symbol[(unsigned char)other->symbol[0]] = other;
        work.can_walk[(unsigned char)other->symbol[0]] =
            !other->blocks && strcmp(other->name, "wall") != 0;
    }
    work.can_walk['#'] = false;
    work.can_walk['.'] = work.can_walk['_'] = true;
    for (int i = 0; i < tile->shapes.count; i++) {
        const lw_grid *rows = (const lw_grid *)tile->shapes.items + i;
        snprintf(work.path.text, sizeof work.path.text, "tiles.%s.shapes[%d]", tile->name, i);
        if (lw_drawn_part(rows).width == 0)
            return lw_tile_check_refuse(check, LW_INVALID_VALUE, work.path, "has only spaces.");
        if (!check_symbols(&work, rows) || !check_way_in(&work, rows) || !check_access(&work, rows))
            return false;
    }
    return true;
}
