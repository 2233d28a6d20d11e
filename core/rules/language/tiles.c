/* The fields of tiles and rules, and their defaults. Once released, none of these changes. */
#include "core/rules/language/tiles.h"

#include "core/rules/language/rule_type.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum {
    MOST_CELLS = 512 * 512,
    MOST_STEPS = 60000,
    MOST_PATCH_CELLS = 4096,
    MOST_NAMES = LW_MAX_JOINS, /* in one rule or path */
    MOST_DRAWINGS = 16,
    MOST_MEMBERS = 64,
    MOST_APART = 16,
};

const char *const LW_ROLE_NAMES[] = {"start", "goal", "none", NULL};
const char *const LW_SIDE_NAMES[] = {"north", "east", "south", "west", NULL};
const char *const LW_PLACE_NAMES[] = {"room", "corridor", "dead_end", "doorway", NULL};

#define BOUNDS_FIELDS(bounds, kind, lowest, highest)                                               \
    {LW_MEMBER(bounds, min), .help = "The least.", .type = (kind),                                 \
     .min = (lowest),        .max = (highest),     .initial = LW_UNSET},                           \
    {                                                                                              \
        LW_MEMBER(bounds, max), .help = "The most.", .type = (kind), .min = (lowest),              \
                                .max = (highest), .initial = LW_UNSET                              \
    }

static const lw_field COUNT[] = {BOUNDS_FIELDS(lw_bounds, LW_INTEGER, 0, MOST_CELLS), {0}};
static const lw_field PATCH[] = {BOUNDS_FIELDS(lw_bounds, LW_INTEGER, 1, MOST_PATCH_CELLS), {0}};
static const lw_field DENSITY[] = {BOUNDS_FIELDS(lw_real_bounds, LW_REAL, 0, 100), {0}};
static const lw_field SHARE[] = {BOUNDS_FIELDS(lw_real_bounds, LW_REAL, 0, 1), {0}};
static const lw_field PLACE = {LW_NAME, .choices = LW_PLACE_NAMES};
static const char *const TO_WORDS[] = {"wall", "route", "edge", "north",
                                       "east", "south", "west", NULL};
static const char *const FROM_WORDS[] = {"every", "nearest", NULL};
static const lw_field MEMBERS[] = {BOUNDS_FIELDS(lw_bounds, LW_INTEGER, 1, MOST_MEMBERS), {0}};
static const lw_field LENGTH[] = {BOUNDS_FIELDS(lw_bounds, LW_INTEGER, 1, MOST_STEPS), {0}};
static const lw_field SHAPE_SIDE = {.type = LW_INTEGER, .min = 1, .max = LW_MAX_SHAPE_SIDE};

#define RANGE(fields) .type = LW_RECORD, .members = (fields), .sparse = true
#define NUMBER_OR_RANGE(fields) RANGE(fields), .shorthand = LW_ONE_FOR_ALL
#define TILE_NAME LW_NAME, .refers_to = "tiles"
#define STEPS .type = LW_INTEGER, .max = MOST_STEPS, .initial = LW_UNSET
#define NAMES(of)                                                                                  \
    .type = LW_LIST, .min = 1, .max = MOST_NAMES, .item = &(of),                                   \
    .item_size = sizeof(const char *), .shorthand = LW_LONE_ITEM

static const lw_field GROUND = {TILE_NAME, .choices = (const char *const[]){"floor", NULL}};
static const lw_field JOINED = {TILE_NAME, .choices = LW_SIDE_NAMES};

#define DETAIL_FIELD(type, member, ...) {LW_MEMBER(lw_rule_def, member), __VA_ARGS__},
#define TYPE_FIELD(rule_type, ...) DETAIL_FIELD(__VA_ARGS__)
const lw_field LW_RULE_FIELDS[] = {LW_RULE_TABLE(TYPE_FIELD, DETAIL_FIELD){0}};
static const lw_field RULE_FIELD = {.type = LW_RECORD, .members = LW_RULE_FIELDS, .sparse = true};

/* Every visible ASCII character but the two that templates keep for themselves. */
#define SYMBOLS                                                                                    \
    "!\"#$%&'()*+,-./"                                                                             \
    "0123456789:;<=>@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^`abcdefghijklmnopqrstuvwxyz{|}~"
#define TILE(member) LW_MEMBER(lw_tile_def, member)

#define PATH(member) LW_MEMBER(lw_path_def, member)
#define FLAG .type = LW_BOOLEAN, .initial = LW_UNSET

const lw_field LW_DRAWING_FIELD = {
    .help = "# wall, . open, _ stays empty, a space no part of it, or a tile.",
    .type = LW_GRID,
    .choices = (const char *const[]){"wall", "open", "empty", "outside", NULL},
    .min = 1,
    .max = LW_MAX_SHAPE_SIDE,
    .alphabet = "#._ ",
    .refers_to = "tiles",
    .outlined = true};

static const lw_field PATH_FIELDS[] = {
    {PATH(joins), .help = "The tiles and the sides that it touches.", NAMES(JOINED)},
    {PATH(width), .help = "In cells; 1 by default.", .type = LW_INTEGER, .min = 1,
     .max = LW_MAX_PASSAGE_WIDTH, .initial = LW_UNSET},
    {PATH(winding), .help = "From 0, as direct as the ground allows, to 1; 0.3 by default.",
     .type = LW_REAL, .max = 1, .initial = LW_UNSET},
    {PATH(length), .help = "The cells of its centre line.", RANGE(LENGTH)},
    {PATH(apart), .help = "The cells between two of its count, away from their ends; 2 by default.",
     .type = LW_INTEGER, .max = MOST_APART, .initial = LW_UNSET},
    {0},
};

static const lw_field TILE_FIELDS[] = {
    {TILE(symbol), .help = "Its character in rows. By default a free letter.", .type = LW_TEXT,
     .min = 1, .max = 1, .alphabet = SYMBOLS},
    {TILE(count), .help = "How many a level has; 1 by default. 0 takes it away, with its rules.",
     NUMBER_OR_RANGE(COUNT), .replaces = "density"},
    {TILE(density), .help = "In place of count: how many for each 100 cells of the level.",
     NUMBER_OR_RANGE(DENSITY), .replaces = "count"},
    {TILE(role), .help = "A player starts on it, or it is what they make for.", .type = LW_CHOICE,
     .choices = LW_ROLE_NAMES, .initial = LW_NO_ROLE},
    {TILE(blocks), .help = "It cannot be walked through.", .type = LW_BOOLEAN},
    {TILE(opened_by), .help = "It is a lock, shut until the player has stepped on this tile.",
     TILE_NAME},
    {TILE(patch), .help = "It is terrain: each of count is a connected patch of so many cells.",
     NUMBER_OR_RANGE(PATCH)},
    {TILE(size), .help = "[w, h]: each of count is a solid rectangle of it.", .type = LW_LIST,
     .min = 2, .max = 2, .item = &SHAPE_SIDE, .item_size = sizeof(int)},
    {TILE(shapes), .help = "Each of count is one of these drawings.", .type = LW_LIST, .min = 1,
     .max = MOST_DRAWINGS, .item = &LW_DRAWING_FIELD, .item_size = sizeof(lw_grid)},
    {TILE(turn), .help = "A shape may be turned by quarters, as it is by default.", FLAG},
    {TILE(mirror), .help = "A shape may be mirrored left to right, as it is by default.", FLAG},
    {TILE(faces), .help = "Its front, the south as drawn, is turned to the nearest of this tile.",
     TILE_NAME},
    {TILE(group), .help = "Each of count is so many objects, each within 2 steps of another.",
     NUMBER_OR_RANGE(MEMBERS)},
    {TILE(image_of), .help = "Under a symmetry, it stands at each image of this tile.", TILE_NAME},
    {TILE(fill), .help = "In place of count: it takes every free cell where its rules hold.", FLAG},
    {TILE(path), .help = "It is terrain that is laid as a line, such as a road or a river.",
     RANGE(PATH_FIELDS)},
    {TILE(bridge), .help = "Of terrain that blocks: the tile that crosses it.", TILE_NAME},
    {TILE(colour), .help = "For pictures: #rrggbb, or a word such as red. By default, by its name.",
     .type = LW_TEXT, .min = 3, .max = 16},
    {TILE(data), .help = "Any JSON, which comes back with the level.", .type = LW_JSON,
     .max = LW_MAX_TILE_DATA},
    {TILE(rules), .help = "Where it may be.", .type = LW_LIST, .max = LW_MAX_TILE_RULES,
     .item = &RULE_FIELD, .item_size = sizeof(lw_rule_def)},
    {0},
};
const lw_field LW_TILE_FIELD = {.type = LW_RECORD, .members = TILE_FIELDS, .sparse = true};

const lw_tile_def *lw_tile_named(const lw_list *tiles, const char *name)
{
    int index = lw_entry_named(tiles, sizeof(lw_tile_def), name);
    return index < 0 ? NULL : &lw_tile_defs(tiles)[index];
}

bool lw_is_ground_name(const char *name)
{
    return strcmp(name, "wall") == 0 || strcmp(name, "floor") == 0;
}

static bool rule_needs_layers(const lw_list *tiles, const lw_rule_def *rule)
{
    const lw_rule_type *type = lw_rule_type_of(rule);
    bool names_our_word = rule->to && !lw_tile_named(tiles, rule->to) &&
                          strcmp(rule->to, "wall") != 0 && strcmp(rule->to, "route") != 0;
    return (type && type->needs_layers) || names_our_word || rule->from == LW_FROM_NEAREST ||
           lw_rule_def_is_negated(rule);
}

static bool tile_needs_layers(const lw_list *tiles, const lw_tile_def *tile)
{
    bool needs_layers = lw_tile_is_shape(tile) || lw_tile_is_path(tile) || lw_tile_is_fill(tile) ||
                        lw_bounds_are_set(tile->group) || tile->image_of || tile->bridge;
    for (int i = 0; i < tile->rules.count; i++)
        needs_layers |= rule_needs_layers(tiles, (const lw_rule_def *)tile->rules.items + i);
    return needs_layers;
}

bool lw_tiles_need_layers(const lw_list *tiles)
{
    for (int i = 0; i < tiles->count; i++) {
        if (tile_needs_layers(tiles, &lw_tile_defs(tiles)[i]))
            return true;
    }
    return false;
}

bool lw_tile_is_bridge(const lw_list *tiles, const lw_tile_def *tile)
{
    for (int i = 0; i < tiles->count; i++) {
        const char *bridge = lw_tile_defs(tiles)[i].bridge;
        if (bridge && strcmp(bridge, tile->name) == 0)
            return true;
    }
    return false;
}

const lw_tile_def *lw_tile_original(const lw_list *tiles, const lw_tile_def *tile)
{
    return tile->image_of ? lw_tile_named(tiles, tile->image_of) : tile;
}

int lw_side_named(const lw_list *tiles, const char *name)
{
    for (int side = 0; LW_SIDE_NAMES[side]; side++) {
        if (strcmp(LW_SIDE_NAMES[side], name) == 0)
            return lw_tile_named(tiles, name) ? -1 : side;
    }
    return -1;
}

char lw_ground_symbol(const lw_list *tiles, const char *name)
{
    const lw_tile_def *tile = lw_tile_named(tiles, name);
    if (tile && tile->symbol)
        return tile->symbol[0];
    return (char)(strcmp(name, "wall") == 0 ? '#' : '.');
}

/* A letter as a text that lasts for ever. */
static const char *text_of(char letter)
{
#define EIGHT(a, b, c, d, e, f, g, h) #a, #b, #c, #d, #e, #f, #g, #h
    static const char LETTERS[][2] = {EIGHT(a, b, c, d, e, f, g, h),
                                      EIGHT(i, j, k, l, m, n, o, p),
                                      EIGHT(q, r, s, t, u, v, w, x),
                                      EIGHT(y, z, A, B, C, D, E, F),
                                      EIGHT(G, H, I, J, K, L, M, N),
                                      EIGHT(O, P, Q, R, S, T, U, V),
                                      EIGHT(W, X, Y, Z, 0, 1, 2, 3),
                                      "#",
                                      "."};
#undef EIGHT
    for (int i = 0; i < LW_COUNT(LETTERS); i++) {
        if (LETTERS[i][0] == letter)
            return LETTERS[i];
    }
    return NULL;
}

/* The first letter of `name` that is free in either case. */
static const char *free_letter(const char *name, const bool *taken)
{
    for (; *name; name++) {
        int lower = *name | ('a' - 'A');
        if (lower < 'a' || lower > 'z')
            continue;
        if (!taken[lower] || !taken[toupper(lower)])
            return text_of((char)(taken[lower] ? toupper(lower) : lower));
    }
    return NULL;
}

void lw_tiles_derive_symbols(lw_list *tiles)
{
    lw_tile_def *defs = tiles->items;
    bool taken[UCHAR_MAX + 1] = {false};
    for (int i = 0; i < tiles->count; i++) {
        if (lw_tile_is_ground(&defs[i]) && !defs[i].symbol)
            defs[i].symbol = text_of(lw_ground_symbol(tiles, defs[i].name));
        if (defs[i].symbol)
            taken[(unsigned char)defs[i].symbol[0]] = true;
    }
    for (int i = 0; i < tiles->count; i++) {
        if (!defs[i].symbol)
            defs[i].symbol = free_letter(defs[i].name, taken);
        if (!defs[i].symbol)
            defs[i].symbol = free_letter("abcdefghijklmnopqrstuvwxyz", taken);
        taken[(unsigned char)defs[i].symbol[0]] = true;
    }
}

void lw_tiles_list_letters(const void *tiles, char letters[LW_ALPHABET_SIZE])
{
    lw_tile_def defs[LW_MAX_TILES];
    lw_list copy;
    lw_tiles_copy(tiles, defs, &copy);
    lw_tiles_derive_symbols(&copy);
    *letters++ = lw_ground_symbol(&copy, "floor");
    *letters++ = lw_ground_symbol(&copy, "wall");
    for (int i = 0; i < copy.count; i++) {
        if (!lw_tile_is_ground(&defs[i]))
            *letters++ = defs[i].symbol[0];
    }
    *letters = '\0';
}

static bool has_rule_that_raises_count(const lw_tile_def *tile)
{
    const lw_rule_def *rules = tile->rules.items;
    for (int i = 0; i < tile->rules.count; i++) {
        const lw_rule_type *type = lw_rule_type_of(&rules[i]);
        if (type && type->raises_count && type->raises_count(&rules[i]))
            return true;
    }
    return false;
}

static bool is_drawn_in_another(const lw_list *tiles, const lw_tile_def *tile)
{
    for (int i = 0; i < tiles->count && !strchr("#.", tile->symbol[0]); i++) {
        const lw_tile_def *other = &lw_tile_defs(tiles)[i];
        const lw_grid *drawings = other->shapes.items;
        for (int shape = 0; other != tile && shape < other->shapes.count; shape++) {
            const lw_grid *rows = &drawings[shape];
            if (memchr(rows->cells, tile->symbol[0], (size_t)rows->width * (size_t)rows->height))
                return true;
        }
    }
    return false;
}

void lw_tile_derive_count(const lw_list *tiles, lw_tile_def *tile, int kept)
{
    if (lw_tile_is_ground(tile) || lw_bounds_are_set(tile->count) ||
        lw_real_bounds_are_set(tile->density) || lw_tile_is_fill(tile) || tile->image_of)
        return;
    if (lw_tile_is_bridge(tiles, tile) || is_drawn_in_another(tiles, tile)) {
        tile->count.min = 0;
        return;
    }
    tile->count.min = lw_max(kept, 1);
    if (kept != LW_UNSET && (lw_tile_is_path(tile) || !has_rule_that_raises_count(tile)))
        tile->count.max = tile->count.min;
}

lw_bounds lw_tile_count(const lw_tile_def *tile, int cells)
{
    const double slack = 1e-9; /* so that 0.07 of 10,000 cells is 7 both ways */
    lw_real_bounds density = tile->density;
    if (!lw_real_bounds_are_set(density))
        return (lw_bounds){lw_max(tile->count.min, 0),
                           tile->count.max == LW_UNSET ? MOST_CELLS : tile->count.max};

    double least = density.min == LW_UNSET ? 0 : density.min * cells / 100;
    double most = density.max == LW_UNSET ? MOST_CELLS : density.max * cells / 100;
    lw_bounds count = {(int)ceil(least - slack), (int)floor(most + slack)};
    if (count.min > count.max) /* no whole number lies between them */
        count.min = count.max = (int)floor((least + most) / 2 + 0.5);
    return count;
}

void lw_tiles_copy(const lw_list *tiles, lw_tile_def room[LW_MAX_TILES], lw_list *copy)
{
    for (int i = 0; i < tiles->count; i++)
        room[i] = lw_tile_defs(tiles)[i];
    *copy = (lw_list){tiles->count, room};
}

bool lw_tiles_have_weight(const lw_list *tiles)
{
    for (int i = 0; i < tiles->count; i++) {
        const lw_list *list = &lw_tile_defs(tiles)[i].rules;
        for (int rule = 0; rule < list->count; rule++) {
            if (((const lw_rule_def *)list->items)[rule].weight > 0)
                return true;
        }
    }
    return false;
}
