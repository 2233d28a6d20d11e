#include "proto/events.h"

#include "proto/fields/fields.h"
#include "proto/formats/picture_json.h"
#include "proto/levels/document.h"

#include <inttypes.h>

bool lw_frame_is_due(const lw_computation *computation, int frames)
{
    const lw_progress *progress = computation->progress;
    if (!progress || !progress->generation_ended)
        return false;
    int64_t generation = progress->generation;
    int planned = computation->request->plan.generations;
    return generation == 0 || progress->finished ||
           generation * frames / planned != (generation - 1) * frames / planned;
}

int64_t lw_final_event_id(const lw_plan *plan)
{
    return (int64_t)plan->generations + 2;
}

void lw_event_begin(lw_buffer *buffer, int64_t id, const char *name)
{
    lw_buffer_format(buffer, "id: %" PRId64 "\nevent: %s\ndata: ", id, name);
}

lw_frame_info lw_frame_write(lw_buffer *buffer, const lw_computation *computation)
{
    const lw_generator *generator = computation->request->generator;
    const lw_progress *progress = computation->progress;
    lw_frame_info info = {.id = (int64_t)progress->generation + 1};
    lw_arena arena = {0};
    lw_verdict verdict = {0};
    lw_picture picture;
    const void *level = generator->best(computation->run, &arena, &verdict);
    buffer->failed = lw_stop_is_requested(computation->stop) || !level ||
                     !generator->draw(level, &arena, &picture);

    if (!buffer->failed) {
        lw_event_begin(buffer, info.id, "generation");
        lw_json_write(buffer,
                      json_pack("{si sI sf sf sf so}", "generation", progress->generation,
                                "evaluations", (json_int_t)progress->evaluations, "progress",
                                lw_computation_progress(computation), "best_fitness",
                                progress->best_fitness, "mean_fitness", progress->mean_fitness,
                                "criteria", lw_criteria_write(generator, &verdict)));
        lw_json_reopen(buffer, "level");
        lw_fields_print(buffer, generator->level_fields, level);
        info.plain_length = buffer->length;
        lw_buffer_text(buffer, ",\"picture\":");
        lw_picture_write(buffer, &picture);
        lw_buffer_text(buffer, LW_FRAME_END);
    }
    lw_arena_free(&arena);
    return info;
}
