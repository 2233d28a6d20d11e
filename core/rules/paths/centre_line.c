#include "core/rules/paths/centre_line.h"

enum {
    LISTED = 0x20,
    CELLS_PER_WORK = 4,
};

static void link_line(const lw_walks *walks, const lw_line *line, uint8_t *links)
{
    for (int i = 0; i < line->count; i++) {
        links[line->stances[i]] |= LW_ON_LINE;
        for (int direction = 0; i > 0 && direction < LW_DIRECTIONS; direction++) {
            if (line->stances[i - 1] + walks->steps.to[direction] != line->stances[i])
                continue;
            links[line->stances[i - 1]] |= (uint8_t)(1U << direction);
            links[line->stances[i]] |= (uint8_t)(1U << lw_opposite(direction));
        }
    }
}

static void list(lw_centre_line *graph, int stance)
{
    if (graph->links[stance] & LISTED)
        return;
    graph->links[stance] |= LISTED;
    graph->stances[graph->count++] = stance;
}

lw_centre_line lw_centre_line_read(lw_walks *walks, int kind, int path)
{
    const lw_tilemap *map = &walks->map;
    lw_centre_line graph = {.links = lw_walks_take(walks, 1, "a centre line's links")};
    graph.stances = lw_walks_take(walks, sizeof *graph.stances, "a centre line's stances");
    memset(graph.links, 0, (size_t)map->size);
    LW_LINES_EACH (line, map, kind, path)
        link_line(walks, line, graph.links);
    LW_LINES_EACH (line, map, kind, path) {
        int head = graph.count;
        for (list(&graph, line->stances[0]); head < graph.count; head++) {
            for (int i = 0; i < LW_DIRECTIONS; i++) {
                if (graph.links[graph.stances[head]] >> i & 1)
                    list(&graph, graph.stances[head] + walks->steps.to[i]);
            }
        }
        graph.joined = graph.joined > 0 ? graph.joined : graph.count;
    }
    return graph;
}

void lw_centre_line_release(lw_walks *walks, const lw_centre_line *line)
{
    lw_walks_release(walks, line->stances);
    lw_walks_release(walks, line->links);
}

void lw_flag_rect(lw_walks *walks, lw_rect rect, uint8_t *flags, unsigned bits)
{
    const lw_tilemap *map = &walks->map;
    rect = lw_rects_met(rect, (lw_rect){0, 0, map->width, map->height});
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        uint8_t *row = flags + lw_cell_at(map, (lw_spot){rect.x, y});
        for (int x = 0; x < rect.width; x++)
            row[x] |= (uint8_t)bits;
        walks->effort->spent += 1 + rect.width / CELLS_PER_WORK;
    }
}
