#include "server/game/reload.h"

#include "proto/base/text.h"
#include "server/game/load.h"

static bool step(lw_task *task)
{
    lw_game_reloader *self = LW_OWNER(task, lw_game_reloader, task);
    self->folder = lw_game_load(self->settings, &self->error);
    return false;
}

static void on_end(lw_task *task)
{
    lw_game_reloader *self = LW_OWNER(task, lw_game_reloader, task);
    if (self->folder) {
        lw_log_say(self->log, LW_LOG_INFO, "reloaded the game folder: %zu presets, %d tilesets",
                   json_object_size(self->folder->presets), self->folder->tileset_count);
        self->on_loaded(self, self->folder);
    } else {
        lw_text_scrub(self->error.detail);
        lw_log_say(self->log, LW_LOG_ERROR, "kept the game folder as it was: %s",
                   self->error.detail);
    }
    self->busy = false;
    if (self->again)
        lw_game_reload(self);
}

void lw_game_reload(lw_game_reloader *reloader)
{
    reloader->again = reloader->busy;
    if (reloader->busy)
        return;
    reloader->busy = true;
    reloader->task = (lw_task){.step = step, .on_end = on_end};
    lw_pool_submit(reloader->pool, &reloader->task, LW_QUICK_WORK);
}
