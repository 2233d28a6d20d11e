#include "server/base/signals.h"

#include <signal.h>
#include <unistd.h>

enum {
    SIGNALLED = 128 /* a shell's status for a process that a signal ended, less its number */
};

/* The first process of a container is spared every signal that it has no handler for. That is why
 * there is a handler, and why it goes on to exit. */
void lw_die_of(int number)
{
    signal(number, SIG_DFL);
    raise(number);
    _exit(SIGNALLED + number);
}

void lw_signals_make_fatal(void)
{
    const struct sigaction action = {.sa_handler = lw_die_of, .sa_flags = SA_NODEFER};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}
