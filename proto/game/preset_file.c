#include "proto/game/preset_file.h"

#include "proto/fields/fields.h"
#include "proto/requests/request.h"
#include "proto/tiled/rooms/room.h"

typedef struct inliner {
    const lw_game_files *files;
    const lw_generator *generator;
    json_t *request;
    lw_error *error;
} inliner;

/* The path of a grid that is given as {"file": PATH}, or NULL. */
static json_t *file_of(const json_t *grid)
{
    return json_object_size(grid) == 1 ? json_object_get(grid, "file") : NULL;
}

static bool lists_grids(const lw_field *field)
{
    return field->type == LW_LIST && field->item->type == LW_GRID;
}

/* Puts one cell of floor for each of an entry's drawings that is still a file. */
static bool stand_in_for_files(const lw_field *members, json_t *entry)
{
    LW_FIELDS_EACH (field, members) {
        json_t *grids = lists_grids(field) ? json_object_get(entry, field->name) : NULL;
        for (size_t i = 0; i < json_array_size(grids); i++) {
            if (file_of(json_array_get(grids, i)) &&
                json_array_set_new(grids, i, json_pack("[s]", ".")) != 0)
                return false;
        }
    }
    return true;
}

/* A copy of the request's dictionary that can be read before its files are, which need its symbols.
 * NULL when memory runs out. */
static json_t *readable_entries(const inliner *self, const char *name)
{
    const lw_field *field = lw_field_named(self->generator->options, name, strlen(name));
    json_t *entries = json_deep_copy(json_object_get(self->request, name));
    for (void *at = json_object_iter(entries); at; at = json_object_iter_next(entries, at)) {
        if (!stand_in_for_files(field->item->members, json_object_iter_value(at))) {
            json_decref(entries);
            return NULL;
        }
    }
    return entries;
}

/* The request with no option but its dictionary `name`, or with none for NULL. */
static lw_request *read_part(const inliner *self, const char *name)
{
    json_t *part = json_pack("{ss sO}", "generator", self->generator->name, "preset",
                             json_object_get(self->request, "preset"));
    if (name && json_object_get(self->request, name))
        part = lw_json_with(part, name, readable_entries(self, name));
    lw_request *request = part ? lw_request_read(part, NULL, self->error) : NULL;
    if (!part)
        lw_fail_memory(self->error);
    json_decref(part);
    return request;
}

/* The request's dictionary `name`, with the symbols that its entries have by default. */
static json_t *derived_entries(const inliner *self, const char *name)
{
    const lw_generator *generator = self->generator;
    lw_request *request = read_part(self, name);
    json_t *entries = NULL;
    if (request) {
        generator->derive(request->settings, request->preset_settings);
        entries = lw_field_write(lw_field_named(generator->options, name, strlen(name)),
                                 request->settings);
    }
    if (request && !entries)
        lw_fail_memory(self->error);
    lw_request_free(request);
    return entries;
}

/* The rows will hold these symbols, so a tile that a request adds must not take one of them. */
static json_t *with_own_symbols(const inliner *self, const char *dictionary, json_t *symbols)
{
    json_t *entries = derived_entries(self, dictionary);
    if (!entries) {
        json_decref(symbols);
        return NULL;
    }
    const char *name = NULL;
    json_t *entry = NULL;
    json_object_foreach (entries, name, entry) {
        json_t *symbol = json_object_get(entry, "symbol");
        json_t *given = json_object_get(json_object_get(self->request, dictionary), name);
        bool is_ground = strcmp(name, "wall") == 0 || strcmp(name, "floor") == 0;
        if (symbol && !is_ground)
            symbols = lw_json_with(symbols, name, json_incref(symbol));
        if (symbol && json_is_object(given))
            json_object_set(given, "symbol", symbol);
    }
    json_decref(entries);
    if (!symbols)
        lw_fail_memory(self->error);
    return symbols;
}

/* A class is a tile's name, the name of one of the grid's letters, or such a letter itself. */
static json_t *symbols_for(const inliner *self, const lw_field *grid)
{
    json_t *symbols = json_pack("{ss ss}", "wall", "#", "floor", ".");
    for (int i = 0; grid->alphabet[i]; i++) {
        const char letter[] = {grid->alphabet[i], '\0'};
        symbols = lw_json_with(symbols, letter, json_string(letter));
    }
    for (int i = 0; grid->choices && grid->choices[i]; i++)
        symbols = lw_json_with(symbols, grid->choices[i], json_stringn(&grid->alphabet[i], 1));
    if (grid->refers_to)
        return with_own_symbols(self, grid->refers_to, symbols);
    if (!symbols)
        lw_fail_memory(self->error);
    return symbols;
}

static json_t *read_text_room(const inliner *self, const char *path)
{
    lw_buffer text = {0};
    json_t *rows = NULL;
    if (lw_game_read_text(self->files, path, &text, self->error)) {
        lw_buffer_text(&text, "\n"); /* so that even one row is not split at its commas */
        rows = strlen(text.data) == text.length ? json_string(text.data) : NULL;
        if (!rows)
            lw_fail(self->error, LW_UNREADABLE, NULL, "This is not plain text. Save it as UTF-8.");
    }
    lw_buffer_free(&text);
    return rows;
}

/* What is wrong with the rows is better said of their file than of the preset. */
static bool check_rows(const inliner *self, const lw_field *grid, json_t *rows, const char *path)
{
    json_t *legend = lw_legend_read(self->request, self->error);
    lw_request *request = legend ? read_part(self, grid->refers_to) : NULL;
    bool sound = false;
    if (request) {
        lw_reader reader = lw_request_reader(request, legend, self->error);
        snprintf(reader.path, sizeof reader.path, "%s", grid->name ? grid->name : "rows");
        sound = lw_grid_read(&reader, grid, rows, &(lw_grid){0}) || lw_fail_in(self->error, path);
    }
    lw_request_free(request);
    json_decref(legend);
    return sound;
}

static json_t *read_tiled_room(const inliner *self, const lw_field *grid, json_t *symbols,
                               const char *path)
{
    lw_room_legend legend = {
        .symbols = symbols, .is_cropped = grid->outlined, .most_side = (int)grid->max};
    if (grid->outlined)
        legend.blank = ' ';
    else if (strchr(grid->alphabet, '?'))
        legend.blank = '?';
    return lw_tiled_room_read(self->files, path, &legend, self->error);
}

/* The rows in the file that `name` gives, or NULL. */
static json_t *read_grid(const inliner *self, const lw_field *grid, const json_t *name)
{
    char path[LW_GAME_PATH_SIZE];
    if (!json_is_string(name)) {
        lw_fail(self->error, LW_INVALID_VALUE, "file",
                "file must be a path, such as \"rooms/lair.tmx\", not %s.",
                lw_json_quote(name).text);
        return NULL;
    }
    if (!lw_game_path("", json_string_value(name), path, self->error))
        return NULL;
    json_t *rows = NULL;
    if (lw_has_extension(path, ".tmx") || lw_has_extension(path, ".tmj") ||
        lw_has_extension(path, ".json")) {
        json_t *symbols = symbols_for(self, grid);
        if (!symbols)
            return NULL;
        rows = read_tiled_room(self, grid, symbols, path);
        json_decref(symbols);
    } else {
        rows = read_text_room(self, path);
    }
    if (!rows)
        lw_fail_in(self->error, path);
    else if (check_rows(self, grid, rows, path))
        return rows;
    json_decref(rows);
    return NULL;
}

/* Sets the member `grid` of `record` to those rows. */
static bool inline_grid(const inliner *self, const lw_field *grid, json_t *record,
                        const json_t *name)
{
    json_t *rows = read_grid(self, grid, name);
    return rows &&
           (json_object_set_new(record, grid->name, rows) == 0 || lw_fail_memory(self->error));
}

static bool inline_record(const inliner *self, const lw_field *fields, json_t *record);

static bool inline_item(const inliner *self, const lw_field *item, json_t *list, size_t index)
{
    json_t *value = json_array_get(list, index);
    if (item->type == LW_RECORD)
        return inline_record(self, item->members, value);
    if (item->type != LW_GRID || !file_of(value))
        return true;
    json_t *rows = read_grid(self, item, file_of(value));
    return rows && (json_array_set_new(list, index, rows) == 0 || lw_fail_memory(self->error));
}

static bool inline_entries(const inliner *self, const lw_field *members, json_t *entries)
{
    for (void *at = json_object_iter(entries); at; at = json_object_iter_next(entries, at)) {
        if (!inline_record(self, members, json_object_iter_value(at)))
            return false;
    }
    return true;
}

static bool inline_member(const inliner *self, const lw_field *field, json_t *record)
{
    json_t *value = lw_json_given(record, field->name);
    if (field->type == LW_GRID && file_of(value))
        return inline_grid(self, field, record, file_of(value));
    if (field->type == LW_GRID && !value && strcmp(field->name, "rows") == 0 &&
        json_object_get(record, "file"))
        return inline_grid(self, field, record, json_object_get(record, "file")) &&
               json_object_del(record, "file") == 0;
    if (field->type == LW_RECORD)
        return inline_record(self, field->members, value);
    if (field->type == LW_DICTIONARY && field->item->type == LW_RECORD)
        return inline_entries(self, field->item->members, value);
    for (size_t i = 0;
         field->type == LW_LIST && i < json_array_size(value) && i <= (size_t)field->max; i++) {
        if (!inline_item(self, field->item, value, i))
            return false;
    }
    return true;
}

static bool inline_record(const inliner *self, const lw_field *fields, json_t *record)
{
    LW_FIELDS_EACH (field, fields) {
        if (!inline_member(self, field, record))
            return false;
    }
    return true;
}

/* The built-in preset is spelled out, since the default depends on which options are given. */
static bool complete(inliner *self)
{
    if (lw_json_given(self->request, "seed"))
        return lw_fail(self->error, LW_INVALID_VALUE, "seed",
                       "A preset has no seed, since each request brings its own. Leave it out.");
    const lw_preset *base = lw_request_preset(self->request, &self->generator, self->error);
    if (!base)
        return false;
    json_t *heading =
        json_pack("{ss ss}", "generator", self->generator->name, "preset", base->name);
    if (json_object_update_new(self->request, heading) != 0)
        return lw_fail_memory(self->error);
    return inline_record(self, self->generator->options, self->request);
}

json_t *lw_preset_file_read(const lw_game_files *files, const char *path, lw_error *error)
{
    lw_buffer text = {0};
    inliner self = {.files = files, .error = error};
    if (lw_game_read_text(files, path, &text, error))
        self.request = lw_json_read(text.data, text.length, error);
    lw_buffer_free(&text);
    if (self.request && complete(&self))
        return self.request;
    json_decref(self.request);
    return NULL;
}
