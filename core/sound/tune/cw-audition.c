/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The audition tunes. cw-score.h explains the notation. */
#include "core/base/cw-i18n.h"
#include "core/sound/tune/cw-score.h"

enum
{
  PIANO = 3,
  FLUTE = 4,
  HORN = 9,
  VIBRAPHONE = 12,
  ACOUSTIC_BASS = 14,
};

static const CwTimbre singing = { 4, 3, TRUE, { 12, 7, 5, 2, 2, 1 } };
static const CwTimbre soft = { 16, 2, FALSE, { 12, 2, 3, 0, 1, 0 } };
static const CwTimbre plucked = { 2, 9, FALSE, { 10, 0, 4, 3, 0, 2 } };
static const CwTimbre deep = { 3, 5, FALSE, { 12, 8, 3, 3, 1, 1 } };

#define FOUR_BARS_REST ". . . . . . . . | . . . . . . . . | . . . . . . . . | . . . . . . . . |"

/* The SCC sings the first half and the FM the second, so that each is heard over the others. */
static const char all_first_half[] =
    "e5 - - g5 c6 - b5 a5 | g5 - - d5 g5 - - . | a5 - - e5 a5 b5 c6 - | a5 - g5 - f5 - - . |"
    "e5 - - g5 c6 - d6 e6 | d6 - b5 - g5 - a5 b5 | c6 - a5 - f5 - a5 c6 | b5 - - - d6 - - . "
    "|" FOUR_BARS_REST FOUR_BARS_REST;

static const char all_second_half[] = FOUR_BARS_REST FOUR_BARS_REST
    "c6 - b5 a5 e5 - a5 - | b5 - a5 g5 e5 - - . | a5 - g5 f5 c5 - f5 a5 | g5 - - - e5 - - . |"
    "f5 - e5 d5 a5 - f5 - | e5 - a5 - c6 - b5 a5 | a5 - c6 - f6 - e6 c6 | d6 - - b5 g5 - f5 - |";

static const char beat[] = "BC H SH H BH BH SH H | BH H SH H BH BH SH H |"
                           "BH H SH H BH BH SH H | BH H SH BH T T S S |";

static const CwPart all_parts[] = {
  { CW_PART_SCC, 0, 15, all_first_half, &singing },
  { CW_PART_SCC, 1, 5, all_first_half, &soft, .delay = 1 },
  { CW_PART_SCC, 2, 6, "1 - - - - - - -", &soft, .octave = 3 },
  { CW_PART_SCC, 3, 5, "3 - - - - - - -", &soft, .octave = 4 },
  { CW_PART_SCC, 4, 5, "5 - - - - - - -", &soft, .octave = 3 },
  { CW_PART_FM, 0, 15, all_second_half, .instrument = FLUTE },
  { CW_PART_FM, 1, 12, all_second_half, .instrument = VIBRAPHONE },
  { CW_PART_FM, 2, 15, "1 - . 1 5 - 8 5", .instrument = ACOUSTIC_BASS, .octave = 2 },
  { CW_PART_FM, 3, 12, ". . 3 - . 3 - -", .instrument = PIANO, .octave = 4 },
  { CW_PART_FM, 4, 12, ". . 5 - . 5 - -", .instrument = PIANO, .octave = 4 },
  { CW_PART_DRUMS, 0, 14, beat },
  { CW_PART_PSG, 0, 11, "1 5 8 5 3 5 8 5", &plucked, .octave = 4 },
  { CW_PART_PSG, 1, 8, ". 8 . 5 . 8 . 3", &plucked, .octave = 5 },
  { CW_PART_CLICK, 0, 2, ". . . . . . 8 .", .octave = 5 },
  { 0 },
};

static const char fm_melody[] =
    "a4 - c5 f5 - e5 f5 g5 | a5 - - f5 d5 - - . | a#4 - d5 g5 - f5 g5 a5 | g5 - - e5 c5 - - . |"
    "e5 - a5 c6 - a5 g5 e5 | f5 - a5 - d5 - e5 f5 | d5 - f5 a#5 - a5 g5 f5 | g5 - - - e5 - c5 . |";

static const CwPart fm_parts[] = {
  { CW_PART_FM, 0, 15, fm_melody, .instrument = VIBRAPHONE },
  { CW_PART_FM, 1, 12, fm_melody, .instrument = FLUTE },
  { CW_PART_FM, 2, 15, "1 - - 5 5 - - 1", .instrument = ACOUSTIC_BASS, .octave = 2 },
  { CW_PART_FM, 3, 13, "3 - . 3 - . 3 -", .instrument = PIANO, .octave = 3 },
  { CW_PART_FM, 4, 13, "5 - . 5 - . 5 -", .instrument = PIANO, .octave = 3 },
  { CW_PART_FM, 5, 11, "8 - - - - - - .", .instrument = HORN, .octave = 3 },
  { CW_PART_DRUMS, 0, 14, "BC H H BSH BH H SH BH | BH H SH BH BH TH T SH" },
  { 0 },
};

static const char scc_melody[] =
    "d5 - - a4 d5 e5 f5 a5 | a#5 - - a5 f5 - d5 - | e5 - - c5 e5 f5 g5 c6 | a5 - - - e5 - - . |"
    "d5 - f5 a5 d6 - c6 a5 | a#5 - d6 - f6 - d6 a#5 | g5 - a#5 - d6 - c6 a#5 | a5 - - - c#6 - e5 . "
    "|";

static const CwPart scc_parts[] = {
  { CW_PART_SCC, 0, 15, scc_melody, &singing },
  { CW_PART_SCC, 1, 5, scc_melody, &soft, .delay = 1 },
  { CW_PART_SCC, 2, 15, "1 1 8 1 1 8 1 5", &deep, .octave = 2 },
  { CW_PART_SCC, 3, 9, "5 8 3 8 5 8 3 8", &plucked, .octave = 3 },
  { CW_PART_SCC, 4, 7, "3 - - - 5 - - -", &soft, .octave = 4 },
  { 0 },
};

static const char psg_melody[] =
    "b4 d5 g5 - g5 a5 b5 g5 | e5 - g5 - b4 - - . | c5 e5 g5 - g5 a5 g5 e5 | f#5 - d5 - a4 - - . |"
    "b4 d5 g5 - b5 - d6 b5 | g5 - e5 - b5 - a5 g5 | a5 - e5 - c6 - b5 a5 | f#5 - a5 - d5 - . . |";

static const CwPart psg_parts[] = {
  { CW_PART_PSG, 0, 14, psg_melody, &singing },
  { CW_PART_PSG, 1, 12, ". 3 . 5 . 3 8 5", &plucked, .octave = 4 },
  { CW_PART_PSG, 2, 14, "1 . 5 . 8 . 5 .", &deep, .octave = 2 },
  { 0 },
};

static const CwPart click_parts[] = {
  { CW_PART_CLICK, 0, 60, "1 3 5 8 . 5 8 . | 8 5 3 5 1 . . .", .octave = 4 },
  { 0 },
};

static const CwScore scores[CW_N_AUDITIONS] = {
  [CW_AUDITION_ALL] = { N_ ("All Chips"), 11, "c g am f | c g f g | am em f c | dm am f g",
                        all_parts },
  [CW_AUDITION_FM] = { N_ ("FM"), 13, "f dm gm c | am dm a# c", fm_parts },
  [CW_AUDITION_SCC] = { N_ ("SCC"), 10, "dm a# c am | dm a# gm a", scc_parts },
  [CW_AUDITION_PSG] = { N_ ("PSG"), 10, "g em c d | g em am d", psg_parts },
  [CW_AUDITION_CLICK] = { N_ ("Key Click"), 10, "c f g c", click_parts },
};

CwTune *
cw_tune_new_audition (CwAudition audition)
{
  g_return_val_if_fail (audition < CW_N_AUDITIONS, NULL);

  return cw_score_compose (&scores[audition]);
}

const char *
cw_audition_get_title (CwAudition audition)
{
  g_return_val_if_fail (audition < CW_N_AUDITIONS, NULL);

  return _ (scores[audition].title);
}
