/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether an MSX can start from a memory card, as far as its files tell. */
#pragma once

#include <glib.h>

/* Whether `folder`, or one above it on the same disk, has the system files of Nextor, MSX-DOS 2 or
 * MSX-DOS 1, in any letter case. */
gboolean cw_card_has_dos (const char *folder);

/* What to tell the user when it does not; translated. */
const char *cw_card_explain_no_dos (void);
