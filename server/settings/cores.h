/* How many cores the process can use. A container usually sees all of the machine's and has a quota
 * of fewer, and workers beyond the quota only get the whole process throttled. It reads files, so
 * it is for the main thread before the loop runs. */
#pragma once

/* The CPU quota of this process's control group or any above it, in cores rounded up; 0 for none.
 * /proc and /sys are looked for under `root`, which is "" but for tests. */
int lw_cpu_quota(const char *root);

int lw_usable_cores(void);
