/* A game folder's presets and tilesets, as they were when it was read. Once all are added it never
 * changes, and any thread may hold, use and release it. */
#pragma once

#include "core/generator.h"
#include "proto/tiled/tilesets/tileset.h"

#include <stdatomic.h>

enum {
    LW_MOST_GAME_TILESETS = 64,
    LW_MOST_GAME_PRESETS = 1024,
};

typedef struct lw_game_folder {
    atomic_int references;
    json_t *presets;       /* for each name, an ordinary request */
    json_t *descriptions;  /* of the presets, for GET /v1/game */
    size_t largest_preset; /* in bytes of JSON, with its rooms */
    lw_game_tileset tilesets[LW_MOST_GAME_TILESETS];
    char tileset_names[LW_MOST_GAME_TILESETS][LW_MAX_NAME_BYTES + 1];
    int tileset_count;
} lw_game_folder;

/* An empty one with one reference, or NULL when memory runs out. */
lw_game_folder *lw_game_folder_new(void);

lw_game_folder *lw_game_folder_hold(lw_game_folder *folder);

/* Accepts NULL. */
void lw_game_folder_release(lw_game_folder *folder);

/* Each reads and checks the file at `path`, and names it as the file is named. After a failure,
 * whose detail begins with the path, the folder is only fit to be released. */
bool lw_game_folder_add_preset(lw_game_folder *folder, const lw_game_files *files, const char *path,
                               double max_work, lw_error *error);
bool lw_game_folder_add_tileset(lw_game_folder *folder, const lw_game_files *files,
                                const char *path, lw_error *error);

/* Each finds a name in any letter case, or gives NULL. `name` may be NULL. */
const json_t *lw_game_preset_named(const lw_game_folder *folder, const char *name);
const lw_game_tileset *lw_game_tileset_named(const lw_game_folder *folder, const char *name);

/* What lists call a built-in preset: its name, after LW_BUILT_IN_PREFIX if the game has taken it.
 */
typedef struct lw_preset_name {
    char text[LW_FIELD_PATH_SIZE];
} lw_preset_name;
lw_preset_name lw_built_in_name(const lw_game_folder *folder, const lw_preset *preset);

/* The reply to GET /v1/game. */
json_t *lw_game_folder_describe(const lw_game_folder *folder);
