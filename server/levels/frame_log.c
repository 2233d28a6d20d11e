#include "server/levels/frame_log.h"

#include <assert.h>
#include <stdlib.h>

static void destroy(lw_reel *reel)
{
    *reel->shelf->bytes -= reel->bytes;
    lw_index_remove(&reel->shelf->by_id, reel->id.text);
    lw_ring_remove(&reel->link);
    for (int i = atomic_load(&reel->added); i-- > 0;)
        lw_blob_release(reel->frames[i].event);
    lw_blob_release(reel->document);
    free(reel);
}

static void shrink_below(lw_shelf *shelf, int64_t bytes)
{
    for (lw_ring *link = NULL; *shelf->bytes >= bytes && (link = lw_ring_pop(&shelf->unheld));)
        destroy(LW_OWNER(link, lw_reel, link));
}

static void grow(lw_reel *reel, size_t bytes)
{
    reel->bytes += (int64_t)bytes;
    *reel->shelf->bytes += (int64_t)bytes;
    shrink_below(reel->shelf, reel->shelf->most_bytes);
}

void lw_shelf_init(lw_shelf *shelf, int64_t most_bytes, int64_t *bytes)
{
    *shelf = (lw_shelf){.most_bytes = most_bytes};
    shelf->bytes = bytes;
    lw_ring_init(&shelf->unheld);
}

bool lw_shelf_has_room(lw_shelf *shelf)
{
    shrink_below(shelf, shelf->most_bytes);
    return *shelf->bytes < shelf->most_bytes;
}

lw_reel *lw_shelf_find(const lw_shelf *shelf, const lw_id *id)
{
    char *key = lw_index_find(&shelf->by_id, id->text);
    return key ? LW_OWNER(key, lw_reel, id.text) : NULL;
}

void lw_shelf_clear(lw_shelf *shelf)
{
    shrink_below(shelf, 0);
}

lw_reel *lw_reel_start(lw_shelf *shelf, const lw_id *id, int frames)
{
    int capacity = frames + 2; /* the first population, and an early end */
    size_t size = sizeof(lw_reel) + (size_t)capacity * sizeof(lw_frame);
    lw_reel *reel = calloc(1, size);
    if (!reel)
        return NULL;
    reel->id = *id;
    reel->shelf = shelf;
    reel->holders = 1;
    reel->capacity = capacity;

    lw_reel *earlier = lw_shelf_find(shelf, id);
    if (earlier)
        lw_index_remove(&shelf->by_id, earlier->id.text);
    if (!lw_index_add(&shelf->by_id, reel->id.text)) {
        free(reel);
        return NULL;
    }
    grow(reel, size);
    return reel;
}

lw_reel *lw_reel_hold(lw_reel *reel)
{
    if (reel) {
        reel->holders++;
        lw_ring_remove(&reel->link);
    }
    return reel;
}

void lw_reel_release(lw_reel *reel)
{
    if (!reel || --reel->holders > 0)
        return;
    lw_ring_append(&reel->shelf->unheld, &reel->link);
    shrink_below(reel->shelf, reel->shelf->most_bytes);
}

void lw_reel_add(lw_reel *reel, lw_frame frame)
{
    int count = atomic_load_explicit(&reel->added, memory_order_relaxed);
    assert(count < reel->capacity);
    reel->frames[count] = frame;
    atomic_store_explicit(&reel->added, count + 1, memory_order_release);
}

void lw_reel_publish(lw_reel *reel)
{
    int added = atomic_load_explicit(&reel->added, memory_order_acquire);
    while (reel->published < added)
        grow(reel, reel->frames[reel->published++].event->length);
}

const lw_frame *lw_reel_next(const lw_reel *reel, int64_t after)
{
    int low = 0;
    for (int high = reel->published; low < high;) {
        int middle = (low + high) / 2;
        if (reel->frames[middle].info.id > after)
            high = middle;
        else
            low = middle + 1;
    }
    return low < reel->published ? &reel->frames[low] : NULL;
}

int64_t lw_reel_last_id(const lw_reel *reel)
{
    return reel && reel->published > 0 ? reel->frames[reel->published - 1].info.id : 0;
}
