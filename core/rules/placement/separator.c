#include "core/rules/placement/separator.h"

enum {
    MOST_CELLS = 256, /* of a separator. Each takes a search */
    WORK_PER_NODE = 12,

    /* A cell is two nodes: walks come in to one, and go out from the other. */
    IN = 0,
    OUT = 1,

    /* How a search came to a node: by a step in a direction, or one of these. */
    THROUGH = LW_DIRECTIONS,
    FROM_NEAR_END,
    UNSEEN,
};

typedef struct cell_flow {
    int16_t out[LW_DIRECTIONS]; /* the walks that leave it each way */
    int16_t through;
    uint8_t role;
    uint8_t came[2];
} cell_flow;

typedef struct network {
    lw_walks *walks;
    lw_unit near;
    lw_walk_flood area;
    cell_flow *flows; /* for each cell of the area */
    int *queue;       /* of nodes, each twice its cell plus IN or OUT */
    int count;
} network;

static void visit(network *net, int cell, int half, int came)
{
    if (net->area.distances[cell] == LW_FAR || net->flows[cell].came[half] != UNSEEN)
        return;
    net->flows[cell].came[half] = (uint8_t)came;
    net->queue[net->count++] = 2 * cell + half;
}

static void visit_from(network *net, int cell, int half)
{
    const cell_flow *flow = &net->flows[cell];
    bool can_pass =
        flow->role == LW_OPEN_CELL || (flow->role == LW_SHUTTABLE_CELL && !flow->through);
    if (half == IN ? can_pass : flow->through > 0)
        visit(net, cell, !half, THROUGH);
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int next = cell + net->walks->steps.to[i];
        /* Going in, a search may only turn back a walk that came that way. */
        if (half == OUT ||
            (net->area.distances[next] != LW_FAR && net->flows[next].out[lw_opposite(i)] > 0))
            visit(net, next, !half, i);
    }
}

/* Returns the far end that it came to, or LW_NO_CELL. */
static int search(network *net)
{
    for (int i = 0; i < net->count; i++)
        net->flows[net->queue[i] / 2].came[net->queue[i] % 2] = UNSEEN;
    net->count = 0;
    for (int i = 0; i < net->near.count; i++)
        visit(net, net->near.cells[i], OUT, FROM_NEAR_END);
    for (int head = 0; head < net->count; head++) {
        int cell = net->queue[head] / 2;
        net->walks->effort->spent += WORK_PER_NODE;
        if (net->flows[cell].role == LW_FAR_END_CELL)
            return cell;
        visit_from(net, cell, net->queue[head] % 2);
    }
    return LW_NO_CELL;
}

static void augment(network *net, int cell)
{
    for (int half = IN, came; (came = net->flows[cell].came[half]) != FROM_NEAR_END; half = !half) {
        if (came == THROUGH) {
            net->flows[cell].through = (int16_t)(net->flows[cell].through + (half == OUT ? 1 : -1));
            continue;
        }
        int before = cell - net->walks->steps.to[came];
        if (half == IN)
            net->flows[before].out[came]++;
        else
            net->flows[cell].out[lw_opposite(came)]--;
        cell = before;
    }
}

int lw_find_separator(lw_walks *walks, lw_unit near, int reach,
                      lw_passage_role (*role_of)(void *context, int cell), void *context,
                      int *cells)
{
    network net = {.walks = walks, .near = near};
    net.area = lw_flood_from_cells(walks, near.cells, near.count, reach);
    net.flows = lw_walks_take(walks, sizeof *net.flows, "flows");
    net.queue = lw_walks_take(walks, 2 * sizeof *net.queue, "a search's nodes");
    for (int i = 0; i < net.area.count; i++) {
        int cell = net.area.cells[i];
        lw_passage_role role = i < near.count ? LW_SHUT_CELL : role_of(context, cell);
        if (net.area.distances[cell] == reach && role != LW_SHUT_CELL)
            role = LW_FAR_END_CELL;
        net.flows[cell] = (cell_flow){.role = (uint8_t)role, .came = {UNSEEN, UNSEEN}};
    }
    int end = search(&net);
    for (int left = MOST_CELLS; end && left > 0 && !lw_effort_is_over(walks->effort); left--) {
        augment(&net, end);
        end = search(&net);
    }
    int count = 0;
    for (int i = 0; end == LW_NO_CELL && i < net.count; i++) {
        const cell_flow *flow = &net.flows[net.queue[i] / 2];
        if (flow->role == LW_SHUTTABLE_CELL && flow->came[OUT] == UNSEEN)
            cells[count++] = net.queue[i] / 2;
    }
    lw_walks_release(walks, net.queue);
    lw_walks_release(walks, net.flows);
    lw_walk_flood_release(walks, &net.area);
    return count;
}
