/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-entry-edits.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-convert.h"
#include "core/check/cw-identify.h"
#include "core/image/cw-preset.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-job.h"

/* An edit that can take long enough to need a thread. */
typedef struct
{
  GtkWidget *widget;
  CwJob *job;
  const char *failure;
  gboolean changed_nothing;

  CwEntry entry;
  CwMapper mapper;
  CwVariant variant;
  CwCheckResult *result;
} SlowEdit;

static CwImage *
copy_image (CwDocument *document)
{
  return cw_image_copy (cw_document_get_image (document));
}

void
cw_edit_move_selection (GtkWidget *widget, CwDocument *document, guint before)
{
  g_autoptr (CwImage) edited = copy_image (document);
  g_autoptr (GError) error = NULL;
  guint count, to = before;
  const guint *positions = cw_document_get_selection (document, &count);
  g_autofree guint *moved = g_new (guint, count);

  if (count == 0)
    return;

  for (guint i = 0; i < count; i++)
    to -= positions[i] < before;
  for (guint i = 0; i < count; i++)
    moved[i] = to + i;

  if (!cw_image_move (edited, positions, count, to, &error))
    {
      cw_show_error (widget, _ ("Could Not Move"), error);
      return;
    }

  cw_document_commit (document, edited, _ ("Move"));
  cw_document_set_selection (document, moved, count);
}

void
cw_edit_remove_selection (GtkWidget *widget, CwDocument *document)
{
  g_autoptr (CwImage) image = cw_image_ref (cw_document_get_image (document));
  g_autoptr (CwImage) edited = copy_image (document);
  g_autoptr (GError) error = NULL;
  guint first = cw_document_get_selected (document);
  guint count;
  const guint *positions = cw_document_get_selection (document, &count);

  if (!cw_image_remove (edited, positions, count, &error))
    {
      cw_show_error (widget, _ ("Could Not Remove"), error);
      return;
    }

  cw_document_commit (document, edited, _ ("Remove"));
  cw_document_select (document, MIN (first, cw_image_get_n_entries (edited)));
  if (count == 1)
    cw_show_undo_toast (widget, _ ("Removed “%s”"), cw_image_get_entry (image, first)->name);
  else
    cw_show_undo_toast (widget, ngettext ("Removed %u entry", "Removed %u entries", count), count);
}

void
cw_edit_sort (GtkWidget *widget, CwDocument *document)
{
  g_autoptr (CwImage) edited = copy_image (document);
  g_autoptr (GError) error = NULL;

  if (!cw_image_sort (edited, &error))
    {
      cw_show_error (widget, _ ("Could Not Sort"), error);
    }
  else if (cw_document_commit (document, edited, _ ("Sort")))
    {
      cw_document_select (document, CW_POSITION_NONE);
      cw_show_undo_toast (widget, _ ("Sorted by name"));
    }
  else
    {
      cw_show_toast (widget, _ ("The entries are already in order"));
    }
}

void
cw_edit_load_preset (GtkWidget *widget, CwDocument *document, guint position, const char *path)
{
  g_autoptr (CwImage) edited = copy_image (document);
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GError) error = NULL;
  CwPreset preset;

  if (!cw_preset_load (&preset, path, &error) ||
      !cw_image_set_preset (edited, position, &preset, &error))
    cw_show_error (widget, _ ("Could Not Use the Preset"), error);
  else if (cw_document_commit (document, edited, _ ("Load Preset")))
    cw_show_undo_toast (widget, _ ("“%s” was set up by the preset “%s”"),
                        cw_image_get_entry (edited, position)->name, name);
  else
    cw_show_toast (widget, _ ("The entry is already set up that way"));
}

static void
on_slow_edit_done (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree SlowEdit *edit = data;
  g_autoptr (GtkWidget) widget = edit->widget;
  g_autoptr (GError) error = NULL;

  cw_job_end (edit->job);
  g_clear_pointer (&edit->result, cw_check_result_unref);

  if (!cw_document_edit_finish (CW_DOCUMENT (source), result, &error))
    cw_show_error (widget, edit->failure, error);
  else if (edit->changed_nothing)
    cw_show_toast (widget, _ ("There was nothing to change"));
  else if (edit->entry.position == CW_POSITION_NONE)
    cw_show_undo_toast (widget, _ ("The free space is now in one piece"));
  else
    cw_show_undo_toast (widget, _ ("“%s” is now set up as %s"), edit->entry.name,
                        cw_mapper_get_label (edit->mapper, edit->variant));
}

static gboolean
compact (CwImage *copy, gpointer data, GCancellable *cancellable, GError **error)
{
  g_autoptr (CwImage) before = cw_image_copy (copy);
  SlowEdit *edit = data;

  if (!cw_image_compact (copy, error))
    return FALSE;

  edit->changed_nothing = cw_image_equal (before, copy);
  return TRUE;
}

static gboolean
set_mapper (CwImage *copy, const SlowEdit *edit, GCancellable *cancellable, GError **error)
{
  g_autoptr (CwRom) rom = cw_image_get_rom (copy, edit->entry.position, error);
  g_autoptr (GPtrArray) roms = g_ptr_array_new ();
  CwIdentifyOptions options = {
    .find_bank_writes = cw_convert_needs_bank_writes (cw_image_get_model (copy)),
  };

  if (rom == NULL)
    return FALSE;

  cw_rom_set_mapper (rom, edit->mapper, edit->variant);
  g_ptr_array_add (roms, rom);
  return cw_identify_roms (roms, &options, cancellable, error) &&
         cw_image_remap (copy, edit->entry.position, rom, error);
}

static gboolean
set_up_entry (CwImage *copy, gpointer data, GCancellable *cancellable, GError **error)
{
  g_autoptr (CwImage) before = cw_image_copy (copy);
  SlowEdit *edit = data;
  const CwEntry *entry = cw_image_get_entry (copy, edit->entry.position);

  if (entry == NULL || !g_str_equal (entry->name, edit->entry.name))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("“%s” was moved or removed meanwhile"),
                   edit->entry.name);
      return FALSE;
    }

  if (edit->result != NULL ? !cw_check_result_apply_fix (edit->result, copy, entry->position, error)
                           : !set_mapper (copy, edit, cancellable, error))
    return FALSE;

  edit->changed_nothing = cw_image_equal (before, copy);
  return TRUE;
}

static void
start_slow_edit (CwDocument *document, const char *label, CwEditFunc func, SlowEdit request)
{
  SlowEdit *edit = g_memdup2 (&request, sizeof request);

  g_object_ref (edit->widget);
  edit->job = cw_job_begin (edit->widget, label);
  cw_document_edit_async (document, label, func, edit, cw_job_get_cancellable (edit->job),
                          on_slow_edit_done, edit);
}

void
cw_edit_compact (GtkWidget *widget, CwDocument *document)
{
  start_slow_edit (document, _ ("Compact"), compact,
                   (SlowEdit){ widget, .failure = _ ("Could Not Compact") });
}

void
cw_edit_apply_fix (GtkWidget *widget, CwDocument *document, guint position, CwCheckResult *result)
{
  const CwEntry *entry = cw_image_get_entry (cw_document_get_image (document), position);

  start_slow_edit (document, result->fix_label, set_up_entry,
                   (SlowEdit){ widget, .failure = _ ("Could Not Change the Mapper"),
                               .entry = *entry, .mapper = result->fix.mapper,
                               .variant = result->fix.variant,
                               .result = cw_check_result_ref (result) });
}

void
cw_edit_set_mapper (
    GtkWidget *widget, CwDocument *document, guint position, CwMapper mapper, CwVariant variant)
{
  const CwEntry *entry = cw_image_get_entry (cw_document_get_image (document), position);

  start_slow_edit (document, _ ("Change Mapper"), set_up_entry,
                   (SlowEdit){ widget, .failure = _ ("Could Not Change the Mapper"),
                               .entry = *entry, .mapper = mapper, .variant = variant });
}
