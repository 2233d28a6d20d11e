/* The table of routes, which checks access, picks the handler, and counts and logs each reply. The
 * HTTP layer sees it as three callbacks, whose exchanges have the lw_api as their context. Loop
 * thread. */
#pragma once

#include "server/http/exchange.h"

void lw_routes_admit(lw_exchange *exchange);
void lw_routes_handle(lw_exchange *exchange);
void lw_routes_record(lw_exchange *exchange, unsigned status);
