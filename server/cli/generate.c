/* `generate`: what the daemon would answer, with no daemon. */
#include "proto/batches/batch.h"
#include "proto/game/art.h"
#include "server/cli/output.h"
#include "server/cli/request.h"

#include <ctype.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LEVELS = 100000,
    MOST_STEM_BYTES = 200, /* of a file's name, which may have 255 */
};

typedef struct order {
    const lw_settings *settings;
    int count;        /* LW_UNSET for the request's own level */
    const char *path; /* "-" for standard output */
    bool is_folder;
    const lw_format *format;
    json_t *art_parameters;
    lw_art art;
} order;

static bool read_destination(order *self, const lw_invocation *invocation, lw_error *error)
{
    static const lw_field COUNT[] = {
        {.name = "--count",
         .type = LW_INTEGER,
         .offset = offsetof(order, count),
         .min = 1,
         .max = MOST_LEVELS},
        {0},
    };
    if (!lw_options_read(invocation, COUNT, self, error))
        return false;
    const char *path = self->path = lw_option_value(invocation, "output");
    if (path[0] == '\0')
        return lw_fail(error, LW_INVALID_VALUE, "output",
                       "-o needs the name of a file or a folder.");
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *extension = name[0] ? strrchr(name + 1, '.') : NULL;
    bool is_standard = strcmp(path, "-") == 0;
    struct stat status;
    self->is_folder = !is_standard && (name[0] == '\0' || (self->count != LW_UNSET && !extension) ||
                                       (stat(path, &status) == 0 && S_ISDIR(status.st_mode)));

    const char *format = lw_option_value(invocation, "format");
    bool by_extension = !format && !self->is_folder && extension;
    self->format = lw_format_named(by_extension ? extension + 1 : format, error);
    if (!self->format && by_extension)
        return lw_fail(error, LW_INVALID_VALUE, "format",
                       "No format has the extension %.40s. Name one with --format; see --help.",
                       extension);
    if (self->format && self->count > 1 && !self->is_folder &&
        (!is_standard || self->format->write))
        return lw_fail(error, LW_CONTRADICTION, "count",
                       "--count makes a file for each level. Give -o a folder, as in -o levels/.");
    return self->format != NULL;
}

/* Pairs such as wall=Brick, with commas between them. */
static json_t *with_pairs(json_t *colours, const char *pair)
{
    for (; colours && *pair; pair += strspn(pair, ", ")) {
        size_t length = strcspn(pair, ",");
        size_t name = strcspn(pair, ",=");
        if (name == length ||
            json_object_setn_new(colours, pair, name,
                                 json_stringn(pair + name + 1, length - name - 1))) {
            json_decref(colours);
            return NULL;
        }
        pair += length;
    }
    return colours;
}

/* Gathers the parameters as a query string would give them. */
static bool read_art(order *self, const lw_invocation *invocation, lw_error *error)
{
    json_t *colours = json_object();
    for (const lw_flag *flag = invocation->options; flag->name; flag++) {
        if (strcmp(flag->name, "terrain") == 0)
            colours = with_pairs(colours, flag->value);
        else if (strncmp(flag->name, "terrain.", strlen("terrain.")) == 0)
            colours =
                lw_json_with(colours, flag->name + strlen("terrain."), lw_json_text(flag->value));
    }
    if (!colours)
        return lw_fail(error, LW_INVALID_VALUE, "terrain",
                       "--terrain takes pairs, such as wall=Brick,floor=Desert.");
    const char *tileset = lw_option_value(invocation, "tileset");
    self->art_parameters = json_pack("{so* sO*}", "tileset", tileset ? lw_json_text(tileset) : NULL,
                                     "terrain", json_object_size(colours) > 0 ? colours : NULL);
    json_decref(colours);
    return self->art_parameters ? lw_art_read(&self->art, invocation->game, self->art_parameters,
                                              self->format, error)
                                : lw_fail_memory(error);
}

/* With its parents. Whatever fails here fails again, and is reported, when a file is written. */
static void make_folder(char *file_path)
{
    for (char *slash = strchr(file_path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(file_path, ACCESSPERMS);
        *slash = '/';
    }
}

/* A level in a folder is named after its seed, so that any format can be made again. The end of a
 * long seed is kept, since that is where those of a batch differ. */
static void name_file(const order *self, const lw_buffer *document, lw_buffer *path)
{
    json_t *object = json_loadb(document->data, document->length, 0, NULL);
    const char *seed = lw_json_string_at(object, "seed");
    path->failed = !object;
    lw_buffer_format(path, "%s%s", self->path,
                     self->path[strlen(self->path) - 1] == '/' ? "" : "/");
    while (strlen(seed) > MOST_STEM_BYTES || (*seed & 0xc0) == 0x80)
        seed++;
    for (const char *letter = seed; *letter; letter++) {
        bool is_safe = !iscntrl((unsigned char)*letter) && !strchr("/\\:*?\"<>|", *letter) &&
                       !(letter == seed && *letter == '.');
        lw_buffer_add(path, is_safe ? letter : "_", 1);
    }
    lw_buffer_format(path, ".%s%s", self->format->name,
                     strcmp(self->format->name, "tiles") == 0 ? ".png" : "");
    json_decref(object);
}

static bool deliver(const order *self, const lw_buffer *document, lw_error *error)
{
    lw_buffer path = {0};
    lw_buffer output = {0};
    if (self->is_folder)
        name_file(self, document, &path);
    else
        lw_buffer_text(&path, self->path);
    const lw_export_def def = {.format = self->format,
                               .art = self->art.tileset ? &self->art : NULL,
                               .document = document->data,
                               .length = document->length};
    const lw_cost limit = {self->settings->max_work, (size_t)self->settings->request_bytes};
    bool drawn = lw_buffer_ok(&path, error) && lw_export(&def, limit, &output, error);
    if (drawn && self->is_folder)
        make_folder(path.data);
    bool saved = drawn && lw_save(path.data, &output, error);
    lw_buffer_free(&path);
    lw_buffer_free(&output);
    return saved;
}

static bool make_one(const order *self, const lw_request *request, lw_error *error)
{
    lw_computation computation = {.request = request,
                                  .vector_path = (lw_vector_path)self->settings->vector_path};
    lw_buffer document = {0};
    lw_outcome outcome = LW_UNFINISHED;
    while (outcome == LW_UNFINISHED)
        outcome = lw_computation_step(&computation, &document, NULL, error);
    bool made = outcome == LW_SUCCEEDED && deliver(self, &document, error);
    lw_computation_clear(&computation);
    lw_buffer_free(&document);
    return made;
}

static bool deliver_ready(const order *self, lw_batch *batch, lw_error *error)
{
    lw_id id;
    bool delivered = true;
    for (lw_buffer document; delivered && lw_batch_next_level(batch, &id, &document);) {
        delivered = deliver(self, &document, error);
        lw_buffer_free(&document);
    }
    return delivered;
}

/* The levels are those that the daemon gives for the same batch. */
static bool make_many(const order *self, json_t *request, lw_error *error)
{
    const lw_batch_limits limits = {.count = self->count,
                                    .work = self->count * self->settings->max_work};
    json_t *body = json_pack("{sO si}", "request", request, "count", self->count);
    if (!body)
        return lw_fail_memory(error);
    lw_batch batch;
    bool going =
        lw_batch_read(&batch, body, limits, (lw_vector_path)self->settings->vector_path, 1, error);
    json_decref(body);
    bool shows_progress = going && self->is_folder && isatty(STDERR_FILENO);
    for (lw_candidate_level *candidate = NULL;
         going && (candidate = lw_batch_start_candidate(&batch, NULL));) {
        if (shows_progress)
            fprintf(stderr, "\r%d of %d levels", batch.count, self->count);
        while (lw_candidate_level_step(candidate))
            continue;
        lw_batch_hand_in(&batch, candidate);
        going = deliver_ready(self, &batch, error);
    }
    if (shows_progress && going)
        fprintf(stderr, "\r%d of %d levels are in %s", batch.count, self->count, self->path);
    if (shows_progress)
        fputc('\n', stderr);
    if (going && batch.outcome != LW_SUCCEEDED) {
        *error = batch.error;
        going = false;
    }
    lw_batch_clear(&batch);
    return going;
}

static int generate(const lw_invocation *invocation)
{
    lw_error error;
    order self = {.settings = &invocation->settings, .count = LW_UNSET};
    json_t *object =
        read_destination(&self, invocation, &error) && read_art(&self, invocation, &error)
            ? lw_read_request(invocation, &error)
            : NULL;
    lw_request *request = object ? lw_request_parse(object, self.settings->max_work, &error) : NULL;
    bool made = request && lw_format_check(self.format, request->generator, &error) &&
                (self.count == LW_UNSET ? make_one(&self, request, &error)
                                        : make_many(&self, object, &error));
    lw_request_free(request);
    json_decref(object);
    json_decref(self.art_parameters);
    return made ? EXIT_SUCCESS : lw_report_request(invocation, &error);
}

const lw_command LW_GENERATE_COMMAND = {
    .name = "generate",
    .usage = "[FILE|-] [--FIELD VALUE]... [--format F] [-o FILE] [--count N -o DIR/]",
    .summary = "Make what the daemon would answer to a request, with no daemon.",
    .details =
        "The request is the JSON in FILE, or on standard input for -, or else {}.\n"
        "\n"
        "  levelwright generate --seed 42 --width 30 --format txt\n"
        "  levelwright generate --generator map --preset crypt --tiles.goblin.count 5 -o map.png\n"
        "  levelwright generate request.json --count 20 --format tmx -o levels/\n",
    .options =
        (const lw_option[]){
            {.name = "format",
             .value = "F",
             .help = "By default the extension of the output, or else json."},
            {.name = "output",
             .letter = 'o',
             .value = "PATH",
             .help = "A file, or a folder for files that are named after their seeds.",
             .initial = "-"},
            {.name = "count",
             .letter = 'n',
             .value = "N",
             .help = "Make N different levels, with the seeds SEED-1, SEED-2 and so on."},
            {.name = "tileset", .value = "T", .help = "Draw with this tileset of the game folder."},
            {.name = "terrain",
             .value = "PAIRS",
             .help = "The tileset's colours to use, as in wall=Brick,floor=Desert.",
             .has_members = true},
            {0},
        },
    .most_operands = 1,
    .takes_request = true,
    .run = generate,
};
