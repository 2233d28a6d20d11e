#include "proto/game/folder.h"

#include "proto/base/text.h"
#include "proto/fields/fields.h"
#include "proto/game/preset_file.h"
#include "proto/requests/request.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

lw_game_folder *lw_game_folder_new(void)
{
    lw_game_folder *folder = calloc(1, sizeof *folder);
    if (!folder)
        return NULL;
    atomic_init(&folder->references, 1);
    folder->presets = json_object();
    folder->descriptions = json_array();
    if (folder->presets && folder->descriptions)
        return folder;
    lw_game_folder_release(folder);
    return NULL;
}

lw_game_folder *lw_game_folder_hold(lw_game_folder *folder)
{
    atomic_fetch_add(&folder->references, 1);
    return folder;
}

void lw_game_folder_release(lw_game_folder *folder)
{
    if (!folder || atomic_fetch_sub(&folder->references, 1) > 1)
        return;
    for (int i = 0; i < folder->tileset_count; i++)
        lw_game_tileset_clear(&folder->tilesets[i]);
    json_decref(folder->presets);
    json_decref(folder->descriptions);
    free(folder);
}

const json_t *lw_game_preset_named(const lw_game_folder *folder, const char *name)
{
    json_t *presets = folder->presets;
    for (void *at = json_object_iter(presets); name && at;
         at = json_object_iter_next(presets, at)) {
        if (lw_names_match(name, json_object_iter_key(at)))
            return json_object_iter_value(at);
    }
    return NULL;
}

lw_preset_name lw_built_in_name(const lw_game_folder *folder, const lw_preset *preset)
{
    lw_preset_name name;
    snprintf(name.text, sizeof name.text, "%s%s",
             lw_game_preset_named(folder, preset->name) ? LW_BUILT_IN_PREFIX : "", preset->name);
    return name;
}

const lw_game_tileset *lw_game_tileset_named(const lw_game_folder *folder, const char *name)
{
    for (int i = 0; name && i < folder->tileset_count; i++) {
        if (lw_names_match(name, folder->tileset_names[i]))
            return &folder->tilesets[i];
    }
    return NULL;
}

/* `path` has a folder and an extension. */
static bool read_name(const char *path, char name[LW_MAX_NAME_BYTES + 1], lw_error *error)
{
    const char *start = strrchr(path, '/') + 1;
    int length = (int)(strrchr(start, '.') - start);
    snprintf(name, LW_MAX_NAME_BYTES + 1, "%.*s", length, start);
    bool sound = length <= LW_MAX_NAME_BYTES && lw_text_scrub(name);
    for (const char *letter = name; *letter; letter++)
        sound &= !iscntrl((unsigned char)*letter);
    return sound || lw_fail(error, LW_INVALID_VALUE, NULL,
                            "A name is up to %d bytes of UTF-8 with no control characters. Rename "
                            "the file.",
                            LW_MAX_NAME_BYTES);
}

static bool refuse_twin(lw_error *error)
{
    return lw_fail(error, LW_CONTRADICTION, NULL,
                   "Another file has the same name, but for its extension, its letter case or _ "
                   "for -. Rename one.");
}

static bool check_preset_name(const lw_game_folder *folder, const char *name, lw_error *error)
{
    if (json_object_size(folder->presets) == LW_MOST_GAME_PRESETS)
        return lw_fail(error, LW_BODY_TOO_LARGE, NULL, "A game has at most %d presets.",
                       LW_MOST_GAME_PRESETS);
    return !lw_game_preset_named(folder, name) || refuse_twin(error);
}

static json_t *describe_preset(const char *name, json_t *object, const lw_request *request)
{
    return json_pack(
        "{ss ss ss sO so}", "name", name, "generator", request->generator->name, "preset",
        request->preset->name, "request", object, "options",
        lw_fields_write(json_object(), request->generator->options, request->settings));
}

bool lw_game_folder_add_preset(lw_game_folder *folder, const lw_game_files *files, const char *path,
                               double max_work, lw_error *error)
{
    char name[LW_MAX_NAME_BYTES + 1];
    json_t *object = read_name(path, name, error) && check_preset_name(folder, name, error)
                         ? lw_preset_file_read(files, path, error)
                         : NULL;
    lw_request *request = object ? lw_request_parse(object, max_work, error) : NULL;
    bool added = request && ((json_object_set(folder->presets, name, object) == 0 &&
                              json_array_append_new(folder->descriptions,
                                                    describe_preset(name, object, request)) == 0) ||
                             lw_fail_memory(error));
    size_t size = added ? json_dumpb(object, NULL, 0, JSON_COMPACT) : 0;
    if (size > folder->largest_preset)
        folder->largest_preset = size;
    lw_request_free(request);
    json_decref(object);
    return added || lw_fail_in(error, path);
}

static bool add_tileset(lw_game_folder *folder, const lw_game_files *files, const char *path,
                        lw_error *error)
{
    if (folder->tileset_count == LW_MOST_GAME_TILESETS)
        return lw_fail(error, LW_BODY_TOO_LARGE, NULL, "A game has at most %d tilesets.",
                       LW_MOST_GAME_TILESETS);
    char *name = folder->tileset_names[folder->tileset_count];
    return read_name(path, name, error) &&
           (!lw_game_tileset_named(folder, name) || refuse_twin(error)) &&
           lw_game_tileset_read(&folder->tilesets[folder->tileset_count++], name, files, path,
                                error);
}

bool lw_game_folder_add_tileset(lw_game_folder *folder, const lw_game_files *files,
                                const char *path, lw_error *error)
{
    return add_tileset(folder, files, path, error) || lw_fail_in(error, path);
}

static json_t *image_route(const lw_game_tileset *tileset)
{
    if (tileset->count == 0)
        return json_null();
    lw_buffer name = {0};
    for (const unsigned char *letter = (const unsigned char *)tileset->name; *letter; letter++)
        lw_buffer_format(&name, isalnum(*letter) || strchr("-._", *letter) ? "%c" : "%%%02X",
                         *letter);
    json_t *route = name.failed ? NULL : json_sprintf("/v1/game/tilesets/%s.png", name.data);
    lw_buffer_free(&name);
    return route;
}

json_t *lw_game_folder_describe(const lw_game_folder *folder)
{
    json_t *tilesets = json_array();
    for (int i = 0; i < folder->tileset_count; i++) {
        const lw_game_tileset *tileset = &folder->tilesets[i];
        tilesets = lw_json_append(tilesets, json_pack("{ss so si si so so}", "name", tileset->name,
                                                      "image", image_route(tileset), "tile_width",
                                                      tileset->tile_size.x, "tile_height",
                                                      tileset->tile_size.y, "colours",
                                                      lw_game_tileset_colours(tileset), "classes",
                                                      lw_game_tileset_classes(tileset)));
    }
    return json_pack("{sO so}", "presets", folder->descriptions, "tilesets", tilesets);
}
