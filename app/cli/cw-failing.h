/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The warning of `export` and `flash` about entries that do not start. */
#pragma once

#include "app/cli/cw-command.h"
#include "core/image/cw-image.h"

/* clang-format off */
#define CW_OPTION_NO_CHECK { "no-check", NULL, N_ ("Do not check whether the entries start") }
/* clang-format on */

/* Checks the image, unless --no-check says not to, and remarks on each entry that fails.
 * `positions` is an array of guint; with NULL or none, all entries count. */
void cw_warn_of_failing (const CwArguments *arguments, const CwImage *image, GArray *positions);
