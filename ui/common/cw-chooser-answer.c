/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lets a test answer a file chooser. It is not linked into the app. */
#include "ui/common/cw-chooser-private.h"

static GStrv next_answer;

void
cw_choose_answer_next (const char *const *paths)
{
  g_strfreev (next_answer);
  next_answer = g_strdupv ((char **) paths);
}

GStrv
cw_choose_take_answer (void)
{
  return g_steal_pointer (&next_answer);
}
