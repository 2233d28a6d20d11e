/* A file of a game folder. The input is taken for a preset, a room as text, a room from Tiled and a
 * tileset in turn, and what is accepted is used. */
#include "proto/game/folder.h"
#include "proto/tiled/files/xml.h"
#include "tests/fuzz/fuzz.h"

typedef struct memory_files {
    lw_game_files files;
    const uint8_t *data;
    size_t size;
} memory_files;

static lw_buffer image;
static lw_buffer scene;

static void prepare(void)
{
    static const char REQUEST[] =
        "{\"seed\": 1, \"template\": \"######,#P...#,#.#..#,#..!E#,######\"}";
    lw_error error;
    insist(sodium_init() >= 0);
    json_t *object = lw_json_read(REQUEST, strlen(REQUEST), &error);
    lw_request *request = lw_request_parse(object, INFINITY, &error);
    insist(request);
    lw_computation computation = {.request = request};
    while (lw_computation_step(&computation, &scene, NULL, &error) == LW_UNFINISHED)
        insist(!scene.failed);
    lw_tileset_png(&image, request->generator->tileset, 4);
    lw_computation_clear(&computation);
    lw_request_free(request);
    json_decref(object);
}

static bool read_file(const lw_game_files *files, const char *path, size_t limit, lw_buffer *bytes,
                      lw_error *error)
{
    (void)limit;
    const memory_files *self = LW_OWNER(files, memory_files, files);
    insist(path[0] != '/' && strncmp(path, "../", 3) != 0 && !strstr(path, "/../"));
    if (lw_has_extension(path, ".png"))
        lw_buffer_add(bytes, image.data, image.length);
    else if (strcmp(path, "presets/text.json") == 0)
        lw_buffer_text(bytes, "{\"generator\": \"map\", \"template\": {\"file\": \"a.txt\"}}");
    else if (strcmp(path, "presets/tiled.json") == 0)
        lw_buffer_text(bytes, "{\"generator\": \"dungeon\", \"links\": [[1, 2]], \"tiles\": "
                              "{\"imp\": {}}, \"templates\": [{\"file\": \"a.tmx\"}]}");
    else
        lw_buffer_add(bytes, self->data, self->size);
    return lw_buffer_ok(bytes, error);
}

/* Whatever a tileset brings into a map, that must still be XML. */
static void draw_with(const lw_game_tileset *tileset, const char *format)
{
    lw_error error;
    lw_buffer output = {0};
    const lw_art art = {.tileset = tileset};
    const lw_export_def def = {lw_format_named(format, &error), &art, scene.data, scene.length};
    if (!lw_export(&def, (lw_cost){INFINITY, SIZE_MAX}, &output, &error)) {
        check_error(&error);
    } else if (strcmp(format, "tmx") == 0) {
        json_t *again = lw_tiled_read_xml(&output, &error);
        insist(again ||
               (!strstr(error.detail, "well-formed") && !strstr(error.detail, "duplicate") &&
                !strstr(error.detail, "mismatched")));
        json_decref(again);
    }
    lw_buffer_free(&output);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const PRESETS[] = {"presets/own.json", "presets/text.json",
                                          "presets/tiled.json"};
    if (!scene.data)
        prepare();
    lw_error error;
    const memory_files input = {{read_file}, data, size};
    lw_game_folder *folder = lw_game_folder_new();
    for (int i = 0; i < LW_COUNT(PRESETS); i++) {
        if (!lw_game_folder_add_preset(folder, &input.files, PRESETS[i], INFINITY, &error))
            check_error(&error);
    }
    if (!lw_game_folder_add_tileset(folder, &input.files, "tilesets/own.tsx", &error)) {
        check_error(&error);
    } else if (folder->tilesets->count > 0) {
        draw_with(folder->tilesets, "tmx");
        draw_with(folder->tilesets, "png");
        json_decref(lw_game_folder_describe(folder));
    }
    lw_game_folder_release(folder);
    return 0;
}
