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
    /* The caller may have it blocked, as every handler does under the thread sanitizer. */
    sigset_t own;
    sigemptyset(&own);
    sigaddset(&own, number);
    signal(number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &own, NULL);
    raise(number);
    _exit(SIGNALLED + number);
}

void lw_signals_make_fatal(void)
{
    const struct sigaction action = {.sa_handler = lw_die_of, .sa_flags = SA_NODEFER};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}
