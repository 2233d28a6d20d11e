/* Intrusive circular doubly linked lists, which need no memory of their own and so cannot fail. A
 * list is a ring through a head that belongs to no item. A zeroed link is in no list; a head needs
 * lw_ring_init. One thread at a time. */
#pragma once

#include "core/base/common.h"

typedef struct lw_ring {
    struct lw_ring *next;
    struct lw_ring *previous;
} lw_ring;

/* The body may remove `link`, but no other. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `link` is being declared */
#define LW_RING_EACH(link, head)                                                                   \
    for (lw_ring *link = (head)->next, *link##_after = (link)->next; (link) != (head);             \
         (link) = link##_after, link##_after = (link)->next)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline void lw_ring_init(lw_ring *head)
{
    head->next = head;
    head->previous = head;
}

static inline bool lw_ring_is_empty(const lw_ring *head)
{
    return head->next == head;
}

static inline bool lw_ring_is_linked(const lw_ring *link)
{
    return link->next != NULL;
}

/* Puts `link` before `place`. Before a head is the end of its list. */
static inline void lw_ring_append(lw_ring *place, lw_ring *link)
{
    link->next = place;
    link->previous = place->previous;
    place->previous->next = link;
    place->previous = link;
}

/* Does nothing to a link that is in no list. */
static inline void lw_ring_remove(lw_ring *link)
{
    if (!lw_ring_is_linked(link))
        return;
    link->previous->next = link->next;
    link->next->previous = link->previous;
    *link = (lw_ring){0};
}

/* Removes and returns the first link, or NULL. */
static inline lw_ring *lw_ring_pop(lw_ring *head)
{
    lw_ring *first = head->next;
    if (first == head)
        return NULL;
    head->next = first->next;
    first->next->previous = head;
    *first = (lw_ring){0};
    return first;
}

/* Moves all of `from` to the end of `to`. */
static inline void lw_ring_move(lw_ring *to, lw_ring *from)
{
    if (lw_ring_is_empty(from))
        return;
    from->next->previous = to->previous;
    to->previous->next = from->next;
    from->previous->next = to;
    to->previous = from->previous;
    lw_ring_init(from);
}
