/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Judges a comparison. "Fails" needs the ROM to do better on a cartridge of its own than the entry
 * does; all doubt is "unsure". */
#include "core/check/judge/cw-verdict-private.h"

#include "core/base/cw-i18n.h"
#include "core/check/identify/cw-trial-private.h"
#include "core/check/judge/cw-comparison-private.h"

/* Glances by which the two runs may be out of step. */
#define SLACK 2

/* Distances between the runs. A game that draws random numbers never repeats itself, so once every
 * window is known to show the right bytes the pictures need only be alike. */
#define DISTANCE_CLOSE 0.15
#define DISTANCE_ALIKE 0.4

G_GNUC_PRINTF (2, 3)
static CwCheckResult *
conclude (CwVerdict verdict, const char *format, ...)
{
  g_autofree char *reason = NULL;
  va_list arguments;

  va_start (arguments, format);
  reason = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return cw_check_result_new (verdict, reason);
}

/* Judging */

static gboolean
works (const CwPlay *run)
{
  return run != NULL && run->title != NULL && run->ending <= CW_ENDING_QUITS;
}

static const char *
describe_trouble (const CwPlay *run)
{
  switch (run->ending)
    {
    case CW_ENDING_FREEZES:
      return _ ("It freezes");
    case CW_ENDING_RETURNS:
      return _ ("It does not take over from the BIOS");
    case CW_ENDING_NEEDS_BASIC:
    case CW_ENDING_CRASHES:
      return _ ("It crashes");
    case CW_ENDING_QUITS:
    case CW_ENDING_RESTARTS:
      return _ ("It restarts the MSX");
    case CW_ENDING_RUNS:
      break;
    }
  return run->made_sound || run->used_scc ? _ ("It makes sound but shows nothing")
                                          : _ ("It shows nothing");
}

static const char *
get_mapper_label (const CwComparison *self)
{
  return cw_mapper_get_label (self->identified->mapper, self->identified->variant);
}

/* Registers of the user's own making have no name that could be the wrong one. */
static gboolean
have_other_mappers (const CwRom *stored, const CwRom *identified)
{
  if (stored->mapper == CW_MAPPER_CUSTOM && stored->variant == CW_VARIANT_NONE)
    return FALSE;
  return stored->mapper != identified->mapper || stored->variant != identified->variant;
}

/* What would be a failure is only a doubt while the ROM's own mapper is a guess. */
static CwVerdict
blame_mapper (const CwComparison *self)
{
  return self->identified->confidence >= CW_CONFIDENCE_MEDIUM ? CW_VERDICT_FAILS
                                                              : CW_VERDICT_UNSURE;
}

static gboolean
needs_basic (const CwComparison *self)
{
  CwRomHeader header;

  if (cw_bios_has_basic (cw_boot_get_bios (self->bench->boot)))
    return FALSE;
  return self->own->ending == CW_ENDING_NEEDS_BASIC ||
         (self->own->ending == CW_ENDING_RETURNS && cw_rom_get_header (self->identified, &header) &&
          (header.text != 0 || header.statement != 0 || header.device != 0));
}

static CwCheckResult *
suspect_mapper (const CwComparison *self)
{
  return conclude (CW_VERDICT_UNSURE,
                   _ ("It seems made for another mapper (%s), though the trial did not prove it"),
                   get_mapper_label (self));
}

/* The ROM does not work on its own cartridge either, so the runs prove nothing. */
static CwCheckResult *
judge_without_yardstick (const CwComparison *self)
{
  if (self->own != NULL && have_other_mappers (self->stored, self->identified) &&
      blame_mapper (self) == CW_VERDICT_FAILS)
    return suspect_mapper (self);
  if (self->own != NULL && needs_basic (self))
    return conclude (
        CW_VERDICT_UNSURE, "%s",
        _ ("It needs BASIC, which C-BIOS lacks: choose the BIOS of a real MSX to check it"));
  if (works (self->entry))
    return conclude (CW_VERDICT_UNSURE, "%s",
                     _ ("It starts, but there is nothing to compare it with"));
  if (self->own == NULL)
    return conclude (CW_VERDICT_UNSURE, "%s", describe_trouble (self->entry));

  /* Translators: %s is a sentence such as "It crashes". */
  return conclude (CW_VERDICT_UNSURE, _ ("%s, also on a cartridge of its own"),
                   describe_trouble (self->own));
}

static CwCheckResult *
report_stray (const CwComparison *self, CwVerdict verdict)
{
  const CwBankComparison *banks = &self->banks;

  if (!banks->after_write)
    return conclude (verdict, _ ("It finds the wrong part of itself at %04Xh"), banks->window);
  return conclude (verdict,
                   _ ("After writing %u to %04Xh it finds the wrong part of itself at %04Xh"),
                   banks->value, banks->address, banks->window);
}

CwCheckResult *
cw_comparison_judge (const CwComparison *self)
{
  gboolean other_mapper = have_other_mappers (self->stored, self->identified);
  double distance;

  if (!works (self->own))
    return judge_without_yardstick (self);

  /* Translators: the first %s is a sentence such as "It crashes", and the second a mapper. */
  if (!works (self->entry))
    return conclude (CW_VERDICT_FAILS, _ ("%s, though it runs on a cartridge of its own (%s)"),
                     describe_trouble (self->entry), get_mapper_label (self));

  distance =
      cw_fingerprint_distance_of_runs (self->entry->fingerprints, self->own->fingerprints, SLACK);
  g_debug ("%s: the runs are %.3f apart", self->stored->title, distance);

  if (self->banks.strayed)
    return report_stray (self, other_mapper || distance > DISTANCE_CLOSE ? blame_mapper (self)
                                                                         : CW_VERDICT_UNSURE);
  if (self->own->used_scc && !self->entry->used_scc)
    return conclude (blame_mapper (self), "%s", _ ("It starts, but its SCC music is missing"));
  if (self->entry->ending != self->own->ending ||
      distance > (self->banks_compared ? DISTANCE_ALIKE : DISTANCE_CLOSE))
    return conclude (other_mapper ? blame_mapper (self) : CW_VERDICT_UNSURE,
                     _ ("It does not look as it does on a cartridge of its own (%s)"),
                     get_mapper_label (self));
  if (other_mapper)
    return suspect_mapper (self);

  return conclude (CW_VERDICT_OK, "%s", _ ("It runs as it does on a cartridge of its own"));
}

/* One entry */

/* An entry that starts is not to be moved to a mapper that is only a guess. */
static gboolean
deserves_fix (const CwComparison *self, const CwCheckResult *result)
{
  if (result->verdict == CW_VERDICT_OK || !works (self->own))
    return FALSE;
  return result->verdict == CW_VERDICT_FAILS || blame_mapper (self) == CW_VERDICT_FAILS ||
         !have_other_mappers (self->stored, self->identified);
}

static CwRom *
identify (const CwCheckBench *bench, const CwRom *stored)
{
  CwRom *rom = cw_rom_new (stored->bytes, stored->title, NULL);
  CwFavour favour;

  if (rom == NULL)
    {
      rom = cw_rom_copy (stored);
      rom->confidence = CW_CONFIDENCE_LOW;
      return rom;
    }

  cw_database_identify (bench->database, rom);
  if (rom->confidence != CW_CONFIDENCE_CERTAIN)
    cw_trial_identify (bench->console, rom);
  if (!have_other_mappers (stored, rom))
    return rom;

  /* The user may know better, and a converted ROM keeps the signature of its old mapper. */
  favour = cw_trial_compare (bench->console, stored, rom);
  if (favour == CW_FAVOUR_THIS)
    cw_rom_set_mapper (rom, stored->mapper, stored->variant);
  else if (favour == CW_FAVOUR_NEITHER && rom->confidence != CW_CONFIDENCE_CERTAIN)
    rom->confidence = CW_CONFIDENCE_LOW;
  return rom;
}

CwCheckResult *
cw_verdict_reach (const CwCheckBench *bench, guint position)
{
  const CwEntry *record = cw_image_get_entry (bench->image, position);
  g_autoptr (CwRom) identified = NULL;
  g_auto (CwComparison) comparison = { bench };
  g_autoptr (GError) error = NULL;
  CwCheckResult *result;

  if (record->in_ram)
    return conclude (CW_VERDICT_FAILS, "%s",
                     _ ("Its ROM was loaded into RAM, and is gone once the power is off"));
  if (record->size == 0)
    return conclude (CW_VERDICT_UNSURE, "%s",
                     _ ("It only sets up devices, and holds no ROM to check"));

  comparison.stored = cw_image_get_rom (bench->image, position, &error);
  if (comparison.stored == NULL)
    return conclude (CW_VERDICT_FAILS, "%s", error->message);

  comparison.identified = identified = identify (bench, comparison.stored);
  if (!cw_comparison_run (&comparison, bench->menu, bench->image, position))
    return conclude (CW_VERDICT_UNSURE, "%s", _ ("The boot menu could not be made to start it"));

  result = cw_comparison_judge (&comparison);
  if (deserves_fix (&comparison, result))
    cw_comparison_find_fix (&comparison, position, result);

  /* Its set-up is right, so there is nothing to fix; but whether it means to stop is unknown. */
  if (result->verdict == CW_VERDICT_OK && comparison.own->stuck)
    {
      cw_check_result_unref (result);
      result = conclude (
          CW_VERDICT_UNSURE, "%s",
          _ ("It shows a picture and then stops for good, also on a cartridge of its own"));
    }
  if (comparison.entry->title != NULL && comparison.entry->ending <= CW_ENDING_FREEZES)
    result->thumbnail =
        cw_frame_to_png (comparison.entry->title, CW_THUMBNAIL_WIDTH, CW_THUMBNAIL_HEIGHT);
  return result;
}

CwCheckResult *
cw_verdict_reach_quickly (const CwCheckBench *bench, const CwNewEntry *entry)
{
  g_auto (CwComparison) comparison = { bench, entry->rom };
  CwCheckResult *result;

  comparison.stored = cw_image_get_rom (bench->image, entry->position, NULL);
  if (comparison.stored == NULL ||
      !cw_comparison_run (&comparison, bench->menu, bench->image, entry->position))
    return conclude (CW_VERDICT_UNSURE, "%s", _ ("The boot menu could not be made to start it"));

  result = cw_comparison_judge (&comparison);
  if (entry->rom->preset == NULL && deserves_fix (&comparison, result))
    cw_comparison_find_fix (&comparison, entry->position, result);
  return result;
}
