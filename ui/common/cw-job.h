/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Long work, shown at the foot of the main window with its progress and Cancel. Work that ends
 * at once is never shown. A job does no work itself: hand its cancellable to what does. */
#pragma once

#include <gtk/gtk.h>

#define CW_TYPE_JOB (cw_job_get_type ())
G_DECLARE_FINAL_TYPE (CwJob, cw_job, CW, JOB, GtkWidget)

#define CW_JOB_UNKNOWN (-1.0)

/* `widget` is as in cw-feedback.h. Every job must be ended, even if its window has closed. */
CwJob *cw_job_begin (GtkWidget *widget, const char *title);
void cw_job_end (CwJob *self);

/* Cancelled by the button, and when the window closes. */
GCancellable *cw_job_get_cancellable (CwJob *self);

/* From any thread, as often as you like. `fraction` is 0 to 1, or CW_JOB_UNKNOWN.
 * `detail` may be NULL. */
void cw_job_report (CwJob *self, double fraction, const char *detail);
