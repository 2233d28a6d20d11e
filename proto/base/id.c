#include "proto/base/id.h"

#include <sodium.h>
#include <string.h>

static lw_id spell(const unsigned char bits[LW_ID_LENGTH / 2])
{
    lw_id id;
    sodium_bin2hex(id.text, sizeof id.text, bits, LW_ID_LENGTH / 2);
    return id;
}

lw_id lw_id_of(const void *bytes, size_t length)
{
    unsigned char hash[LW_ID_LENGTH / 2];
    crypto_generichash_blake2b(hash, sizeof hash, bytes, length, NULL, 0);
    return spell(hash);
}

lw_id lw_id_random(void)
{
    unsigned char bits[LW_ID_LENGTH / 2];
    randombytes_buf(bits, sizeof bits);
    return spell(bits);
}

bool lw_id_read(const char *text, lw_id *id)
{
    if (strspn(text, "0123456789abcdef") != LW_ID_LENGTH || !strchr("/", text[LW_ID_LENGTH]))
        return false;
    memcpy(id->text, text, LW_ID_LENGTH);
    id->text[LW_ID_LENGTH] = '\0';
    return true;
}
