/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An inventory with all its ROMs in memory. */
#include "core/rom/intake/cw-intake-private.h"

CwIntake *
cw_intake_read (const char *const *paths,
                CwIntakeProgressFunc progress,
                gpointer user_data,
                GCancellable *cancellable,
                GError **error)
{
  CwInventoryOptions options = { .keep_all = TRUE, .progress = progress, .user_data = user_data };
  g_autoptr (CwInventory) inventory = cw_inventory_new (paths, &options, cancellable, error);
  g_autoptr (CwIntake) self = NULL;

  if (inventory == NULL)
    return NULL;

  self = g_new (CwIntake, 1);
  self->roms = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_rom_unref);
  self->problems = g_ptr_array_ref (inventory->problems);
  self->passed_over = g_ptr_array_ref (inventory->passed_over);
  for (guint i = 0; i < inventory->remarks->len; i++)
    g_ptr_array_add (self->problems, g_error_copy (inventory->remarks->pdata[i]));
  for (guint i = 0; i < inventory->strays->len; i++)
    g_ptr_array_add (self->passed_over, g_strdup (inventory->strays->pdata[i]));

  for (guint i = 0; i < inventory->games->len; i++)
    {
      const CwFound *found = inventory->games->pdata[i];
      g_autoptr (GError) problem = NULL;
      CwRom *rom;

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;

      rom = cw_found_to_rom (found, &problem);
      if (rom != NULL)
        g_ptr_array_add (self->roms, rom);
      else if (found->named)
        g_ptr_array_add (self->problems, g_steal_pointer (&problem));
      else
        g_ptr_array_add (self->passed_over, g_strdup (found->name));
    }

  return g_steal_pointer (&self);
}

void
cw_intake_free (CwIntake *self)
{
  g_ptr_array_unref (self->roms);
  g_ptr_array_unref (self->problems);
  g_ptr_array_unref (self->passed_over);
  g_free (self);
}

char *
cw_intake_describe_passed_over (const CwIntake *self)
{
  return cw_describe_passed_over (self->passed_over);
}
