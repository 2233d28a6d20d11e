#include "core/base/error.h"

#include <stdarg.h>
#include <stdio.h>

bool lw_fail(lw_error *error, lw_error_code code, const char *field, const char *format, ...)
{
    /* Built aside, since the arguments may quote the error that is being replaced. */
    lw_error made = {.code = code};
    snprintf(made.field, sizeof made.field, "%s", field ? field : "");

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(made.detail, sizeof made.detail, format, arguments);
    va_end(arguments);

    *error = made;
    return false;
}

bool lw_fail_memory(lw_error *error)
{
    return lw_fail(error, LW_OUT_OF_MEMORY, NULL, "Memory ran out. Try again shortly.");
}
