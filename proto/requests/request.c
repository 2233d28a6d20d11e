#include "proto/requests/request.h"

#include "core/base/embedded.h"
#include "core/generators/table.h"
#include "proto/base/text.h"
#include "proto/requests/canonical.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
    DRAWN_SEED_DIGITS = 16,
    COMMON_FIELDS = 4, /* those that every generator takes */
    MOST_OTHERS = 4,
};

const lw_generator *lw_generator_named(const char *name)
{
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        if (lw_names_match(name, (*generator)->name))
            return *generator;
    }
    return NULL;
}

static void refuse_name(const char *field, const json_t *value, lw_buffer *known, lw_error *error)
{
    if (lw_buffer_ok(known, error))
        lw_fail(error, LW_INVALID_VALUE, field, "%s must be one of %s, not %s.", field, known->data,
                lw_json_quote(value).text);
    lw_buffer_free(known);
}

static const lw_generator *read_generator(const json_t *value, lw_error *error)
{
    if (!value)
        return LW_GENERATORS[0];
    const lw_generator *named =
        json_is_string(value) ? lw_generator_named(json_string_value(value)) : NULL;
    if (named)
        return named;
    lw_buffer known = {0};
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++)
        lw_buffer_format(&known, "%s%s", known.length ? ", " : "", (*generator)->name);
    refuse_name("generator", value, &known, error);
    return NULL;
}

static const char *default_preset(const lw_generator *generator, const json_t *object)
{
    for (const char *const *option = generator->game_options; option && *option; option++) {
        if (lw_json_given(object, *option))
            return "blank";
    }
    return generator->presets->name;
}

/* `name` may be NULL. */
static const lw_preset *preset_named(const lw_generator *generator, const char *name)
{
    if (name && strncasecmp(name, LW_BUILT_IN_PREFIX, strlen(LW_BUILT_IN_PREFIX)) == 0)
        name += strlen(LW_BUILT_IN_PREFIX);
    for (const lw_preset *preset = generator->presets; name && preset->name; preset++) {
        if (lw_names_match(name, preset->name))
            return preset;
    }
    return NULL;
}

static const lw_preset *read_preset(const lw_generator *generator, const json_t *object,
                                    lw_error *error)
{
    const json_t *value = lw_json_given(object, "preset");
    const char *name = value ? json_string_value(value) : default_preset(generator, object);
    const lw_preset *named = preset_named(generator, name);
    if (named)
        return named;
    lw_buffer known = {0};
    for (const lw_preset *preset = generator->presets; preset->name; preset++)
        lw_buffer_format(&known, "%s%s", known.length ? ", " : "", preset->name);
    refuse_name("preset", value, &known, error);
    for (const lw_generator *const *other = LW_GENERATORS; *other; other++) {
        size_t length = strlen(error->detail);
        if (preset_named(*other, name))
            snprintf(error->detail + length, sizeof error->detail - length,
                     " The generator %s has that one.", (*other)->name);
    }
    return NULL;
}

static bool read_seed(lw_request *request, const json_t *value, lw_error *error)
{
    const double exact_limit = 0x1p53; /* beyond it, a real no longer says which integer it is */
    double number = json_number_value(value);
    if (json_is_string(value)) {
        size_t length = json_string_length(value);
        if (length < 1 || length > LW_MAX_SEED_BYTES) {
            return lw_fail(
                error, LW_INVALID_VALUE, "seed",
                "seed must be 1 to %d bytes long, not %zu. Leave it out for a random one.",
                LW_MAX_SEED_BYTES, length);
        }
        memcpy(request->seed, json_string_value(value), length);
    } else if (json_is_integer(value) ||
               (json_is_real(value) && number == floor(number) && fabs(number) <= exact_limit)) {
        json_int_t integer =
            json_is_integer(value) ? json_integer_value(value) : (json_int_t)number;
        snprintf(request->seed, sizeof request->seed, "%" JSON_INTEGER_FORMAT, integer);
    } else if (value) {
        return lw_fail(error, LW_INVALID_VALUE, "seed",
                       "seed must be text or a whole number, not %s. Put it in quotes.",
                       lw_json_quote(value).text);
    }
    return true;
}

/* The table of config/presets/, which the build compiles in. */
extern const lw_embedded_file LW_PRESET_FILES[];

/* Reads the file into both sets of settings, so that each has dictionaries of its own. */
static bool read_preset_file(lw_request *request, lw_error *error)
{
    char name[LW_FIELD_PATH_SIZE];
    snprintf(name, sizeof name, "%s/%s.json", request->generator->name, request->preset->name);
    const lw_embedded_file *file = LW_PRESET_FILES;
    while (strcmp(file->name, name) != 0)
        file++;
    json_t *object = lw_json_read(file->bytes, file->length, error);
    const lw_field *options = request->generator->options;
    const char *const others[] = {"generator", NULL};
    lw_reader reader = {.arena = &request->arena, .error = error};
    bool read = object &&
                lw_fields_read(&reader, options, others, object, request->preset_settings) &&
                lw_fields_read(&reader, options, others, object, request->settings);
    json_decref(object);
    return read;
}

static bool apply_preset(lw_request *request, lw_error *error)
{
    const lw_generator *generator = request->generator;
    request->preset_settings = lw_arena_take(&request->arena, 1, generator->settings_size);
    request->settings = lw_arena_take(&request->arena, 1, generator->settings_size);
    if (!request->preset_settings || !request->settings)
        return lw_fail_memory(error);
    lw_preset_apply(generator, request->preset, request->preset_settings);
    memcpy(request->settings, request->preset_settings, generator->settings_size);
    if (!request->preset->values && !read_preset_file(request, error))
        return false;
    lw_fields_unset_derived(generator->options, request->settings);
    return true;
}

lw_reader lw_request_reader(lw_request *request, const json_t *legend, lw_error *error)
{
    return (lw_reader){.arena = &request->arena,
                       .error = error,
                       .options = request->generator->options,
                       .settings = request->settings,
                       .legend = legend};
}

bool lw_request_override(lw_request *request, const json_t *object, const char *const *others,
                         lw_error *error)
{
    const lw_generator *generator = request->generator;
    const char *not_options[COMMON_FIELDS + MOST_OTHERS + 1] = {"generator", "preset", "seed",
                                                                "legend"};
    for (int i = 0; others && others[i]; i++) {
        assert(i < MOST_OTHERS);
        not_options[COMMON_FIELDS + i] = others[i];
    }
    json_t *legend = lw_legend_read(object, error);
    lw_reader reader = lw_request_reader(request, legend, error);
    bool read =
        legend && read_seed(request, lw_json_given(object, "seed"), error) &&
        lw_fields_read(&reader, generator->options, not_options, object, request->settings) &&
        lw_references_check(generator->options, request->settings, error);
    json_decref(legend);
    return read;
}

const lw_preset *lw_request_preset(const json_t *object, const lw_generator **generator,
                                   lw_error *error)
{
    *generator = read_generator(lw_json_given(object, "generator"), error);
    return *generator ? read_preset(*generator, object, error) : NULL;
}

lw_request *lw_request_read(const json_t *object, const char *const *others, lw_error *error)
{
    const lw_generator *generator = NULL;
    const lw_preset *preset = lw_request_preset(object, &generator, error);
    if (!preset)
        return NULL;

    lw_request *request = lw_arena_new_owner(sizeof *request);
    if (!request) {
        lw_fail_memory(error);
        return NULL;
    }
    request->generator = generator;
    request->preset = preset;
    if (apply_preset(request, error) && lw_request_override(request, object, others, error))
        return request;
    lw_request_free(request);
    return NULL;
}

bool lw_request_resolve(lw_request *request, double max_work, lw_error *error)
{
    const lw_generator *generator = request->generator;
    void *given = lw_arena_take(&request->arena, 1, generator->settings_size);
    if (!given)
        return lw_fail_memory(error);
    memcpy(given, request->settings, generator->settings_size);
    generator->derive(request->settings, request->preset_settings);
    if (!generator->check(request->settings, error))
        return false;

    request->plan = generator->plan(request->settings);
    request->max_work = max_work;
    if (request->plan.work > max_work) {
        return lw_fail(error, LW_TOO_MUCH_WORK, generator->budget_option,
                       "The request needs %.0f units of work (cells x evaluations), and the limit "
                       "is %.0f. Lower "
                       "its budget or its size, or raise the setting max-work.",
                       request->plan.work, max_work);
    }
    request->seed_was_drawn = request->seed[0] == '\0';
    if (request->seed_was_drawn)
        memcpy(request->seed, lw_id_random().text, DRAWN_SEED_DIGITS);
    return lw_canonical_id(request, given, &request->id, error);
}

lw_request *lw_request_parse(const json_t *object, double max_work, lw_error *error)
{
    lw_request *request = lw_request_read(object, NULL, error);
    if (request && lw_request_resolve(request, max_work, error))
        return request;
    lw_request_free(request);
    return NULL;
}

bool lw_request_reseed(lw_request *request, const char *seed, lw_error *error)
{
    snprintf(request->seed, sizeof request->seed, "%s", seed);
    return lw_canonical_id(request, request->settings, &request->id, error);
}

json_t *lw_request_write(const lw_request *request)
{
    json_t *object = json_pack("{ss ss ss}", "generator", request->generator->name, "preset",
                               request->preset->name, "seed", request->seed);
    return lw_fields_write(object, request->generator->options, request->settings);
}

void lw_request_free(lw_request *request)
{
    lw_arena_free_owner(request);
}
