/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Asks the user for dsk2rom.rom, and remembers it. */
#pragma once

#include <gtk/gtk.h>

/* `kernel` is NULL if the user goes on without the disks. Takes `data`. */
typedef void (*CwDiskRomFunc) (GtkWidget *widget, GBytes *kernel, gpointer data);

/* If the user gives up, `data` goes to `free_data`, which may be NULL. That can be as late as the
 * end of `widget`, so `data` must not keep it alive. */
void cw_ask_for_disk_rom (GtkWidget *widget,
                          const char *reason,
                          gboolean can_skip,
                          CwDiskRomFunc answered,
                          gpointer data,
                          GDestroyNotify free_data);
