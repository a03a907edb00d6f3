/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/preview/cw-msx-choice.h"

typedef struct
{
  char *machine;
  char *slot;
  char *folder;
} Choice;

static Choice *
choice_new (GSettings *preferences, const char *folder)
{
  Choice *self = g_new (Choice, 1);

  self->machine = g_settings_get_string (preferences, "machine");
  self->slot = g_settings_get_string (preferences, "machine-slot");
  self->folder =
      folder != NULL ? g_strdup (folder) : g_settings_get_string (preferences, "bios-folder");
  return self;
}

static void
choice_free (Choice *self)
{
  g_free (self->machine);
  g_free (self->slot);
  g_free (self->folder);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Choice, choice_free)

static CwBios *
load (const Choice *self, GError **error)
{
  return cw_bios_new_for_machine (self->machine, self->slot,
                                  (const char *const[]){ self->folder, NULL }, error);
}

void
cw_msx_choice_set_model (GSettings *preferences, const CwMsxModel *model)
{
  g_autofree char *slot = g_settings_get_string (preferences, "machine-slot");

  if (!cw_msx_model_parse_slot (model, slot, &(CwSlot){ 0 }, NULL))
    g_settings_reset (preferences, "machine-slot");
  g_settings_set_string (preferences, "machine", model->name);
}

gboolean
cw_msx_choice_is_generic (GSettings *preferences)
{
  g_autofree char *name = g_settings_get_string (preferences, "machine");

  return cw_msx_from_name (name, &(CwMsx){ 0 }, NULL);
}

CwBios *
cw_msx_choice_load (GSettings *preferences, GError **error)
{
  g_autoptr (Choice) choice = choice_new (preferences, NULL);

  return load (choice, error);
}

static void
load_in_thread (GTask *task, gpointer source, gpointer choice, GCancellable *cancellable)
{
  GError *error = NULL;
  CwBios *bios = load (choice, &error);

  if (bios == NULL)
    {
      g_task_return_error (task, error);
      return;
    }

  /* Learning the keyboard's layout now spares the first key press that wait. */
  cw_bios_find_key (bios, ' ', &(gboolean){ FALSE });
  g_task_return_pointer (task, bios, (GDestroyNotify) cw_bios_unref);
}

void
cw_msx_choice_load_async (gpointer source,
                          GSettings *preferences,
                          const char *folder,
                          GCancellable *cancellable,
                          GAsyncReadyCallback callback,
                          gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (source, cancellable, callback, user_data);

  g_task_set_task_data (task, choice_new (preferences, folder), (GDestroyNotify) choice_free);
  g_task_run_in_thread (task, load_in_thread);
}

CwBios *
cw_msx_choice_load_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}
