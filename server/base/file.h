/* Reads small files whole. It blocks, so it is for start-up and for commands. Any thread but a
 * running loop's. */
#pragma once

#include "proto/base/buffer.h"

/* Appends the file at `path`, or standard input for "-". More than `limit` bytes is an error. */
bool lw_file_read(const char *path, size_t limit, lw_buffer *bytes, lw_error *error);

/* The same, decoded by lw_text_decode. */
bool lw_file_read_text(const char *path, size_t limit, lw_buffer *text, lw_error *error);
