/* Bytes that never change, shared by counting references. Any thread may hold and release them. */
#pragma once

#include "core/base/stop.h"
#include "proto/base/buffer.h"

#include <stdatomic.h>

typedef struct lw_blob {
    atomic_int references;
    uint32_t checksum; /* CRC-32, worked out by whoever makes the blob, which is seldom the loop */
    size_t length;
    char *data;   /* ends with a NUL, which `length` leaves out */
    bool adopted; /* `data` is an allocation of its own */
} lw_blob;

/* Each returns a blob with one reference, or NULL when memory runs out. */
lw_blob *lw_blob_copy(const void *bytes, size_t length);

/* Frees the buffer; NULL too if it had failed. */
lw_blob *lw_blob_take(lw_buffer *buffer);

/* The same, and NULL too after a stop, since the checksum of a very large one takes a while. */
lw_blob *lw_blob_take_until(lw_buffer *buffer, const lw_stop *stop);

/* Both accept NULL. */
lw_blob *lw_blob_hold(lw_blob *blob);
void lw_blob_release(lw_blob *blob);
