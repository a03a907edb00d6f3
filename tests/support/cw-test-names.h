/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An image's entries as one string, to compare in a test. */
#pragma once

#include "core/image/cw-image.h"

/* The names joined by spaces. Valid until the test ends. */
const char *cw_test_list_image (const CwImage *image);
const char *cw_test_list_file (const char *path);
