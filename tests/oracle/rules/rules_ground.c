/* Checks what stands on what: the ground, bridges, and what a fill has left. */
#include "tests/oracle/rules/rules_grid.h"

#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_BRIDGE = 8
};

static bool has_on_rule(const plain_level *level, char symbol)
{
    size_t index = 0;
    const json_t *rule = NULL;
    json_array_foreach (plain_option(level, symbol, "rules"), index, rule) {
        if (json_object_get(rule, "on"))
            return true;
    }
    return false;
}

bool plain_may_stand_on(const plain_level *level, char symbol, char terrain)
{
    return plain_is_terrain(level, terrain) &&
           (has_on_rule(level, symbol) || has_on_rule(level, level->original[(int)symbol]));
}

static const char *footing_fault(const plain_level *level, int cell)
{
    char top = level->symbols[cell];
    char beneath = level->ground[cell];
    if (!plain_is_object(level, top))
        return beneath == top ? NULL : "the ground differs where no object stands";
    if (level->forms[(int)top] == PLAIN_BRIDGE) {
        const char *bridge = json_string_value(plain_form_option(level, beneath, "bridge"));
        bool crosses = bridge && strcmp(bridge, level->names[(int)top]) == 0;
        return crosses ? NULL : "a bridge stands on what it does not cross";
    }
    if (beneath == level->floor)
        return NULL;
    if (!plain_is_terrain(level, beneath))
        return "an object stands on what is no terrain";
    if (level->blocks[(int)beneath] && !level->blocks[(int)top])
        return "an object can be walked on, and its ground cannot";
    bool is_gate = level->key_of[(int)top] && level->forms[(int)beneath] == PLAIN_PATH;
    if (is_gate || level->drawn[cell] || plain_may_stand_on(level, top, beneath))
        return NULL;
    return text("%s stands on %s with no rule for it", level->names[(int)top],
                level->names[(int)beneath]);
}

static bool runs_along(const plain_level *level, const plain_thing *bridge, int side)
{
    for (int i = 0; i < bridge->count; i++) {
        int length = 1;
        for (int way = side; way < 4; way += 2) {
            int end = plain_beside(level, bridge->cells[i], way);
            for (; end >= 0 && level->symbols[end] == bridge->symbol; length++)
                end = plain_beside(level, end, way);
            if (end < 0 || !plain_walkable(level, end))
                return false;
        }
        if (length > LONGEST_BRIDGE)
            return false;
    }
    return true;
}

const char *ground_fault(const plain_level *level)
{
    for (int cell = 0; cell < level->cells; cell++) {
        const char *fault = footing_fault(level, cell);
        if (fault)
            return fault;
    }
    for (int i = 0; i < level->thing_count; i++) {
        const plain_thing *thing = &level->things[i];
        if (level->forms[(int)thing->symbol] == PLAIN_BRIDGE && !runs_along(level, thing, 0) &&
            !runs_along(level, thing, 1))
            return "a bridge is too long, or leads nowhere";
    }
    return NULL;
}

static bool has_fill_that_blocks(const plain_level *level)
{
    for (int symbol = 0; symbol < PLAIN_SYMBOLS; symbol++) {
        if (level->forms[symbol] == PLAIN_FILL && level->blocks[symbol])
            return true;
    }
    return false;
}

/* A rule with a weight, or one about all cells together, may have kept any cell free. So may one
 * whose walks a later fill has made longer. */
static void mark_unfilled(const plain_level *level, char fill, bool *unfilled)
{
    bool *cells = plain_cells(level, sizeof(bool));
    for (int cell = 0; cell < level->cells; cell++)
        cells[cell] = level->symbols[cell] == level->floor && !level->drawn[cell];
    size_t index = 0;
    const json_t *rule = NULL;
    json_array_foreach (plain_option(level, fill, "rules"), index, rule) {
        if (json_object_get(rule, "weight") || plain_is_collective(rule) ||
            has_fill_that_blocks(level))
            memset(cells, 0, (size_t)level->cells * sizeof(bool));
        else if (!plain_is_waived(level, rule))
            plain_keep_allowed(level, fill, rule, cells);
    }
    for (int cell = 0; cell < level->cells; cell++)
        unfilled[cell] |= cells[cell];
    free(cells);
}

bool *plain_unfilled(const plain_level *level)
{
    bool *unfilled = plain_cells(level, sizeof(bool));
    for (int symbol = 0; symbol < PLAIN_SYMBOLS; symbol++) {
        if (level->forms[symbol] == PLAIN_FILL && !level->blocks[symbol] &&
            plain_symbol(level, level->names[symbol]))
            mark_unfilled(level, (char)symbol, unfilled);
    }
    return unfilled;
}
