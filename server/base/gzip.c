#include "server/base/gzip.h"

enum {
    GZIP_WRAPPER = 16, /* added to the window's bits */
    MEMORY_LEVEL = 8,  /* zlib's default */
    OUTPUT_STEP = 16 << 10,
};

void lw_gzip_add(lw_gzip *gzip, const void *bytes, size_t length, lw_gzip_flush flush,
                 lw_buffer *out)
{
    z_stream *stream = &gzip->stream;
    if (!gzip->begun)
        gzip->begun =
            deflateInit2(stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + GZIP_WRAPPER,
                         MEMORY_LEVEL, Z_DEFAULT_STRATEGY) == Z_OK;
    out->failed |= !gzip->begun;
    stream->next_in = bytes;
    stream->avail_in = (uInt)length;
    do {
        stream->next_out = (Bytef *)lw_buffer_reserve(out, OUTPUT_STEP);
        if (!stream->next_out)
            return;
        stream->avail_out = OUTPUT_STEP;
        deflate(stream, (int)flush);
        out->length += OUTPUT_STEP - stream->avail_out;
    } while (stream->avail_out == 0);
}

void lw_gzip_free(lw_gzip *gzip)
{
    if (gzip->begun)
        deflateEnd(&gzip->stream);
    *gzip = (lw_gzip){0};
}
