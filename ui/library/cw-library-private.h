/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The page's fields, shared with its actions. */
#pragma once

#include "ui/library/cw-entry-list.h"
#include "ui/library/cw-flash-bar.h"
#include "ui/library/cw-library.h"

struct _CwLibrary
{
  GtkBox parent_instance;

  GtkLabel *title;
  GtkLabel *subtitle;
  GtkToggleButton *duplicates_button;
  GtkSearchEntry *search;
  CwEntryList *list;
  CwFlashBar *flash_bar;
  GtkLabel *space;
  GtkLabel *verdicts;

  CwDocument *document;
  CwPlayer *player;
  CwChecks *checks;
  GSimpleActionGroup *actions;
};

void cw_library_show_all (CwLibrary *self);

void cw_library_init_actions (CwLibrary *self);
void cw_library_update_actions (CwLibrary *self);
