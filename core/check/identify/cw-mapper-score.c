/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chooses among a ROM's candidates by adding trial runs to the scan's scores. */
#include "core/base/cw-i18n.h"
#include "core/check/identify/cw-trial-private.h"
#include "core/rom/cw-rom-private.h"

#define TRIAL_SECONDS 6
#define PLAIN_TRIAL_SECONDS 2
#define LONG_TRIAL_SECONDS 20

/* What a ROM is seen to do counts for this many times what its bytes suggest. */
#define TRIAL_WEIGHT 3

#define LEAD_FOR_HIGH 16
#define LEAD_FOR_MEDIUM 6

/* A run below this is merely the best of a bad lot. */
#define SCORE_UNCONVINCING (-12)

typedef struct
{
  CwCandidate candidate;
  CwTrial trial;
  int total;
} Attempt;

static gboolean
survived (const Attempt *attempt)
{
  return attempt->trial.ending <= CW_ENDING_QUITS;
}

/* Lacking BASIC is no fault of the mapper's. */
static gboolean
went_wrong (const Attempt *attempt)
{
  return !survived (attempt) && attempt->trial.ending != CW_ENDING_NEEDS_BASIC;
}

static int
compare_totals (gconstpointer a, gconstpointer b)
{
  return ((const Attempt *) b)->total - ((const Attempt *) a)->total;
}

static void
try_candidate (GArray *attempts,
               const CwMachine *console,
               const CwRom *rom,
               const CwCandidate *candidate,
               guint seconds)
{
  g_autoptr (CwRom) wired = cw_rom_copy (rom);
  Attempt attempt = { *candidate };

  cw_rom_set_candidate (wired, candidate);

  /* Only an ordinary cartridge can be watched, and until it uses its offset a Yamanooto is one. */
  if (wired->mapper == CW_MAPPER_YAMANOOTO)
    wired->mapper = CW_MAPPER_KONAMI_SCC;
  cw_trial_run (&attempt.trial, console, wired, seconds);
  if (wired->mapper == CW_MAPPER_KONAMI_SCC && attempt.trial.used_offset)
    attempt.candidate.mapper = CW_MAPPER_YAMANOOTO;

  attempt.total = candidate->score + TRIAL_WEIGHT * attempt.trial.score;
  g_debug ("%s as %s/%s at %04X: scan %d, trial %d, ending %d, %u misses, registers %s",
           rom->file_name, cw_mapper_get_name (candidate->mapper),
           cw_variant_get_name (candidate->variant), candidate->start, candidate->score,
           attempt.trial.score, attempt.trial.ending, attempt.trial.n_misses,
           attempt.trial.registers);

  /* A rare board has to earn its place: failing less badly than the usual ones is not enough. */
  if (candidate->variant != CW_VARIANT_NONE && attempts->len > 0 &&
      attempt.trial.n_registers == 0 && !attempt.trial.lively)
    return;

  g_array_append_val (attempts, attempt);
  g_array_sort (attempts, compare_totals);
}

static gboolean
is_settled (const GArray *attempts)
{
  const Attempt *best = (const Attempt *) attempts->data;

  return attempts->len > 0 &&
         (best->trial.ending == CW_ENDING_NEEDS_BASIC ||
          (best->trial.lively && best->trial.n_misses == 0 && best->trial.score >= 0));
}

/* If the ROM gets nowhere on any board, the runs saw too little to outweigh the scan. */
static void
discount_if_all_failed (GArray *attempts)
{
  for (guint i = 0; i < attempts->len; i++)
    if (g_array_index (attempts, Attempt, i).trial.ending <= CW_ENDING_FREEZES)
      return;

  for (guint i = 0; i < attempts->len; i++)
    {
      Attempt *attempt = &g_array_index (attempts, Attempt, i);

      attempt->total = attempt->candidate.score + attempt->trial.score;
    }
  g_array_sort (attempts, compare_totals);
}

/* The rare boards get a turn only if none of the usual ones explains the ROM. */
static void
try_all (GArray *attempts,
         const CwMachine *console,
         const CwRom *rom,
         const GArray *candidates,
         guint seconds)
{
  g_array_set_size (attempts, 0);
  for (int rare = FALSE; rare <= TRUE && !is_settled (attempts); rare++)
    for (guint i = 0; i < candidates->len; i++)
      {
        const CwCandidate *candidate = &g_array_index (candidates, CwCandidate, i);

        if ((candidate->variant != CW_VARIANT_NONE) == rare)
          try_candidate (attempts, console, rom, candidate, seconds);
      }
  discount_if_all_failed (attempts);
}

static gboolean
saw_writes (const Attempt *attempt)
{
  return attempt->trial.n_registers > 0 || attempt->trial.n_misses > 0;
}

/* A title screen may need no second bank. One long run shows whether waiting is worth it. */
static void
try_mappers (GArray *attempts, const CwMachine *console, const CwRom *rom, const GArray *candidates)
{
  g_autoptr (GArray) longer = g_array_new (FALSE, FALSE, sizeof (Attempt));
  const Attempt *best;

  try_all (attempts, console, rom, candidates, TRIAL_SECONDS);
  best = (const Attempt *) attempts->data;
  if (saw_writes (best) || best->trial.ending != CW_ENDING_RUNS)
    return;

  try_candidate (longer, console, rom, &best->candidate, LONG_TRIAL_SECONDS);
  if (saw_writes ((const Attempt *) longer->data))
    try_all (attempts, console, rom, candidates, LONG_TRIAL_SECONDS);
}

/* Small games write to their own ROM to foil copies in RAM, so one that is laid out as plain gets
 * another mapper only if it crashes or keeps trying to switch, and that mapper then takes effect.
 */
static void
try_plain_first (GArray *attempts,
                 const CwMachine *console,
                 const CwRom *rom,
                 const GArray *candidates)
{
  const CwCandidate *favourite = (const CwCandidate *) candidates->data;
  const Attempt *plain;

  try_candidate (attempts, console, rom, favourite, PLAIN_TRIAL_SECONDS);
  plain = (const Attempt *) attempts->data;
  if (!went_wrong (plain) && !plain->trial.insisted)
    return;

  try_all (attempts, console, rom, candidates, TRIAL_SECONDS);
  for (guint i = attempts->len; i-- > 0;)
    {
      Attempt *attempt = &g_array_index (attempts, Attempt, i);
      gboolean is_plain = attempt->candidate.mapper == CW_MAPPER_PLAIN;
      gboolean took_effect = attempt->trial.lively && (is_plain || attempt->trial.n_registers > 0);

      if (is_plain)
        attempt->total -= CW_SCAN_CONVINCING * 2 / 3;
      if (!took_effect && !(is_plain && attempt->candidate.start == favourite->start))
        g_array_remove_index (attempts, i);
    }
  g_array_sort (attempts, compare_totals);
}

static CwConfidence
find_confidence (const GArray *attempts)
{
  const Attempt *best = (const Attempt *) attempts->data;
  int lead = attempts->len > 1 ? best[0].total - best[1].total : LEAD_FOR_HIGH;

  if (best->trial.lively && best->trial.score < SCORE_UNCONVINCING)
    return CW_CONFIDENCE_LOW;
  if (lead >= LEAD_FOR_HIGH && survived (best))
    return CW_CONFIDENCE_HIGH;
  return lead >= LEAD_FOR_MEDIUM ? CW_CONFIDENCE_MEDIUM : CW_CONFIDENCE_LOW;
}

static void
explain (CwRom *rom, const Attempt *best, CwConfidence confidence)
{
  const char *registers = best->trial.registers;

  if (rom->mapper == CW_MAPPER_YAMANOOTO && best->trial.used_offset)
    cw_rom_set_reason (rom, CW_CONFIDENCE_HIGH, "%s",
                       _ ("In a trial run it used the Yamanooto’s own registers"));
  else if (*registers != '\0' && survived (best))
    cw_rom_set_reason (rom, confidence,
                       _ ("In a trial run it switched banks through %s and kept running"),
                       registers);
  else if (*registers != '\0')
    cw_rom_set_reason (rom, confidence,
                       _ ("In a trial run it switched banks through %s before it stopped"),
                       registers);
  else if (best->trial.used_scc)
    cw_rom_set_reason (rom, MAX (confidence, CW_CONFIDENCE_MEDIUM), "%s",
                       _ ("In a trial run it looked for an SCC and played on it"));
  else if (rom->mapper == CW_MAPPER_PLAIN && survived (best))
    cw_rom_set_reason (rom, confidence, _ ("In a trial run it ran from %04Xh without a mapper"),
                       rom->start);
}

CwFavour
cw_trial_compare (const CwMachine *console, const CwRom *rom, const CwRom *other)
{
  CwTrial trial, other_trial;
  CwLayout layout;

  if (!cw_rom_get_layout (rom, &layout) ||
      (other->mapper != CW_MAPPER_PLAIN && !cw_rom_get_layout (other, &layout)))
    return CW_FAVOUR_OTHER;

  cw_trial_run (&trial, console, rom, TRIAL_SECONDS);
  cw_trial_run (&other_trial, console, other, TRIAL_SECONDS);
  if (!trial.lively || trial.n_registers == 0 ||
      trial.score < other_trial.score + (other->confidence >= CW_CONFIDENCE_HIGH))
    return CW_FAVOUR_OTHER;

  return trial.n_registers > 1 && trial.n_misses == 0 && other_trial.n_misses > 0 &&
                 other->mapper != CW_MAPPER_PLAIN && other_trial.ending != CW_ENDING_NEEDS_BASIC &&
                 trial.score > other_trial.score + LEAD_FOR_HIGH
             ? CW_FAVOUR_THIS
             : CW_FAVOUR_NEITHER;
}

void
cw_trial_identify (const CwMachine *console, CwRom *rom)
{
  g_autoptr (GArray) candidates = cw_scan_rank (rom->dump);
  g_autoptr (GArray) attempts = g_array_new (FALSE, FALSE, sizeof (Attempt));
  const CwCandidate *favourite = (const CwCandidate *) candidates->data;
  const Attempt *best;

  if (candidates->len == 0)
    return;
  if (favourite->mapper == CW_MAPPER_PLAIN && favourite->score >= CW_SCAN_CONVINCING)
    try_plain_first (attempts, console, rom, candidates);
  else
    try_mappers (attempts, console, rom, candidates);

  /* When the runs are silent on the matter, the scan's own words stand. */
  best = (const Attempt *) attempts->data;
  if (best->candidate.mapper != rom->mapper || best->candidate.variant != rom->variant ||
      best->candidate.start != rom->start)
    {
      cw_rom_set_candidate (rom, &best->candidate);
      cw_rom_set_reason (rom, CW_CONFIDENCE_LOW, "%s",
                         _ ("In trial runs it did best with this mapper"));
    }

  explain (rom, best, find_confidence (attempts));
  rom->extras |= best->trial.extras;
  rom->needs_reset |= best->trial.set_hook;
}
