/* API keys, their rate limits, and the stream tokens that they sign. Only hashes of keys are kept.
 * Loop thread. */
#pragma once

#include "server/settings/settings.h"

#include <sodium.h>

typedef struct lw_key {
    unsigned char hash[crypto_generichash_BYTES];
    bool read_only;
    double allowance; /* requests that it may make at once */
    int64_t refilled;
} lw_key;

typedef struct lw_keys {
    lw_key *keys;
    int count;
    int rate_limit;
} lw_keys;

typedef struct lw_token {
    char text[64];
} lw_token;

/* The keys live in `arena`. An error never quotes one. */
bool lw_keys_init(lw_keys *keys, const lw_settings *settings, lw_arena *arena, lw_error *error);

/* The key that an Authorization header presents, or NULL. The time taken says nothing of the keys.
 */
lw_key *lw_keys_find(const lw_keys *keys, const char *authorization);

/* Counts a request. False if the key is over its rate; it may burst up to one second's worth. */
bool lw_key_spend(const lw_keys *keys, lw_key *key);

/* A token that opens the stream at `path` until `expiry`, in seconds since 1970. It holds on every
 * daemon that has the key, and dies with the key. */
lw_token lw_token_make(const lw_key *key, const char *path, int64_t expiry);

/* The key that signed `token` for `path`, or NULL if none did or its time is up. */
lw_key *lw_token_check(const lw_keys *keys, const char *token, const char *path);
