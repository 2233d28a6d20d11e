#include "core/generators/platformer/rooms/stock.h"

#include <assert.h>
#include <string.h>

#define ARROW " > "

static bool begins(const char *line, const char *word)
{
    return strncmp(line, word, strlen(word)) == 0;
}

/* A heading is a kind, a percentage and a name. */
static double difficulty_in(const char *heading)
{
    int percent = 0;
    for (const char *digit = strchr(heading, ' ') + 1; *digit >= '0' && *digit <= '9'; digit++)
        percent = 10 * percent + (*digit - '0');
    return percent / 100.0;
}

static void add_template(lw_room_stock *stock, const char *tiles, int sides, double difficulty,
                         const lw_platformer_settings *settings)
{
    bool gravity = settings->gravity;
    int height = lw_player_height(settings);
    assert(stock->template_count + 2 <= LW_MOST_TEMPLATES);
    lw_platformer_template *pair = &stock->templates[stock->template_count];
    for (int cell = 0; cell < LW_ROOM_CELLS; cell++) {
        int x = cell % LW_ROOM_SIDE;
        pair[0].tiles[cell] = tiles[cell];
        pair[1].tiles[cell] = tiles[cell - x + (LW_ROOM_SIDE - 1 - x)];
    }
    int mirrored_sides = (sides & (LW_NORTH | LW_SOUTH)) | (sides & LW_EAST ? LW_WEST : 0) |
                         (sides & LW_WEST ? LW_EAST : 0);
    pair[0].doors = lw_doors_drawn(pair[0].tiles, gravity, height) & lw_doors_on(sides);
    pair[1].doors = lw_doors_drawn(pair[1].tiles, gravity, height) & lw_doors_on(mirrored_sides);
    pair[0].difficulty = pair[1].difficulty = difficulty;
    pair[0].family = pair[1].family = stock->template_count;
    stock->doors |= pair[0].doors | pair[1].doors;
    stock->template_count += 2;
}

/* Makes the doors in the walls as tall as the player. */
static void raise_lintels(char *tiles, int height)
{
    int doors = lw_doors_drawn(tiles, true, 1) & lw_doors_on(LW_EAST | LW_WEST);
    for (; doors != 0; doors &= doors - 1) {
        int cell = lw_door_cell(lw_first_door(doors), true);
        for (int up = 1; up < height; up++)
            tiles[cell - up * LW_ROOM_SIDE] = LW_AIR;
    }
}

static void read_template(lw_room_stock *stock, const char *heading,
                          const lw_platformer_settings *settings)
{
    char tiles[LW_ROOM_CELLS];
    const char *line = heading;
    for (int cell = 0; cell < LW_ROOM_CELLS; cell += LW_ROOM_SIDE) {
        line = lw_next_line(line);
        assert(strspn(line, LW_ROOM_ALPHABET) == LW_ROOM_SIDE);
        memcpy(&tiles[cell], line, LW_ROOM_SIDE);
    }
    raise_lintels(tiles, lw_player_height(settings));
    add_template(stock, tiles, LW_ALL_SIDES, difficulty_in(heading), settings);
    if (settings->gravity)
        return;

    /* A room seen from above is as good when it is turned. */
    char turned[LW_ROOM_CELLS];
    for (int cell = 0; cell < LW_ROOM_CELLS; cell++)
        turned[cell] = tiles[cell % LW_ROOM_SIDE * LW_ROOM_SIDE + cell / LW_ROOM_SIDE];
    add_template(stock, turned, LW_ALL_SIDES, difficulty_in(heading), settings);
    lw_platformer_template *forms = &stock->templates[stock->template_count - 4];
    forms[2].family = forms[3].family = forms[0].family;
}

static void read_rule(lw_room_stock *stock, const char *heading)
{
    assert(stock->rule_count + 2 <= LW_MOST_RULES);
    lw_tile_rule *pair = &stock->rules[stock->rule_count];
    const char *line = lw_next_line(heading);
    int width = (int)strcspn(line, " ");
    int y = 0;
    for (; (int)strcspn(line, " \r\n") == width; line = lw_next_line(line), y++) {
        assert(width <= LW_LONGEST_RULE && y < LW_LONGEST_RULE && begins(line + width, ARROW));
        const char *result = line + width + strlen(ARROW);
        for (int x = 0; x < width; x++) {
            pair[0].pattern[y][x] = pair[1].pattern[y][width - 1 - x] = line[x];
            pair[0].result[y][x] = pair[1].result[y][width - 1 - x] = result[x];
        }
    }
    pair[0].width = pair[1].width = width;
    pair[0].height = pair[1].height = y;
    pair[0].difficulty = pair[1].difficulty = difficulty_in(heading);
    stock->rule_count += 2;
}

void lw_room_stock_read(lw_room_stock *stock, const lw_platformer_settings *settings)
{
    bool gravity = settings->gravity;
    const lw_own_template *own = settings->templates.items;
    for (int i = 0; i < settings->templates.count; i++)
        add_template(stock, own[i].rows.cells, lw_sides_meant(&own[i], gravity), own[i].difficulty,
                     settings);
    stock->own_count = stock->template_count;

    bool stocked = settings->stock && lw_stock_suits(settings);
    for (const char *line = LW_PLATFORMER_ROOMS->bytes; *line; line = lw_next_line(line)) {
        bool is_room = begins(line, gravity ? "room " : "top-room ") ||
                       (lw_player_height(settings) > 1 && begins(line, "tall-room "));
        if (stocked && is_room)
            read_template(stock, line, settings);
        else if (begins(line, gravity ? "rule " : "top-rule "))
            read_rule(stock, line);
    }
}
