/* Measures how long a call would go on after it was asked to stop, without stopping it.
 *
 * Every few milliseconds of a timed call the process forks. The copy asks for the stop, and reports
 * when the call returns, while the original waits and then carries on. So one run tries a stop at
 * every point of its course. All times are of the processor, in milliseconds. For a process of one
 * thread, whose SIGPROF it takes. */
#pragma once

#include "core/base/stop.h"

enum {
    STOPWATCH_PATIENCE = 2000 /* a copy that is not back by then reports this much, and gives up */
};

typedef struct stretch {
    double milliseconds;
    char call[16];
} stretch;

/* Returns the flag that timed calls must obey. */
const lw_stop *stopwatch_install(void);

/* Times one call, and notes its longest stretch without a stop in `longest`, unless that holds a
 * longer one. `longest` must be in shared memory. A call that outlasts `allowance`, or the patience
 * of a copy, ends the process with success. */
void stopwatch_begin(const char *call, stretch *longest, double allowance);

/* Returns the time that the call took. */
double stopwatch_end(void);
