/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Judges a comparison. "Fails" needs the ROM to do better on a cartridge of its own than the entry
 * does; all doubt is "unsure". */
#include "core/base/cw-i18n.h"
#include "core/check/judge/cw-comparison-private.h"
#include "core/rom/cw-rom-private.h"

/* A game that draws random numbers never repeats itself, so once every window is known to show the
 * right bytes the pictures need only be alike. So with disks, which load at their own pace. */
#define DISTANCE_ALIKE 0.4

const char *
cw_verdict_describe_trouble (const CwPlay *run)
{
  switch (run->ending)
    {
    case CW_ENDING_FREEZES:
      return _ ("It freezes");
    case CW_ENDING_RETURNS:
      return _ ("It does not take over from the BIOS");
    case CW_ENDING_PROMPT:
      return _ ("It ends at the prompt of BASIC or DOS");
    case CW_ENDING_NEEDS_BASIC:
    case CW_ENDING_CRASHES:
      return _ ("It crashes");
    case CW_ENDING_QUITS:
    case CW_ENDING_RESTARTS:
      return _ ("It restarts the MSX");
    case CW_ENDING_RUNS:
      break;
    }
  return run->made_sound || run->chips != 0 ? _ ("It makes sound but shows nothing")
                                            : _ ("It shows nothing");
}

static const char *
get_mapper_label (const CwComparison *self)
{
  return cw_mapper_get_label (self->identified->mapper, self->identified->variant);
}

/* Registers of the user's own making have no name that could be the wrong one. */
gboolean
cw_verdict_is_other_mapper (const CwRom *stored, const CwRom *identified)
{
  if (stored->mapper == CW_MAPPER_CUSTOM && stored->variant == CW_VARIANT_NONE)
    return FALSE;
  return stored->mapper != identified->mapper || stored->variant != identified->variant;
}

/* A ROM that shows whole without its mapper misses it only once it moves a bank. */
static gboolean
has_other_mapper (const CwComparison *self)
{
  if (self->stored->mapper == CW_MAPPER_PLAIN && !self->banks.strayed &&
      cw_rom_get_size (self->stored) <= 2 * CW_PAGE_SIZE && self->stored->start == CW_PAGE_SIZE)
    return FALSE;
  return cw_verdict_is_other_mapper (self->stored, self->identified);
}

/* What would be a failure is only a doubt while the ROM's own mapper is a guess. */
static CwVerdict
blame_mapper (const CwComparison *self)
{
  return self->identified->confidence >= CW_CONFIDENCE_MEDIUM ? CW_VERDICT_FAILS
                                                              : CW_VERDICT_UNSURE;
}

static gboolean
lacks_basic (const CwComparison *self)
{
  if (cw_bios_has_basic (cw_machine_get_bios (self->own->machine)))
    return FALSE;
  return self->own->ending == CW_ENDING_NEEDS_BASIC || cw_rom_holds_disk (self->identified) ||
         (self->own->ending == CW_ENDING_RETURNS && cw_set_up_names_basic (self->identified));
}

static CwCheckResult *
suspect_mapper (const CwComparison *self)
{
  return cw_check_result_new_printf (
      CW_VERDICT_UNSURE,
      _ ("It seems made for another mapper (%s), though the trial did not prove it"),
      get_mapper_label (self));
}

CwCheckResult *
cw_verdict_report_rival (CwMapper mapper, CwVariant variant)
{
  return cw_check_result_new_printf (
      CW_VERDICT_UNSURE, _ ("Its mapper is in doubt: it also runs as %s, and then looks different"),
      cw_mapper_get_label (mapper, variant));
}

static CwCheckResult *
report_other_look (const CwComparison *self)
{
  gboolean other_mapper = has_other_mapper (self);

  if (other_mapper && blame_mapper (self) == CW_VERDICT_UNSURE)
    return cw_verdict_report_rival (self->identified->mapper, self->identified->variant);
  if (!other_mapper && (self->identified->extras & CW_ROM_EXTRA_SRAM))
    return cw_check_result_new (
        CW_VERDICT_UNSURE, _ ("It looks different without the save memory of its own cartridge"));
  return cw_check_result_new_printf (
      other_mapper ? CW_VERDICT_FAILS : CW_VERDICT_UNSURE,
      _ ("It does not look as it does on a cartridge of its own (%s)"), get_mapper_label (self));
}

/* The ROM does not work on its own cartridge either, so the runs prove nothing. */
static CwCheckResult *
judge_without_yardstick (const CwComparison *self)
{
  if (self->own != NULL && has_other_mapper (self) && blame_mapper (self) == CW_VERDICT_FAILS)
    return suspect_mapper (self);
  if (self->own != NULL && lacks_basic (self))
    return cw_check_result_new (
        CW_VERDICT_UNSURE,
        _ ("It needs BASIC, which C-BIOS lacks: choose the BIOS of a real MSX to check it"));
  if (cw_play_works (self->entry))
    return cw_check_result_new (CW_VERDICT_UNSURE,
                                _ ("It starts, but there is nothing to compare it with"));
  if (self->own == NULL)
    return cw_check_result_new (CW_VERDICT_UNSURE, cw_verdict_describe_trouble (self->entry));

  /* Translators: %s is a sentence such as "It crashes". */
  return cw_check_result_new_printf (CW_VERDICT_UNSURE, _ ("%s, also on a cartridge of its own"),
                                     cw_verdict_describe_trouble (self->own));
}

static CwCheckResult *
report_stray (const CwComparison *self, CwVerdict verdict)
{
  const CwBankComparison *banks = &self->banks;

  if (!banks->after_write)
    return cw_check_result_new_printf (verdict, _ ("It finds the wrong part of itself at %04Xh"),
                                       banks->window);
  return cw_check_result_new_printf (
      verdict, _ ("After writing %u to %04Xh it finds the wrong part of itself at %04Xh"),
      banks->value, banks->address, banks->window);
}

static gboolean
look_alike (const CwComparison *self, double distance)
{
  gboolean lenient = self->banks_compared || cw_rom_holds_disk (self->stored);

  return self->entry->ending == self->own->ending &&
         distance <= (lenient ? DISTANCE_ALIKE : CW_DISTANCE_CLOSE);
}

static gboolean
has_lost_scc (const CwComparison *self)
{
  return (self->own->chips & ~self->entry->chips & CW_PLAYS_SCC) != 0;
}

gboolean
cw_comparison_agrees (const CwComparison *self)
{
  return self->own == NULL ||
         (!self->banks.strayed && !has_lost_scc (self) &&
          cw_play_works (self->entry) == cw_play_works (self->own) &&
          look_alike (self, cw_play_measure_distance (self->entry, self->own)));
}

CwCheckResult *
cw_comparison_judge (const CwComparison *self)
{
  gboolean other_mapper = has_other_mapper (self);
  double distance;

  if (!cw_play_works (self->own) || lacks_basic (self))
    return judge_without_yardstick (self);

  /* Translators: the first %s is a sentence such as "It crashes", and the second a mapper. */
  if (!cw_play_works (self->entry) ||
      (self->entry->ending == CW_ENDING_FREEZES && self->own->ending != CW_ENDING_FREEZES))
    return cw_check_result_new_printf (
        CW_VERDICT_FAILS, _ ("%s, though it runs on a cartridge of its own (%s)"),
        cw_verdict_describe_trouble (self->entry), get_mapper_label (self));

  distance = cw_play_measure_distance (self->entry, self->own);
  g_debug ("%s: the runs are %.3f apart", self->stored->title, distance);

  if (self->banks.strayed && !(other_mapper && blame_mapper (self) == CW_VERDICT_UNSURE))
    return report_stray (self, other_mapper || distance > CW_DISTANCE_CLOSE ? blame_mapper (self)
                                                                            : CW_VERDICT_UNSURE);
  if (has_lost_scc (self))
    return cw_check_result_new (blame_mapper (self), _ ("It starts, but its SCC music is missing"));
  if (!look_alike (self, distance))
    return report_other_look (self);
  if (other_mapper)
    return suspect_mapper (self);

  return cw_check_result_new (CW_VERDICT_OK, _ ("It runs as it does on a cartridge of its own"));
}

/* An entry that starts is not to be moved to a mapper that is only a guess. */
gboolean
cw_comparison_deserves_fix (const CwComparison *self, const CwCheckResult *result)
{
  if (result->verdict == CW_VERDICT_OK || !cw_play_works (self->own))
    return FALSE;
  return result->verdict == CW_VERDICT_FAILS || blame_mapper (self) == CW_VERDICT_FAILS ||
         !has_other_mapper (self);
}
