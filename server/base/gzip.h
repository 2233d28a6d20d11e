/* gzip through zlib, a piece at a time. The same pieces always give the same bytes. One thread at a
 * time. */
#pragma once

#include "proto/base/buffer.h"

#define ZLIB_CONST
#include <zlib.h>

/* Zeroed, it is ready for use. */
typedef struct lw_gzip {
    z_stream stream;
    bool begun;
} lw_gzip;

typedef enum lw_gzip_flush {
    LW_GZIP_MORE = Z_NO_FLUSH,
    LW_GZIP_SYNC = Z_SYNC_FLUSH, /* a reader can then decode all that was added */
    LW_GZIP_LAST = Z_FINISH,
} lw_gzip_flush;

/* Compresses `bytes`, of which there are under 4 GiB, onto `out`. A failure marks that buffer. */
void lw_gzip_add(lw_gzip *gzip, const void *bytes, size_t length, lw_gzip_flush flush,
                 lw_buffer *out);

/* Leaves it zeroed. */
void lw_gzip_free(lw_gzip *gzip);
