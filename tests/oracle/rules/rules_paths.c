/* Checks paths: their lines, their cells, what they join, and lanes. */
#include "tests/oracle/rules/rules_grid.h"

#include <stdlib.h>
#include <string.h>

enum {
    USUAL_APART = 2
};

typedef struct path {
    const plain_level *level;
    const plain_thing *thing;
    const json_t *options;
    int width;
    int *line; /* its centre line, each cell once, in the order of the stretches */
    int length;
    int stretches;
    bool has_gap; /* in a stretch, or between one and the rest */
    bool repeats; /* a cell within a stretch is on the line twice */
} path;

static int option_or(const json_t *options, const char *name, int otherwise)
{
    const json_t *value = json_object_get(options, name);
    return value ? (int)json_integer_value(value) : otherwise;
}

static int columns_apart(const plain_level *level, int one, int other)
{
    return abs(one % level->width - other % level->width);
}

static int rows_apart(const plain_level *level, int one, int other)
{
    return abs(one / level->width - other / level->width);
}

static bool is_connected(const plain_level *level, const bool *is_on, int first, int length)
{
    bool *is_found = plain_cells(level, sizeof(bool));
    int *queue = plain_cells(level, sizeof(int));
    int count = 1;
    is_found[queue[0] = first] = true;
    for (int i = 0; i < 4 * count; i++) {
        int next = plain_beside(level, queue[i / 4], i % 4);
        if (next >= 0 && is_on[next] && !is_found[next])
            is_found[queue[count++] = next] = true;
    }
    free(is_found);
    free(queue);
    return count == length;
}

/* The caller frees its `line`. */
static path path_of(const plain_level *level, const plain_thing *thing)
{
    path way = {.level = level,
                .thing = thing,
                .options = plain_option(level, thing->symbol, "path"),
                .line = plain_cells(level, sizeof(int))};
    way.width = option_or(way.options, "width", 1);
    bool *is_on = plain_cells(level, sizeof(bool));
    size_t index = 0;
    const json_t *stretch = NULL;
    json_array_foreach (at(level->level, "paths"), index, stretch) {
        if (strcmp(text_at(stretch, "tile"), level->names[(int)thing->symbol]) != 0 ||
            int_at(stretch, "path") != thing->unit - 1)
            continue;
        way.stretches++;
        const json_t *spots = at(stretch, "cells");
        for (int i = 0, last = -1; i < (int)json_array_size(spots); i++) {
            int cell = plain_cell(level, json_array_get(spots, (size_t)i));
            way.has_gap |=
                i > 0 && columns_apart(level, cell, last) + rows_apart(level, cell, last) != 1;
            way.repeats |= is_on[cell] && i > 0 && i + 1 < (int)json_array_size(spots);
            if (!is_on[cell])
                is_on[way.line[way.length++] = cell] = true;
            last = cell;
        }
    }
    way.has_gap |= !is_connected(level, is_on, way.line[0], way.length);
    free(is_on);
    return way;
}

static bool is_laid(const plain_level *level, char symbol, int cell)
{
    int beneath = (int)level->ground[cell];
    if (beneath == symbol)
        return true;
    if (level->blocks[(int)symbol])
        return false;
    return level->forms[(int)level->symbols[cell]] == PLAIN_BRIDGE ||
           (level->forms[beneath] == PLAIN_PATH && !level->blocks[beneath]);
}

static bool touches_side(const plain_level *level, const bool *is_own, int side)
{
    bool is_rimmed =
        !json_is_false(at(level->request, "border")) || json_is_array(at(level->request, "chunk"));
    for (int cell = 0; cell < level->cells; cell++) {
        if (is_own[cell] && plain_steps_to_side(level, cell, side) <= is_rimmed)
            return true;
    }
    return false;
}

static bool is_part_of(const plain_thing *thing, int cell)
{
    for (int i = 0; i < thing->count; i++) {
        if (thing->cells[i] == cell)
            return true;
    }
    return false;
}

/* Whether a path on this side of one of a thing's cells would touch it. */
static bool meets_at(const plain_level *level, const plain_thing *thing, int cell, int side)
{
    int next = plain_beside(level, cell, side);
    if (!thing->entry)
        return thing->count == 1 || !plain_has(level, thing->symbol, next);
    bool is_opening = thing->has_walls && plain_walkable(level, cell);
    return (is_opening || side == thing->facing) && !is_part_of(thing, next);
}

static bool touches(const plain_level *level, const bool *is_own, const plain_thing *thing)
{
    for (int i = 0; i < 4 * thing->count; i++) {
        int cell = thing->cells[i / 4];
        int next = plain_beside(level, cell, i % 4);
        bool is_beside = next >= 0 && is_own[next];
        if (level->units[(int)thing->symbol][cell] != thing->unit)
            continue;
        if (is_beside && meets_at(level, thing, cell, i % 4))
            return true;
        if (level->forms[(int)thing->symbol] == PLAIN_SINGLE && is_own[cell])
            return true;
    }
    return false;
}

/* A path may lie wholly under others. */
static bool is_seen(const plain_level *level, const plain_thing *thing)
{
    for (int i = 0; i < thing->count; i++) {
        if (level->units[(int)thing->symbol][thing->cells[i]] == thing->unit)
            return true;
    }
    return false;
}

/* The side that one of `joins` names, or -1. A tile of that name wins. */
static int side_joined(const plain_level *level, const json_t *name)
{
    if (json_object_get(level->tiles, json_string_value(name)))
        return -1;
    return plain_side_named(json_string_value(name));
}

/* Returns how many things the path should touch, and counts those that it does not. */
static int count_joined(const path *way, int *missed)
{
    const plain_level *level = way->level;
    bool *is_own = plain_cells(level, sizeof(bool));
    for (int i = 0; i < way->thing->count; i++)
        is_own[way->thing->cells[i]] = true;
    int joined = 0;
    size_t index = 0;
    const json_t *name = NULL;
    json_array_foreach (at(way->options, "joins"), index, name) {
        int side = side_joined(level, name);
        char symbol = plain_symbol(level, json_string_value(name));
        joined += side >= 0;
        *missed += side >= 0 && !touches_side(level, is_own, side);
        for (int i = 0; i < level->thing_count; i++) {
            const plain_thing *thing = &level->things[i];
            if (thing->symbol != symbol || !is_seen(level, thing))
                continue;
            joined++;
            *missed += !touches(level, is_own, thing);
        }
    }
    free(is_own);
    return joined;
}

static bool touches_itself(const path *way)
{
    for (int i = 0; i < way->length; i++) {
        for (int j = i + 2 * way->width + 1; j < way->length; j++) {
            int across = columns_apart(way->level, way->line[i], way->line[j]);
            int down = rows_apart(way->level, way->line[i], way->line[j]);
            if (lw_max(across, down) <= way->width && lw_min(across, down) < way->width)
                return true;
        }
    }
    return false;
}

static bool is_at_an_end(const path *way, int centre, int apart)
{
    const plain_level *level = way->level;
    int x = centre % level->width - (way->width - 1) / 2;
    int y = centre / level->width - (way->width - 1) / 2;
    int reach = 2 * (way->width + apart);
    size_t index = 0;
    const json_t *name = NULL;
    json_array_foreach (at(way->options, "joins"), index, name) {
        char symbol = plain_symbol(level, json_string_value(name));
        for (int i = 0; i < level->thing_count; i++) {
            plain_box box = level->things[i].box;
            if (level->things[i].symbol == symbol && x >= box.left - reach &&
                x <= box.right + reach && y >= box.top - reach && y <= box.bottom + reach)
                return true;
        }
    }
    return false;
}

static bool keeps_apart(const path *way, const plain_thing *other_thing)
{
    const plain_level *level = way->level;
    int apart = option_or(way->options, "apart", USUAL_APART);
    path other = path_of(level, other_thing);
    bool holds = true;
    for (int i = 0; holds && i < way->length; i++) {
        if (is_at_an_end(way, way->line[i], apart))
            continue;
        for (int j = 0; holds && j < other.length; j++) {
            int across = columns_apart(level, way->line[i], other.line[j]);
            int down = rows_apart(level, way->line[i], other.line[j]);
            holds = lw_max(across, down) - way->width >= apart ||
                    is_at_an_end(way, other.line[j], apart);
        }
    }
    free(other.line);
    return holds;
}

static const char *flaw_of(const path *way)
{
    const plain_level *level = way->level;
    if (way->has_gap || way->repeats)
        return "is not one line";
    if (!plain_is_within(at(way->options, "length"), way->length))
        return "has the wrong length";
    for (int i = 0; i < way->thing->count; i++) {
        if (!is_laid(level, way->thing->symbol, way->thing->cells[i]))
            return "lacks a cell";
    }
    int missed = 0;
    int joined = count_joined(way, &missed);
    if (missed > 0)
        return "does not touch all that it joins";
    if (joined == 2 && (way->stretches > 1 || touches_itself(way)))
        return "branches or touches itself";
    for (const plain_thing *other = level->things; other < way->thing; other++) {
        if (other->symbol == way->thing->symbol && !keeps_apart(way, other))
            return "is too near another";
    }
    return NULL;
}

static bool is_accounted_for(const plain_level *level, int cell)
{
    int symbol = (int)level->ground[cell];
    int images[3];
    bool is_on_path = level->units[symbol][cell] > 0;
    for (int i = plain_images(level, cell, images); i > 0; i--)
        is_on_path |= level->units[symbol][images[i - 1]] > 0;
    /* A drawing may hold no path, so only slivers are left. */
    return is_on_path || level->blocks[symbol];
}

const char *paths_fault(const plain_level *level)
{
    int stretches = 0;
    for (int i = 0; i < level->thing_count; i++) {
        int symbol = (int)level->things[i].symbol;
        if (level->forms[symbol] != PLAIN_PATH)
            continue;
        path way = path_of(level, &level->things[i]);
        const char *flaw = flaw_of(&way);
        stretches += way.stretches;
        free(way.line);
        if (flaw)
            return text("a path of %s %s", level->names[symbol], flaw);
    }
    for (int cell = 0; cell < level->cells; cell++) {
        if (level->forms[(int)level->ground[cell]] == PLAIN_PATH && !is_accounted_for(level, cell))
            return "a cell of a path's tile is on no path";
    }
    if (stretches != (int)json_array_size(at(level->level, "paths")))
        return "a stretch is of no path";
    return NULL;
}
