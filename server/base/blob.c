#include "server/base/blob.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum {
    /* Up to this, bytes are copied to lie behind their blob. More stay where they are, so that they
     * are never there twice. It is also as much as is summed in about a millisecond. */
    MOST_COPIED = 1 << 20
};

lw_blob *lw_blob_copy(const void *bytes, size_t length)
{
    lw_blob *blob = malloc(sizeof *blob + length + 1);
    if (!blob)
        return NULL;
    *blob = (lw_blob){.references = 1, .length = length, .data = (char *)(blob + 1)};
    if (length > 0)
        memcpy(blob->data, bytes, length);
    blob->data[length] = '\0';
    blob->checksum = (uint32_t)crc32_z(0, (const Bytef *)blob->data, length);
    return blob;
}

/* On success the buffer is left with no bytes. */
static lw_blob *adopt(lw_buffer *buffer, const lw_stop *stop)
{
    uLong checksum = 0;
    for (size_t done = 0; done < buffer->length; done += MOST_COPIED) {
        if (lw_stop_is_requested(stop))
            return NULL;
        size_t left = buffer->length - done;
        checksum = crc32_z(checksum, (const Bytef *)buffer->data + done,
                           left < MOST_COPIED ? left : MOST_COPIED);
    }
    lw_blob *blob = malloc(sizeof *blob);
    if (!blob)
        return NULL;
    char *trimmed = realloc(buffer->data, buffer->length + 1);
    *blob = (lw_blob){.references = 1,
                      .checksum = (uint32_t)checksum,
                      .length = buffer->length,
                      .data = trimmed ? trimmed : buffer->data,
                      .adopted = true};
    *buffer = (lw_buffer){0};
    return blob;
}

lw_blob *lw_blob_take_until(lw_buffer *buffer, const lw_stop *stop)
{
    lw_blob *blob = NULL;
    if (!buffer->failed)
        blob = buffer->length > MOST_COPIED ? adopt(buffer, stop)
                                            : lw_blob_copy(buffer->data, buffer->length);
    lw_buffer_free(buffer);
    return blob;
}

lw_blob *lw_blob_take(lw_buffer *buffer)
{
    return lw_blob_take_until(buffer, NULL);
}

lw_blob *lw_blob_hold(lw_blob *blob)
{
    if (blob)
        atomic_fetch_add_explicit(&blob->references, 1, memory_order_relaxed);
    return blob;
}

void lw_blob_release(lw_blob *blob)
{
    if (!blob || atomic_fetch_sub_explicit(&blob->references, 1, memory_order_acq_rel) > 1)
        return;
    if (blob->adopted)
        free(blob->data);
    free(blob);
}
