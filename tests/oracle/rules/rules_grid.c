#include "tests/oracle/rules/rules_grid.h"

#include <stdlib.h>
#include <string.h>

const char *const PLAIN_SIDES[4] = {"north", "east", "south", "west"};
const int PLAIN_STEPS[4][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};

void *plain_cells(const plain_level *level, size_t size)
{
    void *memory = calloc((size_t)level->cells + 1, size);
    REQUIRE(memory, "out of memory");
    return memory;
}

const json_t *plain_option(const plain_level *level, char symbol, const char *field)
{
    return json_object_get(json_object_get(level->tiles, level->names[(int)symbol]), field);
}

const json_t *plain_form_option(const plain_level *level, char symbol, const char *field)
{
    return plain_option(level, level->original[(int)symbol], field);
}

bool plain_is_within(const json_t *bounds, double value)
{
    const json_t *min = json_object_get(bounds, "min");
    const json_t *max = json_object_get(bounds, "max");
    return (!min || value >= json_number_value(min)) && (!max || value <= json_number_value(max));
}

static char listed_symbol(const plain_level *level, const char *name)
{
    const json_t *tile = name ? json_object_get(at(level->level, "tiles"), name) : NULL;
    return (char)(tile ? text_at(tile, "symbol")[0] : 0);
}

static char symbol_in(const plain_level *level, char symbol, const char *field)
{
    return listed_symbol(level, json_string_value(plain_option(level, symbol, field)));
}

static plain_form form_of(const plain_level *level, char symbol)
{
    if (symbol == level->wall || symbol == level->floor)
        return PLAIN_BARE;
    if (plain_form_option(level, symbol, "patch"))
        return PLAIN_PATCH;
    if (plain_form_option(level, symbol, "path"))
        return PLAIN_PATH;
    if (json_is_true(plain_form_option(level, symbol, "fill")))
        return PLAIN_FILL;
    if (plain_form_option(level, symbol, "size") || plain_form_option(level, symbol, "shapes") ||
        plain_form_option(level, symbol, "faces"))
        return PLAIN_SHAPE;
    return PLAIN_SINGLE;
}

/* It must stand on terrain that blocks, and so it blocks too. */
static bool is_afloat(const plain_level *level, char symbol)
{
    size_t index = 0;
    const json_t *rule = NULL;
    json_array_foreach (plain_option(level, symbol, "rules"), index, rule) {
        const json_t *on = json_object_get(rule, "on");
        char ground =
            listed_symbol(level, json_string_value(json_is_array(on) ? json_array_get(on, 0) : on));
        if (ground && level->blocks[(int)ground] && !json_is_true(json_object_get(rule, "not")))
            return true;
    }
    return false;
}

static void read_tiles(plain_level *plain)
{
    const char *name = NULL;
    const json_t *tile = NULL;
    plain->wall = listed_symbol(plain, "wall");
    plain->floor = listed_symbol(plain, "floor");
    json_object_foreach (at(plain->level, "tiles"), name, tile)
        plain->names[(int)listed_symbol(plain, name)] = name;
    json_object_foreach (at(plain->level, "tiles"), name, tile) {
        char symbol = listed_symbol(plain, name);
        char original = symbol_in(plain, symbol, "image_of");
        plain->original[(int)symbol] = (char)(original ? original : symbol);
        plain->blocks[(int)symbol] =
            symbol == plain->wall || json_is_true(plain_form_option(plain, symbol, "blocks"));
        plain->forms[(int)symbol] = form_of(plain, symbol);
        plain->key_of[(int)symbol] = symbol_in(plain, symbol, "opened_by");
    }
    json_object_foreach (at(plain->level, "tiles"), name, tile) {
        char symbol = listed_symbol(plain, name);
        plain->blocks[(int)symbol] |=
            is_afloat(plain, symbol) || is_afloat(plain, plain->original[(int)symbol]);
        char bridge = symbol_in(plain, symbol, "bridge");
        if (bridge)
            plain->forms[(int)bridge] = PLAIN_BRIDGE;
    }
}

static char *read_rows(const plain_level *plain, const json_t *rows)
{
    char *symbols = plain_cells(plain, 1);
    REQUIRE((int)json_array_size(rows) == plain->height, "the rows are not as many as the height");
    for (int cell = 0; cell < plain->cells; cell++) {
        const json_t *row = json_array_get(rows, (size_t)(cell / plain->width));
        REQUIRE((int)json_string_length(row) == plain->width, "a row is not whole");
        symbols[cell] = json_string_value(row)[cell % plain->width];
        REQUIRE(plain->names[(int)symbols[cell]], "'%c' is no tile", symbols[cell]);
    }
    return symbols;
}

plain_level plain_level_of(const json_t *document)
{
    const char *symmetry = json_string_value(at(document, "request.symmetry"));
    plain_level plain = {.level = at(document, "level"),
                         .request = at(document, "request"),
                         .tiles = at(document, "request.tiles"),
                         .width = int_at(document, "level.width"),
                         .height = int_at(document, "level.height"),
                         .body = int_at(document, "request.passage_width"),
                         .symmetry = symmetry ? symmetry : "none"};
    plain.cells = plain.width * plain.height;
    read_tiles(&plain);
    const json_t *ground = at(plain.level, "ground");
    const json_t *room_of = at(plain.level, "room_of");
    plain.symbols = read_rows(&plain, at(plain.level, "rows"));
    plain.ground = read_rows(&plain, ground ? ground : at(plain.level, "rows"));
    plain.regions = plain_cells(&plain, sizeof(int));
    for (int cell = 0; cell < plain.cells; cell++) {
        const json_t *region = json_array_get(json_array_get(room_of, (size_t)(cell / plain.width)),
                                              (size_t)(cell % plain.width));
        REQUIRE(region, "a row is not whole");
        plain.regions[cell] = (int)json_integer_value(region);
        if (!ground && plain_is_object(&plain, plain.symbols[cell]))
            plain.ground[cell] = plain.floor;
        const char *role = json_string_value(plain_option(&plain, plain.symbols[cell], "role"));
        if (role && strcmp(role, "start") == 0 && plain.start_count < LW_COUNT(plain.starts))
            plain.starts[plain.start_count++] = cell;
    }
    plain_find_things(&plain);
    return plain;
}

void plain_level_free(plain_level *level)
{
    for (int i = 0; i < level->thing_count; i++) {
        free(level->things[i].cells);
        free(level->things[i].letters);
    }
    for (int symbol = 0; symbol < PLAIN_SYMBOLS; symbol++)
        free(level->units[symbol]);
    free(level->things);
    free(level->symbols);
    free(level->ground);
    free(level->drawn);
    free(level->regions);
}

int plain_at(const plain_level *level, int x, int y)
{
    return x < 0 || y < 0 || x >= level->width || y >= level->height ? -1 : y * level->width + x;
}

int plain_beside(const plain_level *level, int cell, int side)
{
    return plain_at(level, cell % level->width + PLAIN_STEPS[side][0],
                    cell / level->width + PLAIN_STEPS[side][1]);
}

int plain_side_named(const char *name)
{
    for (int side = 0; name && side < LW_COUNT(PLAIN_SIDES); side++) {
        if (strcmp(name, PLAIN_SIDES[side]) == 0)
            return side;
    }
    return -1;
}

int plain_steps_to_side(const plain_level *level, int cell, int side)
{
    int x = cell % level->width;
    int y = cell / level->width;
    int steps[] = {y, level->width - 1 - x, level->height - 1 - y, x};
    return steps[side];
}

int plain_images(const plain_level *level, int cell, int images[3])
{
    int x = cell % level->width;
    int y = cell / level->width;
    int far_x = level->width - 1 - x;
    int far_y = level->height - 1 - y;
    bool mirrors = strncmp(level->symmetry, "mirror", strlen("mirror")) == 0;
    if (strcmp(level->symmetry, "none") == 0)
        return 0;
    images[0] = plain_at(level, far_x, mirrors ? y : far_y);
    if (strcmp(level->symmetry, "mirror") == 0 || strcmp(level->symmetry, "half-turn") == 0)
        return 1;
    images[1] = mirrors ? plain_at(level, x, far_y) : plain_at(level, far_y, x);
    images[2] = mirrors ? plain_at(level, far_x, far_y) : plain_at(level, y, far_x);
    return 3;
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
    char symbol = listed_symbol(level, name);
    if (!symbol)
        return 0;
    const json_t *most = json_object_get(plain_form_option(level, symbol, "count"), "max");
    const json_t *density = json_object_get(plain_form_option(level, symbol, "density"), "max");
    if (most && json_integer_value(most) == 0)
        return 0;
    bool is_too_rare = density && json_number_value(density) * level->cells < 100;
    return (char)(is_too_rare && level->unit_count[(int)symbol] == 0 ? 0 : symbol);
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

int *plain_walk_from(const plain_level *level, char symbol, int unit)
{
    const int *units = level->units[(int)symbol];
    int *from = plain_cells(level, sizeof(int));
    int count = 0;
    for (int cell = 0; cell < level->cells; cell++) {
        if (unit ? units[cell] == unit : units[cell] != 0)
            from[count++] = cell;
    }
    int *steps = plain_walk(level, from, count, NULL);
    free(from);
    return steps;
}

int *plain_least_by_unit(const plain_level *level, char symbol, const int *steps)
{
    const int *units = level->units[(int)symbol];
    int *least = plain_cells(level, sizeof(int));
    for (int unit = 0; unit <= level->unit_count[(int)symbol]; unit++)
        least[unit] = NO_WALK;
    for (int cell = 0; cell < level->cells; cell++) {
        if (units[cell] > 0)
            least[units[cell]] = lw_min(least[units[cell]], steps[cell]);
    }
    return least;
}
