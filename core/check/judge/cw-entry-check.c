/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The check of one entry: what its ROM is and needs, how the entry runs, and what would mend it. */
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/check/identify/cw-trial-private.h"
#include "core/check/judge/cw-comparison-private.h"
#include "core/check/needs/cw-survey-private.h"
#include "core/check/play/cw-screen-text-private.h"
#include "core/image/cw-preset.h"
#include "core/rom/cw-rom-private.h"

#define CARNIVORE2_RAM_KB 1024
#define UNMAPPED_RAM_KB 64

typedef struct
{
  const CwCheckBench *bench;
  guint position;
  CwRom *stored;
  CwRom *identified;
  GArray *rivals; /* CwCandidate: the mappers that did nearly as well as the identified one */
  CwSurvey survey;
} Check;

static void
check_clear (Check *self)
{
  g_clear_pointer (&self->stored, cw_rom_unref);
  g_clear_pointer (&self->identified, cw_rom_unref);
  g_clear_pointer (&self->rivals, g_array_unref);
  cw_survey_clear (&self->survey);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Check, check_clear)

/* Identifying afresh */

static gboolean
is_stored_as_rival (const Check *self)
{
  for (guint i = 0; i < self->rivals->len; i++)
    if (g_array_index (self->rivals, CwCandidate, i).mapper == self->stored->mapper)
      return TRUE;
  return FALSE;
}

/* The user may know better, and a converted ROM keeps the signature of its old mapper. */
static void
weigh_stored_mapper (Check *self, const CwMachine *console)
{
  CwRom *rom = self->identified;
  CwFavour favour =
      is_stored_as_rival (self) ? CW_FAVOUR_NEITHER : cw_trial_compare (console, self->stored, rom);

  if (favour == CW_FAVOUR_THIS)
    {
      cw_rom_set_mapper (rom, self->stored->mapper, self->stored->variant);
      g_array_set_size (self->rivals, 0);
    }
  else if (favour == CW_FAVOUR_NEITHER && rom->confidence != CW_CONFIDENCE_CERTAIN)
    rom->confidence = CW_CONFIDENCE_LOW;
}

/* Boards such as Namco's are never guessed, so the entry alone can tell of them. */
static gboolean
is_beyond_guessing (const CwRom *stored)
{
  return stored->variant >= CW_VARIANT_MSX_DOS2;
}

static void
identify (Check *self)
{
  CwConsoles *consoles = self->bench->consoles;
  CwRom *rom = cw_rom_new (self->stored->bytes, "", NULL);

  self->rivals = g_array_new (FALSE, FALSE, sizeof (CwCandidate));
  self->identified = rom != NULL ? rom : cw_rom_copy (self->stored);
  if (rom == NULL)
    {
      self->identified->confidence = CW_CONFIDENCE_LOW;
      return;
    }

  cw_database_identify (self->bench->database, rom);
  if (rom->confidence != CW_CONFIDENCE_CERTAIN && is_beyond_guessing (self->stored))
    cw_rom_set_mapper (rom, self->stored->mapper, self->stored->variant);
  cw_trial_identify (consoles, rom, self->rivals);
  if (cw_verdict_is_other_mapper (self->stored, rom) && cw_consoles_get_usual (consoles) != NULL)
    weigh_stored_mapper (self, cw_consoles_get_usual (consoles));
  cw_trial_find_set_up (consoles, rom);
}

/* The machine */

static guint
count_cartridge_ram_kb (const Check *self)
{
  CwPreset preset;

  return cw_image_get_preset (self->bench->image, self->position, &preset, NULL) &&
                 (preset.devices & CW_DEVICES_RAM)
             ? CARNIVORE2_RAM_KB
             : 0;
}

static void
survey (Check *self, const CwPlay *reference)
{
  self->survey = cw_survey_make (self->bench->consoles, self->identified, reference);
  if (cw_image_get_entry (self->bench->image, self->position)->copied_to_ram)
    self->survey.needs.ram_kb = MAX (self->survey.needs.ram_kb, UNMAPPED_RAM_KB);
}

static gboolean
is_on_usual_console (const CwCheckBench *bench)
{
  const CwMachine *usual = cw_consoles_get_usual (bench->consoles);

  return usual != NULL && g_str_equal (cw_bios_get_id (cw_machine_get_bios (usual)),
                                       cw_bios_get_id (cw_boot_get_bios (bench->boot)));
}

/* A cartridge of its own brings no RAM, so a ROM that needs ours is compared on a larger MSX. */
static const CwMachine *
choose_console (const Check *self)
{
  const CwNeeds *needs = &self->survey.needs;
  const CwBios *bios = cw_boot_get_bios (self->bench->boot);

  if (cw_needs_are_met (needs, bios, 0, NULL))
    return self->bench->console;
  if (needs->ram_kb <= UNMAPPED_RAM_KB)
    return cw_consoles_get (self->bench->consoles, cw_bios_get_msx (bios), UNMAPPED_RAM_KB);
  return cw_consoles_get_usual (self->bench->consoles);
}

static CwCheckResult *
report_lack (const Check *self)
{
  g_autofree char *lack = NULL;

  if (cw_needs_are_met (&self->survey.needs, cw_boot_get_bios (self->bench->boot),
                        count_cartridge_ram_kb (self), &lack))
    return NULL;
  return cw_check_result_new (CW_VERDICT_FAILS, lack);
}

/* Doubts that the comparison cannot raise, since both its runs share the cause */

static gboolean
looks_otherwise_as (const Check *self, const CwComparison *comparison, const CwCandidate *rival)
{
  g_autoptr (CwRom) rom = cw_rom_copy (self->identified);
  g_autoptr (CwPlay) play = NULL;

  cw_rom_set_candidate (rom, rival);
  play = cw_play_through (cw_play_insert (comparison->console, rom), comparison->own->loading);
  return cw_play_works (play) &&
         cw_play_measure_distance (play, comparison->own) > CW_DISTANCE_CLOSE &&
         (cw_play_is_lively (play) || !cw_play_is_lively (comparison->own));
}

static CwCheckResult *
doubt_success (const Check *self, const CwComparison *comparison)
{
  g_autofree char *complaint = cw_play_find_complaint (comparison->entry);

  if (complaint != NULL)
    return cw_check_result_new_printf (CW_VERDICT_UNSURE, _ ("It only shows the message “%s”"),
                                       complaint);

  for (guint i = 0; i < self->rivals->len; i++)
    {
      const CwCandidate *rival = &g_array_index (self->rivals, CwCandidate, i);

      if (looks_otherwise_as (self, comparison, rival))
        return cw_verdict_report_rival (rival->mapper, rival->variant);
    }
  return NULL;
}

static CwCheckResult *
blame_machine (const Check *self, const CwComparison *comparison)
{
  if (!self->survey.starts || cw_play_works (comparison->own) || cw_play_works (comparison->entry))
    return NULL;

  /* Translators: %s is a sentence such as "It crashes". */
  return cw_check_result_new_printf (CW_VERDICT_FAILS,
                                     _ ("%s on this MSX, though it runs on another"),
                                     cw_verdict_describe_trouble (comparison->entry));
}

/* The whole check */

static CwCheckResult *
report_menu (const CwComparison *comparison)
{
  if (g_error_matches (comparison->menu_error, CW_ERROR, CW_ERROR_UNSUPPORTED))
    return cw_check_result_new (CW_VERDICT_FAILS, comparison->menu_error->message);
  return cw_check_result_new (CW_VERDICT_UNSURE, _ ("The boot menu could not be made to start it"));
}

static CwCheckResult *
judge (const Check *self, const CwComparison *comparison)
{
  g_autoptr (CwCheckResult) result = cw_comparison_judge (comparison);
  CwCheckResult *better = result->verdict == CW_VERDICT_OK ? doubt_success (self, comparison)
                                                           : blame_machine (self, comparison);

  if (better != NULL)
    return better;
  if (cw_comparison_deserves_fix (comparison, result))
    cw_comparison_find_fix (comparison, self->position, result);
  return g_steal_pointer (&result);
}

GBytes *
cw_check_make_thumbnail (const CwFrame *title)
{
  return title != NULL ? cw_frame_to_png (title, CW_THUMBNAIL_WIDTH, CW_THUMBNAIL_HEIGHT) : NULL;
}

static CwCheckResult *
run (Check *self)
{
  const CwCheckBench *bench = self->bench;
  g_auto (CwComparison) comparison = { bench, self->identified, cw_rom_ref (self->stored),
                                       bench->console };
  gboolean shares_run = is_on_usual_console (bench), started = FALSE;
  CwCheckResult *result;

  /* On the usual console, the run on its own cartridge serves the survey too. */
  if (shares_run)
    started = cw_comparison_run (&comparison, bench->menu, bench->image, self->position);
  survey (self, comparison.own);

  result = report_lack (self);
  if (result == NULL && !shares_run)
    {
      comparison.console = choose_console (self);
      started = cw_comparison_run (&comparison, bench->menu, bench->image, self->position);
    }
  if (started && self->survey.needs.basic && comparison.own != NULL &&
      cw_bios_has_basic (cw_boot_get_bios (bench->boot)))
    {
      cw_needs_add_run (&self->survey.needs, comparison.own);
      result = report_lack (self);
    }

  if (result != NULL)
    result->thumbnail = cw_check_make_thumbnail (self->survey.title);
  else if (!started)
    result = report_menu (&comparison);
  else
    {
      result = judge (self, &comparison);
      if (comparison.entry->ending <= CW_ENDING_FREEZES)
        result->thumbnail = cw_check_make_thumbnail (comparison.entry->title);
    }
  result->needs = self->survey.needs;
  return result;
}

CwCheckResult *
cw_check_entry (const CwCheckBench *bench, guint position)
{
  const CwEntry *record = cw_image_get_entry (bench->image, position);
  g_auto (Check) check = { bench, position };
  g_autoptr (GError) error = NULL;

  if (record->in_ram)
    return cw_check_result_new (
        CW_VERDICT_FAILS, _ ("Its ROM was loaded into RAM, and is gone once the power is off"));
  if (record->size == 0)
    return cw_check_result_new (CW_VERDICT_UNSURE,
                                _ ("It only sets up devices, and holds no ROM to check"));

  check.stored = cw_image_get_rom (bench->image, position, &error);
  if (check.stored == NULL)
    return cw_check_result_new (CW_VERDICT_FAILS, error->message);

  identify (&check);
  return run (&check);
}

CwCheckResult *
cw_check_entry_needs (const CwCheckBench *bench, guint position)
{
  g_auto (Check) check = { bench, position, cw_image_get_rom (bench->image, position, NULL) };
  CwCheckResult *result = cw_check_result_new (CW_VERDICT_UNSURE, "");

  if (check.stored != NULL)
    {
      identify (&check);
      survey (&check, NULL);
      result->needs = check.survey.needs;
    }
  return result;
}

static gboolean
compare_new_entry (CwComparison *comparison, guint position)
{
  const CwCheckBench *bench = comparison->bench;

  comparison->stored = cw_image_get_rom (bench->image, position, NULL);
  return comparison->stored != NULL &&
         cw_comparison_run (comparison, bench->menu, bench->image, position);
}

CwCheckResult *
cw_check_new_entry (const CwCheckBench *bench, const CwNewEntry *entry)
{
  g_auto (CwComparison) brief = { bench, entry->rom, .brief = TRUE };
  g_auto (CwComparison) full = { bench, entry->rom };
  CwCheckResult *result;

  if (!compare_new_entry (&brief, entry->position))
    return report_menu (&brief);
  if (cw_comparison_agrees (&brief) || !compare_new_entry (&full, entry->position))
    return cw_comparison_judge (&brief);

  result = cw_comparison_judge (&full);
  if (entry->rom->preset == NULL && cw_comparison_deserves_fix (&full, result))
    cw_comparison_find_fix (&full, entry->position, result);
  return result;
}
