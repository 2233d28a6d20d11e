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

static const json_t *preset_of(const lw_game_folder *folder, const json_t *object)
{
    return folder ? lw_game_preset_named(folder, lw_json_string_at(object, "preset")) : NULL;
}

lw_request *lw_game_request_read(const lw_game_folder *folder, const json_t *object,
                                 const char *const *others, lw_error *error)
{
    const json_t *preset = preset_of(folder, object);
    lw_request *request =
        preset ? lw_request_read(preset, NULL, error) : lw_request_read(object, others, error);
    if (!request && folder && strcmp(error->field, "preset") == 0)
        offer_presets(folder, error);
    if (!request || !preset ||
        (check_generator(request, object, error) &&
         lw_request_override(request, object, others, error)))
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
    json_t *whole = preset_of(folder, object) ? lw_request_write(request) : json_incref(object);
    if (request->seed[0] == '\0')
        json_object_del(whole, "seed");
    lw_request_free(request);
    if (!whole)
        lw_fail_memory(error);
    return whole;
}
