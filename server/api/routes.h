/* The table of routes, as the three callbacks that the HTTP layer wants. */
#pragma once

#include "server/http/exchange.h"

void lw_routes_admit(lw_exchange *exchange);
void lw_routes_handle(lw_exchange *exchange);
void lw_routes_record(lw_exchange *exchange, unsigned status);
