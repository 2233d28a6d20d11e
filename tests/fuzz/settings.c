/* A settings file, in any encoding. */
#include "proto/base/text.h"
#include "server/access/keys.h"
#include "server/settings/sources.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lw_error error;
    lw_buffer text = {0};
    lw_settings settings;
    lw_keys keys;
    insist(sodium_init() >= 0 && lw_settings_init(&settings, &error));
    if (lw_text_decode((const char *)data, size, &text, &error) &&
        lw_settings_apply_file(&settings, text.data, "fuzz", &error) &&
        lw_settings_finish(&settings, &error) &&
        lw_keys_init(&keys, &settings, &settings.arena, &error))
        insist(settings.workers > 0 && settings.port >= 0 && settings.port <= UINT16_MAX &&
               settings.deadline > 0);
    else
        check_error(&error);
    lw_arena_free(&settings.arena);
    lw_buffer_free(&text);
    return 0;
}
