#include "server/access/access.h"

#include "server/base/words.h"
#include "server/http/address.h"

#include <arpa/inet.h>
#include <strings.h>

static bool check_origins(const char *list, lw_error *error)
{
    for (lw_word origin = {list, 0}; lw_word_next(&origin);) {
        bool special = strncmp(origin.start, "*", origin.length) == 0 ||
                       strncmp(origin.start, "null", origin.length) == 0;
        const char *mark = memmem(origin.start, origin.length, "://", 3);
        const char *last = origin.start + origin.length - 1;
        if (!special &&
            (!mark || mark + 3 > last || memchr(mark + 3, '/', (size_t)(last - mark - 3)) ||
             memchr(origin.start, '*', origin.length))) {
            return lw_fail(error, LW_INVALID_VALUE, "cors-origins",
                           "cors-origins has %.*s. Write each as https://host or "
                           "https://host:port, or give * alone.",
                           lw_min((int)origin.length, 100), origin.start);
        }
    }
    return true;
}

bool lw_access_init(lw_access_control *access, const lw_settings *settings, lw_arena *arena,
                    lw_error *error)
{
    lw_address address;
    access->settings = settings;
    if (!lw_keys_init(&access->keys, settings, arena, error) ||
        !check_origins(settings->cors_origins, error) ||
        !lw_address_resolve(settings->host, settings->port, &address, error))
        return false;
    if (access->keys.count > 0 || settings->allow_anonymous || lw_address_is_loopback(&address))
        return true;
    return lw_fail(error, LW_CONTRADICTION, "host",
                   "With no API key, anyone who can reach %s could use the daemon. Set "
                   "LEVELWRIGHT_API_KEYS, or pass --allow-anonymous to mean that.",
                   settings->host);
}

/* A slash after an entry is how an origin is often copied from an address bar. */
static bool is_listed(const char *list, const char *text, size_t length)
{
    for (lw_word word = {list, 0}; lw_word_next(&word);) {
        size_t listed = word.length - (word.start[word.length - 1] == '/');
        if ((listed == 1 && word.start[0] == '*') ||
            (listed == length && strncasecmp(word.start, text, length) == 0))
            return true;
    }
    return false;
}

/* A page can point a name of its own at this machine (DNS rebinding), but cannot do so with an
 * address, nor with localhost. */
static bool is_own_host(const lw_settings *settings, const char *host)
{
    bool bracketed = host[0] == '[';
    const char *start = host + bracketed;
    size_t length = strcspn(start, bracketed ? "]" : ":");
    char name[INET6_ADDRSTRLEN] = "";
    if (length < sizeof name)
        memcpy(name, start, length);

    struct in_addr four;
    struct in6_addr six;
    if (!bracketed && inet_pton(AF_INET, name, &four) == 1 &&
        (settings->allow_anonymous || ntohl(four.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET))
        return true;
    if (bracketed && inet_pton(AF_INET6, name, &six) == 1 &&
        (settings->allow_anonymous || memcmp(&six, &in6addr_loopback, sizeof six) == 0))
        return true;
    return is_listed("localhost", start, length) || is_listed(settings->host, start, length) ||
           is_listed(settings->allowed_hosts, start, length) ||
           is_listed(settings->allowed_hosts, host, strlen(host));
}

static bool is_same_origin(const char *origin, const char *host)
{
    const char *mark = strstr(origin, "://");
    return mark && host && strcasecmp(mark + 3, host) == 0;
}

bool lw_access_check_source(const lw_access_control *access, lw_exchange *exchange, lw_error *error)
{
    const lw_settings *settings = access->settings;
    const char *host =
        exchange->authority ? exchange->authority : lw_exchange_header(exchange, "Host");
    const char *origin = lw_exchange_header(exchange, "Origin");
    bool keyless = access->keys.count == 0;
    if (keyless && host && !is_own_host(settings, host))
        return lw_fail(error, LW_FORBIDDEN, NULL,
                       "With no API key, the Host %.100s is refused. Add it to the setting "
                       "allowed-hosts, or set a key.",
                       host);

    if (settings->cors_origins[0] != '\0')
        lw_exchange_vary(exchange, "Origin");
    if (!origin || is_same_origin(origin, host))
        return true;
    if (origin[0] != '\0' && is_listed(settings->cors_origins, origin, strlen(origin))) {
        lw_exchange_add_header(exchange, "Access-Control-Allow-Origin", origin);
        lw_exchange_add_header(exchange, "Access-Control-Expose-Headers",
                               "ETag, Location, Retry-After, X-Cache, X-Request-Id");
        return true;
    }
    /* With keys, a foreign page has none to send, and a proxy may have rewritten Host. */
    if (!keyless && strcmp(exchange->method, "OPTIONS") != 0)
        return true;
    return lw_fail(
        error, LW_FORBIDDEN, NULL,
        "Pages from %.100s may not call this daemon. Add that origin to the setting cors-origins.",
        origin);
}

bool lw_access_authorise(const lw_access_control *access, const lw_exchange *exchange,
                         lw_permission needed, lw_error *error)
{
    const lw_keys *keys = &access->keys;
    if (keys->count == 0 || needed == LW_ANYONE)
        return true;
    lw_key *key = lw_keys_find(keys, lw_exchange_header(exchange, "Authorization"));
    const char *token =
        !key && needed == LW_MAY_WATCH ? lw_exchange_parameter(exchange, "token") : NULL;
    if (token)
        key = lw_token_check(keys, token, exchange->path);

    if (!key && token)
        return lw_fail(error, LW_UNAUTHORIZED, "token",
                       "The token has expired, or is not for this stream. Get another from POST "
                       "/v1/stream-tokens.");
    if (!key)
        return lw_fail(error, LW_UNAUTHORIZED, NULL,
                       "Send one of the daemon's keys in the header Authorization: Bearer <key>.");
    if (needed == LW_MAY_WRITE && key->read_only)
        return lw_fail(error, LW_FORBIDDEN, NULL,
                       "This key may only look and watch. Use one from the setting api-keys.");
    if (!lw_key_spend(keys, key))
        return lw_fail(
            error, LW_RATE_LIMITED, NULL,
            "A key may make %d requests a second. Slow down, or raise the setting rate-limit.",
            keys->rate_limit);
    return true;
}
