/* Finds regions a cell at a time, in four passes.
 *
 * Rooms are the basins of a watershed on each cell's clearance from the walls, so they end at
 * necks, in caves as in buildings. What is too narrow for a room joins the room beside it if it is
 * a mere nook or a gap in a wall, and is otherwise corridor. Corridors are cut where a
 * breadth-first front splits, which finds junctions at any width. Last, crumbs join a neighbour. */
#include "tests/oracle/rules/regions_plain.h"

#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_PILLAR = 2,
    MOST_CLEARANCE = 255,
    NO_LABEL = 0,
};

/* A basin, or one front of a corridor. They are numbered from 1, and join in a union-find. */
typedef struct part {
    int joined;     /* the part that it is merged into, or itself */
    int parent;     /* of a front: the one before it */
    uint8_t height; /* a basin's greatest clearance; the fronts that follow a front, up to 255 */
    uint8_t branches;
    bool is_room;
} part;

/* One call's state. */
typedef struct division {
    const lw_tilemap *map;
    lw_steps steps;
    int passage_width;
    int part_count;
    part *parts;

    /* Each has an item for every cell. */
    uint8_t *clearances;
    int *labels;
    int *marks;
    int *queue;
    int *order;
} division;

static int root_of(const division *work, int label)
{
    part *parts = work->parts;
    while (parts[label].joined != label)
        label = parts[label].joined = parts[parts[label].joined].joined;
    return label;
}

static int add_part(division *work, part fresh)
{
    fresh.joined = ++work->part_count;
    work->parts[fresh.joined] = fresh;
    return fresh.joined;
}

/* A small block of wall that stands free belongs to the room around it. `corner` is a wall with
 * open cells to its north and west. */
static void clear_pillar(const division *work, int corner)
{
    const lw_tilemap *map = work->map;
    int width = 1;
    int height = 1;
    while (width < LARGEST_PILLAR && map->tiles[corner + width] == LW_WALL_KIND)
        width++;
    while (height < LARGEST_PILLAR && map->tiles[corner + height * map->pitch] == LW_WALL_KIND)
        height++;
    for (int y = -1; y <= height; y++) {
        for (int x = -1; x <= width; x++) {
            bool on_ring = x < 0 || y < 0 || x == width || y == height;
            if (on_ring && !lw_is_open(map, corner + y * map->pitch + x))
                return;
        }
    }
    for (int y = 0; y < height; y++)
        memset(work->clearances + corner + (ptrdiff_t)y * map->pitch, 1, (size_t)width);
}

/* The king's moves to the nearest wall: a cell of clearance c is the centre of an open square of
 * side 2c - 1. */
static void measure_clearances(const division *work)
{
    const lw_tilemap *map = work->map;
    uint8_t *clear = work->clearances;
    int pitch = map->pitch;
    int end = map->size - pitch - 1;
    for (int cell = 0; cell < map->size; cell++)
        clear[cell] = lw_is_open(map, cell);
    for (int cell = pitch + 1; cell < end; cell++) {
        if ((clear[cell - 1] & clear[cell - pitch]) > clear[cell] &&
            map->tiles[cell] == LW_WALL_KIND)
            clear_pillar(work, cell);
    }
    for (int cell = pitch + 1; cell < end; cell++) {
        const uint8_t *above = clear + cell - pitch;
        int least = lw_min(lw_min(above[-1], above[0]), lw_min(above[1], clear[cell - 1]));
        clear[cell] = (uint8_t)(clear[cell] ? lw_min(least + 1, MOST_CLEARANCE) : 0);
    }
    for (int cell = end - 1; cell > pitch; cell--) {
        const uint8_t *below = clear + cell + pitch;
        int least = lw_min(lw_min(below[-1], below[0]), lw_min(below[1], clear[cell + 1]));
        clear[cell] = (uint8_t)lw_min(clear[cell], least + 1);
    }
}

/* Sorts the open cells into `order`, the clearest first. Those of clearance c end at ends[c]. */
static void sort_by_clearance(const division *work, int ends[MOST_CLEARANCE + 2])
{
    const uint8_t *clear = work->clearances;
    int *open = work->queue;
    int count = 0;
    for (int cell = 0; cell < work->map->size; cell++) {
        open[count] = cell;
        count += clear[cell] > 0;
    }
    memset(ends, 0, (MOST_CLEARANCE + 2) * sizeof *ends);
    for (int i = 0; i < count; i++)
        ends[clear[open[i]] - 1]++;
    for (int level = MOST_CLEARANCE - 1; level >= 0; level--)
        ends[level] += ends[level + 1];
    for (int i = 0; i < count; i++)
        work->order[ends[clear[open[i]]]++] = open[i];
}

/* Two basins are one room unless each is half as wide again as the neck between them. */
static void meet(const division *work, int first, int second, int neck)
{
    part *a = &work->parts[root_of(work, first)];
    part *b = &work->parts[root_of(work, second)];
    if (2 * lw_min(a->height, b->height) >= 3 * neck)
        return;
    if (a->height < b->height)
        a->joined = b->joined;
    else
        b->joined = a->joined;
}

/* Spreads the labels of the queued cells over their level of clearance. */
static void flood_level(const division *work, int count, int level)
{
    int *labels = work->labels;
    int *queue = work->queue;
    for (int head = 0; head < count; head++) {
        int cell = queue[head];
        for (int i = 0; i < LW_COUNT(work->steps.to); i++) {
            int next = cell + work->steps.to[i];
            if (labels[next] == labels[cell] || work->clearances[next] < level)
                continue;
            if (labels[next] == NO_LABEL) {
                labels[next] = labels[cell];
                queue[count++] = next;
            } else {
                meet(work, labels[cell], labels[next], level);
            }
        }
    }
}

/* Gives each of `cells` the label of a clearer neighbour, and queues those that had one. */
static int descend(const division *work, const int *cells, int count, int level)
{
    int *labels = work->labels;
    int queued = 0;
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < LW_COUNT(work->steps.to); k++) {
            int next = cells[i] + work->steps.to[k];
            if (work->clearances[next] > level && labels[next] != NO_LABEL) {
                labels[cells[i]] = labels[next];
                work->queue[queued++] = cells[i];
                break;
            }
        }
    }
    return queued;
}

/* Returns how many cells are in `order`. */
static int label_rooms(division *work)
{
    int narrowest = (work->passage_width + 3) / 2; /* the clearance that no passage has */
    int ends[MOST_CLEARANCE + 2];
    sort_by_clearance(work, ends);
    for (int level = MOST_CLEARANCE; level > 0; level--) {
        const int *cells = work->order + ends[level + 1];
        int count = ends[level] - ends[level + 1];
        int queued = descend(work, cells, count, level);
        if (level < narrowest)
            continue;
        flood_level(work, queued, level);
        for (int i = 0; i < count; i++) {
            if (work->labels[cells[i]] != NO_LABEL)
                continue;
            work->labels[cells[i]] =
                add_part(work, (part){.height = (uint8_t)level, .is_room = true});
            work->queue[0] = cells[i];
            flood_level(work, 1, level);
        }
    }
    return ends[1];
}

/* From here on, `clearances` says which cells are narrow, and how far the work on them has come. */
enum {
    WIDE,
    NARROW,
    GATHERED,
    SWEPT,
};

/* Gathers the connected narrow cells around `first` in `queue`, and returns how many they are. */
static int gather_narrows(const division *work, int first)
{
    uint8_t *states = work->clearances;
    int *queue = work->queue;
    int count = 0;
    queue[count++] = first;
    states[first] = GATHERED;
    for (int head = 0; head < count; head++) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = queue[head] + work->steps.to[i];
            if (states[next] == NARROW) {
                states[next] = GATHERED;
                queue[count++] = next;
            }
        }
    }
    return count;
}

/* The label of a room beside a narrow cell, or NO_LABEL. */
static int room_beside(const division *work, int cell)
{
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int next = cell + work->steps.to[i];
        if (work->clearances[next] == WIDE && work->labels[next] != NO_LABEL)
            return work->labels[next];
    }
    return NO_LABEL;
}

/* Gives the gathered cells to the rooms beside them if they are a gap in a wall, or a nook of one
 * room. Otherwise returns false, with a cell to sweep the corridor from. */
static bool absorb_narrows(const division *work, int count, int *entrance)
{
    const int *cells = work->queue;
    int *labels = work->labels;
    int room = NO_LABEL;
    int beside = 0;
    bool joins_rooms = false;
    *entrance = cells[count - 1];
    for (int i = 0; i < count; i++) {
        int label = labels[cells[i]] = room_beside(work, cells[i]);
        if (label == NO_LABEL)
            continue;
        joins_rooms |= room != NO_LABEL && label != room;
        room = label;
        if (beside++ == 0)
            *entrance = cells[i];
    }
    if (beside < count && (joins_rooms || count > beside * (work->passage_width + 1)))
        return false;
    for (int i = 0; beside < count && i < count; i++)
        labels[cells[i]] = room;
    return true;
}

/* Labels the front that `first` is in. Cells of one level touch only by their corners, and are of
 * one front if they lie in an open square. `marks` has each cell's level. */
static void label_front(division *work, int first, int parent)
{
    const uint8_t *states = work->clearances;
    int *labels = work->labels;
    int *stack = work->queue;
    int front = add_part(work, (part){.parent = parent});
    int count = 0;
    labels[stack[count++] = first] = -front;
    while (count > 0) {
        int cell = stack[--count];
        if (room_beside(work, cell) != NO_LABEL)
            work->parts[front].height = MOST_CLEARANCE;
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = cell + work->steps.to[LW_DIRECTIONS + i];
            if (states[next] == SWEPT && labels[next] >= 0 &&
                work->marks[next] == work->marks[cell] &&
                states[cell + work->steps.to[i]] != WIDE &&
                states[cell + work->steps.to[lw_turn_right(i)]] != WIDE)
                labels[stack[count++] = next] = -front;
        }
    }
}

/* A front continues its parent's corridor, unless the parent has two that lead somewhere. */
static void join_fronts(const division *work, int first)
{
    part *parts = work->parts;
    int shortest = 2 * work->passage_width;
    for (int front = work->part_count; front > first; front--) {
        part *parent = &parts[parts[front].parent];
        if (parts[front].height >= shortest && parent->branches < 2)
            parent->branches++;
        parent->height = (uint8_t)lw_clamp(parts[front].height + 1, parent->height, MOST_CLEARANCE);
    }
    for (int front = first + 1; front <= work->part_count; front++) {
        const part *parent = &parts[parts[front].parent];
        if (parent->branches < 2 || parts[front].height < shortest)
            parts[front].joined = parent->joined;
    }
}

/* `order` has room for the corridor's cells. A label is negative while its front is new. */
static void sweep_corridor(division *work, int entrance, int *order)
{
    uint8_t *states = work->clearances;
    int *labels = work->labels;
    int first_front = work->part_count + 1;
    int count = 0;
    order[count++] = entrance;
    states[entrance] = SWEPT;
    work->marks[entrance] = 0;
    labels[entrance] = NO_LABEL;
    for (int head = 0; head < count; head++) {
        int cell = order[head];
        if (labels[cell] >= 0)
            label_front(work, cell, labels[cell]);
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = cell + work->steps.to[i];
            if (states[next] != GATHERED)
                continue;
            states[next] = SWEPT;
            work->marks[next] = work->marks[cell] + 1;
            labels[next] = -labels[cell];
            order[count++] = next;
        }
    }
    for (int i = 0; i < count; i++)
        labels[order[i]] = -labels[order[i]];
    join_fronts(work, first_front);
}

static void label_narrows(division *work, int open_count)
{
    const lw_tilemap *map = work->map;
    uint8_t *states = work->clearances;
    int *labels = work->labels;
    for (int i = 0; i < open_count; i++) {
        int cell = work->order[i];
        bool is_pillar = map->tiles[cell] == LW_WALL_KIND;
        states[cell] = labels[cell] == NO_LABEL && !is_pillar ? NARROW : WIDE;
        labels[cell] = is_pillar ? NO_LABEL : root_of(work, labels[cell]);
    }
    for (int cell = 0; cell < map->size; cell++) {
        int entrance = 0;
        if (states[cell] == NARROW && !absorb_narrows(work, gather_narrows(work, cell), &entrance))
            sweep_corridor(work, entrance, work->order);
    }
    for (int cell = 0; cell < map->size; cell++)
        labels[cell] = work->parts[labels[cell]].joined;
}

/* Gives the connected cells of one label a region, or if they are too few, to a neighbour. */
static void number_region(const division *work, int first)
{
    const lw_tilemap *map = work->map;
    int *labels = work->labels;
    int *queue = work->queue;
    int label = labels[first];
    uint16_t region = (uint16_t)lw_min(map->notes->region_count, LW_NO_REGION - 1);
    int neighbour = 0;
    int count = 0;
    map->regions[queue[count++] = first] = region;
    for (int head = 0; head < count; head++) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = queue[head] + work->steps.to[i];
            if (labels[next] != label)
                neighbour = labels[next] != NO_LABEL ? next : neighbour;
            else if (map->regions[next] == LW_NO_REGION)
                map->regions[queue[count++] = next] = region;
        }
    }
    if (neighbour == 0 || count > 2 * work->passage_width * work->passage_width) {
        map->notes->region_count = region + 1;
        return;
    }
    for (int i = 0; i < count; i++) {
        labels[queue[i]] = labels[neighbour];
        map->regions[queue[i]] = map->regions[neighbour];
    }
}

/* How much a cell is like a doorway: a corridor's more than a room's, and then by its walls. */
static int narrowness(const division *work, int cell)
{
    int walls = 0;
    for (int i = 0; i < LW_DIRECTIONS; i++)
        walls += !lw_is_open(work->map, cell + work->steps.to[i]);
    bool is_corridor = !(work->map->traits[cell] & LW_ROOM_CELL);
    bool is_gap = work->clearances[cell] != WIDE;
    if (is_corridor)
        return 3 * LW_DIRECTIONS;
    return is_gap ? 2 * LW_DIRECTIONS : walls;
}

static void mark_doorways(const division *work)
{
    const lw_tilemap *map = work->map;
    const uint16_t *regions = map->regions;
    for (int cell = 0; cell < map->size; cell++) {
        bool is_room = work->parts[work->labels[cell]].is_room;
        map->traits[cell] = (uint8_t)((map->traits[cell] & LW_KEPT_CELL) | is_room * LW_ROOM_CELL);
    }
    for (int cell = map->pitch; cell < map->size - map->pitch; cell++) {
        for (int i = 1; i <= 2 && regions[cell] != LW_NO_REGION; i++) {
            int next = cell + work->steps.to[i];
            if (regions[next] == regions[cell] || regions[next] == LW_NO_REGION)
                continue;
            int lead = narrowness(work, cell) - narrowness(work, next);
            bool is_here = lead != 0 ? lead > 0 : regions[cell] > regions[next];
            map->traits[is_here ? cell : next] |= LW_DOORWAY_CELL;
        }
    }
}

typedef struct region_outline {
    int16_t left, top, right, bottom;
    uint16_t neighbour;
    bool has_more;
} region_outline;

static void note_neighbour(region_outline *outline, uint16_t neighbour)
{
    outline->has_more |= outline->neighbour != LW_NO_REGION && outline->neighbour != neighbour;
    outline->neighbour = neighbour;
}

static void note_doorway(const lw_tilemap *map, region_outline *outlines, int cell)
{
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        uint16_t other = map->regions[cell + lw_index_step(direction, map->pitch)];
        if (other == LW_NO_REGION || other == map->regions[cell])
            continue;
        note_neighbour(&outlines[map->regions[cell]], other);
        note_neighbour(&outlines[other], map->regions[cell]);
    }
}

static void outline_regions(const lw_tilemap *map, region_outline *outlines)
{
    for (int region = 0; region < map->notes->region_count; region++)
        outlines[region] =
            (region_outline){.left = INT16_MAX, .top = INT16_MAX, .neighbour = LW_NO_REGION};
    for (int y = 0; y < map->height; y++) {
        for (int x = 0, cell = lw_cell_at(map, (lw_spot){0, y}); x < map->width; x++, cell++) {
            if (map->regions[cell] == LW_NO_REGION)
                continue;
            region_outline *outline = &outlines[map->regions[cell]];
            outline->left = (int16_t)lw_min(outline->left, x);
            outline->right = (int16_t)lw_max(outline->right, x);
            outline->top = (int16_t)lw_min(outline->top, y);
            outline->bottom = (int16_t)y;
            if (map->traits[cell] & LW_DOORWAY_CELL)
                note_doorway(map, outlines, cell);
        }
    }
}

static void describe(const lw_tilemap *map, region_outline *outlines)
{
    outline_regions(map, outlines);
    for (int y = 0; y < map->height; y++) {
        for (int x = 0, cell = lw_cell_at(map, (lw_spot){0, y}); x < map->width; x++, cell++) {
            if (map->regions[cell] == LW_NO_REGION)
                continue;
            const region_outline *outline = &outlines[map->regions[cell]];
            bool is_dead_end = outline->neighbour != LW_NO_REGION && !outline->has_more;
            bool in_column = abs(2 * x - outline->left - outline->right) <= 1;
            bool in_row = abs(2 * y - outline->top - outline->bottom) <= 1;
            int middles = in_column * LW_MIDDLE_COLUMN_CELL | in_row * LW_MIDDLE_ROW_CELL;
            map->traits[cell] |= (uint8_t)(is_dead_end * LW_DEAD_END_CELL |
                                           (map->traits[cell] & LW_ROOM_CELL ? middles : 0));
        }
    }
}

static void *zeroed(const lw_tilemap *map, size_t size)
{
    void *memory = calloc((size_t)map->size, size);
    if (!memory)
        abort();
    return memory;
}

void plain_regions_find(lw_tilemap *map, int passage_width)
{
    division work = {.map = map,
                     .steps = lw_steps_of(map),
                     .passage_width = passage_width,
                     .parts = zeroed(map, sizeof(part)),
                     .clearances = zeroed(map, 1),
                     .labels = zeroed(map, sizeof(int)),
                     .marks = zeroed(map, sizeof(int)),
                     .queue = zeroed(map, sizeof(int)),
                     .order = zeroed(map, sizeof(int))};
    region_outline *outlines = zeroed(map, sizeof *outlines);
    memset(map->regions, 0xff, (size_t)map->size * sizeof *map->regions);
    map->notes->region_count = 0;

    measure_clearances(&work);
    label_narrows(&work, label_rooms(&work));
    for (int cell = 0; cell < map->size; cell++) {
        if (work.labels[cell] != NO_LABEL && map->regions[cell] == LW_NO_REGION)
            number_region(&work, cell);
    }
    mark_doorways(&work);
    describe(map, outlines);

    void *blocks[] = {work.parts, work.clearances, work.labels, work.marks,
                      work.queue, work.order,      outlines};
    for (int i = 0; i < LW_COUNT(blocks); i++)
        free(blocks[i]);
}
