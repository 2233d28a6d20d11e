/* Disjoint sets of numbers, as a forest with path halving (Tarjan and van Leeuwen 1984).
 *
 * The caller owns `parents`, which has an int for each member. It also chooses which root survives
 * a union, since results often depend on that. */
#pragma once

#include <stdbool.h>

/* Makes `member` a set of its own. */
static inline void lw_union_find_add(int *parents, int member)
{
    parents[member] = member;
}

/* Makes each number below `count` a set of its own. */
static inline void lw_union_find_reset(int *parents, int count)
{
    for (int member = 0; member < count; member++)
        lw_union_find_add(parents, member);
}

/* The member that stands for the set of `member`. */
static inline int lw_union_find_root(int *parents, int member)
{
    while (parents[member] != member) {
        parents[member] = parents[parents[member]];
        member = parents[member];
    }
    return member;
}

/* Merges the set of `member` into that of `host`, whose root stays. False if they were one. */
static inline bool lw_union_find_join(int *parents, int member, int host)
{
    int root = lw_union_find_root(parents, member);
    parents[root] = lw_union_find_root(parents, host);
    return parents[root] != root;
}
