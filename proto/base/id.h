/* The ids of levels and jobs: 128 bits in lower-case hexadecimal. libsodium must be initialised. */
#pragma once

#include "core/base/common.h"

enum {
    LW_ID_LENGTH = 32
};

typedef struct lw_id {
    char text[LW_ID_LENGTH + 1];
} lw_id;

/* BLAKE2b of `bytes`. */
lw_id lw_id_of(const void *bytes, size_t length);

lw_id lw_id_random(void);

/* Whether `text`, up to its end or a slash, has the form of an id; if so that is copied to `id`. */
bool lw_id_read(const char *text, lw_id *id);
