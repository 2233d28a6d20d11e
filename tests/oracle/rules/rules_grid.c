#include "tests/oracle/rules/rules_grid.h"

#include <stdlib.h>
#include <string.h>

void *plain_cells(const plain_level *level, size_t size)
{
    void *memory = calloc((size_t)level->cells + 1, size);
    REQUIRE(memory, "out of memory");
    return memory;
}

static const json_t *option_of(const plain_level *level, const char *tile, const char *option)
{
    return json_object_get(json_object_get(level->tiles, tile), option);
}

static void read_tiles(plain_level *plain)
{
    const char *name = NULL;
    const json_t *tile = NULL;
    json_t *listed = at(plain->level, "tiles");
    json_object_foreach (listed, name, tile) {
        int symbol = (unsigned char)text_at(tile, "symbol")[0];
        const char *key = json_string_value(option_of(plain, name, "opened_by"));
        plain->names[symbol] = name;
        plain->blocks[symbol] =
            strcmp(name, "wall") == 0 || json_is_true(option_of(plain, name, "blocks"));
        plain->is_patch[symbol] = option_of(plain, name, "patch") != NULL;
        if (key)
            plain->key_of[symbol] = text_at(json_object_get(listed, key), "symbol")[0];
    }
    plain->wall = text_at(listed, "wall.symbol")[0];
}

plain_level plain_level_of(const json_t *document)
{
    plain_level plain = {.level = at(document, "level"),
                         .tiles = at(document, "request.tiles"),
                         .width = int_at(document, "level.width"),
                         .height = int_at(document, "level.height"),
                         .body = int_at(document, "request.passage_width")};
    plain.cells = plain.width * plain.height;
    plain.symbols = plain_cells(&plain, 1);
    plain.regions = plain_cells(&plain, sizeof(int));
    read_tiles(&plain);
    const json_t *rows = at(plain.level, "rows");
    const json_t *room_of = at(plain.level, "room_of");
    REQUIRE((int)json_array_size(rows) == plain.height, "the rows are not as many as the height");
    for (int cell = 0; cell < plain.cells; cell++) {
        const json_t *row = json_array_get(rows, (size_t)(cell / plain.width));
        const json_t *region = json_array_get(json_array_get(room_of, (size_t)(cell / plain.width)),
                                              (size_t)(cell % plain.width));
        REQUIRE((int)json_string_length(row) == plain.width && region, "a row is not whole");
        plain.symbols[cell] = json_string_value(row)[cell % plain.width];
        plain.regions[cell] = (int)json_integer_value(region);
        const char *name = plain.names[(int)plain.symbols[cell]];
        REQUIRE(name, "'%c' is no tile", plain.symbols[cell]);
        const char *role = json_string_value(option_of(&plain, name, "role"));
        if (role && strcmp(role, "start") == 0 && plain.start_count < LW_COUNT(plain.starts))
            plain.starts[plain.start_count++] = cell;
    }
    return plain;
}

void plain_level_free(plain_level *level)
{
    free(level->symbols);
    free(level->regions);
}

int plain_beside(const plain_level *level, int cell, int side)
{
    int x = cell % level->width + (side == 0) - (side == 1);
    int y = cell / level->width + (side == 2) - (side == 3);
    return x < 0 || y < 0 || x >= level->width || y >= level->height ? -1 : y * level->width + x;
}

int plain_cell(const plain_level *level, const json_t *spot)
{
    int x = (int)json_integer_value(json_array_get(spot, 0));
    int y = (int)json_integer_value(json_array_get(spot, 1));
    REQUIRE(x >= 0 && y >= 0 && x < level->width && y < level->height, "a spot is outside");
    return y * level->width + x;
}

char plain_symbol(const plain_level *level, const char *name)
{
    const json_t *most = json_object_get(option_of(level, name, "count"), "max");
    const json_t *density = json_object_get(option_of(level, name, "density"), "max");
    const json_t *tile = json_object_get(at(level->level, "tiles"), name);
    if (!tile || (most && json_integer_value(most) == 0))
        return 0;
    char symbol = text_at(tile, "symbol")[0];
    bool is_too_rare = density && json_number_value(density) * level->cells < 100;
    return (char)(is_too_rare && !memchr(level->symbols, symbol, (size_t)level->cells) ? 0
                                                                                       : symbol);
}

int *plain_walk(const plain_level *level, const int *from, int count, const bool *shut)
{
    int *steps = plain_cells(level, sizeof(int));
    int *queue = plain_cells(level, sizeof(int));
    int queued = 0;
    for (int cell = 0; cell < level->cells; cell++)
        steps[cell] = NO_WALK;
    for (int i = 0; i < count; i++) {
        if (steps[from[i]] != 0)
            steps[queue[queued++] = from[i]] = 0;
    }
    for (int head = 0; head < queued; head++) {
        for (int side = 0; side < 4; side++) {
            int next = plain_beside(level, queue[head], side);
            if (next < 0 || steps[next] != NO_WALK || (shut && shut[next]))
                continue;
            steps[next] = steps[queue[head]] + 1;
            if (plain_walkable(level, next))
                queue[queued++] = next;
        }
    }
    free(queue);
    return steps;
}

int *plain_groups(const plain_level *level, char symbol, int *count)
{
    bool joins = level->is_patch[(int)symbol] || (level->key_of[(int)symbol] && level->body > 1);
    int *groups = plain_cells(level, sizeof(int));
    int *stack = plain_cells(level, sizeof(int));
    *count = 0;
    for (int first = 0; first < level->cells; first++) {
        if (level->symbols[first] != symbol || groups[first])
            continue;
        groups[stack[0] = first] = ++*count;
        for (int held = joins; held > 0;) {
            int cell = stack[--held];
            for (int side = 0; side < 4; side++) {
                int next = plain_beside(level, cell, side);
                if (next >= 0 && level->symbols[next] == symbol && !groups[next])
                    groups[stack[held++] = next] = *count;
            }
        }
    }
    free(stack);
    return groups;
}
