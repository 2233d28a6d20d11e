#include "server/dashboard/dashboard.h"

#include "core/base/embedded.h"

extern const lw_embedded_file LW_DASHBOARD_FILES[];

static const char POLICY[] =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'";

static const char *media_type_of(const char *name)
{
    static const char *const TYPES[][2] = {{".html", "text/html; charset=utf-8"},
                                           {".css", "text/css; charset=utf-8"},
                                           {".svg", "image/svg+xml"}};
    for (int i = 0; i < LW_COUNT(TYPES); i++) {
        if (strcmp(strrchr(name, '.'), TYPES[i][0]) == 0)
            return TYPES[i][1];
    }
    return "text/javascript; charset=utf-8";
}

void lw_dashboard_send(lw_exchange *exchange, const char *name)
{
    for (const lw_embedded_file *file = LW_DASHBOARD_FILES; file->name; file++) {
        if (strcmp(file->name, name) != 0)
            continue;
        lw_exchange_add_header(exchange, "Content-Security-Policy", POLICY);
        lw_exchange_add_header(exchange, "Referrer-Policy", "no-referrer");
        lw_exchange_add_header(exchange, "Cache-Control", "no-cache");
        lw_exchange_reply_static(exchange, media_type_of(name), file->bytes, file->length);
        return;
    }
    lw_error error;
    lw_fail(&error, LW_NOT_FOUND, NULL, "The dashboard has no such file.");
    lw_exchange_fail(exchange, &error);
}
