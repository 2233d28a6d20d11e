#include "server/levels/flight.h"

static bool record_frame(lw_flight *flight)
{
    lw_buffer event = {0};
    lw_frame frame = {.info = lw_frame_write(&event, &flight->computation)};
    frame.event = lw_blob_take(&event);
    if (!frame.event)
        return false;
    lw_frame_log_add(flight->frame_log, frame);
    /* A quick run's frames all go out together when it ends. */
    if (flight->request->plan.work > LW_QUICK_WORK)
        lw_task_report(&flight->task);
    return true;
}

bool lw_flight_step(lw_task *task)
{
    lw_flight *flight = LW_OWNER(task, lw_flight, task);
    lw_buffer document = {0};
    lw_outcome outcome = lw_computation_step(&flight->computation, &document, NULL, &flight->error);
    if (lw_stop_is_requested(&task->stop)) {
        lw_buffer_free(&document);
        lw_computation_clear(&flight->computation);
        return false;
    }
    atomic_store_explicit(&flight->progress, lw_computation_progress(&flight->computation),
                          memory_order_relaxed);

    bool recorded = !flight->frame_log || !lw_frame_is_due(&flight->computation, flight->frames) ||
                    record_frame(flight);
    if (recorded && outcome == LW_UNFINISHED)
        return true;

    if (recorded && outcome == LW_SUCCEEDED)
        flight->document = lw_blob_take(&document);
    if (!recorded || (outcome == LW_SUCCEEDED && !flight->document))
        lw_fail_memory(&flight->error);
    flight->completed = flight->document || flight->error.code == LW_UNMET_CONSTRAINT;
    lw_buffer_free(&document);
    lw_computation_clear(&flight->computation);
    return false;
}
