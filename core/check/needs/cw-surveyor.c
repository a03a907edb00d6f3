/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-needs.h"
#include "core/check/play/cw-play-private.h"

struct _CwSurveyor
{
  CwMachine *console;
};

CwSurveyor *
cw_surveyor_new (void)
{
  CwSurveyor *self = g_new0 (CwSurveyor, 1);
  g_autoptr (CwBios) bios = cw_bios_new (CW_MSX2_PLUS, NULL);

  self->console = bios != NULL ? cw_play_new_console (bios) : NULL;
  return self;
}

void
cw_surveyor_free (CwSurveyor *self)
{
  g_clear_pointer (&self->console, cw_machine_free);
  g_free (self);
}

CwSurvey
cw_surveyor_run (CwSurveyor *self, const CwRom *rom)
{
  CwMachine *machine = self->console != NULL ? cw_play_insert (self->console, rom) : NULL;
  g_autoptr (CwPlay) play = machine != NULL ? cw_play_new (machine, 4) : NULL;
  CwSurvey survey = { { rom->generation } };

  if (play == NULL)
    return survey;

  cw_play_watch (play);
  cw_play_until (play, 6);
  survey.needs.basic = play->ending == CW_ENDING_NEEDS_BASIC;
  survey.needs.chips = play->used_scc ? CW_PLAYS_SCC : 0;
  survey.starts = play->title != NULL && play->ending <= CW_ENDING_QUITS;
  survey.title = g_steal_pointer (&play->title);
  return survey;
}

void
cw_survey_clear (CwSurvey *self)
{
  g_clear_pointer (&self->title, cw_frame_free);
}
