/* SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/common/cw-chooser.h"

/* What cw_choose_answer_next() left, or NULL. The function itself is NULL in a program that never
 * calls that one, since nothing else makes the linker take its file. */
__attribute__ ((weak)) GStrv cw_choose_take_answer (void);
