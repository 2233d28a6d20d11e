/* The arrival of a request, as libmicrohttpd reports it: the request line, the headers, the body,
 * and the end. These callbacks make the exchange, hold its body to the limits, and hand it to the
 * handlers. Each has the lw_exchanges as its first argument. Loop thread. */
#pragma once

#include <microhttpd.h>

/* Returns the state that the other two get. */
void *lw_on_request_line(void *argument, const char *uri, struct MHD_Connection *connection);

enum MHD_Result lw_on_request_data(void *argument, struct MHD_Connection *connection,
                                   const char *path, const char *method, const char *version,
                                   const char *data, size_t *size, void **state);

void lw_on_request_over(void *argument, struct MHD_Connection *connection, void **state,
                        enum MHD_RequestTerminationCode code);
