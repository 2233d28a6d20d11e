#include "server/levels/frame_log.h"

#include <assert.h>
#include <stdlib.h>

static void destroy(lw_frame_log *log)
{
    *log->cache->bytes -= log->bytes;
    lw_index_remove(&log->cache->by_id, log->id.text);
    lw_ring_remove(&log->link);
    for (int i = atomic_load(&log->added); i-- > 0;)
        lw_blob_release(log->frames[i].event);
    lw_blob_release(log->document);
    free(log);
}

static void shrink_below(lw_frame_cache *cache, int64_t bytes)
{
    for (lw_ring *link = NULL; *cache->bytes >= bytes && (link = lw_ring_pop(&cache->unheld));)
        destroy(LW_OWNER(link, lw_frame_log, link));
}

static void grow(lw_frame_log *log, size_t bytes)
{
    log->bytes += (int64_t)bytes;
    *log->cache->bytes += (int64_t)bytes;
    shrink_below(log->cache, log->cache->most_bytes);
}

void lw_frame_cache_init(lw_frame_cache *cache, int64_t most_bytes, int64_t *bytes)
{
    *cache = (lw_frame_cache){.most_bytes = most_bytes};
    cache->bytes = bytes;
    lw_ring_init(&cache->unheld);
}

bool lw_frame_cache_has_room(lw_frame_cache *cache)
{
    shrink_below(cache, cache->most_bytes);
    return *cache->bytes < cache->most_bytes;
}

lw_frame_log *lw_frame_cache_find(const lw_frame_cache *cache, const lw_id *id)
{
    char *key = lw_index_find(&cache->by_id, id->text);
    return key ? LW_OWNER(key, lw_frame_log, id.text) : NULL;
}

void lw_frame_cache_clear(lw_frame_cache *cache)
{
    shrink_below(cache, 0);
}

lw_frame_log *lw_frame_log_start(lw_frame_cache *cache, const lw_id *id, int frames)
{
    int capacity = frames + 2; /* the first population, and an early end */
    size_t size = sizeof(lw_frame_log) + (size_t)capacity * sizeof(lw_frame);
    lw_frame_log *log = calloc(1, size);
    if (!log)
        return NULL;
    log->id = *id;
    log->cache = cache;
    log->holders = 1;
    log->capacity = capacity;

    lw_frame_log *earlier = lw_frame_cache_find(cache, id);
    if (earlier)
        lw_index_remove(&cache->by_id, earlier->id.text);
    if (!lw_index_add(&cache->by_id, log->id.text)) {
        free(log);
        return NULL;
    }
    grow(log, size);
    return log;
}

lw_frame_log *lw_frame_log_hold(lw_frame_log *log)
{
    if (log) {
        log->holders++;
        lw_ring_remove(&log->link);
    }
    return log;
}

void lw_frame_log_release(lw_frame_log *log)
{
    if (!log || --log->holders > 0)
        return;
    lw_ring_append(&log->cache->unheld, &log->link);
    shrink_below(log->cache, log->cache->most_bytes);
}

void lw_frame_log_add(lw_frame_log *log, lw_frame frame)
{
    int count = atomic_load_explicit(&log->added, memory_order_relaxed);
    assert(count < log->capacity);
    log->frames[count] = frame;
    atomic_store_explicit(&log->added, count + 1, memory_order_release);
}

void lw_frame_log_publish(lw_frame_log *log)
{
    int added = atomic_load_explicit(&log->added, memory_order_acquire);
    while (log->published < added)
        grow(log, log->frames[log->published++].event->length);
}

const lw_frame *lw_frame_log_next(const lw_frame_log *log, int64_t after)
{
    int low = 0;
    for (int high = log->published; low < high;) {
        int middle = (low + high) / 2;
        if (log->frames[middle].info.id > after)
            high = middle;
        else
            low = middle + 1;
    }
    return low < log->published ? &log->frames[low] : NULL;
}

int64_t lw_frame_log_last_id(const lw_frame_log *log)
{
    return log && log->published > 0 ? log->frames[log->published - 1].info.id : 0;
}
