/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/flash/cw-flash-rows.h"

AdwActionRow *
cw_flash_add_row (GtkListBox *list, const char *title, const char *subtitle)
{
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

  g_object_set (row, "title", title, "subtitle", subtitle != NULL ? subtitle : "", NULL);
  gtk_list_box_append (list, GTK_WIDGET (row));
  return row;
}
