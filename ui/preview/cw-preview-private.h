/* SPDX-License-Identifier: GPL-3.0-or-later */
/* CwPreview's state, shared with its actions. */
#pragma once

#include "ui/preview/cw-keys-button.h"
#include "ui/preview/cw-machine-button.h"
#include "ui/preview/cw-monitor.h"
#include "ui/preview/cw-preview.h"

struct _CwPreview
{
  CwPane parent_instance;

  CwMonitor *monitor;
  GtkWidget *keys_hint;
  GtkWidget *problem_box;
  GtkButton *pause_button;
  CwKeysButton *keys_button;
  CwMachineButton *machine_button;
  GtkAdjustment *volume;
  GtkLabel *note_label;
  GtkWidget *writes_box;
  GtkWidget *trial_box;
  GtkLabel *trial_label;
  GtkWidget *compare_button;

  GSettings *preferences;
  GSignalGroup *surface_signals;
  GSimpleActionGroup *actions;
  GtkWindow *full_screen; /* weak */
  GtkWindow *inspector;   /* weak */
  guint hint_source;
  gboolean in_background;
};

void cw_preview_init_actions (CwPreview *self);
void cw_preview_update_actions (CwPreview *self);
GSimpleAction *cw_preview_get_action (CwPreview *self, const char *name);

void cw_preview_init_card_actions (CwPreview *self);
void cw_preview_update_card_actions (CwPreview *self);

void cw_preview_update_visibility (CwPreview *self);
