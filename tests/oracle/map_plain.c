#include "tests/oracle/map_plain.h"

#include "tests/oracle/rules/rules_grid.h"

#include <stdlib.h>
#include <string.h>

/* The tile that stands at an image of a tile: those that name it take the images in turn. */
static char image_tile(const plain_level *level, char symbol, int image)
{
    char takers[3];
    int count = 0;
    for (int other = 0; other < PLAIN_SYMBOLS; other++) {
        if (other == symbol || level->original[other] != symbol || count == LW_COUNT(takers))
            continue;
        int place = count++;
        for (; place > 0 && strcmp(level->names[(int)takers[place - 1]], level->names[other]) > 0;
             place--)
            takers[place] = takers[place - 1];
        takers[place] = (char)other;
    }
    return (char)(count > 0 ? takers[image % count] : symbol);
}

static bool is_symmetric(const plain_level *level, const char *layer)
{
    for (int cell = 0; cell < level->cells; cell++) {
        char symbol = layer[cell];
        char original = level->original[(int)symbol];
        int images[3];
        int count = plain_images(level, cell, images);
        bool has_original = symbol == original;
        for (int i = 0; i < count; i++) {
            has_original |= layer[images[i]] == original;
            if (symbol == original &&
                layer[images[i]] != (symbol ? image_tile(level, symbol, i) : 0))
                return false;
        }
        if (!has_original)
            return false;
    }
    return true;
}

static const char *symmetry_fault(const plain_level *level)
{
    bool holds = is_symmetric(level, level->symbols) && is_symmetric(level, level->ground) &&
                 is_symmetric(level, level->drawn);
    return holds ? NULL : "the symmetry is not exact";
}

static char template_at(const plain_level *level, int cell)
{
    const json_t *rows = at(level->request, "template");
    const char *row = json_string_value(json_array_get(rows, (size_t)(cell / level->width)));
    return (char)(row ? row[cell % level->width] : '?');
}

static bool keeps_template(const plain_level *level, int cell)
{
    int images[3];
    char wanted = template_at(level, cell);
    for (int i = plain_images(level, cell, images); i > 0 && wanted == '?'; i--)
        wanted = template_at(level, images[i - 1]);
    char symbol = level->symbols[cell];
    if (wanted == '?')
        return true;
    if (wanted == level->floor)
        return symbol != level->wall;
    if (wanted == '_')
        return symbol == level->floor;
    return symbol == wanted || (plain_is_terrain(level, wanted) && level->ground[cell] == wanted);
}

static const char *template_fault(const plain_level *level)
{
    for (int cell = 0; cell < level->cells; cell++) {
        if (!keeps_template(level, cell))
            return "the template is not kept";
    }
    return NULL;
}

static bool is_on_chunk_edge(const plain_level *level, int cell)
{
    bool is_on_edge = false;
    for (int side = 0; side < 4; side++)
        is_on_edge |= plain_beside(level, cell, side) < 0;
    return is_on_edge && json_is_array(at(level->request, "chunk"));
}

static const char *fill_fault(const plain_level *level)
{
    bool *unfilled = plain_unfilled(level);
    bool has_gap = false;
    for (int cell = 0; cell < level->cells; cell++) {
        int cells[4] = {cell};
        bool is_gap = unfilled[cell];
        for (int i = is_gap ? plain_images(level, cell, cells + 1) : -1; i >= 0; i--)
            is_gap &= unfilled[cells[i]] && template_at(level, cells[i]) != '_' &&
                      !is_on_chunk_edge(level, cell);
        has_gap |= is_gap;
    }
    free(unfilled);
    return has_gap ? "a fill has left a cell free" : NULL;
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
    for (int cell = 0; cell < level->cells; cell++) {
        if (level->forms[(int)level->symbols[cell]] != PLAIN_BARE && is_on_chunk_edge(level, cell))
            return "a tile stands on a chunk's edge";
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
    fault = fault ? fault : symmetry_fault(&level);
    fault = fault ? fault : template_fault(&level);
    /* Locks that a template or a drawing holds may work in pairs. */
    bool each_lock = json_is_null(at(request, "template"));
    for (int cell = 0; cell < level.cells; cell++)
        each_lock &= !level.drawn[cell] || !level.key_of[(int)level.symbols[cell]];
    fault = fault ? fault : contents_fault(document, each_lock);
    fault = fault ? fault : fill_fault(&level);
    plain_level_free(&level);
    return fault;
}

const char *map_guarantees_fault(const json_t *document)
{
    plain_level level = plain_level_of(document);
    const char *fault = symmetry_fault(&level);
    fault = fault ? fault : template_fault(&level);
    plain_level_free(&level);
    return fault ? fault : guarantees_fault(document);
}
