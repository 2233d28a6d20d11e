/* The seed catalogue. It needs only core, so that it builds for any compiler, CPU and optimisation.
 *
 * Usage: catalogue [VECTOR_PATH] < FILE. It copies comments and requests, and writes each
 * request's result anew; the output must equal the input. A request is "> generator preset seed",
 * then option=value pairs, with a choice as its name. Rows and the items of a list have commas
 * between them, the parts of an item semicolons, and those of a spot within it a colon. An entry of
 * a dictionary has its name as its first part, and entries are in order. The word "show" adds the
 * level's rows.
 *
 * A request may instead be "> " and JSON on one line, as those whose presets are JSON must be. It
 * is looked up in what resolve.c made of it. So are those of a line "> drawn SERIES NUMBER...",
 * which drawn.c draws. Each of them gets a short hash of its id, level, criteria and fitness. */
#include "tests/catalogue/transfer.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void give_up(const char *what, const char *detail)
{
    fprintf(stderr, "catalogue: %s: %s\n", what, detail);
    exit(EXIT_FAILURE);
}

/* FNV-1a. */
static void hash_bytes(uint64_t *hash, const void *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        *hash = (*hash ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
}

static void hash_field(uint64_t *hash, const lw_field *field, const void *record)
{
    const void *value = lw_field_at(field, record);
    const lw_grid *grid = value;
    if (lw_field_is_scalar(field)) {
        if (!field->optional || lw_field_get(field, record) != LW_UNSET)
            hash_bytes(hash, &(double){lw_field_get(field, record)}, sizeof(double));
    } else if (field->type == LW_TEXT || field->type == LW_JSON) {
        const char *text = *(const char *const *)value;
        hash_bytes(hash, text, text ? strlen(text) : 0);
    } else if (field->type == LW_GRID) {
        hash_bytes(hash, grid->cells, (size_t)grid->width * (size_t)grid->height);
    } else if (field->type == LW_RECORD) {
        LW_FIELDS_EACH (member, field->members)
            hash_field(hash, member, value);
    } else {
        lw_list list = field->type != LW_TUPLE ? *(const lw_list *)value
                                               : (lw_list){(int)field->max, (void *)value};
        for (size_t i = 0; i < (size_t)list.count; i++)
            hash_field(hash, field->item, (const char *)list.items + i * field->item_size);
    }
}

/* The rows have commas between them, which are squeezed out in place. */
static void set_grid(lw_grid *grid, char *rows)
{
    *grid = (lw_grid){.width = (int)strcspn(rows, ","), .cells = rows};
    for (const char *row = rows; row;
         row = strchr(row + grid->width, ',') ? row + grid->width + 1 : NULL)
        memmove(rows + (ptrdiff_t)grid->width * grid->height++, row, (size_t)grid->width);
}

static void set_option(const lw_field *fields, void *record, char *pair, lw_arena *arena);

static void set_choice(const lw_field *field, void *record, const char *name)
{
    int choice = 0;
    while (field->choices[choice] && strcmp(field->choices[choice], name) != 0)
        choice++;
    if (!field->choices[choice])
        give_up("no such choice", name);
    lw_field_set(field, record, choice);
}

/* Ends `*text` at the next separator, moves it past that, and returns the part before. */
static char *split_off(char **text, const char *separators)
{
    char *part = *text;
    *text += strcspn(part, separators);
    if (**text)
        *(*text)++ = '\0';
    return part;
}

static void set_value(const lw_field *field, void *record, char *text, lw_arena *arena)
{
    void *value = lw_field_at(field, record);
    if (field->type == LW_RECORD) {
        while (*text)
            set_option(field->members, value, split_off(&text, ";"), arena);
    } else if (field->type == LW_TUPLE) {
        for (char *item = value; *text; item += field->item_size)
            set_value(field->item, item, split_off(&text, ",;:"), arena);
    } else if (field->type == LW_LIST || field->type == LW_DICTIONARY) {
        lw_list *list = value;
        *list = (lw_list){.items = lw_arena_take(arena, strlen(text), field->item_size)};
        for (char *item = list->items; *text; item += field->item_size, list->count++) {
            lw_field_initialise(field->item, item);
            char *parts = split_off(&text, ",");
            if (field->type == LW_DICTIONARY)
                *(const char **)(void *)item = split_off(&parts, ";");
            set_value(field->item, item, parts, arena);
        }
    } else if (field->type == LW_GRID) {
        set_grid(value, text);
    } else if (field->type == LW_CHOICE) {
        set_choice(field, record, text);
    } else {
        lw_field_set(field, record, strtod(text, NULL));
    }
}

static void set_option(const lw_field *fields, void *record, char *pair, lw_arena *arena)
{
    const char *name = split_off(&pair, ".=");
    const lw_field *field = lw_field_named(fields, name, strlen(name));
    if (!field)
        give_up("no such option", name);
    set_value(field, record, pair, arena);
}

/* Returns the level, and leaves in `hash` that of the level and its criteria. */
static const void *make_level(const lw_generator *generator, const lw_run_def *def,
                              lw_verdict *verdict, uint64_t *hash, lw_arena *arena)
{
    void *run = generator->create(def);
    while (!generator->step(run)->finished)
        continue;
    const void *level = generator->best(run, arena, verdict);
    generator->destroy(run);

    *hash = UINT64_C(0xcbf29ce484222325);
    hash_field(hash, &(lw_field){.type = LW_RECORD, .members = generator->level_fields}, level);
    hash_field(hash, &(lw_field){.type = LW_RECORD, .members = generator->criteria},
               verdict->criteria);
    hash_bytes(hash, verdict->names, (size_t)verdict->named_count * sizeof verdict->names[0]);
    return level;
}

static void print_result(const lw_generator *generator, const lw_run_def *def, bool shows,
                         lw_arena *arena)
{
    lw_verdict verdict = {0};
    uint64_t hash = 0;
    const void *level = make_level(generator, def, &verdict, &hash, arena);
    if (verdict.violation_count > 0)
        give_up(def->seed, verdict.violations[0].detail);
    printf("  %016" PRIx64 " %.17g\n", hash, verdict.fitness);
    const lw_grid *rows =
        shows ? lw_field_at(lw_field_named(generator->level_fields, "rows", 4), level) : NULL;
    for (int y = 0; rows && y < rows->height; y++)
        printf("  %.*s\n", rows->width, rows->cells + (ptrdiff_t)y * rows->width);
}

static char *next_word(char *line)
{
    return strtok(line, "> \n");
}

static void answer(char *line, lw_vector_path path)
{
    const char *name = next_word(line);
    const lw_generator *const *generator = LW_GENERATORS;
    while (*generator && strcmp((*generator)->name, name) != 0)
        generator++;
    if (!*generator)
        give_up("no such generator", name);
    const lw_preset *preset = (*generator)->presets;
    for (name = next_word(NULL); preset->name && strcmp(preset->name, name) != 0;)
        preset++;
    if (!preset->name)
        give_up("no such preset", name);

    lw_arena arena = {0};
    void *defaults = lw_arena_take(&arena, 1, (*generator)->settings_size);
    void *settings = lw_arena_take(&arena, 1, (*generator)->settings_size);
    lw_preset_apply(*generator, preset, defaults);
    lw_preset_apply(*generator, preset, settings);
    lw_fields_unset_derived((*generator)->options, settings);
    lw_run_def def = {.settings = settings, .seed = next_word(NULL), .vector_path = path};
    bool shows = false;
    for (char *word = NULL; (word = next_word(NULL));) {
        if (strcmp(word, "show") == 0)
            shows = true;
        else
            set_option((*generator)->options, settings, word, &arena);
    }
    lw_error error;
    (*generator)->derive(settings, defaults);
    if (!(*generator)->check(settings, &error))
        give_up(def.seed, error.detail);
    print_result(*generator, &def, shows, &arena);
    lw_arena_free(&arena);
}

/* Requests are resolved in the order of their lines, so the search goes on from the last. */
static resolved_request look_up(FILE *resolved, const char *name, lw_arena *arena)
{
    resolved_request request = {0};
    do {
        lw_arena_free(arena);
        transfer_request(&(transfer){resolved, arena}, &request);
    } while (!request.name || strcmp(request.name, name) != 0);
    return request;
}

static void answer_json(const char *line, FILE *resolved, lw_vector_path path)
{
    lw_arena arena = {0};
    resolved_request request = look_up(resolved, line, &arena);
    lw_run_def def = {.settings = request.settings, .seed = request.seed, .vector_path = path};
    print_result(LW_GENERATORS[request.generator], &def, strstr(strrchr(line, '}'), "show"),
                 &arena);
    lw_arena_free(&arena);
}

static void answer_drawn(const char *line, FILE *resolved, lw_vector_path path)
{
    putchar(' ');
    for (drawn_line drawn = drawn_line_of(line); drawn_line_next(&drawn);) {
        lw_arena arena = {0};
        resolved_request request = look_up(resolved, drawn.name, &arena);
        lw_run_def def = {.settings = request.settings, .seed = request.seed, .vector_path = path};
        lw_verdict verdict = {0};
        uint64_t hash = 0;
        make_level(LW_GENERATORS[request.generator], &def, &verdict, &hash, &arena);
        hash_bytes(&hash, &verdict.fitness, sizeof verdict.fitness);
        hash_bytes(&hash, request.id, strlen(request.id));
        if (verdict.violation_count > 0)
            fputs(" failed", stdout);
        else
            printf(" %06" PRIx64, hash >> 40);
        lw_arena_free(&arena);
    }
    putchar('\n');
}

int main(int argc, char **argv)
{
    lw_vector_path path = LW_VECTOR_AUTO;
    while (argc > 1 && LW_VECTOR_PATH_NAMES[path] &&
           strcmp(LW_VECTOR_PATH_NAMES[path], argv[1]) != 0)
        path++;
    if (!LW_VECTOR_PATH_NAMES[path])
        give_up("no such vector path", argv[1]);
    if (path != LW_VECTOR_AUTO && lw_vector_path_within(path) != path)
        fprintf(stderr, "catalogue: this CPU has no %s; using %s\n", argv[1],
                LW_VECTOR_PATH_NAMES[lw_vector_path_within(path)]);

    FILE *resolved = fopen(LW_RESOLVED_REQUESTS, "rb");
    if (!resolved)
        give_up("cannot open", LW_RESOLVED_REQUESTS);
    char line[4096];
    while (fgets(line, sizeof line, stdin)) {
        if (line[0] != ' ')
            fputs(line, stdout);
        if (strncmp(line, "> {", 3) == 0)
            answer_json(line, resolved, path);
        else if (drawn_line_of(line).rest)
            answer_drawn(line, resolved, path);
        else if (line[0] == '>')
            answer(line, path);
    }
    fclose(resolved);
    return EXIT_SUCCESS;
}
