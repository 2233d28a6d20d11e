#include "server/levels/cache.h"

#include "server/base/clock.h"

#include <stdlib.h>

enum {
    ENTRY_OVERHEAD = 96, /* of the index, the blob's header and the allocator */
    STALE_AFTER = 60 * LW_SECOND,
};

/* The level's id, and a letter for the format. */
typedef struct key {
    char text[LW_ID_LENGTH + 2];
} key;

typedef struct cache_entry {
    key key;
    lw_ring link;
    lw_blob *bytes;
    int64_t reported; /* when `stale` was last set */
} entry;

static key key_of(const lw_id *id, const lw_format *format)
{
    key made = {0};
    memcpy(made.text, id->text, LW_ID_LENGTH);
    made.text[LW_ID_LENGTH] = (char)('a' + (format - LW_FORMATS));
    return made;
}

static int64_t size_of(const lw_blob *bytes)
{
    return (int64_t)(sizeof(entry) + ENTRY_OVERHEAD + bytes->length);
}

static void evict_oldest(lw_cache *cache)
{
    entry *oldest = LW_OWNER(lw_ring_pop(&cache->entries), entry, link);
    *cache->bytes -= size_of(oldest->bytes);
    lw_index_remove(&cache->by_key, oldest->key.text);
    lw_blob_release(oldest->bytes);
    free(oldest);
}

void lw_cache_init(lw_cache *cache, int64_t most_bytes, int64_t *bytes)
{
    *cache = (lw_cache){.most_bytes = most_bytes};
    cache->bytes = bytes;
    lw_ring_init(&cache->entries);
}

lw_blob *lw_cache_get(lw_cache *cache, const lw_id *id, const lw_format *format, bool *stale)
{
    char *text = lw_index_find(&cache->by_key, key_of(id, format).text);
    if (!text)
        return NULL;
    entry *found = LW_OWNER(text, entry, key.text);
    lw_ring_remove(&found->link);
    lw_ring_append(&cache->entries, &found->link);
    if (stale) {
        int64_t now = lw_steady_time();
        *stale = now - found->reported > STALE_AFTER;
        found->reported = *stale ? now : found->reported;
    }
    return found->bytes;
}

void lw_cache_put(lw_cache *cache, const lw_id *id, const lw_format *format, lw_blob *bytes)
{
    if (size_of(bytes) > cache->most_bytes || lw_cache_get(cache, id, format, NULL))
        return;
    while (*cache->bytes + size_of(bytes) > cache->most_bytes)
        evict_oldest(cache);

    entry *added = malloc(sizeof *added);
    if (!added)
        return;
    *added = (entry){.key = key_of(id, format), .bytes = bytes, .reported = lw_steady_time()};
    if (!lw_index_add(&cache->by_key, added->key.text)) {
        free(added);
        return;
    }
    lw_blob_hold(bytes);
    lw_ring_append(&cache->entries, &added->link);
    *cache->bytes += size_of(bytes);
}

void lw_cache_clear(lw_cache *cache)
{
    while (!lw_ring_is_empty(&cache->entries))
        evict_oldest(cache);
}
