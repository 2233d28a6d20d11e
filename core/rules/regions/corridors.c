/* What is too narrow for a room joins the room beside it if it is a mere nook or a gap in a wall,
 * and is otherwise corridor. A corridor is cut where a breadth-first front splits, which finds
 * junctions at any width. */
#include "core/grid/flags.h"
#include "core/rules/regions/division.h"

/* How far the work on a cell has come, in the division's `narrows`. */
enum {
    WIDE,
    NARROW,
    GATHERED,
    QUEUED,
    IN_FRONT,
};

/* The cells of a corridor that are equally far from its entrance, and lie together. */
typedef struct front {
    int parent; /* the front before it */
    int label;
    int reach;    /* the fronts that follow it, on its longest branch; a room counts as enough */
    int branches; /* of the fronts that come next, those that lead somewhere */
} front;

/* One connected part of the narrow cells. */
typedef struct corridor {
    lw_division *work;
    int count;
    int *cells;
    int *stack; /* of label_front */
    int front_count;
    front *fronts;
} corridor;

/* Gathers the narrow cells around `first`, breadth first. Returns whether they lie in single file
 * from it. */
static bool gather(corridor *part, int first)
{
    uint8_t *states = part->work->narrows;
    int *cells = part->cells;
    lw_steps steps = part->work->steps;
    int count = 0;
    bool is_single_file = true;
    cells[count++] = first;
    states[first] = GATHERED;
    for (int head = 0; head < count; head++) {
        int cell = cells[head];
        is_single_file &= head + 1 == count;
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = cell + steps.to[i];
            if (states[next] == NARROW) {
                states[next] = GATHERED;
                cells[count++] = next;
            }
        }
    }
    part->count = count;
    return is_single_file;
}

/* The label of the first room beside a narrow cell, or LW_NO_LABEL. */
static int room_beside(const lw_division *work, int cell)
{
    int room = LW_NO_LABEL;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int next = cell + work->steps.to[i];
        room |= work->labels[next] & -((room == LW_NO_LABEL) & (work->narrows[next] == WIDE));
    }
    return room;
}

static void label_all(const corridor *part, int label)
{
    for (int i = 0; i < part->count; i++)
        part->work->labels[part->cells[i]] = label;
}

/* Gives the cells to the rooms beside them if they are a gap in a wall, or a nook of one room.
 * Otherwise returns false, with a cell to sweep the corridor from. Either way a cell has a label
 * if it is beside a room. */
static bool absorb(const corridor *part, int *entrance)
{
    lw_division *work = part->work;
    int room = LW_NO_LABEL;
    int beside = 0;
    bool joins_rooms = false;
    *entrance = part->cells[part->count - 1];
    for (int i = part->count - 1; i >= 0; i--) {
        int label = room_beside(work, part->cells[i]);
        work->labels[part->cells[i]] = label;
        if (label == LW_NO_LABEL)
            continue;
        joins_rooms |= room != LW_NO_LABEL && label != room;
        room = label;
        beside++;
        *entrance = part->cells[i];
    }
    if (beside == part->count)
        return true;
    /* A nook is no deeper than a passage is wide, and a cell more. */
    if (joins_rooms || part->count > beside * (work->passage_width + 1))
        return false;
    label_all(part, room);
    return true;
}

/* A branch that is shorter than this, and meets no room, is a bulge of the corridor. */
static int shortest_branch(const lw_division *work)
{
    return 2 * work->passage_width;
}

/* Begins a front at `first`, and makes its number the label of its cells. Those touch only by their
 * corners, and are of one front if they lie in an open square. */
static void label_front(corridor *part, int first, int parent)
{
    lw_division *work = part->work;
    uint8_t *states = work->narrows;
    const int *steps = work->steps.to;
    front fresh = {.parent = parent};
    int count = 0;
    part->stack[count++] = first;
    states[first] = IN_FRONT;
    while (count > 0) {
        int cell = part->stack[--count];
        fresh.reach = work->labels[cell] != LW_NO_LABEL ? shortest_branch(work) : fresh.reach;
        work->labels[cell] = part->front_count;
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = cell + steps[LW_DIRECTIONS + i];
            if (states[next] == QUEUED && states[cell + steps[i]] != WIDE &&
                states[cell + steps[lw_turn_right(i)]] != WIDE) {
                states[next] = IN_FRONT;
                part->stack[count++] = next;
            }
        }
    }
    part->fronts[part->front_count++] = fresh;
}

/* A front continues its parent's corridor, unless the parent has two that lead somewhere. */
static void join_fronts(corridor *part)
{
    front *fronts = part->fronts;
    int shortest = shortest_branch(part->work);
    for (int i = part->front_count - 1; i > 0; i--) {
        front *parent = &fronts[fronts[i].parent];
        parent->branches += fronts[i].reach >= shortest;
        parent->reach = lw_max(parent->reach, fronts[i].reach + 1);
    }
    fronts[0].label = part->work->next_label++;
    for (int i = 1; i < part->front_count; i++) {
        const front *parent = &fronts[fronts[i].parent];
        bool is_branch = parent->branches >= 2 && fronts[i].reach >= shortest;
        fronts[i].label = is_branch ? part->work->next_label++ : parent->label;
    }
}

/* Orders the cells again, breadth first from the entrance, and labels them by their fronts. */
static void sweep(corridor *part, int entrance)
{
    lw_division *work = part->work;
    int *cells = part->cells;
    /* For each of `cells`, the front that it was reached from. */
    int *parents = lw_scratch_take(work->scratch, part->count, sizeof *parents, "parent fronts");
    int count = 1;
    cells[0] = entrance;
    parents[0] = 0;
    part->front_count = 0;
    for (int head = 0; head < count; head++) {
        int cell = cells[head];
        if (work->narrows[cell] != IN_FRONT)
            label_front(part, cell, parents[head]);
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = cell + work->steps.to[i];
            if (work->narrows[next] == GATHERED) {
                work->narrows[next] = QUEUED;
                parents[count] = work->labels[cell];
                cells[count++] = next;
            }
        }
    }
    lw_scratch_release(work->scratch, parents);
    join_fronts(part);
    for (int i = 0; i < count; i++)
        work->labels[cells[i]] = part->fronts[work->labels[cells[i]]].label;
}

static void label_part(corridor *part, int first)
{
    int entrance = first;
    bool is_single_file = gather(part, first);
    if (absorb(part, &entrance))
        return;
    if (is_single_file && entrance == first)
        label_all(part, part->work->next_label++); /* no front would split */
    else
        sweep(part, entrance);
}

static void find_narrows(lw_division *work)
{
    const uint8_t *restrict open = work->open;
    uint8_t *restrict states = work->narrows;
    int *restrict labels = work->labels;
    _Static_assert(WIDE == 0 && NARROW == 1, "the states begin as flags");
    for (int cell = 0, size = work->map->size; cell < size; cell++) {
        states[cell] = open[cell] & (labels[cell] == LW_NO_LABEL);
        labels[cell] &= -open[cell];
    }
}

void lw_label_narrows(lw_division *work)
{
    lw_scratch *scratch = work->scratch;
    find_narrows(work);
    int *narrows = lw_scratch_take(scratch, work->map->size, sizeof *narrows, "narrow cells");
    int count = lw_list_flagged(work->narrows, work->map->size, narrows);
    corridor part = {.work = work};
    part.cells = lw_scratch_take(scratch, count, sizeof *part.cells, "cells of a corridor");
    part.stack = lw_scratch_take(scratch, count, sizeof *part.stack, "cells of a front");
    part.fronts = lw_scratch_take(scratch, count, sizeof *part.fronts, "fronts");
    for (int i = 0; i < count; i++) {
        if (work->narrows[narrows[i]] == NARROW)
            label_part(&part, narrows[i]);
    }
    lw_scratch_release(scratch, part.fronts);
    lw_scratch_release(scratch, part.stack);
    lw_scratch_release(scratch, part.cells);
    lw_scratch_release(scratch, narrows);
}
