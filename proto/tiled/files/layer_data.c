#include "proto/tiled/files/layer_data.h"

#include "proto/tiled/files/file.h"

#include <endian.h>
#include <sodium.h>
#include <stdlib.h>
#include <zlib.h>
#include <zstd.h>

static bool read_numbers(const json_t *data, lw_gid *gids, size_t count, lw_error *error)
{
    if (json_array_size(data) != count)
        return lw_fail(error, LW_UNREADABLE, "data",
                       "Its data has %zu tiles, and its size needs %zu.", json_array_size(data),
                       count);
    for (size_t i = 0; i < count; i++) {
        const json_t *number = json_array_get(data, i);
        if (!lw_tiled_is_whole(number, 0, UINT32_MAX))
            return lw_fail(error, LW_UNREADABLE, "data",
                           "data[%zu] is %s, which is no tile's number.", i,
                           lw_json_quote(number).text);
        gids[i] = (lw_gid)json_number_value(number);
    }
    return true;
}

static bool inflate_exactly(void *packed, size_t length, void *bytes, size_t size)
{
    const int either_header = 32;
    z_stream stream = {
        .next_in = packed, .avail_in = (uInt)length, .next_out = bytes, .avail_out = (uInt)size};
    if (inflateInit2(&stream, MAX_WBITS + either_header) != Z_OK)
        return false;
    bool whole = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_out == 0;
    inflateEnd(&stream);
    return whole;
}

/* Nothing is unpacked beyond `size`, however much the data claims. */
static bool unpack(const char *compression, void *packed, size_t length, void *bytes, size_t size,
                   lw_error *error)
{
    bool whole = false;
    if (compression[0] == '\0')
        whole = length == size && memcpy(bytes, packed, size);
    else if (strcmp(compression, "zlib") == 0 || strcmp(compression, "gzip") == 0)
        whole = inflate_exactly(packed, length, bytes, size);
    else if (strcmp(compression, "zstd") == 0)
        whole = ZSTD_decompress(bytes, size, packed, length) == size;
    else
        return lw_fail(error, LW_UNREADABLE, "compression",
                       "compression must be zlib, gzip, zstd or none, not \"%.40s\".", compression);
    return whole || lw_fail(error, LW_UNREADABLE, "data",
                            "Its data does not unpack to the %zu tiles that its size needs.",
                            size / sizeof(lw_gid));
}

bool lw_layer_data_read(const json_t *layer, const json_t *data, lw_gid *gids, size_t count,
                        lw_error *error)
{
    if (!json_is_string(data))
        return read_numbers(data, gids, count, error);
    size_t length = json_string_length(data);
    unsigned char *packed = malloc(length + 1);
    if (!packed)
        return lw_fail_memory(error);
    bool read = sodium_base642bin(packed, length, json_string_value(data), length, " \t\r\n",
                                  &length, NULL, sodium_base64_VARIANT_ORIGINAL) == 0
                    ? unpack(lw_json_string_at(layer, "compression"), packed, length, gids,
                             count * sizeof *gids, error)
                    : lw_fail(error, LW_UNREADABLE, "data", "Its data is not Base64.");
    free(packed);
    for (size_t i = 0; read && i < count; i++)
        gids[i] = le32toh(gids[i]);
    return read;
}
