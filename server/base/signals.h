/* Ending the process on a signal, whatever its threads are doing. Main thread. */
#pragma once

/* From now on SIGINT and SIGTERM end it at once. */
void lw_signals_make_fatal(void);

/* Ends it as the signal `number` does by default. It is safe in a handler. */
_Noreturn void lw_die_of(int number);
