/* Sends replies whose bytes may first have to be written or compressed. Both are done off the loop,
 * and for a reply that can be cached they are done once, however many ask for it. This is also
 * where Content-Encoding, Vary and ETag come from. Loop thread. */
#pragma once

#include "proto/base/allowance.h"
#include "server/api/api.h"

typedef struct lw_body_def {
    const void *argument;
    const lw_blob *source;   /* or NULL */
    lw_allowance *allowance; /* which a body that is always small and quick may ignore */
} lw_body_def;

/* On the side pool: one try at the body that the source stands for. */
typedef bool lw_body_writer(const lw_body_def *def, lw_buffer *body, lw_error *error);

typedef struct lw_reply {
    unsigned status;
    const char *media_type;
    const char *cache_control;

    /* Names the body in the memory cache and in its ETag, in letters that suit a header. Empty for
     * a body that is made for one exchange. */
    char key[LW_REPLY_KEY_SIZE];

    lw_body_writer *write; /* NULL where the source is the body */
    const void *argument;

    /* Adds 1 or -1 to the references to `argument`. NULL if it lasts as long as the process. */
    void (*count_references)(const void *argument, int change);

    lw_id level; /* empty unless the body is a form of this level */
    bool missed; /* that level had to be made for this request */
} lw_reply;

static inline void lw_reply_release_argument(const lw_reply *reply)
{
    if (reply->count_references)
        reply->count_references(reply->argument, -1);
}

/* Whether the client takes gzip. The reply is marked as depending on that. */
bool lw_reply_negotiate_gzip(lw_exchange *exchange);

/* Sends the reply if its body is in the memory cache, and returns whether it is. */
bool lw_reply_from_cache(lw_exchange *exchange, const lw_reply *reply);

/* Sends the reply, now or later, and takes over the exchange's `on_close`. `source` and the
 * argument are only lent. */
void lw_reply_send(lw_exchange *exchange, const lw_reply *reply, lw_blob *source);

/* The same for JSON that is made for this exchange alone. Takes over `body`. */
void lw_reply_json(lw_exchange *exchange, unsigned status, lw_buffer *body);
