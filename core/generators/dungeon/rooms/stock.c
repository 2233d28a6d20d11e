#include "core/generators/dungeon/rooms/stock.h"

#include "core/base/embedded.h"

#include <assert.h>
#include <string.h>

extern const lw_embedded_file LW_DUNGEON_ROOMS[];

/* A line without its end. */
typedef struct line {
    const char *text;
    int length;
} line;

/* Takes the line at `*next`, and moves that past it. At the end of the file it is empty. */
static line take_line(const char **next)
{
    const char *text = *next;
    const char *end = strchr(text, '\n');
    *next = end ? end + 1 : text + strlen(text);
    end = end ? end : *next;
    if (end > text && end[-1] == '\r')
        end--;
    return (line){text, (int)(end - text)};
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

/* A heading is a type, a name, a weight of one digit, and perhaps an edition. */
static void read_heading(lw_stock_room *room, const char *heading)
{
    const char *numbers = read_word(read_word(heading, room->type), room->name);
    room->weight = numbers[0] - '0';
    room->edition = numbers[1] == ' ' ? numbers[2] - '0' : 1;
    assert(room->edition >= 1 && room->edition <= LW_LAST_STOCK_EDITION);
    if (strcmp(room->type, "plain") == 0)
        room->type[0] = '\0';
}

static void read_rows(lw_stock_room *room)
{
    line rows[LW_MAX_TEMPLATE_SIDE];
    room->width = room->height = 0;
    for (line row = take_line(&room->next); row.length > 0; row = take_line(&room->next)) {
        assert(row.length <= LW_MAX_TEMPLATE_SIDE && room->height < LW_MAX_TEMPLATE_SIDE);
        rows[room->height++] = row;
        room->width = lw_max(room->width, row.length);
    }
    memset(room->cells, ' ', (size_t)room->width * (size_t)room->height);
    for (int y = 0; y < room->height; y++)
        memcpy(room->cells + (ptrdiff_t)y * room->width, rows[y].text, (size_t)rows[y].length);
}

bool lw_stock_next(lw_stock_room *room)
{
    if (!room->next)
        room->next = LW_DUNGEON_ROOMS->bytes;
    while (*room->next) {
        line heading = take_line(&room->next);
        if (heading.length > 0 && heading.text[0] != ';') {
            read_heading(room, heading.text);
            read_rows(room);
            return true;
        }
    }
    return false;
}
