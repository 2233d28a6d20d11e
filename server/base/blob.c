#include "server/base/blob.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

lw_blob *lw_blob_copy(const void *bytes, size_t length)
{
    lw_blob *blob = malloc(sizeof *blob + length + 1);
    if (!blob)
        return NULL;
    atomic_init(&blob->references, 1);
    blob->length = length;
    if (length > 0)
        memcpy(blob->data, bytes, length);
    blob->data[length] = '\0';
    blob->checksum = (uint32_t)crc32_z(0, (const Bytef *)blob->data, length);
    return blob;
}

lw_blob *lw_blob_take(lw_buffer *buffer)
{
    lw_blob *blob = buffer->failed ? NULL : lw_blob_copy(buffer->data, buffer->length);
    lw_buffer_free(buffer);
    return blob;
}

lw_blob *lw_blob_hold(lw_blob *blob)
{
    if (blob)
        atomic_fetch_add_explicit(&blob->references, 1, memory_order_relaxed);
    return blob;
}

void lw_blob_release(lw_blob *blob)
{
    if (blob && atomic_fetch_sub_explicit(&blob->references, 1, memory_order_acq_rel) == 1)
        free(blob);
}
