#include "server/work/pool.h"
#include "tests/support/testing.h"

#include <math.h>

static uv_sem_t long_step_began;
static uv_sem_t quick_task_ran;
static int unended;

static bool take_long_step(lw_task *task)
{
    (void)task;
    uv_sem_post(&long_step_began);
    uv_sem_wait(&quick_task_ran);
    return false;
}

static bool take_quick_step(lw_task *task)
{
    (void)task;
    uv_sem_post(&quick_task_ran);
    return false;
}

static void count_end(lw_task *task)
{
    (void)task;
    unended--;
}

/* The long step ends only once the quick task has run, so with no reserve this would hang. */
TEST(a_step_that_overruns_does_not_hold_up_a_quick_task)
{
    static lw_task slow = {.step = take_long_step, .on_end = count_end};
    static lw_task quick = {.step = take_quick_step, .on_end = count_end};
    lw_error error;
    uv_loop_t *loop = uv_default_loop();
    REQUIRE(uv_sem_init(&long_step_began, 0) == 0 && uv_sem_init(&quick_task_ran, 0) == 0,
            "no semaphores");
    lw_pool *pool = lw_pool_start(loop, 1, 4, NULL, &error);
    REQUIRE(pool, "%s", error.detail);

    unended = 2;
    lw_pool_submit(pool, &slow, INFINITY);
    uv_sem_wait(&long_step_began);
    lw_pool_submit(pool, &quick, LW_QUICK_WORK);
    while (unended > 0)
        uv_run(loop, UV_RUN_ONCE);
    ck_assert(lw_pool_is_idle(pool));
    lw_pool_stop(pool);
    lw_pool_free(pool);
}
