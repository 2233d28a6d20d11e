/* Reads a level's cells as things: objects, shapes, groups, patches and paths. */
#include "tests/oracle/rules/rules_grid.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    GROUP_STEPS = 2, /* the longest walk between neighbours in a group */
};

static plain_thing *add_thing(plain_level *level, char symbol, const int *cells, int count)
{
    bool is_full = (level->thing_count & (level->thing_count - 1)) == 0;
    if (is_full)
        level->things =
            realloc(level->things, (2 * (size_t)level->thing_count + 1) * sizeof *level->things);
    int *own = calloc((size_t)count + 1, sizeof *own);
    REQUIRE(level->things && own, "out of memory");
    plain_thing *thing = &level->things[level->thing_count++];
    *thing = (plain_thing){.symbol = symbol,
                           .unit = ++level->unit_count[(int)symbol],
                           .cells = own,
                           .count = count,
                           .box = {level->width, level->height, -1, -1}};
    for (int i = 0; i < count; i++) {
        int x = cells[i] % level->width;
        int y = cells[i] / level->width;
        own[i] = cells[i];
        thing->box = (plain_box){lw_min(thing->box.left, x), lw_min(thing->box.top, y),
                                 lw_max(thing->box.right, x), lw_max(thing->box.bottom, y)};
        if (level->units[(int)symbol][cells[i]] <= 0)
            level->units[(int)symbol][cells[i]] = thing->unit;
        else if (level->forms[(int)symbol] == PLAIN_SHAPE)
            level->misread = "two shapes of one tile overlap";
    }
    return thing;
}

/* Each cell alone, or if they join, each connected set of them. */
static void find_pieces(plain_level *level, char symbol, bool joins, int *cells)
{
    int *units = level->units[(int)symbol];
    for (int first = 0; first < level->cells; first++) {
        if (units[first] != STRAY)
            continue;
        int count = 1;
        units[cells[0] = first] = 0;
        for (int i = 0; joins && i < 4 * count; i++) {
            int next = plain_beside(level, cells[i / 4], i % 4);
            if (next >= 0 && units[next] == STRAY)
                units[cells[count++] = next] = 0;
        }
        add_thing(level, symbol, cells, count);
    }
}

json_t *plain_trimmed(const json_t *rows)
{
    plain_box box = {INT_MAX, INT_MAX, -1, -1};
    for (int y = 0; y < (int)json_array_size(rows); y++) {
        const char *row = json_string_value(json_array_get(rows, (size_t)y));
        for (int x = 0; row[x]; x++) {
            if (row[x] != ' ')
                box = (plain_box){lw_min(box.left, x), lw_min(box.top, y), lw_max(box.right, x), y};
        }
    }
    json_t *trimmed = json_array();
    for (int y = box.top; y <= box.bottom; y++) {
        const char *row = json_string_value(json_array_get(rows, (size_t)y));
        int width = box.right - box.left + 1;
        json_array_append_new(trimmed, json_sprintf("%-*.*s", width, width,
                                                    row + lw_min(box.left, (int)strlen(row))));
    }
    return trimmed;
}

/* The rows of an entry's drawing or rectangle as it is before it is turned. A new reference. */
static json_t *upright_rows(const plain_level *level, char symbol, const json_t *entry)
{
    const json_t *shapes = plain_form_option(level, symbol, "shapes");
    const json_t *size = plain_form_option(level, symbol, "size");
    if (shapes)
        return plain_trimmed(json_array_get(shapes, (size_t)int_at(entry, "shape")));
    json_t *rows = json_array();
    char row[64] = "";
    memset(row, symbol, size ? (size_t)int_at(size, "0") : 1);
    for (int y = 0; y < (size ? int_at(size, "1") : 1); y++)
        json_array_append_new(rows, json_string(row));
    return rows;
}

/* The letter that lands on a cell of the box, which is mirrored and then turned clockwise. */
static char letter_placed(const json_t *rows, bool mirror, int turns, int x, int y)
{
    int sizes[] = {(int)json_string_length(json_array_get(rows, 0)), (int)json_array_size(rows)};
    for (int turn = turns; turn > 0; turn--) {
        int column = y;
        y = sizes[turn % 2] - 1 - x;
        x = column;
    }
    return json_string_value(json_array_get(rows, (size_t)y))[mirror ? sizes[0] - 1 - x : x];
}

static void read_shape(plain_level *level, char symbol, const json_t *entry, const json_t *rows,
                       int *cells)
{
    int facing = plain_side_named(json_string_value(at(entry, "facing")));
    int turns = (facing + 2) % 4;
    int sizes[] = {(int)json_string_length(json_array_get(rows, 0)), (int)json_array_size(rows)};
    int width = sizes[turns % 2];
    int height = sizes[1 - turns % 2];
    int left = int_at(entry, "at.0");
    int top = int_at(entry, "at.1");
    if (facing < 0 || width == 0 || int_at(entry, "size.0") != width ||
        int_at(entry, "size.1") != height || plain_at(level, left, top) < 0 ||
        plain_at(level, left + width - 1, top + height - 1) < 0) {
        level->misread = "a shape has the wrong size, or is not within the level";
        return;
    }
    char *letters = calloc((size_t)width, (size_t)height + 1);
    REQUIRE(letters, "out of memory");
    bool mirror = json_is_true(at(entry, "mirror"));
    int count = 0;
    for (int i = 0; i < width * height; i++) {
        letters[count] = letter_placed(rows, mirror, turns, i % width, i / width);
        if (letters[count] != ' ')
            cells[count++] = plain_at(level, left + i % width, top + i / width);
    }
    plain_thing *shape = add_thing(level, symbol, cells, count);
    shape->entry = entry;
    shape->facing = facing;
    shape->letters = letters;
    shape->has_walls = memchr(letters, '#', (size_t)count) != NULL;
    for (int i = 0; plain_form_option(level, symbol, "shapes") && i < count; i++) {
        if (level->drawn[cells[i]])
            level->misread = "a cell is part of two drawings";
        level->drawn[cells[i]] = symbol;
    }
}

static void find_shapes(plain_level *level, char symbol, int *cells)
{
    size_t index = 0;
    const json_t *entry = NULL;
    json_array_foreach (at(level->level, "objects"), index, entry) {
        if (strcmp(text_at(entry, "tile"), level->names[(int)symbol]) != 0)
            continue;
        json_t *rows = upright_rows(level, symbol, entry);
        read_shape(level, symbol, entry, rows, cells);
        json_decref(rows);
    }
}

/* Returns how many cells the squares of one path have. */
static int gather_path(plain_level *level, char symbol, int path, int *cells)
{
    const json_t *given = json_object_get(plain_option(level, symbol, "path"), "width");
    int width = given ? (int)json_integer_value(given) : 1;
    bool *is_taken = plain_cells(level, sizeof(bool));
    int count = 0;
    size_t index = 0;
    const json_t *stretch = NULL;
    json_array_foreach (at(level->level, "paths"), index, stretch) {
        if (strcmp(text_at(stretch, "tile"), level->names[(int)symbol]) != 0 ||
            int_at(stretch, "path") != path)
            continue;
        const json_t *line = at(stretch, "cells");
        for (int i = 0; i < (int)json_array_size(line) * width * width; i++) {
            int centre = plain_cell(level, json_array_get(line, (size_t)(i / width / width)));
            int cell = plain_at(level, centre % level->width - (width - 1) / 2 + i % width,
                                centre / level->width - (width - 1) / 2 + i / width % width);
            if (cell < 0)
                level->misread = "a path is not within the level";
            else if (!is_taken[cell])
                is_taken[cells[count++] = cell] = true;
        }
    }
    free(is_taken);
    return count;
}

static void find_paths(plain_level *level, char symbol, int *cells)
{
    for (int path = 0;; path++) {
        int count = gather_path(level, symbol, path, cells);
        if (count == 0)
            return;
        add_thing(level, symbol, cells, count);
        /* Where it is bridged or crosses another, rules do not see it. */
        for (int i = 0; i < count; i++) {
            if (level->ground[cells[i]] != symbol)
                level->units[(int)symbol][cells[i]] = 0;
        }
    }
}

/* Makes one unit of the things from `first` on that short walks link. */
static void find_groups(plain_level *level, char symbol, int first)
{
    plain_thing *members = &level->things[first];
    int count = level->thing_count - first;
    int *group_of = plain_cells(level, sizeof(int));
    int *queue = plain_cells(level, sizeof(int));
    int groups = 0;
    for (int founder = 0; founder < count; founder++) {
        if (group_of[founder])
            continue;
        group_of[queue[0] = founder] = ++groups;
        for (int head = 0, queued = 1; head < queued; head++) {
            int *steps = plain_walk_from(level, symbol, queue[head] + 1);
            int *least = plain_least_by_unit(level, symbol, steps);
            for (int other = 0; other < count; other++) {
                if (!group_of[other] && least[other + 1] <= GROUP_STEPS)
                    group_of[queue[queued++] = other] = groups;
            }
            free(steps);
            free(least);
        }
    }
    for (int i = 0; i < count; i++) {
        members[i].unit = group_of[i];
        for (int j = 0; j < members[i].count; j++)
            level->units[(int)symbol][members[i].cells[j]] = group_of[i];
    }
    level->unit_count[(int)symbol] = groups;
    free(group_of);
    free(queue);
}

static void find_things_of(plain_level *level, char symbol, int *cells)
{
    plain_form form = level->forms[(int)symbol];
    const char *layer = plain_is_terrain(level, symbol) ? level->ground : level->symbols;
    int first = level->thing_count;
    level->units[(int)symbol] = plain_cells(level, sizeof(int));
    for (int cell = 0; cell < level->cells; cell++)
        level->units[(int)symbol][cell] = layer[cell] == symbol ? STRAY : 0;
    if (form == PLAIN_SHAPE)
        find_shapes(level, symbol, cells);
    else if (form == PLAIN_PATH)
        find_paths(level, symbol, cells);
    else if (form == PLAIN_PATCH || form == PLAIN_BRIDGE)
        find_pieces(level, symbol, true, cells);
    else if (form == PLAIN_SINGLE)
        find_pieces(level, symbol, level->key_of[(int)symbol] && level->body > 1, cells);
    if (plain_form_option(level, symbol, "group") && level->thing_count > first)
        find_groups(level, symbol, first);
}

void plain_find_things(plain_level *level)
{
    int *cells = plain_cells(level, sizeof(int));
    level->drawn = plain_cells(level, 1);
    for (int symbol = 0; symbol < PLAIN_SYMBOLS; symbol++) {
        if (level->names[symbol])
            find_things_of(level, (char)symbol, cells);
    }
    free(cells);
}
