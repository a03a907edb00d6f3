/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chooses among a ROM's candidates by adding trial runs to the scan's scores. */
#include "core/base/cw-i18n.h"
#include "core/check/identify/cw-trial-private.h"
#include "core/rom/cw-boards-private.h"

#define TRIAL_SECONDS 6
#define PLAIN_TRIAL_SECONDS 2
#define LONG_TRIAL_SECONDS 20

/* What a ROM is seen to do counts for this many times what its bytes suggest. */
#define TRIAL_WEIGHT 3

/* Once a run has shown registers in use, the scan can settle only what is nearly a tie, since any
 * data may look like code. */
#define MOST_SCAN_LEAD 20
#define HANDICAP_OF_RARE_BOARD 6

/* Without it, a Yamanooto reaches no more of a ROM than Konami's mapper does. */
#define HANDICAP_OF_UNUSED_OFFSET 12

#define BONUS_FOR_HINT 30
#define BONUS_FOR_WEAK_HINT 10

/* How far a trial score may be behind the best, for that mapper still to be a rival. */
#define RIVAL_MARGIN 3

/* The scan's score for a ROM that holds a few plausible bank switches. */
#define SCAN_SUGGESTIVE 12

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

/* Everything that it did was what a ROM made for this board would do. */
static gboolean
is_spotless (const Attempt *attempt)
{
  return attempt->trial.lively && !attempt->trial.untidy && attempt->trial.score >= 0;
}

static gboolean
is_same_board (const CwCandidate *candidate, CwMapper mapper, CwVariant variant)
{
  return candidate->mapper == mapper && candidate->variant == variant;
}

static int
compare_totals (gconstpointer a, gconstpointer b)
{
  return ((const Attempt *) b)->total - ((const Attempt *) a)->total;
}

static Attempt
make_attempt (const CwMachine *console,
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
  else if (candidate->mapper == CW_MAPPER_YAMANOOTO)
    attempt.candidate.score -= HANDICAP_OF_UNUSED_OFFSET;

  attempt.total = attempt.candidate.score + TRIAL_WEIGHT * attempt.trial.score;
  g_debug ("%s as %s/%s at %04X: scan %d, trial %d, ending %d, %u misses, registers %s",
           rom->file_name, cw_mapper_get_name (candidate->mapper),
           cw_variant_get_name (candidate->variant), candidate->start, candidate->score,
           attempt.trial.score, attempt.trial.ending, attempt.trial.n_misses,
           attempt.trial.registers);
  return attempt;
}

static void
try_candidate (GArray *attempts,
               const CwMachine *console,
               const CwRom *rom,
               const CwCandidate *candidate,
               guint seconds)
{
  Attempt attempt = make_attempt (console, rom, candidate, seconds);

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

static void
limit_scan_if_registers_seen (GArray *attempts)
{
  gboolean seen = FALSE;
  int best_scan = G_MININT;

  for (guint i = 0; i < attempts->len; i++)
    {
      const Attempt *attempt = &g_array_index (attempts, Attempt, i);

      seen |= attempt->trial.n_registers > 0 && attempt->trial.score > 0;
      best_scan = MAX (best_scan, attempt->candidate.score);
    }

  for (guint i = 0; seen && i < attempts->len; i++)
    {
      Attempt *attempt = &g_array_index (attempts, Attempt, i);
      int least = best_scan - MOST_SCAN_LEAD -
                  HANDICAP_OF_RARE_BOARD * (attempt->candidate.variant != CW_VARIANT_NONE);

      attempt->total = MAX (attempt->candidate.score, least) + TRIAL_WEIGHT * attempt->trial.score;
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
    {
      for (guint i = 0; i < candidates->len; i++)
        {
          const CwCandidate *candidate = &g_array_index (candidates, CwCandidate, i);

          if ((candidate->variant != CW_VARIANT_NONE) == rare)
            try_candidate (attempts, console, rom, candidate, seconds);
        }
      limit_scan_if_registers_seen (attempts);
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

/* Whether a ROM that runs without a mapper shows all the same that it was made for this one. */
static gboolean
is_made_for (const Attempt *attempt)
{
  const CwTrial *trial = &attempt->trial;

  if (trial->used_scc && trial->lively && trial->n_misses == 0)
    return TRUE;
  return is_spotless (attempt) && trial->n_registers > (trial->in_order ? 0 : 1);
}

/* Small games write to their own ROM to foil copies in RAM, so one that is laid out as plain gets
 * another mapper only if it fails without, or uses that mapper exactly as it is meant to be. */
static void
try_plain_first (GArray *attempts, const CwMachine *console, const CwRom *rom, GArray *candidates)
{
  CwCandidate *favourite = (CwCandidate *) candidates->data;
  gboolean suggestive = FALSE, in_trouble;
  Attempt plain;

  for (guint i = 0; i < candidates->len; i++)
    {
      CwCandidate *candidate = &g_array_index (candidates, CwCandidate, i);

      if (candidate->mapper == CW_MAPPER_PLAIN)
        candidate->score -= CW_SCAN_CONVINCING;
      else
        suggestive |= candidate->score >= SCAN_SUGGESTIVE;
    }

  plain = make_attempt (console, rom, favourite, suggestive ? TRIAL_SECONDS : PLAIN_TRIAL_SECONDS);
  in_trouble = went_wrong (&plain) || plain.trial.insisted;
  if (in_trouble || plain.trial.n_misses > 0 || plain.trial.sought_scc)
    try_all (attempts, console, rom, candidates, TRIAL_SECONDS);

  for (guint i = attempts->len; i-- > 0;)
    {
      Attempt *attempt = &g_array_index (attempts, Attempt, i);
      gboolean is_plain = attempt->candidate.mapper == CW_MAPPER_PLAIN;
      gboolean helps =
          in_trouble && attempt->trial.lively && (is_plain || attempt->trial.n_registers > 0);

      if (is_plain && attempt->candidate.start == favourite->start)
        attempt->total += LEAD_FOR_HIGH;
      else if (attempt->candidate.variant == CW_VARIANT_NONE && is_made_for (attempt))
        attempt->total += LEAD_FOR_HIGH + MOST_SCAN_LEAD;
      else if (!helps)
        g_array_remove_index (attempts, i);
    }

  if (attempts->len == 0)
    g_array_append_val (attempts, plain);
  g_array_sort (attempts, compare_totals);
}

/* A hint yields only to a mapper under which the ROM runs, and runs clearly better. */
static void
favour_hint (GArray *attempts, CwMapper mapper, CwVariant variant, int bonus)
{
  const Attempt *best = (const Attempt *) attempts->data;
  int best_total = best->total, best_score = best->trial.score;
  gboolean contested = best->trial.lively;

  for (guint i = 0; i < attempts->len; i++)
    {
      Attempt *attempt = &g_array_index (attempts, Attempt, i);

      if (is_same_board (&attempt->candidate, mapper, variant) &&
          (!contested || TRIAL_WEIGHT * (best_score - attempt->trial.score) < bonus))
        attempt->total =
            bonus == BONUS_FOR_HINT ? best_total + LEAD_FOR_HIGH : attempt->total + bonus;
    }
  g_array_sort (attempts, compare_totals);
}

static void
try_hint_first (GArray *attempts, const CwMachine *console, const CwRom *rom, GArray *candidates)
{
  CwCandidate candidate = { rom->mapper, rom->variant, rom->start };
  Attempt hinted = make_attempt (console, rom, &candidate, TRIAL_SECONDS);
  gboolean tried = FALSE;

  if (!is_spotless (&hinted) && hinted.trial.ending != CW_ENDING_NEEDS_BASIC)
    try_all (attempts, console, rom, candidates, TRIAL_SECONDS);

  for (guint i = 0; i < attempts->len; i++)
    tried |=
        is_same_board (&g_array_index (attempts, Attempt, i).candidate, rom->mapper, rom->variant);
  if (!tried)
    g_array_append_val (attempts, hinted);
  favour_hint (attempts, rom->mapper, rom->variant, BONUS_FOR_HINT);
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

/* Boards that no flash cartridge imitates */

static gboolean
has_rare_hardware (const CwRom *rom)
{
  if (rom->extras & CW_ROM_EXTRA_OTHER_BOARD)
    return !cw_boards_have (rom->board);
  return rom->mapper == CW_MAPPER_NEO8 || rom->mapper == CW_MAPPER_NEO16 ||
         rom->mapper == CW_MAPPER_YAMANOOTO;
}

static gboolean
reads_page_0 (const CwMachine *console, const CwRom *rom)
{
  CwLayout layout;
  CwTrial trial;

  if (!cw_rom_get_layout (rom, &layout) || layout.windows[0].address != 0)
    return FALSE;
  cw_trial_run (&trial, console, rom, TRIAL_SECONDS);
  return (trial.windows_read & 0x03) != 0;
}

/* Many such ROMs use no more of their board than a common one offers. */
static void
try_common_mappers (const CwMachine *console, CwRom *rom)
{
  Attempt best = { 0 };

  for (CwMapper mapper = CW_MAPPER_ASCII8; mapper <= CW_MAPPER_KONAMI_SCC; mapper++)
    {
      CwCandidate candidate = { mapper, CW_VARIANT_NONE, CW_PAGE_SIZE };
      CwRomHeader header;
      CwLayout layout, own;
      Attempt attempt;

      cw_mapper_get_layout (mapper, CW_VARIANT_NONE, cw_rom_get_size (rom), &layout);
      if (layout.windows[0].bank_mask > G_MAXUINT8 ||
          !cw_header_find (rom->bytes, &candidate, &header) ||
          (cw_rom_get_layout (rom, &own) && own.bank_size != layout.bank_size))
        continue;

      attempt = make_attempt (console, rom, &candidate, LONG_TRIAL_SECONDS);
      if (is_spotless (&attempt) && !attempt.trial.used_offset && attempt.trial.n_registers > 0 &&
          attempt.total > best.total)
        best = attempt;
    }
  if (best.total == 0 || reads_page_0 (console, rom))
    return;

  cw_rom_set_candidate (rom, &best.candidate);
  rom->extras = best.trial.extras;
  explain (rom, &best, CW_CONFIDENCE_MEDIUM);
}

/* All the rest */

/* A ROM that runs without a mapper has no use for one whose registers it leaves alone. */
static gboolean
is_rival (const Attempt *other, const Attempt *best)
{
  if (best->candidate.mapper == CW_MAPPER_PLAIN && other->trial.n_registers == 0)
    return FALSE;
  return other->trial.lively && other->candidate.variant == CW_VARIANT_NONE &&
         best->total - other->total < LEAD_FOR_HIGH &&
         best->trial.score - other->trial.score <= RIVAL_MARGIN;
}

static void
list_rivals (const GArray *attempts, GArray *rivals)
{
  const Attempt *best = (const Attempt *) attempts->data;

  for (const Attempt *other = best + 1; other < best + attempts->len; other++)
    if (is_rival (other, best))
      g_array_append_val (rivals, other->candidate);
}

static void
adopt_best (CwRom *rom, const GArray *attempts)
{
  const Attempt *best = (const Attempt *) attempts->data;

  /* When the runs are silent on the matter, the words of the scan or the hint stand. */
  if (!is_same_board (&best->candidate, rom->mapper, rom->variant) ||
      best->candidate.start != rom->start)
    {
      cw_rom_set_candidate (rom, &best->candidate);
      cw_rom_set_reason (rom, CW_CONFIDENCE_LOW, "%s",
                         _ ("In trial runs it did best with this mapper"));
      rom->hinted = FALSE;
    }

  if (!rom->hinted)
    explain (rom, best, find_confidence (attempts));
  rom->extras |= best->trial.extras;
}

void
cw_trial_identify (CwConsoles *consoles, CwRom *rom, GArray *rivals)
{
  gboolean declared =
      rom->confidence == CW_CONFIDENCE_CERTAIN || (rom->extras & CW_ROM_EXTRA_OTHER_BOARD);
  gboolean rare = has_rare_hardware (rom) && (declared || rom->hinted);
  const CwMachine *console = rare || !declared ? cw_consoles_get_usual (consoles) : NULL;
  g_autoptr (GArray) candidates = console != NULL && !rare ? cw_scan_rank (rom->dump) : NULL;
  g_autoptr (GArray) attempts = g_array_new (FALSE, FALSE, sizeof (Attempt));
  const CwCandidate *favourite;
  CwNameHint hint;

  if (console != NULL && rare)
    try_common_mappers (console, rom);
  if (candidates == NULL || candidates->len == 0)
    return;

  favourite = (const CwCandidate *) candidates->data;
  if (rom->hinted)
    try_hint_first (attempts, console, rom, candidates);
  else if (favourite->mapper == CW_MAPPER_PLAIN && favourite->score >= CW_SCAN_CONVINCING)
    try_plain_first (attempts, console, rom, candidates);
  else
    {
      try_mappers (attempts, console, rom, candidates);
      if (cw_name_find_hint (rom->file_name, &hint) && hint.weak)
        favour_hint (attempts, hint.mapper, hint.variant, BONUS_FOR_WEAK_HINT);
    }

  adopt_best (rom, attempts);
  if (rivals != NULL)
    list_rivals (attempts, rivals);
}
