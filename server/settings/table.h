/* The table of settings, from which parsing, the help and check-config all derive.
 * config/levelwright.conf follows it, and a test holds it to that. Constant, so any thread. */
#pragma once

#include "server/settings/settings.h"

typedef enum lw_setting_kind {
    LW_SETTING_TEXT,    /* const char * */
    LW_SETTING_SECRET,  /* const char * */
    LW_SETTING_SWITCH,  /* int */
    LW_SETTING_CHOICE,  /* int */
    LW_SETTING_COUNT,   /* int */
    LW_SETTING_NUMBER,  /* double */
    LW_SETTING_SECONDS, /* double */
    LW_SETTING_BYTES,   /* int64_t */
} lw_setting_kind;

typedef struct lw_setting {
    const char *name;
    lw_setting_kind kind;
    size_t offset;
    const char *initial;
    double min;
    double max;
    const char *const *choices;
    const char *help;
} lw_setting;

/* Ends with one that has no name. */
extern const lw_setting LW_SETTINGS[];
