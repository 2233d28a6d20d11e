/* Splits a setting that lists words, with commas or blanks between them, without copying. Any
 * thread. */
#pragma once

#include "core/base/common.h"

#include <string.h>

typedef struct lw_word {
    const char *start;
    size_t length;
} lw_word;

/* Moves `word`, which starts as {list, 0}, on to the next. False at the end. */
static inline bool lw_word_next(lw_word *word)
{
    static const char SEPARATORS[] = ", \t\r\n";
    word->start += word->length;
    word->start += strspn(word->start, SEPARATORS);
    word->length = strcspn(word->start, SEPARATORS);
    return word->length > 0;
}

static inline int lw_word_count(const char *list)
{
    int count = 0;
    for (lw_word word = {list, 0}; lw_word_next(&word);)
        count++;
    return count;
}
