/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stands in for the desktop's list of mounted disks, so that no test can meet a real card. */
#pragma once

#include <gio/gio.h>

/* Before anything asks GIO for its volume monitor. */
void cw_test_cards_init (void);

/* Mounts an existing folder as a card that can be ejected, until the test ends. */
void cw_test_card_insert (const char *path);
void cw_test_card_remove (void);
gboolean cw_test_card_is_mounted (void);
