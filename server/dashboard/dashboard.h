/* The dashboard's files, which the build compiles in from web/. Loop thread. */
#pragma once

#include "server/http/exchange.h"

/* Answers with the file at `name` within web/, or with 404. */
void lw_dashboard_send(lw_exchange *exchange, const char *name);
