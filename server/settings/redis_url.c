#include "server/settings/redis_url.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    DEFAULT_PORT = 6379,
    MOST_PORT = 65535,
};

static const char SCHEME[] = "redis://";
static const char TLS_SCHEME[] = "rediss://";
static const char HOST_CHARACTERS[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-_:%";

static bool refuse(lw_error *error, const char *cause)
{
    return lw_fail(error, LW_INVALID_VALUE, "redis",
                   "redis must be like redis://user:password@host:6379/0, but %s.", cause);
}

/* Ends `text` at `separator`, which may be NULL, and returns what came after. */
static char *cut(char *text, char *separator)
{
    if (!separator)
        return text + strlen(text);
    *separator = '\0';
    return separator + 1;
}

/* In place. False for a % without two hexadecimal digits, or for %00. */
static bool decode(char *text)
{
    char *out = text;
    for (const char *in = text; *in; in++, out++) {
        *out = *in;
        if (*in != '%')
            continue;
        if (!isxdigit((unsigned char)in[1]) || !isxdigit((unsigned char)in[2]))
            return false;
        *out = (char)strtol((const char[]){in[1], in[2], '\0'}, NULL, 16);
        if (*out == '\0')
            return false;
        in += 2;
    }
    *out = '\0';
    return true;
}

/* No digits at all leave `number` as it is. */
static bool read_number(const char *digits, long least, long most, int *number)
{
    if (digits[0] == '\0')
        return true;
    long value = strtol(digits, NULL, 10);
    if (digits[strspn(digits, "0123456789")] != '\0' || value < least || value > most)
        return false;
    *number = (int)value;
    return true;
}

static bool read_credentials(char *text, lw_redis_url *url, lw_error *error)
{
    /* Clients disagree on whether a lone word is the user or the password. */
    if (!strchr(text, ':'))
        return refuse(error, "it has no colon before the @; for a password alone, write "
                             "redis://:password@host");
    char *password = cut(text, strchr(text, ':'));
    url->user = text;
    url->password = password;
    return (decode(text) && decode(password)) ||
           refuse(error, "a % in its user or password is not an escape; write % itself as %25");
}

static bool read_place(char *text, lw_redis_url *url, lw_error *error)
{
    const char *database = cut(text, strchr(text, '/'));
    char *bracket = text[0] == '[' ? strchr(text, ']') : NULL;
    char *rest = bracket ? cut(text, bracket) : text;
    const char *port = cut(rest, strchr(rest, ':'));
    url->host = bracket ? text + 1 : text;
    if (url->host[0] == '\0' || url->host[strspn(url->host, HOST_CHARACTERS)] != '\0' ||
        (bracket && rest[0] != '\0'))
        return refuse(error, "its host is not a name or an address");
    if (!read_number(port, 1, MOST_PORT, &url->port))
        return refuse(error, "its port is not a number from 1 to 65535");
    return read_number(database, 0, INT_MAX, &url->database) ||
           refuse(error, "its database is not a number");
}

bool lw_redis_url_read(const char *text, lw_arena *arena, lw_redis_url *url, lw_error *error)
{
    *url = (lw_redis_url){.user = "", .password = "", .port = DEFAULT_PORT};
    if (strncasecmp(text, TLS_SCHEME, strlen(TLS_SCHEME)) == 0)
        return refuse(error, "it asks for TLS, which needs a tunnel such as stunnel");
    if (strncasecmp(text, SCHEME, strlen(SCHEME)) != 0)
        return refuse(error, "it does not start with redis://");
    text += strlen(SCHEME);
    char *copy = lw_arena_take(arena, strlen(text) + 1, 1);
    if (!copy)
        return lw_fail_memory(error);
    memcpy(copy, text, strlen(text) + 1);

    /* The last @ counts, so a password is understood even if its @ or / was left unescaped. */
    char *at = strrchr(copy, '@');
    char *place = at ? cut(copy, at) : copy;
    return (!at || read_credentials(copy, url, error)) && read_place(place, url, error);
}
