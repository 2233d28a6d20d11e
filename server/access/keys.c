#include "server/access/keys.h"

#include "server/base/clock.h"
#include "server/base/words.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

static void hash_key(lw_word key, unsigned char *hash)
{
    crypto_generichash(hash, crypto_generichash_BYTES, (const unsigned char *)key.start, key.length,
                       NULL, 0);
}

static bool add_keys(lw_keys *keys, const char *setting, const char *list, bool read_only,
                     lw_error *error)
{
    if (list[0] != '\0' && lw_word_count(list) == 0)
        return lw_fail(error, LW_INVALID_VALUE, setting,
                       "%s is set, but holds no key. Give one, or leave it out.", setting);
    for (lw_word word = {list, 0}; lw_word_next(&word);) {
        lw_key *key = &keys->keys[keys->count];
        *key = (lw_key){
            .read_only = read_only, .allowance = keys->rate_limit, .refilled = lw_steady_time()};
        hash_key(word, key->hash);
        for (const lw_key *earlier = keys->keys; earlier < key; earlier++) {
            if (earlier->read_only != read_only &&
                memcmp(earlier->hash, key->hash, sizeof key->hash) == 0)
                return lw_fail(error, LW_CONTRADICTION, setting,
                               "One key is in both api-keys and read-keys. Keep it in one.");
        }
        keys->count++;
    }
    return true;
}

bool lw_keys_init(lw_keys *keys, const lw_settings *settings, lw_arena *arena, lw_error *error)
{
    int count = lw_word_count(settings->api_keys) + lw_word_count(settings->read_keys);
    *keys = (lw_keys){.keys = lw_arena_take(arena, (size_t)count, sizeof(lw_key)),
                      .rate_limit = settings->rate_limit};
    if (!keys->keys)
        return lw_fail_memory(error);
    return add_keys(keys, "api-keys", settings->api_keys, false, error) &&
           add_keys(keys, "read-keys", settings->read_keys, true, error);
}

lw_key *lw_keys_find(const lw_keys *keys, const char *authorization)
{
    static const char SCHEME[] = "Bearer ";
    if (!authorization || strncasecmp(authorization, SCHEME, strlen(SCHEME)) != 0)
        return NULL;
    lw_word presented = {authorization + strlen(SCHEME), 0};
    if (lw_word_count(presented.start) != 1 || !lw_word_next(&presented))
        return NULL;

    unsigned char hash[crypto_generichash_BYTES];
    hash_key(presented, hash);
    lw_key *found = NULL;
    for (lw_key *key = keys->keys; key < keys->keys + keys->count; key++)
        found = sodium_memcmp(hash, key->hash, sizeof hash) == 0 ? key : found;
    return found;
}

bool lw_key_spend(const lw_keys *keys, lw_key *key)
{
    if (keys->rate_limit == 0)
        return true;
    int64_t now = lw_steady_time();
    key->allowance = fmin(keys->rate_limit, key->allowance + (double)(now - key->refilled) *
                                                                 keys->rate_limit / LW_SECOND);
    key->refilled = now;
    if (key->allowance < 1)
        return false;
    key->allowance--;
    return true;
}

lw_token lw_token_make(const lw_key *key, const char *path, int64_t expiry)
{
    lw_token token = {0};
    size_t length = (size_t)snprintf(token.text, sizeof token.text, "%" PRId64 ".", expiry);
    unsigned char signature[crypto_generichash_BYTES_MIN];
    crypto_generichash_state state;
    crypto_generichash_init(&state, key->hash, sizeof key->hash, sizeof signature);
    crypto_generichash_update(&state, (const unsigned char *)token.text, length);
    crypto_generichash_update(&state, (const unsigned char *)path, strlen(path));
    crypto_generichash_final(&state, signature, sizeof signature);
    sodium_bin2hex(token.text + length, sizeof token.text - length, signature, sizeof signature);
    return token;
}

lw_key *lw_token_check(const lw_keys *keys, const char *token, const char *path)
{
    lw_token presented = {0};
    snprintf(presented.text, sizeof presented.text, "%s", token);
    int64_t expiry = strtoll(presented.text, NULL, 10);
    lw_key *found = NULL;
    for (lw_key *key = keys->keys; key < keys->keys + keys->count; key++)
        found = sodium_memcmp(presented.text, lw_token_make(key, path, expiry).text,
                              sizeof presented.text) == 0
                    ? key
                    : found;
    return expiry > lw_wall_time() / LW_SECOND ? found : NULL;
}
