#include "tests/support/random/random_requests.h"

#include "proto/requests/request.h"
#include "tests/support/random/dungeons.h"
#include "tests/support/random/games.h"
#include "tests/support/random/heavy_games.h"
#include "tests/support/random/random_fields.h"
#include "tests/support/random/shapes/heavy_shapes.h"
#include "tests/support/random/shapes/shaped_games.h"

#include <math.h>
#include <string.h>

enum {
    CHANGES = 40,    /* that are tried on a new request: two or three for each option */
    USUAL_SIDE = 48, /* of a level whose request does not say */
    MOST_LINKED_ROOMS = 256,
    MOST_TEMPLATES = 64,
    MOST_CORNERS = 64,
};

static int side_of(const json_t *request, const char *option)
{
    const json_t *side = json_object_get(request, option);
    return side ? (int)json_integer_value(side) : USUAL_SIDE;
}

static json_t *draw_tiles(lw_random *random, const json_t *request)
{
    int cells = side_of(request, "width") * side_of(request, "height");
    game_setting setting = {.side = (int)sqrt(cells), .order = 1, .body = 1, .symmetry = "none"};
    switch (lw_random_below(random, 4)) {
    case 0:
        return heavy_tiles(random, cells);
    case 1:
        return heavy_shaped_tiles(random, cells);
    case 2:
        return random_shaped_tiles(random, &setting);
    default:
        return random_tiles(random, cells, 1);
    }
}

static json_t *draw_links(lw_random *random, const json_t *request)
{
    (void)request;
    int rooms = extreme_between(random, 4, MOST_LINKED_ROOMS);
    int side = (int)sqrt(rooms);
    if (lw_random_percent(random, 25))
        return grid_links(side, side);
    return random_links(random, rooms, extreme_between(random, 0, 100));
}

static json_t *draw_templates(lw_random *random, const json_t *request)
{
    int width = lw_max(1, (int)json_integer_value(json_object_get(request, "passage_width")));
    json_t *templates = json_array();
    for (int left = extreme_between(random, 1, MOST_TEMPLATES); left > 0; left--)
        json_array_append_new(templates, random_template(random, width, '\0'));
    return templates;
}

/* The corners of a star, whose sides never cross. */
static json_t *draw_corners(lw_random *random, const json_t *request)
{
    (void)request;
    int count = extreme_between(random, 3, MOST_CORNERS);
    double depth = lw_random_unit(random);
    json_t *corners = json_array();
    for (int i = 0; i < count; i++) {
        double radius = 1 - depth * lw_random_unit(random);
        double angle = 2 * M_PI * i / count;
        json_array_append_new(corners, json_pack("[ff]", radius * cos(angle), radius * sin(angle)));
    }
    return corners;
}

/* Options whose parts must agree, so that values drawn part by part are nearly always refused. */
static const struct {
    const char *generator;
    const char *option;
    json_t *(*draw)(lw_random *random, const json_t *request);
} WHOLE_OPTIONS[] = {
    {"map", "tiles", draw_tiles},       {"dungeon", "tiles", draw_tiles},
    {"dungeon", "links", draw_links},   {"dungeon", "templates", draw_templates},
    {"arena", "outline", draw_corners}, {"arena", "path", draw_corners},
};

void change_request(lw_random *random, const lw_generator *generator, json_t *request)
{
    const lw_field *option = any_field(random, generator->options);
    bool is_afresh = !json_object_get(request, option->name) || lw_random_percent(random, 40);
    for (int i = 0; is_afresh && i < LW_COUNT(WHOLE_OPTIONS); i++) {
        if (strcmp(WHOLE_OPTIONS[i].generator, generator->name) == 0 &&
            strcmp(WHOLE_OPTIONS[i].option, option->name) == 0) {
            json_object_set_new(request, option->name, WHOLE_OPTIONS[i].draw(random, request));
            return;
        }
    }
    change_member(random, request, option, request);
}

void change_level(lw_random *random, const lw_generator *generator, json_t *evaluation)
{
    const lw_field *part = any_field(random, generator->level_fields);
    while (part->derived)
        part = any_field(random, generator->level_fields);
    change_member(random, evaluation, part, json_object_get(evaluation, "level"));
}

static bool has_option(const lw_generator *generator, const char *name)
{
    return lw_field_named(generator->options, name, strlen(name));
}

/* Enough for every operator of a search to have a turn. */
static void set_small_budget(const lw_generator *generator, json_t *request)
{
    if (has_option(generator, "search")) {
        json_t *search = json_pack("{si si sn}", "population", 3, "generations", 4, "evaluations");
        json_object_update_missing(search, json_object_get(request, "search"));
        json_object_set_new(request, "search", search);
    }
    if (has_option(generator, "candidates"))
        json_object_set_new(request, "candidates", json_integer(2));
    if (has_option(generator, "edits"))
        json_object_set_new(request, "edits", json_integer(2));
}

static bool is_accepted(const json_t *request, double most_work)
{
    lw_error error;
    lw_request *parsed = lw_request_parse(request, most_work, &error);
    bool accepted = parsed != NULL;
    lw_request_free(parsed);
    return accepted;
}

static const char *any_preset(lw_random *random, const lw_generator *generator)
{
    int count = 0;
    while (generator->presets[count].name)
        count++;
    return generator->presets[lw_random_below(random, count)].name;
}

/* A walk from a preset that takes only the steps which are accepted. */
json_t *random_request(lw_random *random, const lw_generator *generator, double most_work)
{
    json_t *request =
        json_pack("{ss ss}", "generator", generator->name, "preset", any_preset(random, generator));
    json_object_set_new(request, "seed", json_integer(lw_random_below(random, INT_MAX)));
    set_small_budget(generator, request);
    for (int i = 0; i < CHANGES; i++) {
        json_t *next = json_deep_copy(request);
        change_request(random, generator, next);
        set_small_budget(generator, next);
        if (is_accepted(next, most_work)) {
            json_decref(request);
            request = next;
        } else {
            json_decref(next);
        }
    }
    return request;
}
