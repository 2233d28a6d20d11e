/* The form in which an exchange wants its level: a format, and perhaps a game's own art. It keeps
 * the game folder as it was when the request came. Loop thread. */
#pragma once

#include "server/api/reply.h"

/* `generator` is NULL if it is not yet known. Sets how `reply` is written and what it is, and
 * extends its key. The caller then holds the reply's argument. A failure answers the exchange. */
bool lw_export_read(lw_exchange *exchange, const lw_generator *generator, lw_reply *reply);
