/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Not losing work: saving, asking before closing, changes on disk, and drafts after a crash. */
#include "ui/cw-main-window-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-name.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-portal.h"
#include "ui/cw-recent.h"

typedef struct
{
  CwMainWindow *window;
  char *path;
  gboolean then_close;
} Saving;

static void
start_saving (CwMainWindow *self, const char *path, CwSaveMode mode, gboolean then_close);
static void choose_file (CwMainWindow *self, gboolean then_close);

static void
saving_free (Saving *saving)
{
  g_object_unref (saving->window);
  g_free (saving->path);
  g_free (saving);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Saving, saving_free)

/* A question with the responses "cancel" and "harmful", to which callers may add "safe". */
static AdwMessageDialog *
ask (CwMainWindow *self, const char *heading, const char *body, const char *harmful)
{
  AdwMessageDialog *dialog = cw_message_dialog_new (GTK_WINDOW (self), heading, body);

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "harmful", harmful, NULL);
  adw_message_dialog_set_response_appearance (dialog, "harmful", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_close_response (dialog, "cancel");
  adw_message_dialog_set_default_response (dialog, "cancel");
  gtk_window_present (GTK_WINDOW (dialog));
  return dialog;
}

static void
on_conflict_answered (AdwMessageDialog *dialog, const char *response, gpointer data)
{
  g_autoptr (Saving) saving = data;

  if (g_str_equal (response, "harmful"))
    start_saving (saving->window, saving->path, CW_SAVE_OVERWRITE, saving->then_close);
  else if (g_str_equal (response, "safe"))
    choose_file (saving->window, saving->then_close);
}

static void
on_saved (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (Saving) saving = data;
  CwMainWindow *self = saving->window;
  g_autoptr (GError) error = NULL;

  self->n_saving--;
  saving->then_close |= self->close_when_saved;
  self->close_when_saved = FALSE;

  if (cw_document_save_finish (self->document, result, &error))
    {
      cw_recent_add (self->preferences, saving->path);
      cw_notice_hide (self->notice);
      cw_show_toast (GTK_WIDGET (self), _ ("Saved “%s”"), cw_document_get_title (self->document));
      if (saving->then_close)
        gtk_window_close (GTK_WINDOW (self));
    }
  else if (cw_get_window (GTK_WIDGET (self)) != NULL &&
           (g_error_matches (error, CW_ERROR, CW_ERROR_CHANGED) ||
            g_error_matches (error, G_FILE_ERROR, G_FILE_ERROR_EXIST)))
    {
      AdwMessageDialog *dialog =
          ask (self, _ ("Replace the File?"), error->message, _ ("_Replace"));

      cw_report_suggest (dialog, "safe", _ ("Save _As…"));
      g_signal_connect (dialog, "response", G_CALLBACK (on_conflict_answered),
                        g_steal_pointer (&saving));
    }
  else
    {
      cw_show_error (GTK_WIDGET (self), _ ("Could Not Save"), error);
    }
}

static void
start_saving (CwMainWindow *self, const char *path, CwSaveMode mode, gboolean then_close)
{
  Saving *saving = g_new (Saving, 1);

  *saving = (Saving){ g_object_ref (self), g_strdup (path), then_close };
  self->n_saving++;
  cw_document_save_async (self->document, path, mode, on_saved, saving);
}

static void
save_to_chosen (CwMainWindow *self, const char *chosen, gboolean then_close)
{
  g_autofree char *name = g_path_get_basename (chosen);
  g_autofree char *path = NULL;

  /* The chooser has asked about this very file, but about no other. */
  if (g_file_test (chosen, G_FILE_TEST_EXISTS))
    {
      start_saving (self, chosen, CW_SAVE_OVERWRITE, then_close);
      return;
    }

  path = strchr (name, '.') != NULL
             ? g_strdup (chosen)
             : g_strconcat (chosen, ".", cw_main_window_get_model (self)->extension, NULL);
  start_saving (self, path, CW_SAVE_CHECKED, then_close);
}

static void
on_chosen (GtkWidget *widget, const char *const *paths)
{
  if (!cw_portal_ask_for_folder (widget, paths[0], on_chosen))
    save_to_chosen (CW_MAIN_WINDOW (widget), paths[0], FALSE);
}

static void
on_chosen_for_closing (GtkWidget *widget, const char *const *paths)
{
  if (!cw_portal_ask_for_folder (widget, paths[0], on_chosen_for_closing))
    save_to_chosen (CW_MAIN_WINDOW (widget), paths[0], TRUE);
}

static void
choose_file (CwMainWindow *self, gboolean then_close)
{
  const char *title = cw_document_get_title (self->document);
  g_autofree char *name =
      strchr (title, '.') != NULL
          ? g_strdup (title)
          : cw_name_to_file_name (title, cw_main_window_get_model (self)->extension);

  cw_choose (GTK_WIDGET (self), &(CwChooser){ CW_CHOOSE_SAVE, _ ("Save Image"), .name = name },
             then_close ? on_chosen_for_closing : on_chosen);
}

static void
save_document (CwMainWindow *self, gboolean then_close)
{
  const char *path = cw_document_get_path (self->document);

  if (path != NULL)
    start_saving (self, path, CW_SAVE_CHECKED, then_close);
  else
    choose_file (self, then_close);
}

/* A text field hands over what was typed in it when it loses the focus. */
static void
finish_typing (CwMainWindow *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));
  g_autoptr (GtkWidget) field = GTK_IS_TEXT (focus) ? g_object_ref (focus) : NULL;

  if (field == NULL)
    return;

  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  gtk_text_grab_focus_without_selecting (GTK_TEXT (field));
}

static void
save (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  finish_typing (data);
  save_document (data, FALSE);
}

static void
save_as (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  finish_typing (data);
  choose_file (data, FALSE);
}

static void
inhibit_logout (CwMainWindow *self, gboolean inhibit)
{
  GtkApplication *application = gtk_window_get_application (GTK_WINDOW (self));

  if (application == NULL || inhibit == (self->inhibit_cookie != 0))
    return;

  if (inhibit)
    {
      self->inhibit_cookie = gtk_application_inhibit (
          application, GTK_WINDOW (self), GTK_APPLICATION_INHIBIT_LOGOUT, _ ("Unsaved changes"));
    }
  else
    {
      gtk_application_uninhibit (application, self->inhibit_cookie);
      self->inhibit_cookie = 0;
    }
}

static void
on_close_answered (CwMainWindow *self, const char *response)
{
  self->asking_to_close = FALSE;
  if (g_str_equal (response, "safe"))
    {
      save_document (self, TRUE);
    }
  else if (g_str_equal (response, "harmful"))
    {
      cw_recovery_discard (self->recovery);
      inhibit_logout (self, FALSE);
      gtk_window_destroy (GTK_WINDOW (self));
    }
}

gboolean
cw_main_window_confirm_close (CwMainWindow *self)
{
  g_autofree char *body = NULL;
  AdwMessageDialog *dialog;

  finish_typing (self);
  if (self->n_saving > 0)
    {
      self->close_when_saved = TRUE;
      return TRUE;
    }

  if (!cw_document_get_modified (self->document))
    {
      cw_recovery_discard (self->recovery);
      return FALSE;
    }

  if (self->asking_to_close)
    return TRUE;

  self->asking_to_close = TRUE;
  body = g_strdup_printf (_ ("“%s” has changes that will be lost if they are not saved."),
                          cw_document_get_title (self->document));
  dialog = ask (self, _ ("Save Changes?"), body, _ ("_Discard"));
  cw_report_suggest (dialog, "safe", _ ("_Save"));
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_close_answered), self,
                           G_CONNECT_SWAPPED);
  return TRUE;
}

static void
on_reloaded (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwMainWindow) self = data;
  g_autoptr (GError) error = NULL;

  if (cw_document_load_finish (self->document, result, &error) ||
      cw_get_window (GTK_WIDGET (self)) == NULL)
    return;

  /* Edits were made meanwhile, so the question has to be asked again. */
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_BUSY))
    g_action_group_activate_action (G_ACTION_GROUP (self), "reload", NULL);
  else
    cw_show_error (GTK_WIDGET (self), _ ("Could Not Open the Image"), error);
}

static void
start_reloading (CwMainWindow *self)
{
  const char *path = cw_document_get_path (self->document);

  if (path != NULL)
    cw_document_load_async (self->document, path, NULL, on_reloaded, g_object_ref (self));
}

static void
reload (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwMainWindow *self = data;

  if (!cw_document_get_modified (self->document))
    {
      start_reloading (self);
      return;
    }

  g_signal_connect_object (
      ask (self, _ ("Discard Your Changes?"),
           _ ("Reloading the file discards the changes made in this window."), _ ("_Discard")),
      "response::harmful", G_CALLBACK (start_reloading), self, G_CONNECT_SWAPPED);
}

static void
on_changed_on_disk (CwMainWindow *self)
{
  g_autofree char *text = g_strdup_printf (_ ("Another program has changed “%s”."),
                                           cw_document_get_title (self->document));

  cw_notice_warn (self->notice, text, _ ("_Reload"), "win.reload");
}

typedef struct
{
  CwMainWindow *window;
  CwDraft *draft;
} Restoring;

static void restore_draft (CwMainWindow *self, CwDraft *draft);

static void
on_restored (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Restoring *restoring = data;
  g_autoptr (CwMainWindow) self = restoring->window;
  g_autoptr (CwDraft) draft = restoring->draft;
  g_autoptr (GError) error = NULL;

  self->n_loading--;
  if (cw_recovery_restore_finish (self->recovery, result, &error))
    return;

  /* The window was edited meanwhile, so the draft gets another. */
  if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_BUSY))
    cw_show_error (GTK_WIDGET (self), _ ("Could Not Restore the Changes"), error);
  else if (cw_get_window (GTK_WIDGET (self)) != NULL)
    restore_draft (self, draft);
}

/* Prefers this window also when it shows, unchanged, the very file that the draft is of. */
static void
restore_draft (CwMainWindow *self, CwDraft *draft)
{
  const char *path = cw_draft_get_path (draft);
  gboolean shows_file = path != NULL && !cw_document_get_modified (self->document) &&
                        g_strcmp0 (path, cw_document_get_path (self->document)) == 0;
  CwMainWindow *window = shows_file ? self : cw_main_window_find_vacant (self);
  Restoring restoring = { g_object_ref (window), cw_draft_ref (draft) };

  window->n_loading++;
  cw_recovery_restore_async (window->recovery, draft, on_restored,
                             g_memdup2 (&restoring, sizeof restoring));
}

static void offer_next_draft (CwMainWindow *self);

static void
on_draft_answered (CwMainWindow *self, const char *response)
{
  g_autoptr (CwDraft) draft = g_ptr_array_steal_index (self->drafts, 0);

  if (g_str_equal (response, "safe"))
    restore_draft (self, draft);
  else if (g_str_equal (response, "harmful"))
    cw_draft_discard (draft);

  offer_next_draft (self);
}

static void
offer_next_draft (CwMainWindow *self)
{
  g_autofree char *body = NULL;
  AdwMessageDialog *dialog;

  if (self->drafts->len == 0 || cw_get_window (GTK_WIDGET (self)) == NULL)
    return;

  body = g_strdup_printf (_ ("Cartwright ended before the changes to “%s” were saved."),
                          cw_draft_get_title (g_ptr_array_index (self->drafts, 0)));
  dialog = ask (self, _ ("Restore Unsaved Changes?"), body, _ ("_Discard"));
  adw_message_dialog_set_response_label (dialog, "cancel", _ ("_Later"));
  cw_report_suggest (dialog, "safe", _ ("_Restore"));
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_draft_answered), self,
                           G_CONNECT_SWAPPED);
}

void
cw_main_window_offer_drafts (CwMainWindow *self)
{
  g_return_if_fail (self->drafts == NULL);

  self->drafts = cw_draft_list_abandoned ();
  offer_next_draft (self);
}

void
cw_main_window_write_draft (CwMainWindow *self)
{
  cw_recovery_flush (self->recovery);
}

static void
on_draft_failed (CwMainWindow *self, const GError *error)
{
  g_autofree char *text =
      g_strdup_printf (_ ("Unsaved changes would not survive a crash. %s"), error->message);

  cw_notice_warn (self->notice, text, _ ("_Save"), "win.save");
}

static void
follow_modified (CwMainWindow *self)
{
  gboolean modified = cw_document_get_modified (self->document);

  if (modified != self->was_modified)
    inhibit_logout (self, modified);

  self->was_modified = modified;
}

void
cw_main_window_init_saving (CwMainWindow *self)
{
  static const GActionEntry actions[] = {
    { "save", save },
    { "save-as", save_as },
    { "reload", reload },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_signal_connect_swapped (self->document, "notify::modified", G_CALLBACK (follow_modified), self);
  g_signal_connect_swapped (self->document, "changed-on-disk", G_CALLBACK (on_changed_on_disk),
                            self);
  g_signal_connect_object (self->recovery, "failed", G_CALLBACK (on_draft_failed), self,
                           G_CONNECT_SWAPPED);
}
