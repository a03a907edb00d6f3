/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The check of two entries that are started together. A second cartridge is meant to change what a
 * game does, so the pair is not compared with either ROM: it only has to run. */
#include "core/base/cw-i18n.h"
#include "core/check/judge/cw-comparison-private.h"

static gboolean
are_both_ok (const CwCheckResult *first, const CwCheckResult *second)
{
  return first->verdict == CW_VERDICT_OK && second->verdict == CW_VERDICT_OK;
}

static CwCheckResult *
judge (const CwPlay *play, const CwCheckResult *master, const CwCheckResult *second)
{
  if (master->verdict == CW_VERDICT_FAILS || second->verdict == CW_VERDICT_FAILS)
    return cw_check_result_new (CW_VERDICT_FAILS,
                                (master->verdict == CW_VERDICT_FAILS ? master : second)->reason);
  if (cw_play_works (play))
    return cw_check_result_new (CW_VERDICT_OK, _ ("It runs with both cartridges in"));
  if (!are_both_ok (master, second))
    return cw_check_result_new (CW_VERDICT_UNSURE, cw_verdict_describe_trouble (play));

  /* Translators: %s is a sentence such as "It crashes". */
  return cw_check_result_new_printf (CW_VERDICT_FAILS, _ ("%s, though each of the two runs alone"),
                                     cw_verdict_describe_trouble (play));
}

CwCheckResult *
cw_check_pair (const CwCheckBench *bench, guint master, guint second, GError **error)
{
  CwMachine *machine = cw_boot_start_pair (bench->boot, bench->image, master, second, error);
  g_autoptr (CwPlay) play = machine != NULL ? cw_comparison_play_after_reset (machine) : NULL;
  g_autoptr (CwCheckResult) master_alone = NULL;
  g_autoptr (CwCheckResult) second_alone = NULL;
  CwCheckResult *result;

  if (play == NULL)
    return NULL;

  master_alone = cw_check_entry (bench, master);
  second_alone = cw_check_entry (bench, second);
  result = judge (play, master_alone, second_alone);
  if (result->verdict != CW_VERDICT_FAILS)
    result->thumbnail = cw_check_make_thumbnail (play->title);
  return result;
}
