/* A game's files, and what all that Tiled saves have in common. Any thread. */
#pragma once

#include "proto/base/json.h"

enum {
    LW_GAME_PATH_SIZE = 256,
    LW_MOST_GAME_TEXT_BYTES = 4 << 20,
};

/* Paths count from the top of the game folder, and have no "..". */
typedef struct lw_game_files {
    /* Appends a file of at most `limit` bytes. An error need not name it. */
    bool (*read)(const struct lw_game_files *files, const char *path, size_t limit,
                 lw_buffer *bytes, lw_error *error);
} lw_game_files;

/* Puts `path` before the error's detail, and returns false. */
bool lw_fail_in(lw_error *error, const char *path);

/* The path of what the file `from` calls `relative`. Refuses one that leaves the folder. */
bool lw_game_path(const char *from, const char *relative, char path[LW_GAME_PATH_SIZE],
                  lw_error *error);

/* Whether `path` ends with `extension`, in any letter case. */
bool lw_has_extension(const char *path, const char *extension);

/* Appends a file as lw_text_decode gives it. An empty one is refused. */
bool lw_game_read_text(const lw_game_files *files, const char *path, lw_buffer *text,
                       lw_error *error);

/* A file of Tiled's in either form, as JSON. `type` is "map" or "tileset". */
json_t *lw_tiled_read(const lw_game_files *files, const char *path, const char *type,
                      lw_error *error);

/* Whether `value` is a whole number within the bounds. Some tools write 1 as 1.0. */
bool lw_tiled_is_whole(const json_t *value, double min, double max);

/* Reads the member `key`, which must lie within the bounds. Left out, it is 0. */
bool lw_tiled_integer(const json_t *object, const char *key, int min, int max, int *value,
                      lw_error *error);

/* The class of a tile or an object, which most releases of Tiled save as its type; or "". */
const char *lw_tiled_class(const json_t *object);
