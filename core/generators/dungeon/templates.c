#include "core/generators/dungeon/templates.h"

#include "core/generators/dungeon/doorways.h"
#include "core/generators/dungeon/stock.h"
#include "core/rules/language/check.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

/* Those that a symbol of a tile cannot take from templates come first. */
static int cell_of_symbol(const lw_ruleset *ruleset, char symbol)
{
    switch (symbol) {
    case '.':
        return LW_FLOOR_KIND;
    case '#':
        return LW_WALL_KIND;
    case ' ':
        return LW_OUTSIDE_KIND;
    case '+':
        return LW_DOOR_MARK;
    case '_':
        return LW_EMPTY_FLOOR;
    default:
        return lw_kind_of_symbol(ruleset, symbol);
    }
}

/* The part of the rows that is not all spaces, whose size is below 1 if they are. */
static lw_rect drawn_part(const lw_grid *rows)
{
    lw_spot least = {rows->width, rows->height};
    lw_spot most = {-1, -1};
    const char *cell = rows->cells;
    for (int y = 0; y < rows->height; y++) {
        for (int x = 0; x < rows->width; x++) {
            if (*cell++ == ' ')
                continue;
            least = (lw_spot){lw_min(least.x, x), lw_min(least.y, y)};
            most = (lw_spot){lw_max(most.x, x), y};
        }
    }
    return (lw_rect){least.x, least.y, lw_max(most.x + 1 - least.x, 0),
                     lw_max(most.y + 1 - least.y, 0)};
}

static bool copy_cells(lw_template *template, const lw_ruleset *ruleset, const lw_grid *rows,
                       lw_rect part, lw_arena *arena)
{
    template->width = part.width;
    template->height = part.height;
    uint8_t *cell = template->cells = lw_arena_take(arena, (size_t)part.width, (size_t)part.height);
    for (int y = part.y; cell && y < part.y + part.height; y++) {
        for (int x = part.x; x < part.x + part.width; x++, cell++) {
            *cell = (uint8_t)cell_of_symbol(ruleset, rows->cells[y * rows->width + x]);
            template->is_marked |= *cell == LW_DOOR_MARK;
            if (*cell < LW_FIRST_OWN_KIND || *cell >= LW_MAX_KINDS)
                continue;
            template->keeps |= lw_kind_bit(*cell);
            if (!lw_kind_is_grouped(ruleset, *cell) || template->kept[*cell] == 0)
                template->kept[*cell]++;
        }
    }
    return cell != NULL;
}

/* Fills in the corners of diagonal walls, so that no other floor can touch this one's even at a
 * corner. Returns a cell of floor that has the outside on one of its sides, or LW_NOWHERE. */
static lw_spot close_walls(lw_template *template)
{
    int width = template->width;
    uint8_t *cell = template->cells;
    for (lw_spot spot = {0, 0}; spot.y < template->height; spot.y++) {
        for (spot.x = 0; spot.x < width; spot.x++, cell++) {
            if (*cell == LW_OUTSIDE_KIND || lw_template_cell_is_wall(*cell))
                continue;
            for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
                if (lw_template_cell(template, lw_step(spot, direction)) == LW_OUTSIDE_KIND)
                    return spot;
            }
            template->floor_cells++;
        }
    }
    const int corners[] = {-width - 1, -width + 1, width - 1, width + 1};
    for (cell = template->cells; cell < template->cells + (ptrdiff_t)width * template->height;
         cell++) {
        bool is_floor = *cell != LW_OUTSIDE_KIND && !lw_template_cell_is_wall(*cell);
        for (int i = 0; is_floor && i < LW_COUNT(corners); i++)
            cell[corners[i]] =
                cell[corners[i]] == LW_OUTSIDE_KIND ? LW_WALL_KIND : cell[corners[i]];
    }
    return LW_NOWHERE;
}

static void count_doors(lw_template *template, const lw_ruleset *ruleset)
{
    lw_door_run runs[LW_MAX_SIDE_RUNS];
    for (int facing = 0, count = 0; facing < LW_DIRECTIONS; facing++)
        template->doors += lw_doorways_find(template, ruleset, facing, runs, &count);
}

lw_path lw_template_path(const lw_template_library *library, const lw_template *template)
{
    lw_path path;
    snprintf(path.text, sizeof path.text, "templates[%d]",
             (int)(template->def - (const lw_template_def *)library->settings->templates.items));
    return path;
}

/* `origin` is where the template's first cell is in the rows that the request gave. */
static bool check_floor(lw_template *template, const lw_ruleset *ruleset, lw_spot origin,
                        const char *path, lw_error *error)
{
    lw_spot spot = close_walls(template);
    if (!lw_is_nowhere(spot))
        return lw_fail(error, LW_INVALID_VALUE, path,
                       "%s is open to the outside at [%d, %d]. Close it with #, or with + where a "
                       "doorway may open.",
                       path, origin.x + spot.x, origin.y + spot.y);
    if (template->floor_cells == 0)
        return lw_fail(error, LW_INVALID_VALUE, path,
                       "%s has no floor. Draw some with a full stop.", path);
    spot = lw_template_unreached(template, 0, 1);
    if (lw_is_nowhere(spot))
        spot = lw_template_unreached(template, ruleset->blocking, 1);
    if (lw_is_nowhere(spot))
        spot = lw_template_shut_in(template, ruleset);
    if (!lw_is_nowhere(spot))
        return lw_fail(error, LW_CONTRADICTION, path,
                       "%s has a cell at [%d, %d] that is cut off from the rest of its floor. Open "
                       "a way to it, or make it wall.",
                       path, origin.x + spot.x, origin.y + spot.y);
    spot = lw_template_unreached(template, ruleset->blocking, ruleset->def.passage_width);
    if (!lw_is_nowhere(spot))
        return lw_fail(error, LW_CONTRADICTION, path,
                       "%s has a cell at [%d, %d] that a body %d cells wide cannot get to. Widen "
                       "it, or lower passage_width.",
                       path, origin.x + spot.x, origin.y + spot.y, ruleset->def.passage_width);
    return true;
}

static bool read_own(lw_template_library *library, const lw_template_def *def, lw_arena *arena,
                     lw_error *error)
{
    lw_template *template = &library->templates[library->count++];
    *template =
        (lw_template){.def = def,
                      .uses = {def->min, def->max == LW_UNSET ? LW_MAX_DUNGEON_ROOMS : def->max},
                      .weight = def->weight};
    lw_path path = lw_template_path(library, template);
    snprintf(template->name, sizeof template->name, "%.48s", def->name ? def->name : path.text);
    snprintf(template->type, sizeof template->type, "%s", def->type ? def->type : "");
    if (!def->rows.cells)
        return lw_fail(error, LW_INVALID_VALUE, path.text, "%s needs rows.", path.text);
    if (!lw_bounds_check(path.text, template->uses, error))
        return false;
    if (def->weight == 0)
        template->uses.max = def->min;

    lw_path rows_path;
    snprintf(rows_path.text, sizeof rows_path.text, "%.48s.rows", path.text);
    if (!lw_symbols_check(&library->ruleset, &def->rows, "#._+ ", rows_path.text, error))
        return false;
    lw_rect part = drawn_part(&def->rows);
    if (!copy_cells(template, &library->ruleset, &def->rows, part, arena))
        return lw_fail_memory(error);
    if (!check_floor(template, &library->ruleset, (lw_spot){part.x, part.y}, rows_path.text, error))
        return false;
    count_doors(template, &library->ruleset);
    return true;
}

/* Leaves out a room that is too narrow for the player. Its marks are for doorways one cell wide,
 * so wider ones may open anywhere. */
static bool read_stock(lw_template_library *library, lw_stock_room *room, lw_arena *arena)
{
    const lw_ruleset *ruleset = &library->ruleset;
    lw_template *template = &library->templates[library->count];
    assert(library->count < LW_MAX_TEMPLATES);
    *template = (lw_template){.uses = {0, LW_MAX_DUNGEON_ROOMS}, .weight = room->weight};
    memcpy(template->name, room->name, sizeof template->name);
    memcpy(template->type, room->type, sizeof template->type);
    for (int cell = 0; ruleset->def.passage_width > 1 && cell < room->width * room->height;
         cell++) {
        if (room->cells[cell] == '+')
            room->cells[cell] = '#';
    }
    lw_grid rows = {room->width, room->height, room->cells};
    if (!copy_cells(template, ruleset, &rows, (lw_rect){0, 0, rows.width, rows.height}, arena))
        return false;
    close_walls(template);
    count_doors(template, ruleset);
    library->count +=
        template->doors > 0 &&
        (ruleset->def.passage_width == 1 ||
         lw_is_nowhere(lw_template_unreached(template, 0, ruleset->def.passage_width)));
    return true;
}

static bool have_one_type(const lw_template_def *a, const lw_template_def *b)
{
    return strcmp(a->type ? a->type : "", b->type ? b->type : "") == 0;
}

/* Whether a room may be of this type. Plain rooms stand in for all the others. */
static bool is_wanted(const lw_dungeon_settings *settings, const char *type)
{
    const lw_region_label *rooms = settings->rooms.items;
    for (int i = 0; i < settings->rooms.count; i++) {
        if (rooms[i].type && strcmp(rooms[i].type, type) == 0)
            return true;
    }
    return !*type || lw_entry_named(&settings->mission.types, sizeof(lw_mission_type), type) >= 0;
}

bool lw_template_library_read(lw_template_library *library, const lw_dungeon_settings *settings,
                              lw_arena *arena, lw_error *error)
{
    lw_ruleset_def ruleset = lw_dungeon_ruleset_def(settings, lw_dungeon_frame(settings), NULL, 0);
    *library = (lw_template_library){.settings = settings, .own_count = settings->templates.count};
    library->templates = lw_arena_take(arena, LW_MAX_TEMPLATES, sizeof *library->templates);
    if (!library->templates || !lw_ruleset_init(&library->ruleset, &ruleset, arena))
        return lw_fail_memory(error);

    const lw_template_def *own = settings->templates.items;
    bool is_read[LW_MAX_OWN_TEMPLATES] = {false};
    for (int first = 0; first < library->own_count; first++) {
        for (int i = first; i < library->own_count; i++) {
            if (is_read[i] || !have_one_type(&own[first], &own[i]))
                continue;
            is_read[i] = true;
            if (!read_own(library, &own[i], arena, error))
                return false;
        }
    }
    for (lw_stock_room room = {0}; settings->stock && lw_stock_next(&room);) {
        if (room.edition <= settings->stock_edition && is_wanted(settings, room.type) &&
            !read_stock(library, &room, arena))
            return lw_fail_memory(error);
    }
    return true;
}

static lw_template_range of_type(const lw_template_library *library, lw_template_range within,
                                 const char *type)
{
    lw_template_range range = within;
    while (range.first < within.end && strcmp(library->templates[range.first].type, type) != 0)
        range.first++;
    range.end = range.first;
    while (range.end < within.end && strcmp(library->templates[range.end].type, type) == 0)
        range.end++;
    return range;
}

lw_template_range lw_templates_for(const lw_template_library *library, const char *type, int links)
{
    lw_template_range stock = {library->own_count, library->count};
    lw_template_range range =
        of_type(library, (lw_template_range){0, library->own_count}, type ? type : "");
    if (range.first < range.end)
        return range;
    range = of_type(library, stock, type ? type : "");
    return lw_templates_most_doors(library, range) >= lw_max(links, 1)
               ? range
               : of_type(library, stock, "");
}

int lw_templates_most_doors(const lw_template_library *library, lw_template_range range)
{
    int most = 0;
    for (int i = range.first; i < range.end; i++) {
        if (library->templates[i].uses.max > 0)
            most = lw_max(most, library->templates[i].doors);
    }
    return most;
}
