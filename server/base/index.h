/* An index that finds items by a text key. It is libc's balanced tree, which no choice of keys can
 * slow down. An item lends the index its key: a string within the item, from which LW_OWNER leads
 * back to it. A zeroed index is empty. One thread at a time. */
#pragma once

#include "core/base/common.h"

#include <search.h>
#include <string.h>

typedef struct lw_index {
    void *root;
} lw_index;

static inline int lw_index_order(const void *a, const void *b)
{
    return strcmp(a, b);
}

/* The key that an item lent, or NULL. */
static inline char *lw_index_find(const lw_index *index, const char *key)
{
    char *const *found = tfind(key, &index->root, lw_index_order);
    return found ? *found : NULL;
}

/* No equal key may be there. False when memory runs out. */
static inline bool lw_index_add(lw_index *index, const char *key)
{
    return tsearch(key, &index->root, lw_index_order) != NULL;
}

/* Does nothing unless this very key, and not merely an equal one, is there. */
static inline void lw_index_remove(lw_index *index, const char *key)
{
    if (lw_index_find(index, key) == key)
        tdelete(key, &index->root, lw_index_order);
}
