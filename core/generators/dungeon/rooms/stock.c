#include "core/generators/dungeon/rooms/stock.h"

#include "core/base/embedded.h"

#include <assert.h>
#include <string.h>

extern const lw_embedded_file LW_DUNGEON_ROOMS[];

static int line_length(const char *line)
{
    return (int)strcspn(line, "\r\n");
}

/* Returns what follows the word and its space. */
static const char *read_word(const char *text, char word[LW_MAX_NAME_BYTES + 1])
{
    size_t length = strcspn(text, " \r\n");
    assert(length <= LW_MAX_NAME_BYTES);
    memcpy(word, text, length);
    word[length] = '\0';
    return text + length + 1;
}

bool lw_stock_next(lw_stock_room *room)
{
    const char *line = room->next ? room->next : LW_DUNGEON_ROOMS->bytes;
    while (*line == ';' || (*line && line_length(line) == 0))
        line = lw_next_line(line);
    if (!*line)
        return false;

    /* A heading is a type, a name, a weight of one digit, and perhaps an edition. */
    const char *numbers = read_word(read_word(line, room->type), room->name);
    room->weight = numbers[0] - '0';
    room->edition = numbers[1] == ' ' ? numbers[2] - '0' : 1;
    assert(room->edition >= 1 && room->edition <= LW_LAST_STOCK_EDITION);
    if (strcmp(room->type, "plain") == 0)
        room->type[0] = '\0';

    room->width = room->height = 0;
    for (room->next = lw_next_line(line); line_length(room->next) > 0; room->height++) {
        room->width = lw_max(room->width, line_length(room->next));
        room->next = lw_next_line(room->next);
    }
    assert(room->width <= LW_MAX_TEMPLATE_SIDE && room->height <= LW_MAX_TEMPLATE_SIDE);
    memset(room->cells, ' ', (size_t)room->width * (size_t)room->height);
    for (int y = 0; y < room->height; y++) {
        line = lw_next_line(line);
        memcpy(room->cells + (ptrdiff_t)y * room->width, line, (size_t)line_length(line));
    }
    return true;
}
