/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The action that opens the Flash dialog. */
#include "ui/cw-main-window-private.h"

#include "ui/flash/cw-flash-dialog.h"

static void
on_image_read (CwMainWindow *self, CwImage *image, const char *title)
{
  cw_main_window_open_image (self, image, title, TRUE);
}

static void
show_dialog (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwMainWindow *self = data;
  CwFlashDialog *dialog = cw_flash_dialog_new (GTK_WINDOW (self), self->document, self->checks);

  g_signal_connect_object (dialog, "image-read", G_CALLBACK (on_image_read), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

void
cw_main_window_init_flashing (CwMainWindow *self)
{
  static const GActionEntry entry = { "flash", show_dialog };

  g_action_map_add_action_entries (G_ACTION_MAP (self), &entry, 1, self);
}
