/* Checks that a level's `objects` and `tiles` say what its cells and its request do. */
#include "tests/oracle/rules/rules_grid.h"

#include <stdlib.h>
#include <string.h>

/* Whether an entry's `group` pairs off with its unit. `numbers` has, for each unit, 1 more than its
 * `group` where that is known. */
static bool is_numbered(const plain_level *level, const json_t *entry, char symbol, int unit,
                        int *numbers)
{
    const json_t *group = at(entry, "group");
    if (!group || !plain_form_option(level, symbol, "group"))
        return !group && !plain_form_option(level, symbol, "group");
    int number = (int)json_integer_value(group) + 1;
    if (numbers[unit])
        return numbers[unit] == number;
    for (int other = 1; other <= level->unit_count[(int)symbol]; other++) {
        if (numbers[other] == number)
            return false;
    }
    numbers[unit] = number;
    return number >= 1 && number <= level->unit_count[(int)symbol];
}

static bool are_shapes_listed(const plain_level *level, char symbol, int *numbers)
{
    bool is_drawn = plain_form_option(level, symbol, "shapes") != NULL;
    for (int i = 0; i < level->thing_count; i++) {
        const plain_thing *shape = &level->things[i];
        if (shape->symbol != symbol)
            continue;
        int middle = plain_middle(level, shape);
        if (int_at(shape->entry, "room") != (middle < 0 ? -1 : level->regions[middle]) ||
            json_is_boolean(at(shape->entry, "mirror")) != is_drawn ||
            !is_numbered(level, shape->entry, symbol, shape->unit, numbers))
            return false;
    }
    return true;
}

static bool are_cells_listed(const plain_level *level, char symbol, int *numbers)
{
    int unlisted = 0;
    for (int cell = 0; plain_is_object(level, symbol) && cell < level->cells; cell++)
        unlisted += level->symbols[cell] == symbol;
    int last = -1;
    size_t index = 0;
    const json_t *entry = NULL;
    json_array_foreach (at(level->level, "objects"), index, entry) {
        if (strcmp(text_at(entry, "tile"), level->names[(int)symbol]) != 0)
            continue;
        int cell = plain_cell(level, at(entry, "at"));
        if (unlisted-- == 0 || cell == last || level->symbols[cell] != symbol ||
            int_at(entry, "room") != level->regions[cell] || at(entry, "size") ||
            !is_numbered(level, entry, symbol, level->units[(int)symbol][cell], numbers))
            return false;
        last = cell;
    }
    return unlisted == 0;
}

static bool are_drawings_listed(const json_t *given, const json_t *listed)
{
    bool holds = json_array_size(given) == json_array_size(listed);
    for (size_t i = 0; holds && i < json_array_size(given); i++) {
        const json_t *rows = json_array_get(listed, i);
        json_t *wanted = plain_trimmed(json_array_get(given, i));
        json_t *found = plain_trimmed(rows);
        holds = json_equal(wanted, found) && json_array_size(rows) == json_array_size(found);
        json_decref(wanted);
        json_decref(found);
    }
    return holds;
}

static bool is_same(const json_t *one, const json_t *other)
{
    return json_equal(one ? one : json_null(), other ? other : json_null());
}

static bool is_tile_listed(const plain_level *level, char symbol)
{
    const json_t *listed = json_object_get(at(level->level, "tiles"), level->names[(int)symbol]);
    const json_t *path = plain_option(level, symbol, "path");
    const json_t *width = json_object_get(path, "width");
    const json_t *given_symbol = plain_option(level, symbol, "symbol");
    if ((given_symbol && !json_equal(at(listed, "symbol"), given_symbol)) ||
        !is_same(at(listed, "data"), plain_option(level, symbol, "data")) ||
        json_is_true(at(listed, "patch")) != plain_is_terrain(level, symbol) ||
        json_is_true(at(listed, "blocks")) != level->blocks[(int)symbol] ||
        json_integer_value(at(listed, "width")) != (width ? json_integer_value(width) : !!path))
        return false;
    if (level->original[(int)symbol] != symbol)
        return json_array_size(at(listed, "shapes")) ==
               json_array_size(plain_form_option(level, symbol, "shapes"));
    return is_same(at(listed, "bridge"), plain_option(level, symbol, "bridge")) &&
           are_drawings_listed(plain_option(level, symbol, "shapes"), at(listed, "shapes"));
}

static bool is_listed(const plain_level *level, char symbol)
{
    int *numbers = plain_cells(level, sizeof(int));
    bool holds = level->forms[(int)symbol] == PLAIN_SHAPE
                     ? are_shapes_listed(level, symbol, numbers)
                     : are_cells_listed(level, symbol, numbers);
    free(numbers);
    return holds;
}

const char *listing_fault(const plain_level *level)
{
    int last = 0;
    size_t index = 0;
    const json_t *entry = NULL;
    json_array_foreach (at(level->level, "objects"), index, entry) {
        int cell = plain_cell(level, at(entry, "at"));
        if (cell < last || !json_object_get(level->tiles, text_at(entry, "tile")))
            return "an object is out of order, or of no tile";
        last = cell;
    }
    bool needs_ground = false;
    for (int symbol = 0; symbol < PLAIN_SYMBOLS; symbol++) {
        if (!level->names[symbol])
            continue;
        if (!is_listed(level, (char)symbol))
            return text("an object of %s is missing or wrong", level->names[symbol]);
        if (!is_tile_listed(level, (char)symbol))
            return text("the tile %s did not come back as it was given", level->names[symbol]);
        plain_form form = level->forms[symbol];
        needs_ground |= form == PLAIN_SHAPE || form == PLAIN_PATH || form == PLAIN_FILL;
    }
    if (needs_ground && !at(level->level, "ground"))
        return "the ground is missing";
    const json_t *paths = at(level->level, "paths");
    return paths && json_array_size(paths) == 0 ? "an empty list of paths is not left out" : NULL;
}
