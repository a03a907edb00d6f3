/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tells the user what happened: toasts, errors and reports. Any text is safe, none is markup.
 *
 * `widget` is any widget in a main window or in one of its dialogs. Once that window has closed
 * these calls do nothing, so a late callback needs only to have kept a reference to the widget. */
#pragma once

#include "app/document/cw-document.h"

#include <adwaita.h>

void cw_show_toast (GtkWidget *widget, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Call it just after a commit. The toast leaves when the document changes again. */
void cw_show_undo_toast (GtkWidget *widget, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* For a toast with a button of its own. Pass it to cw_add_toast(), which takes it over. */
AdwToast *cw_toast_new (const char *text);
void cw_add_toast (GtkWidget *widget, AdwToast *toast);

/* A dialog with the error's message under `heading`, such as "Could Not Save".
 * Says nothing about G_IO_ERROR_CANCELLED. */
void cw_show_error (GtkWidget *widget, const char *heading, const GError *error);

/* Use this for adw_message_dialog_new(). */
AdwMessageDialog *cw_message_dialog_new (GtkWindow *parent, const char *heading, const char *body);

/* A dialog with a Close button, which is already showing; the caller may add responses.
 * `body` and the NULL-terminated `lines`, shown as a list, may each be NULL.
 * Returns NULL if the window has closed. */
AdwMessageDialog *
cw_show_report (GtkWidget *widget, const char *heading, const char *body, const char *const *lines);

/* Adds the response that the user most likely wants, and that Enter gives. */
void cw_report_suggest (AdwMessageDialog *dialog, const char *response, const char *label);

/* Opens a file or a folder in the program that the desktop has for it. */
void cw_show_file (GtkWidget *widget, const char *uri);

/* The window, main or dialog, that holds `widget`, or NULL if it has closed. */
GtkWindow *cw_get_window (GtkWidget *widget);

/* The widget that shows a main window's toasts and jobs around its child. */
#define CW_TYPE_FEEDBACK (cw_feedback_get_type ())
G_DECLARE_FINAL_TYPE (CwFeedback, cw_feedback, CW, FEEDBACK, GtkBox)

/* `document` is the one that Undo acts on. */
void cw_feedback_set_document (CwFeedback *self, CwDocument *document);

gboolean cw_feedback_has_jobs (CwFeedback *self);

/* Puts a job's row at the foot of the main window. FALSE if that has closed. */
gboolean cw_feedback_add_row (GtkWidget *widget, GtkWidget *row);
