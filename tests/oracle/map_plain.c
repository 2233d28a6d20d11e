#include "tests/oracle/map_plain.h"

#include "tests/oracle/rules/rules_grid.h"

#include <string.h>

static const char *symmetry_fault(const plain_level *level, const char *symmetry)
{
    bool mirrors = strncmp(symmetry, "mirror", strlen("mirror")) == 0;
    int width = level->width;
    for (int cell = 0; cell < level->cells; cell++) {
        int x = cell % width;
        int y = cell / width;
        int images[] = {mirrors ? y * width + width - 1 - x : cell,
                        strcmp(symmetry, "mirror-both") == 0 ? (level->height - 1 - y) * width + x
                                                             : cell,
                        strcmp(symmetry, "half-turn") == 0 ? level->cells - 1 - cell : cell,
                        strcmp(symmetry, "quarter-turn") == 0 ? x * width + width - 1 - y : cell};
        for (int i = 0; i < LW_COUNT(images); i++) {
            if (level->symbols[images[i]] != level->symbols[cell])
                return "the symmetry is not exact";
        }
    }
    return NULL;
}

static const char *template_fault(const plain_level *level, const json_t *rows)
{
    char floor = text_at(level->level, "tiles.floor.symbol")[0];
    for (int cell = 0; json_is_array(rows) && cell < level->cells; cell++) {
        char wanted = json_string_value(
            json_array_get(rows, (size_t)(cell / level->width)))[cell % level->width];
        char symbol = level->symbols[cell];
        if (wanted == floor ? symbol == level->wall
                            : wanted != '?' && symbol != (wanted == '_' ? floor : wanted))
            return "the template is not kept";
    }
    return NULL;
}

static const char *walls_fault(const plain_level *level, const json_t *request)
{
    int open = 0;
    int open_sides[4] = {0};
    for (int cell = 0; cell < level->cells; cell++) {
        open += level->symbols[cell] != level->wall;
        for (int side = 0; side < 4; side++)
            open_sides[side] +=
                plain_beside(level, cell, side) < 0 && level->symbols[cell] != level->wall;
    }
    bool is_chunk = json_is_array(at(request, "chunk"));
    for (int side = 0; side < 4; side++) {
        if (is_chunk ? open_sides[side] == 0
                     : json_is_true(at(request, "border")) && open_sides[side] > 0)
            return "the border has a gap, or a chunk's side has none";
    }
    double share = (double)open / level->cells;
    const json_t *most = at(request, "open.max");
    if (share < json_number_value(at(request, "open.min")) ||
        (json_is_number(most) && share > json_number_value(most)))
        return "the share of open cells is out of bounds";
    return NULL;
}

const char *map_fault(const json_t *document)
{
    const json_t *request = at(document, "request");
    plain_level level = plain_level_of(document);
    const char *fault =
        level.width == int_at(request, "width") && level.height == int_at(request, "height")
            ? walls_fault(&level, request)
            : "the size is wrong";
    fault = fault ? fault : symmetry_fault(&level, text_at(request, "symmetry"));
    fault = fault ? fault : template_fault(&level, at(request, "template"));
    plain_level_free(&level);
    return fault ? fault : contents_fault(document, json_is_null(at(request, "template")));
}
