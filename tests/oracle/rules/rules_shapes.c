/* Checks that shapes are as they were drawn, and face as they should. */
#include "tests/oracle/rules/rules_grid.h"

#include <limits.h>
#include <string.h>

enum {
    MOST_SHAPES = 4096
};

int plain_middle(const plain_level *level, const plain_thing *shape)
{
    int middle = -1;
    int least = INT_MAX;
    for (int i = 0; i < shape->count; i++) {
        int cell = shape->cells[i];
        int across = 2 * (cell % level->width) - shape->box.left - shape->box.right;
        int down = 2 * (cell / level->width) - shape->box.top - shape->box.bottom;
        if (shape->letters[i] != '#' && across * across + down * down < least) {
            least = across * across + down * down;
            middle = cell;
        }
    }
    return middle;
}

static bool keeps_letter(const plain_level *level, const plain_thing *shape, int index)
{
    int cell = shape->cells[index];
    char letter = shape->letters[index];
    char beneath = level->ground[cell];
    bool is_bare = beneath == level->floor || plain_may_stand_on(level, shape->symbol, beneath);
    if (letter == '#')
        return level->symbols[cell] == level->wall;
    if (letter == '_')
        return is_bare && level->symbols[cell] == beneath;
    if (letter == '.')
        return is_bare || level->forms[(int)beneath] == PLAIN_PATH;
    if (level->original[(int)letter] == level->original[(int)shape->symbol])
        return level->symbols[cell] == shape->symbol;
    /* Which image it must be follows from the symmetry, which is checked with the map. */
    const char *layer = plain_is_terrain(level, letter) ? level->ground : level->symbols;
    return level->original[(int)layer[cell]] == level->original[(int)letter];
}

/* How far a cell is beyond one side of a box; 0 or less if it is not. */
static int beyond(const plain_level *level, plain_box box, int cell, int side)
{
    int x = cell % level->width;
    int y = cell / level->width;
    int distances[] = {box.top - y, x - box.right, y - box.bottom, box.left - x};
    return distances[side];
}

static bool faces(const plain_level *level, const plain_thing *shape, char target)
{
    int least = INT_MAX;
    bool is_faced = true;
    for (int cell = 0; cell < level->cells; cell++) {
        if (!plain_has(level, target, cell))
            continue;
        int out[4];
        for (int turn = 0; turn < 4; turn++)
            out[turn] = lw_max(0, beyond(level, shape->box, cell, (shape->facing + turn) % 4));
        int distance = out[0] + out[1] + out[2] + out[3];
        bool is_ahead = out[0] > 0 && out[0] >= out[1] + out[3];
        if (distance == 0 || distance > least)
            continue;
        is_faced = is_ahead || (distance == least && is_faced);
        least = distance;
    }
    return is_faced;
}

/* Whether something other than its own tile may have turned it. */
static bool is_carried(const plain_level *level, const plain_thing *shape)
{
    char holder = level->drawn[shape->cells[0]];
    return strcmp(level->symmetry, "none") != 0 || (holder && holder != shape->symbol);
}

static const char *shape_fault(const plain_level *level, const plain_thing *shape)
{
    const char *name = level->names[(int)shape->symbol];
    for (int i = 0; i < shape->count; i++) {
        if (!keeps_letter(level, shape, i))
            return text("a shape of %s is not as it was drawn", name);
    }
    bool is_turned = strcmp(PLAIN_SIDES[shape->facing], "south") != 0;
    bool is_mirrored = json_is_true(at(shape->entry, "mirror"));
    if (!is_carried(level, shape) &&
        ((is_turned && json_is_false(plain_option(level, shape->symbol, "turn"))) ||
         (is_mirrored && json_is_false(plain_option(level, shape->symbol, "mirror")))))
        return text("a shape of %s is turned or mirrored, and may not be", name);
    char target =
        plain_symbol(level, json_string_value(plain_option(level, shape->symbol, "faces")));
    if (target && !faces(level, shape, target))
        return text("a shape of %s faces the wrong way", name);
    return NULL;
}

const char *shapes_fault(const plain_level *level)
{
    int shapes = 0;
    for (int i = 0; i < level->thing_count; i++) {
        const plain_thing *thing = &level->things[i];
        const char *fault = thing->entry ? shape_fault(level, thing) : NULL;
        if (fault)
            return fault;
        shapes += thing->entry != NULL;
    }
    for (int cell = 0; cell < level->cells; cell++) {
        int symbol = (int)level->symbols[cell];
        if (level->forms[symbol] == PLAIN_SHAPE && level->units[symbol][cell] == STRAY)
            return text("a cell of %s is in no shape", level->names[symbol]);
    }
    return shapes > MOST_SHAPES ? "there are too many shapes" : NULL;
}
