/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog's fields, shared by its frame and by the file that runs its work. */
#pragma once

#include "ui/common/cw-notes.h"
#include "ui/flash/cw-flash-dialog.h"
#include "ui/flash/cw-flash-job.h"
#include "ui/flash/cw-plan-page.h"
#include "ui/flash/cw-port-group.h"
#include "ui/flash/cw-send-page.h"

struct _CwFlashDialog
{
  AdwWindow parent_instance;

  AdwWindowTitle *title;
  GtkWidget *back_button;
  GtkStack *stack;
  CwNotes *notice;
  CwPortGroup *ports;
  CwPlanPage *plan_page;
  CwSendPage *send_page;
  GtkListBox *backup_list;

  GtkLabel *stage_label;
  GtkProgressBar *bar;
  GtkLabel *left_label;
  CwNotes *advice;
  GtkWidget *cancel_button;

  AdwStatusPage *result;
  GtkWidget *save_button;

  CwDocument *document;
  CwChecks *checks;
  GPtrArray *backups; /* CwBackup, as listed */
  CwContents *wanted;
  gboolean restoring;
  CwContents *unopened; /* read from a cartridge, and no image */

  CwFlashJob *job;
  guint timer;
  GtkApplication *inhibited;
  guint inhibit_cookie;
};

void cw_flash_dialog_show_page (CwFlashDialog *self, const char *name);

/* cw-flash-dialog-work.c */

/* Shows the progress, and then what comes of it. */
void cw_flash_dialog_start (CwFlashDialog *self, const CwFlashRequest *request);
void cw_flash_dialog_cancel (CwFlashDialog *self);
/* Waits for any work to end, and shows nothing. */
void cw_flash_dialog_stop (CwFlashDialog *self);
