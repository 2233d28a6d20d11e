#include "tests/bench/stopwatch.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    TICK = 4 /* between tries; the kernel's own tick is seldom shorter */
};

static lw_stop stop;

/* Shared with the handler of SIGPROF. Times are by this process's clock. */
static volatile struct {
    bool is_timing;
    const char *call;
    stretch *longest;
    double began;
    double deadline;
    double unstopped_since; /* where the stretch under way began */
} watch;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return 1e3 * (double)time.tv_sec + 1e-6 * (double)time.tv_nsec;
}

static void start_ticking(void)
{
    struct timeval tick = {.tv_usec = 1000L * TICK};
    setitimer(ITIMER_PROF, &(struct itimerval){tick, tick}, NULL);
}

static void note_stretch(double milliseconds)
{
    if (milliseconds > watch.longest->milliseconds) {
        watch.longest->milliseconds = milliseconds;
        strncpy(watch.longest->call, watch.call, sizeof watch.longest->call - 1);
    }
}

/* The copy's last act. Its exit status is the ticks for which it went on. */
static _Noreturn void report_stop(void)
{
    double time = now();
    note_stretch(time - watch.unstopped_since);
    int ticks = (int)((time - watch.began) / TICK);
    _exit(lw_min(ticks, UINT8_MAX));
}

static void try_stopping(void)
{
    double before = now();
    pid_t copy = fork();
    if (copy == 0) {
        /* Its clock starts afresh, and it has inherited no timer. */
        watch.began = now();
        watch.unstopped_since += watch.began - before;
        watch.deadline = watch.began + STOPWATCH_PATIENCE;
        lw_stop_request(&stop);
        start_ticking();
        return;
    }
    int status = 0;
    if (copy < 0 || waitpid(copy, &status, 0) < 0 || !WIFEXITED(status))
        abort();
    if (watch.longest->milliseconds >= STOPWATCH_PATIENCE)
        _exit(EXIT_SUCCESS);

    /* Forking is no part of the call. A stop within the ticks that the copy ran would end at the
     * same place, and needs no try. */
    double after = now();
    watch.began += after - before;
    watch.unstopped_since = after + TICK * WEXITSTATUS(status);
}

static void on_tick(int number)
{
    (void)number;
    if (!watch.is_timing)
        return;
    double time = now();
    if (lw_stop_is_requested(&stop)) {
        if (time > watch.deadline)
            report_stop();
    } else if (time - watch.unstopped_since >= TICK) {
        try_stopping();
        if (!lw_stop_is_requested(&stop) && time > watch.deadline)
            _exit(EXIT_SUCCESS);
    }
}

const lw_stop *stopwatch_install(void)
{
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = on_tick, .sa_flags = SA_RESTART}, NULL);
    start_ticking();
    return &stop;
}

void stopwatch_begin(const char *call, stretch *longest, double allowance)
{
    watch.call = call;
    watch.longest = longest;
    watch.began = watch.unstopped_since = now();
    watch.deadline = watch.began + allowance;
    watch.is_timing = true;
}

double stopwatch_end(void)
{
    watch.is_timing = false;
    if (lw_stop_is_requested(&stop))
        report_stop();
    double time = now();
    note_stretch(time - watch.unstopped_since);
    return time - watch.began;
}
