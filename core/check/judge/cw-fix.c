/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds and applies another set-up for an entry. Only one that passed the check is offered. */
#include "core/base/cw-i18n.h"
#include "core/check/identify/cw-trial-private.h"
#include "core/check/judge/cw-comparison-private.h"

#include <string.h>

static gboolean
apply (CwImage *image, guint position, const CwFix *fix, GError **error)
{
  g_autoptr (CwRom) stored = cw_image_get_rom (image, position, error);
  g_autoptr (CwRom) rom = stored != NULL ? cw_rom_copy (stored) : NULL;

  if (rom == NULL)
    return FALSE;

  cw_rom_set_mapper (rom, fix->mapper, fix->variant);
  rom->start = fix->start;
  rom->needs_reset = fix->needs_reset;
  rom->needs_own_slot = fix->needs_own_slot;
  rom->needs_disk_off = fix->needs_disk_off;
  if (fix->bank_writes != NULL)
    rom->bank_writes = g_array_ref (fix->bank_writes);
  memcpy (rom->bank_values, fix->bank_values, sizeof rom->bank_values);
  rom->memory_use = fix->memory_use;
  return cw_image_remap (image, position, rom, error);
}

static gboolean
fix_works (const CwComparison *failed, guint position, const CwFix *fix)
{
  const CwCheckBench *bench = failed->bench;
  g_auto (CwComparison) fixed = { bench, failed->identified, .console = failed->console };
  g_autoptr (CwImage) image = cw_image_copy (bench->image);
  g_autoptr (CwMachine) menu = NULL;
  g_autoptr (CwCheckResult) result = NULL;

  if (!apply (image, position, fix, NULL) || cw_image_equal (image, bench->image))
    return FALSE;

  fixed.stored = cw_image_get_rom (image, position, NULL);
  menu = cw_boot_to_menu (bench->boot, image, CW_BOOT_IGNORE_AUTOSTART, NULL);
  if (fixed.stored == NULL || !cw_comparison_run (&fixed, menu, image, position))
    return FALSE;

  result = cw_comparison_judge (&fixed);
  return result->verdict == CW_VERDICT_OK;
}

static char *
label_fix (const CwRom *stored, const CwFix *fix)
{
  if (fix->mapper != stored->mapper || fix->variant != stored->variant)
    return g_strdup_printf (_ ("Change to %s"), cw_mapper_get_label (fix->mapper, fix->variant));
  if (fix->mapper == CW_MAPPER_PLAIN && fix->start != stored->start)
    return g_strdup_printf (_ ("Place at %04Xh"), fix->start);
  if (fix->needs_own_slot && !stored->needs_own_slot)
    return g_strdup (_ ("Switch Off Other Devices"));
  if (fix->needs_disk_off && !stored->needs_disk_off && !stored->needs_own_slot)
    return g_strdup (_ ("Switch Off the Memory Card"));
  if (fix->needs_reset && !stored->needs_reset)
    return g_strdup (_ ("Start by Reset"));
  return g_strdup (_ ("Set Up Afresh"));
}

void
cw_comparison_find_fix (const CwComparison *failed, guint position, CwCheckResult *result)
{
  g_autoptr (CwRom) rom = cw_rom_copy (failed->identified);
  CwFix fix = { rom->mapper, rom->variant, rom->start, rom->needs_reset, rom->needs_own_slot };
  gboolean found;
  const CwMachine *usual = cw_consoles_get_usual (failed->bench->consoles);
  gboolean has_devices = cw_model_has (cw_image_get_model (failed->bench->image), CW_MODEL_PRESETS);

  cw_trial_find_bank_writes (usual != NULL ? usual : failed->bench->console, rom);
  fix.needs_disk_off = has_devices && rom->needs_disk_off;
  fix.bank_writes = rom->bank_writes;
  fix.memory_use = rom->memory_use;
  memcpy (fix.bank_values, rom->bank_values, sizeof fix.bank_values);

  /* Each step is slower or gives up more than the one before. */
  found = fix_works (failed, position, &fix);
  if (!found && !fix.needs_reset)
    {
      fix.needs_reset = TRUE;
      found = fix_works (failed, position, &fix);
    }
  if (!found && has_devices && !fix.needs_disk_off)
    {
      fix.needs_disk_off = TRUE;
      found = fix_works (failed, position, &fix);
    }
  if (!found && has_devices && !fix.needs_own_slot)
    {
      fix.needs_own_slot = TRUE;
      found = fix_works (failed, position, &fix);
    }
  if (!found)
    return;

  result->fix = fix;
  result->fix.bank_writes = g_steal_pointer (&rom->bank_writes);
  result->fix_label = label_fix (failed->stored, &fix);
}

gboolean
cw_check_result_apply_fix (const CwCheckResult *self,
                           CwImage *image,
                           guint position,
                           GError **error)
{
  g_return_val_if_fail (self->fix_label != NULL, FALSE);

  return apply (image, position, &self->fix, error);
}
