/* File systems that only the test and its children see. They need root or user namespaces, which a
 * container may forbid, so a test that uses one must do without where this says so. */
#pragma once

#include "tests/support/testing.h"

/* Mounts an empty tmpfs on `folder` until the end of the test. False, with a note, if it may not.
 */
bool mount_tmpfs(const char *folder, int mebibytes);
