/* A level's paths, as the stretches of their centre lines between ends and junctions. */
#include "core/rules/level/level.h"
#include "core/rules/paths/centre_line.h"
#include "core/rules/paths/terminals.h"

enum {
    JUNCTION = 0x40 /* among a stance's links: a stretch ends here */
};

typedef struct lister {
    lw_walks *walks;
    lw_list *stretches;
    lw_spot *next_spot;
    int kind;
    int path;
    lw_centre_line line;
} lister;

/* A stance that touches the first thing that the path joins, and an end if one does. */
static int first_stance(lister *work, const lw_terminal *first)
{
    const lw_tilemap *map = &work->walks->map;
    const lw_centre_line *line = &work->line;
    int side = work->walks->ruleset->kinds[work->kind].path.width;
    int best = line->stances[0];
    for (int i = 0, fewest = INT_MAX; first && i < first->steps.count * side * side; i++) {
        int stance =
            first->steps.cells[i / (side * side)] - lw_stance_cell(map, 0, side, i % (side * side));
        if (stance > 0 && line->links[stance] && lw_line_degree(line, stance) < fewest) {
            best = stance;
            fewest = lw_line_degree(line, stance);
        }
    }
    return best;
}

static void add_spot(lister *work, lw_level_stretch *stretch, int stance)
{
    int inward = (work->walks->ruleset->kinds[work->kind].path.width - 1) / 2;
    lw_spot spot = lw_spot_at(&work->walks->map, stance);
    *work->next_spot++ = (lw_spot){spot.x + inward, spot.y + inward};
    stretch->cells.count++;
}

/* Follows the links from a junction to the next, and takes them out. Returns where it ends. */
static int add_stretch(lister *work, int stance)
{
    uint8_t *links = work->line.links;
    lw_level_stretch *stretch =
        (lw_level_stretch *)work->stretches->items + work->stretches->count++;
    *stretch = (lw_level_stretch){
        work->walks->ruleset->kinds[work->kind].name, work->path, {0, work->next_spot}};
    add_spot(work, stretch, stance);
    while (links[stance] & LW_LINKS) {
        int direction = __builtin_ctz(links[stance]);
        links[stance] &= (uint8_t) ~(1U << direction);
        stance += work->walks->steps.to[direction];
        links[stance] &= (uint8_t) ~(1U << lw_opposite(direction));
        add_spot(work, stretch, stance);
        if (links[stance] & JUNCTION)
            break;
    }
    return stance;
}

static void add_path(lister *work, const lw_terminal *first)
{
    lw_centre_line *line = &work->line;
    int *junctions = line->stances; /* a queue, with a place for each stretch */
    int root = first_stance(work, first);
    for (int i = 0; i < line->count; i++)
        line->links[line->stances[i]] |= lw_line_degree(line, line->stances[i]) != 2 ? JUNCTION : 0;
    line->links[root] |= JUNCTION;
    if (line->count == 1)
        add_stretch(work, root);
    junctions[0] = root;
    for (int head = 0, count = 1; head < count; head++) {
        while (line->links[junctions[head]] & LW_LINKS) {
            int end = add_stretch(work, junctions[head]);
            if (line->links[end] & LW_LINKS && count < work->walks->map.size)
                junctions[count++] = end;
        }
    }
}

bool lw_level_list_paths(lw_tile_level *level, lw_walks *walks, lw_arena *arena)
{
    lw_kinds kinds = walks->ruleset->paths;
    if (!kinds)
        return true;
    /* A stretch has a link, or is a whole path; and the lines have a word for each of either. */
    size_t words = (size_t)walks->map.layers.notes->line_words;
    level->paths =
        (lw_list){.items = lw_arena_take_uncleared(arena, words, sizeof(lw_level_stretch))};
    lister work = {walks, &level->paths,
                   .next_spot = lw_arena_take_uncleared(arena, 2 * words, sizeof(lw_spot))};
    if (!level->paths.items || !work.next_spot)
        return false;
    while (lw_kinds_next(&kinds, &work.kind)) {
        lw_terminals terminals = lw_terminals_find(walks, work.kind, false);
        for (work.path = 0; work.path < lw_path_count(&walks->map, work.kind); work.path++) {
            work.line = lw_centre_line_read(walks, work.kind, work.path);
            add_path(&work, terminals.count > 0 ? terminals.items : NULL);
            lw_centre_line_release(walks, &work.line);
        }
        lw_terminals_release(walks, &terminals);
    }
    return true;
}
