#include "proto/game/requests.h"

/* A name that is no built-in preset's may have been meant for one of the game's. */
static void offer_presets(const lw_game_folder *folder, lw_error *error)
{
    lw_buffer known = {0};
    for (void *at = json_object_iter(folder->presets); at;
         at = json_object_iter_next(folder->presets, at))
        lw_buffer_format(&known, "%s%s", known.length ? ", " : "", json_object_iter_key(at));
    lw_error within = *error;
    if (known.length > 0)
        lw_fail(error, within.code, within.field, "%s The game folder adds %s.", within.detail,
                known.data);
    lw_buffer_free(&known);
}

static bool check_generator(const lw_request *request, const json_t *object, lw_error *error)
{
    const json_t *given = lw_json_given(object, "generator");
    return !given ||
           lw_generator_named(lw_json_string_at(object, "generator")) == request->generator ||
           lw_fail(error, LW_CONTRADICTION, "generator",
                   "The preset %s is for %s, not %s. Leave generator out.",
                   lw_json_string_at(object, "preset"), request->generator->name,
                   lw_json_quote(given).text);
}

/* Whether `given` has every member that `whole` has a value for, at every depth. */
static bool has_members_of(const json_t *given, json_t *whole)
{
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (whole, key, value) {
        const json_t *member = lw_json_given(given, key);
        if (json_is_null(value))
            continue;
        if (!member || !has_members_of(member, value))
            return false;
    }
    return true;
}

/* A document's `request` names the built-in preset that it came from, and must replay on a daemon
 * whose game has taken that name. It is known by leaving no option to any preset. */
static bool is_spelled_out(const json_t *object, const char *const *others)
{
    lw_error ignored;
    lw_request *request = lw_request_read(object, others, &ignored);
    json_t *options =
        request ? lw_fields_write(json_object(), request->generator->options, request->settings)
                : NULL;
    bool whole = options && has_members_of(object, options);
    json_decref(options);
    lw_request_free(request);
    return whole;
}

/* The game's preset that `object` asks for, or NULL. It wins over a built-in one of the same name,
 * unless the request can only mean that one. */
static const json_t *preset_of(const lw_game_folder *folder, const json_t *object,
                               const char *const *others)
{
    const json_t *preset =
        folder ? lw_game_preset_named(folder, lw_json_string_at(object, "preset")) : NULL;
    const lw_generator *generator = NULL;
    lw_error ignored;
    if (!preset || !lw_json_given(object, "generator") ||
        !lw_request_preset(object, &generator, &ignored))
        return preset;
    bool suits = lw_generator_named(lw_json_string_at(preset, "generator")) == generator;
    return suits && !is_spelled_out(object, others) ? preset : NULL;
}

lw_request *lw_game_request_read(const lw_game_folder *folder, const json_t *object,
                                 const char *const *others, lw_error *error)
{
    const json_t *preset = preset_of(folder, object, others);
    lw_request *request =
        preset ? lw_request_read(preset, NULL, error) : lw_request_read(object, others, error);
    if (!request && folder && strcmp(error->field, "preset") == 0)
        offer_presets(folder, error);
    if (!request || !preset)
        return request;
    request->names_game_preset = true;
    if (check_generator(request, object, error) &&
        lw_request_override(request, object, others, error))
        return request;
    lw_request_free(request);
    return NULL;
}

lw_request *lw_game_request_parse(const lw_game_folder *folder, const json_t *object,
                                  double max_work, lw_error *error)
{
    lw_request *request = lw_game_request_read(folder, object, NULL, error);
    if (request && lw_request_resolve(request, max_work, error))
        return request;
    lw_request_free(request);
    return NULL;
}

json_t *lw_game_request_expand(const lw_game_folder *folder, json_t *object, lw_error *error)
{
    lw_request *request = lw_game_request_read(folder, object, NULL, error);
    if (!request)
        return NULL;
    json_t *whole = request->names_game_preset ? lw_request_write(request) : json_incref(object);
    if (request->seed[0] == '\0')
        json_object_del(whole, "seed");
    lw_request_free(request);
    if (!whole)
        lw_fail_memory(error);
    return whole;
}
