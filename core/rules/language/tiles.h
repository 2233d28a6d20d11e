/* The `tiles` option: what a game puts in its levels, and the rules that say where.
 *
 * These structs hold a request as it was written, by names. ruleset.h turns them into numbers. */
#pragma once

#include "core/fields/bounds.h"
#include "core/rules/language/rule_table.h"

enum {
    LW_MAX_TILES = 48,
    LW_MAX_TILE_RULES = 16,
    LW_MAX_STARTS = 64,
    LW_USUAL_MOST_STARTS = 8, /* of a game that does not ask for more */
    LW_MAX_LOCKS = 256,       /* that the search places in one level */
    LW_MAX_PASSAGE_WIDTH = 4,
    LW_MAX_TILE_DATA = 1024, /* bytes of JSON */
    LW_MAX_SHAPE_SIDE = 48,
    LW_MAX_SHAPES = 4096, /* in one level */
    LW_MAX_PATHS = 8,     /* of one tile */
    LW_MAX_JOINS = 16,    /* names in one path */
    LW_MAX_JOINED = 512,  /* things that those come to */
    LW_LONGEST_BRIDGE = 8,
};

typedef enum lw_role {
    LW_START_ROLE,
    LW_GOAL_ROLE,
    LW_NO_ROLE,
} lw_role;

/* Indexed by role; ends with NULL. */
extern const char *const LW_ROLE_NAMES[];

/* Like lw_bounds, of reals. */
typedef struct lw_real_bounds {
    double min;
    double max;
} lw_real_bounds;

/* A member for each row of the table. Its `weight` is LW_UNSET for a guarantee. */
#define LW_RULE_MEMBER(type, member, ...) type member;
#define LW_RULE_TYPE_MEMBER(rule_type, ...) LW_RULE_MEMBER(__VA_ARGS__)
typedef struct lw_rule_def {
    LW_RULE_TABLE(LW_RULE_TYPE_MEMBER, LW_RULE_MEMBER)
} lw_rule_def;

/* A rule's `from`. */
enum {
    LW_FROM_EVERY,
    LW_FROM_NEAREST,
};

typedef struct lw_path_def {
    lw_list joins; /* of names */
    int width;
    double winding;
    lw_bounds length;
    int apart;
} lw_path_def;

typedef struct lw_tile_def {
    const char *name;
    const char *symbol;
    lw_bounds count;
    lw_real_bounds density;
    int role;
    int blocks;
    const char *opened_by;
    lw_bounds patch;
    lw_list size;   /* two ints, or none */
    lw_list shapes; /* of lw_grid */
    int turn;
    int mirror;
    const char *faces;
    lw_bounds group;
    const char *image_of;
    int fill;
    lw_path_def path;
    const char *bridge;
    const char *colour;
    const char *data;
    lw_list rules; /* of lw_rule_def */
} lw_tile_def;

/* The places that an `in` rule may name in any level, in the order of their bits in ruleset.h. */
extern const char *const LW_PLACE_NAMES[];

/* The sides, in the order of their directions; ends with NULL. */
extern const char *const LW_SIDE_NAMES[];

extern const lw_field LW_TILE_FIELD;
extern const lw_field LW_DRAWING_FIELD;
extern const lw_field LW_RULE_FIELDS[];

/* The insides of two fields' initialisers, for a settings struct with members of those names. */
#define LW_TILES_OPTION(settings)                                                                  \
    LW_MEMBER(settings, tiles), .help = "What your game puts in a level, by names of your own.",   \
                                .type = LW_DICTIONARY, .max = LW_MAX_TILES,                        \
                                .item = &LW_TILE_FIELD, .item_size = sizeof(lw_tile_def),          \
                                .list_letters = lw_tiles_list_letters
#define LW_PASSAGE_WIDTH_OPTION(settings)                                                          \
    LW_MEMBER(settings, passage_width),                                                            \
        .help = "The side of the square body that must be able to go everywhere.",                 \
        .type = LW_INTEGER, .min = 1, .max = LW_MAX_PASSAGE_WIDTH, .initial = 1

static inline const lw_tile_def *lw_tile_defs(const lw_list *tiles)
{
    return tiles->items;
}

/* The tile of this name, or NULL. */
const lw_tile_def *lw_tile_named(const lw_list *tiles, const char *name);

/* Whether it is `wall` or `floor`, which a request names only to change their looks. */
bool lw_is_ground_name(const char *name);

static inline bool lw_tile_is_ground(const lw_tile_def *tile)
{
    return lw_is_ground_name(tile->name);
}

static inline bool lw_tile_is_path(const lw_tile_def *tile)
{
    return tile->path.joins.count > 0;
}

static inline bool lw_tile_is_fill(const lw_tile_def *tile)
{
    return tile->fill == true;
}

static inline bool lw_tile_is_terrain(const lw_tile_def *tile)
{
    return lw_bounds_are_set(tile->patch) || lw_tile_is_path(tile) || lw_tile_is_fill(tile);
}

static inline bool lw_tile_is_shape(const lw_tile_def *tile)
{
    return tile->size.count > 0 || tile->shapes.count > 0 || tile->faces;
}

/* Whether one of its count may have several cells, whatever the passage width is. */
static inline bool lw_tile_is_compound(const lw_tile_def *tile)
{
    return lw_tile_is_terrain(tile) || lw_tile_is_shape(tile) || lw_bounds_are_set(tile->group);
}

/* Whether any has a field or a rule that takes a tilemap with layers. */
bool lw_tiles_need_layers(const lw_list *tiles);

/* clang-format off */
static inline bool lw_rule_def_is_negated(const lw_rule_def *rule)
{
    return rule->not == true;
}
/* clang-format on */

/* Whether some tile names this one as its bridge. */
bool lw_tile_is_bridge(const lw_list *tiles, const lw_tile_def *tile);

/* The tile whose form this one has: the one that it is the image of, or else itself. */
const lw_tile_def *lw_tile_original(const lw_list *tiles, const lw_tile_def *tile);

/* The direction of the side of this name, or -1. A tile of that name wins. */
int lw_side_named(const lw_list *tiles, const char *name);

/* The symbol of "wall" or "floor", whether or not the request names them. */
char lw_ground_symbol(const lw_list *tiles, const char *name);

static inline bool lw_real_bounds_are_set(lw_real_bounds bounds)
{
    return bounds.min != LW_UNSET || bounds.max != LW_UNSET;
}

/* For a generator's `derive`: gives each tile that has no symbol a free letter. */
void lw_tiles_derive_symbols(lw_list *tiles);

/* The symbols that the tiles of this lw_list have or will get, in the order of a game's kinds. */
void lw_tiles_list_letters(const void *tiles, char letters[LW_ALPHABET_SIZE]);

/* For `derive` too: gives the tile its default count unless it has a count or a density. That is 1,
 * or the `kept` that the generator itself puts in the level, or what its rules take. Where
 * the generator cannot know how many it will put there, it passes LW_UNSET, and the count is then
 * at least 1. A bridge, or a tile that is drawn in a shape, needs none of its own. */
void lw_tile_derive_count(const lw_list *tiles, lw_tile_def *tile, int kept);

/* The tile's count in a level of so many cells, with no end unset. */
lw_bounds lw_tile_count(const lw_tile_def *tile, int cells);

/* Makes `copy` a dictionary of its own in `room`, for `evaluate` to derive. */
void lw_tiles_copy(const lw_list *tiles, lw_tile_def room[LW_MAX_TILES], lw_list *copy);

/* Whether some rule has a weight above 0, so that the generator's own criteria need none. */
bool lw_tiles_have_weight(const lw_list *tiles);
