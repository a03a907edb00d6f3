/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/add/cw-corrections.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-image-private.h"

struct CwCorrections
{
  CwImage *image;     /* as it was tried */
  GArray *entries;    /* CwNewEntry, each with a reference to its ROM */
  GPtrArray *results; /* CwCheckResult for each of them, or NULL before they are tried */
  gboolean *applied;  /* likewise */
};

static void
entry_clear (gpointer data)
{
  cw_rom_unref ((CwRom *) ((CwNewEntry *) data)->rom);
}

static guint
get_position (const CwCorrections *self, guint index)
{
  return g_array_index (self->entries, CwNewEntry, index).position;
}

static guint
count_results (const CwCorrections *self)
{
  return self->results != NULL ? self->results->len : 0;
}

CwCorrections *
cw_corrections_new (const CwImage *image)
{
  CwCorrections *self = g_new0 (CwCorrections, 1);

  self->image = cw_image_copy (image);
  self->entries = g_array_new (FALSE, FALSE, sizeof (CwNewEntry));
  g_array_set_clear_func (self->entries, entry_clear);
  return self;
}

void
cw_corrections_free (CwCorrections *self)
{
  cw_image_unref (self->image);
  g_array_unref (self->entries);
  g_clear_pointer (&self->results, g_ptr_array_unref);
  g_free (self->applied);
  g_free (self);
}

void
cw_corrections_add_entry (CwCorrections *self, guint position, CwRom *rom)
{
  g_array_append_vals (self->entries, &(CwNewEntry){ position, cw_rom_ref (rom) }, 1);
}

gboolean
cw_corrections_find (CwCorrections *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (CwBios) bios = NULL;
  g_autoptr (CwChecker) checker = NULL;

  g_return_val_if_fail (self->results == NULL, FALSE);

  if (self->entries->len == 0)
    return TRUE;

  bios = cw_bios_new (CW_MSX2_PLUS, error);
  if (bios == NULL)
    return FALSE;

  checker = cw_checker_new (bios, CW_CHECKER_NO_DISK_CACHE | CW_CHECKER_NO_DATABASE);
  self->applied = g_new0 (gboolean, self->entries->len);
  self->results =
      cw_checker_try_new_entries (checker, self->image, (const CwNewEntry *) self->entries->data,
                                  self->entries->len, NULL, NULL, cancellable, error);
  return self->results != NULL;
}

gboolean
cw_corrections_found_any (const CwCorrections *self)
{
  for (guint i = 0; i < count_results (self); i++)
    if (((CwCheckResult *) self->results->pdata[i])->fix_label != NULL)
      return TRUE;
  return FALSE;
}

static gboolean
is_set_up_alike (const CwRom *a, const CwRom *b)
{
  return a->mapper == b->mapper && a->variant == b->variant && a->start == b->start &&
         a->needs_reset == b->needs_reset && a->needs_own_slot == b->needs_own_slot &&
         a->needs_disk_off == b->needs_disk_off && cw_bytes_equal0 (a->preset, b->preset) &&
         g_bytes_equal (a->bytes, b->bytes);
}

/* Another entry of the same ROM may be the user's own work, so the one that has kept its place in
 * the flash wins. Only if none has, as after compacting, does the name decide. */
static guint
find_again (const CwCorrections *self, guint position, const CwImage *image)
{
  const CwEntry *tried = cw_image_get_entry (self->image, position);
  g_autoptr (CwRom) wanted = cw_image_get_rom (self->image, position, NULL);
  guint namesake = CW_POSITION_NONE;

  for (guint i = 1; wanted != NULL && i <= cw_image_get_n_entries (image); i++)
    {
      const CwEntry *entry = cw_image_get_entry (image, i);
      gboolean in_place = entry->data.offset == tried->data.offset;
      g_autoptr (CwRom) rom = NULL;

      if (entry->size != tried->size || (!in_place && !g_str_equal (entry->name, tried->name)))
        continue;

      rom = cw_image_get_rom (image, i, NULL);
      if (rom != NULL && in_place && g_bytes_equal (rom->bytes, wanted->bytes))
        return is_set_up_alike (rom, wanted) ? i : CW_POSITION_NONE;
      if (rom != NULL && is_set_up_alike (rom, wanted))
        namesake = i;
    }

  return namesake;
}

gboolean
cw_corrections_apply (CwCorrections *self, CwImage *image)
{
  gboolean changed = FALSE;

  for (guint i = 0; i < count_results (self); i++)
    {
      const CwCheckResult *result = self->results->pdata[i];
      guint position = result->fix_label != NULL ? find_again (self, get_position (self, i), image)
                                                 : CW_POSITION_NONE;

      self->applied[i] =
          position != CW_POSITION_NONE && cw_check_result_apply_fix (result, image, position, NULL);
      changed |= self->applied[i];
    }

  return changed;
}

static char *
describe_result (const CwCorrections *self, guint index)
{
  const CwCheckResult *result = self->results->pdata[index];

  if (self->applied[index])
    /* Translators: %s is what a button would say, such as "Start by Reset". */
    return g_strdup_printf (_ ("Corrected after a trial run: %s"), result->fix_label);
  if (result->verdict == CW_VERDICT_FAILS)
    return g_strdup_printf (_ ("It failed a trial run: %s"), result->reason);
  return NULL;
}

char *
cw_corrections_describe_entry (const CwCorrections *self, guint position)
{
  for (guint i = 0; i < count_results (self); i++)
    if (get_position (self, i) == position)
      return describe_result (self, i);
  return NULL;
}

GStrv
cw_corrections_describe (const CwCorrections *self)
{
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();

  for (guint i = 0; i < count_results (self); i++)
    if (self->applied[i])
      {
        g_autofree char *result = describe_result (self, i);
        g_autofree char *line = g_strdup_printf (
            _ ("“%s”: %s"), cw_image_get_entry (self->image, get_position (self, i))->name, result);

        g_strv_builder_add (lines, line);
      }
  return g_strv_builder_end (lines);
}
