/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A ROM needs what it is seen to use, unless a run on a lesser machine shows that it can do
 * without. */
#include "core/check/needs/cw-survey-private.h"

#include "core/check/cw-parallel-private.h"
#include "core/rom/cw-rom-private.h"

#include <string.h>

#define SEGMENT_KB 16
#define SEGMENT_SIZE CW_KIB (SEGMENT_KB)
#define MOST_SEGMENTS 32
#define UNMAPPED_RAM_KB 64 /* all that the Z80 reaches without a mapper, which every MSX2 has */
#define FRESH_RAM 0xff

#define DISTANCE_ALIKE 0.25

struct _CwSurveyor
{
  CwConsoles *consoles;
};

typedef struct
{
  CwConsoles *consoles;
  const CwRom *rom;
  const CwPlay *reference;
} Subject;

CwSurveyor *
cw_surveyor_new (void)
{
  CwSurveyor *self = g_new0 (CwSurveyor, 1);

  self->consoles = cw_consoles_new ();
  return self;
}

void
cw_surveyor_free (CwSurveyor *self)
{
  cw_consoles_free (self->consoles);
  g_free (self);
}

static CwPlay *
play_on (const CwMachine *console, const CwRom *rom)
{
  CwMachine *machine = console != NULL ? cw_play_insert (console, rom) : NULL;

  return machine != NULL ? cw_play_through (machine, CW_LOADING_NONE) : NULL;
}

/* Whether it gives up there with a message that it has no cause for on the best machine. */
static gboolean
complains (const Subject *subject, const CwPlay *play)
{
  g_autofree char *here = cw_play_find_complaint (play);
  g_autofree char *there = cw_play_find_complaint (subject->reference);

  return here != NULL && g_strcmp0 (here, there) != 0;
}

/* Games that draw random numbers never look alike, so going on in any lively way will do. */
static gboolean
gets_by (const Subject *subject, const CwPlay *play)
{
  if (play == NULL || play->ending != subject->reference->ending || complains (subject, play) ||
      (play->title == NULL && subject->reference->title != NULL))
    return FALSE;
  return cw_play_measure_distance (play, subject->reference) <= DISTANCE_ALIKE ||
         cw_play_is_lively (play);
}

/* RAM */

static gboolean
has_changed (const uint8_t *after, const uint8_t *before, gsize size)
{
  if (after == NULL)
    return FALSE;
  if (before != NULL)
    return memcmp (after, before, size) != 0;
  return after[0] != FRESH_RAM || memcmp (after, after + 1, size - 1) != 0;
}

/* The BIOS puts segment 0 at the top of memory, and the next three below it. */
static guint
measure_ram_written (const CwMachine *after, const CwMachine *before)
{
  guint segment = MOST_SEGMENTS;

  while (--segment > 0)
    if (has_changed (cw_machine_peek_ram (after, segment), cw_machine_peek_ram (before, segment),
                     SEGMENT_SIZE))
      return SEGMENT_KB << g_bit_storage (segment);

  return has_changed (cw_machine_peek_ram (after, 0), cw_machine_peek_ram (before, 0),
                      SEGMENT_SIZE / 2)
             ? SEGMENT_KB
             : SEGMENT_KB / 2;
}

static gboolean
runs_with (const Subject *subject, CwMsx msx, guint ram_kb)
{
  g_autoptr (CwPlay) play =
      play_on (cw_consoles_get (subject->consoles, msx, ram_kb), subject->rom);

  return gets_by (subject, play) &&
         cw_play_measure_distance (play, subject->reference) <= 2 * DISTANCE_ALIKE;
}

/* Many ROMs use or clear whatever they find. */
static guint
lower_ram (const Subject *subject, CwMsx msx, guint ram_kb, guint least_kb)
{
  while (ram_kb > least_kb && runs_with (subject, msx, ram_kb / 2))
    ram_kb /= 2;
  return ram_kb;
}

/* The generation */

static gboolean
asks_for_generation (const CwRom *rom)
{
  static const char reads[][3] = { "\x3a\x2d\x00", "\x21\x2d\x00", "\x3a\xf8\xfa" };

  for (guint i = 0; i < G_N_ELEMENTS (reads); i++)
    if (cw_rom_count_code (rom, reads[i], sizeof reads[i]) > 0)
      return TRUE;
  return FALSE;
}

static gboolean
runs_on_msx1 (const Subject *subject)
{
  g_autoptr (CwPlay) play = NULL;
  gboolean uses_v9938 = subject->reference->video > CW_MSX1;

  /* The BIOS of an MSX1 ignores a newer screen mode, and the game goes on showing garbage. */
  if (!asks_for_generation (subject->rom))
    return !uses_v9938;

  play = play_on (cw_consoles_get (subject->consoles, CW_MSX1, UNMAPPED_RAM_KB), subject->rom);
  if (play == NULL || play->video > CW_MSX1)
    return FALSE;

  /* A game that merely goes blank there is more likely to miss something of a maker's BIOS. */
  return gets_by (subject, play) || (!uses_v9938 && play->title == NULL);
}

/* An MSX2 ignores the newer registers, so only a ROM that has asked can have left them alone. */
static gboolean
runs_on_msx2 (const Subject *subject, guint ram_kb)
{
  const CwPlay *reference = subject->reference;
  g_autoptr (CwPlay) play = NULL;

  if (!asks_for_generation (subject->rom))
    return reference->video < CW_MSX2_PLUS;

  play = play_on (cw_consoles_get (subject->consoles, CW_MSX2, MAX (ram_kb, UNMAPPED_RAM_KB)),
                  subject->rom);
  return gets_by (subject, play) &&
         (!reference->used_yjk ||
          cw_vdp_get_register (cw_machine_get_vdp (play->machine), 0) !=
              cw_vdp_get_register (cw_machine_get_vdp (reference->machine), 0));
}

static void
find_machine (const Subject *subject, CwNeeds *needs)
{
  guint ram_kb =
      measure_ram_written (subject->reference->machine, cw_consoles_get_usual (subject->consoles));

  ram_kb = lower_ram (subject, CW_MSX2_PLUS, ram_kb, UNMAPPED_RAM_KB);
  if (needs->msx == CW_MSX1 &&
      (ram_kb > UNMAPPED_RAM_KB ? subject->reference->video > CW_MSX1 : !runs_on_msx1 (subject)))
    needs->msx = CW_MSX2;
  if (needs->msx == CW_MSX2 && !runs_on_msx2 (subject, ram_kb))
    needs->msx = CW_MSX2_PLUS;

  if (needs->msx == CW_MSX1 && ram_kb <= UNMAPPED_RAM_KB)
    ram_kb = lower_ram (subject, CW_MSX1, ram_kb, SEGMENT_KB);
  needs->ram_kb = ram_kb;
  needs->vram_kb = needs->msx > CW_MSX1 && subject->reference->used_128_kb ? 128 : 0;
}

void
cw_needs_add_run (CwNeeds *self, const CwPlay *play)
{
  self->chips |= play->chips;
  self->msx = MAX (self->msx, MIN (play->video, CW_MSX2));
}

static gboolean
needs_basic (const CwRom *rom, const CwPlay *reference)
{
  if (reference == NULL)
    return cw_rom_holds_disk (rom) || cw_set_up_names_basic (rom);
  return reference->ending == CW_ENDING_NEEDS_BASIC ||
         (reference->ending == CW_ENDING_RETURNS &&
          (cw_set_up_names_basic (rom) || rom->needs_disk_off));
}

CwSurvey
cw_survey_make (CwConsoles *consoles, const CwRom *rom, const CwPlay *reference)
{
  CwSurvey survey = { { MIN (rom->generation, CW_MSX2_PLUS) } };
  g_autoptr (CwPlay) made = NULL;

  if (cw_rom_holds_disk (rom))
    reference = NULL;
  else if (reference == NULL)
    reference = made = play_on (cw_consoles_get_usual (consoles), rom);

  survey.needs.basic = needs_basic (rom, reference);
  if (reference == NULL || survey.needs.basic)
    return survey;

  survey.starts = cw_play_works (reference);
  survey.needs.chips = reference->chips;
  if (survey.starts || reference->ending == CW_ENDING_RUNS)
    find_machine (&(Subject){ consoles, rom, reference }, &survey.needs);
  if (reference->title != NULL && reference->ending <= CW_ENDING_FREEZES)
    survey.title = cw_frame_copy (reference->title);
  return survey;
}

CwSurvey
cw_surveyor_run (CwSurveyor *self, const CwRom *rom)
{
  return cw_survey_make (self->consoles, rom, NULL);
}

void
cw_survey_clear (CwSurvey *self)
{
  g_clear_pointer (&self->title, cw_frame_free);
}

typedef struct
{
  CwConsoles *consoles;
  const GPtrArray *roms;
  GArray *needs;
} Batch;

static void
find_one (guint index, gpointer user_data)
{
  const Batch *batch = user_data;
  g_auto (CwSurvey) survey = cw_survey_make (batch->consoles, batch->roms->pdata[index], NULL);

  g_array_index (batch->needs, CwNeeds, index) = survey.needs;
}

GArray *
cw_needs_find_all (const GPtrArray *roms)
{
  g_autoptr (CwConsoles) consoles = cw_consoles_new ();
  Batch batch = { consoles, roms, g_array_new (FALSE, TRUE, sizeof (CwNeeds)) };

  g_array_set_size (batch.needs, roms->len);
  cw_parallel_for (roms->len, find_one, &batch, NULL, NULL);
  return batch.needs;
}
