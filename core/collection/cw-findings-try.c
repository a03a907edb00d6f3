/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Running dumps in the emulator. */
#include "core/collection/cw-findings-private.h"

#include "core/check/cw-convert.h"

typedef struct
{
  CwFindings *findings;
  CwBios *bios;
  CwTriedFunc tried;
  gpointer user_data;
  int stopped;
} Trying;

typedef struct
{
  Trying *trying;
  GHashTable *members; /* a GSList of the dumps still to be tried, by member or "" */
  GHashTable *inner;   /* the archives around those members */
} Pass;

static void
prepare (CwFindings *self)
{
  if (g_once_init_enter (&self->identifier))
    {
      g_autoptr (CwBios) cbios = cw_bios_new (CW_MSX2_PLUS, NULL);

      self->surveyor = cbios != NULL ? cw_surveyor_new () : NULL;
      g_once_init_leave (&self->identifier, cw_identifier_new (NULL, NULL));
    }
}

/* A cartridge that patches a ROM may need to see it run, which is slow, so that comes second. */
static gboolean
is_accepted (const CwModel *model, const CwRom *rom)
{
  g_autoptr (GPtrArray) roms = g_ptr_array_new ();
  g_autoptr (CwRom) copy = NULL;

  if (cw_model_assess_rom (model, rom, NULL, NULL))
    return TRUE;
  if (!cw_convert_needs_bank_writes (model))
    return FALSE;

  copy = cw_rom_copy (rom);
  copy->confidence = CW_CONFIDENCE_CERTAIN;
  g_ptr_array_add (roms, copy);
  cw_identify_roms (roms, &(CwIdentifyOptions){ .no_database = TRUE, .find_bank_writes = TRUE },
                    NULL, NULL);
  return cw_model_assess_rom (model, copy, NULL, NULL);
}

static guint32
list_refusing_models (const CwRom *rom)
{
  guint32 refused = 0;

  for (guint i = 0; cw_model_get (i) != NULL; i++)
    if (!is_accepted (cw_model_get (i), rom))
      refused |= 1u << i;

  return refused;
}

/* The full check, as the only entry of a cartridge. NULL if it cannot be one. */
static CwCheckResult *
check_on (CwBios *bios, const CwRom *rom)
{
  g_autoptr (CwImage) image = cw_image_new (cw_model_get (0), 0, NULL);
  g_autoptr (CwChecker) checker = cw_checker_new (bios, CW_CHECKER_NO_DISK_CACHE);
  g_autoptr (GPtrArray) results = NULL;

  if (!cw_image_add (image, rom, CW_POSITION_END, NULL))
    return NULL;

  results = cw_checker_run (checker, image, NULL, NULL, NULL, NULL);
  return cw_check_result_ref (results->pdata[0]);
}

static void
run (CwFindings *self, const CwDump *dump, const CwRom *rom, CwBios *bios)
{
  CwFinding finding = { .needs.basic = TRUE,
                        .mapper = rom->mapper,
                        .size = cw_rom_get_size (rom),
                        .refused = list_refusing_models (rom),
                        .verdict = CW_VERDICT_UNSURE };
  g_autoptr (CwCheckResult) result = NULL;
  g_autoptr (GBytes) screen = NULL;

  if (!dump->is_disk && !cw_rom_holds_disk (rom))
    {
      g_auto (CwSurvey) survey = cw_surveyor_run (self->surveyor, rom);

      finding.needs = survey.needs;
      if (survey.starts)
        finding.verdict = CW_VERDICT_OK;
      if (survey.title != NULL && !survey.needs.basic)
        screen = cw_frame_to_png (survey.title, CW_SCREEN_WIDTH, CW_SCREEN_HEIGHT);
    }

  if (finding.verdict != CW_VERDICT_OK)
    finding.bios = cw_findings_hash_bios (bios);
  if (finding.bios != 0 && (result = check_on (bios, rom)) != NULL)
    {
      finding.verdict = result->verdict;
      finding.needs.msx = MAX (finding.needs.msx, result->needs.msx);
      finding.needs.chips |= result->needs.chips;
    }

  cw_findings_set (self, dump, finding,
                   result != NULL && result->thumbnail != NULL ? result->thumbnail : screen);
}

static void
try_dump (Trying *trying, const CwDump *dump, GBytes *bytes)
{
  g_autoptr (CwRom) rom = cw_dump_load (dump, bytes, NULL);
  gboolean unchanged;

  if (rom == NULL)
    return;

  /* The file may have changed since the scan. Identifying can cut an overdump differently. */
  unchanged = cw_fingerprint (dump->is_disk ? bytes : rom->bytes) == dump->fingerprint;
  cw_identifier_run (trying->findings->identifier, rom);
  if (unchanged || cw_fingerprint (rom->bytes) == dump->fingerprint)
    run (trying->findings, dump, rom, trying->bios);
}

static const char *
get_member_key (const char *member)
{
  return member != NULL ? member : "";
}

static gboolean
wants_member (const char *member, gpointer user_data)
{
  Pass *pass = user_data;

  return g_hash_table_contains (pass->members, member) ||
         g_hash_table_contains (pass->inner, member);
}

static gboolean
visit (const CwWalkFile *file, gpointer user_data, GError **error)
{
  Pass *pass = user_data;
  Trying *trying = pass->trying;
  GSList *link = g_hash_table_lookup (pass->members, get_member_key (file->member));

  for (; link != NULL && file->bytes != NULL && !g_atomic_int_get (&trying->stopped);
       link = link->next)
    {
      try_dump (trying, link->data, file->bytes);
      if (trying->tried != NULL && !trying->tried (link->data, trying->user_data))
        g_atomic_int_set (&trying->stopped, TRUE);
    }

  g_hash_table_remove (pass->members, get_member_key (file->member));
  if (g_hash_table_size (pass->members) > 0 && !g_atomic_int_get (&trying->stopped))
    return TRUE;

  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "");
  return FALSE;
}

static void
expect (Pass *pass, CwDump *dump)
{
  const char *member = get_member_key (dump->source.member);
  GSList *dumps = g_hash_table_lookup (pass->members, member);

  g_hash_table_steal (pass->members, member);
  g_hash_table_insert (pass->members, (char *) member, g_slist_prepend (dumps, dump));
  for (const char *slash = member; (slash = strchr (slash, '/')) != NULL; slash++)
    g_hash_table_add (pass->inner, g_strndup (member, slash - member));
}

static void
try_in_file (gpointer data, gpointer user_data)
{
  static const CwWalker walker = { visit, .wants_member = wants_member };
  GPtrArray *dumps = data;
  Trying *trying = user_data;
  g_autoptr (GHashTable) members =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_slist_free);
  g_autoptr (GHashTable) inner = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Pass pass = { trying, members, inner };

  prepare (trying->findings);
  if (trying->findings->surveyor == NULL || g_atomic_int_get (&trying->stopped))
    return;

  for (guint i = 0; i < dumps->len; i++)
    expect (&pass, dumps->pdata[i]);
  cw_walk (((CwDump *) dumps->pdata[0])->source.path, &walker, &pass, NULL, NULL);
}

void
cw_findings_try (
    CwFindings *self, GPtrArray *dumps, CwBios *bios, CwTriedFunc tried, gpointer user_data)
{
  try_in_file (dumps, &(Trying){ self, bios, tried, user_data });
}

void
cw_findings_try_all (
    CwFindings *self, GPtrArray *dumps, CwBios *bios, CwTriedFunc tried, gpointer user_data)
{
  /* A large archive is shared out too, at the price of a pass over it for each batch. */
  const guint batch_size = MAX (dumps->len / g_get_num_processors () / 2, 1);
  Trying trying = { self, bios, tried, user_data };
  g_autoptr (GPtrArray) batches =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GHashTable) open = g_hash_table_new (g_str_hash, g_str_equal);
  GThreadPool *pool =
      g_thread_pool_new (try_in_file, &trying, (int) g_get_num_processors (), FALSE, NULL);

  for (guint i = 0; i < dumps->len; i++)
    {
      CwDump *dump = dumps->pdata[i];
      GPtrArray *batch = g_hash_table_lookup (open, dump->source.path);

      if (!cw_findings_is_due (self, dump, bios))
        continue;

      if (batch == NULL || batch->len == batch_size)
        {
          batch = g_ptr_array_new ();
          g_ptr_array_add (batches, batch);
          g_hash_table_insert (open, dump->source.path, batch);
        }
      g_ptr_array_add (batch, dump);
    }

  for (guint i = 0; i < batches->len; i++)
    g_thread_pool_push (pool, batches->pdata[i], NULL);
  g_thread_pool_free (pool, FALSE, TRUE);
  cw_findings_save (self);
}
