/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-i18n.h"
#include "core/check/cw-parallel-private.h"
#include "core/check/judge/cw-verdict-private.h"
#include "core/check/play/cw-play-private.h"

/* Raise it when a change to the rules or the emulator could alter a verdict within one release. */
#define RULES_VERSION 3

#define MOST_REMEMBERED 2048

struct _CwChecker
{
  CwBoot *boot;
  CwCheckerFlags flags;
  CwConsoles *consoles;
  char *card_id;

  GMutex lock;          /* for the rest */
  GHashTable *results;  /* key -> CwCheckResult */
  CwDatabase *database; /* these two are made when first needed, and then never change */
  CwMachine *console;
};

typedef struct
{
  CwChecker *checker;
  CwCheckBench bench;
  GPtrArray *results;
  GPtrArray *keys;
  GArray *pending; /* positions; one for each key that has no result yet */
  CwCheckFunc func;
  gpointer user_data;
  gboolean needs_only;
  const CwNewEntry *new_entries;
  GMutex lock;
} Run;

/* Results */

const char *
cw_verdict_get_name (CwVerdict verdict)
{
  static const char *const names[] = { "ok", "fails", "unsure" };

  g_return_val_if_fail (verdict < G_N_ELEMENTS (names), NULL);

  return names[verdict];
}

CwCheckResult *
cw_check_result_new (CwVerdict verdict, const char *reason)
{
  CwCheckResult *self = g_atomic_rc_box_new0 (CwCheckResult);

  self->verdict = verdict;
  self->reason = g_strdup (reason);
  return self;
}

CwCheckResult *
cw_check_result_new_printf (CwVerdict verdict, const char *format, ...)
{
  CwCheckResult *self = cw_check_result_new (verdict, NULL);
  va_list arguments;

  va_start (arguments, format);
  self->reason = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return self;
}

CwCheckResult *
cw_check_result_ref (CwCheckResult *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_result (gpointer data)
{
  CwCheckResult *self = data;

  g_free (self->reason);
  g_free (self->fix_label);
  g_clear_pointer (&self->thumbnail, g_bytes_unref);
  g_clear_pointer (&self->fix.bank_writes, g_array_unref);
}

void
cw_check_result_unref (CwCheckResult *self)
{
  g_atomic_rc_box_release_full (self, clear_result);
}

/* The checker */

CwChecker *
cw_checker_new (CwBios *bios, CwCheckerFlags flags)
{
  CwChecker *self = g_atomic_rc_box_new0 (CwChecker);
  g_autoptr (CwDisk) card = cw_disk_new_blank ();

  self->boot = cw_boot_new (bios);
  self->flags = flags;
  self->results = g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                         (GDestroyNotify) cw_check_result_unref);
  self->consoles = cw_consoles_new ();
  g_mutex_init (&self->lock);
  cw_checker_set_card (self, card);
  return self;
}

void
cw_checker_set_card (CwChecker *self, CwDisk *card)
{
  cw_boot_set_card (self->boot, card);
  g_free (self->card_id);
  self->card_id = g_strdup (cw_disk_get_id (card));
}

CwChecker *
cw_checker_ref (CwChecker *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_checker (gpointer data)
{
  CwChecker *self = data;

  cw_boot_unref (self->boot);
  cw_consoles_free (self->consoles);
  g_free (self->card_id);
  g_hash_table_unref (self->results);
  g_clear_pointer (&self->database, cw_database_free);
  g_clear_pointer (&self->console, cw_machine_free);
  g_mutex_clear (&self->lock);
}

void
cw_checker_unref (CwChecker *self)
{
  g_atomic_rc_box_release_full (self, clear_checker);
}

/* Reasons are kept as translated, so the language is part of the key. Needs depend on no machine.
 */
static char *
make_key (const Run *run, guint position)
{
  const CwChecker *self = run->checker;
  const CwImage *image = run->bench.image;
  g_autofree char *digest = cw_image_get_entry_digest (image, position);
  g_autofree char *machine = run->needs_only
                                 ? g_strdup ("")
                                 : g_strjoin (" ", cw_bios_get_id (cw_boot_get_bios (self->boot)),
                                              self->card_id, _ ("It crashes"), NULL);
  g_autofree char *text = g_strdup_printf ("%s %d %s %s %d %s", CW_VERSION, RULES_VERSION, digest,
                                           cw_image_get_model (image)->id,
                                           self->flags & CW_CHECKER_NO_DATABASE, machine);

  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, text, -1);
}

static void
remember (CwChecker *self, const char *key, CwCheckResult *result)
{
  g_mutex_lock (&self->lock);
  if (g_hash_table_size (self->results) >= MOST_REMEMBERED)
    g_hash_table_remove_all (self->results);
  g_hash_table_replace (self->results, g_strdup (key), cw_check_result_ref (result));
  g_mutex_unlock (&self->lock);
}

static CwCheckResult *
recall (CwChecker *self, const char *key)
{
  CwCheckResult *result;

  g_mutex_lock (&self->lock);
  result = g_hash_table_lookup (self->results, key);
  if (result != NULL)
    cw_check_result_ref (result);
  g_mutex_unlock (&self->lock);

  if (result == NULL && !(self->flags & CW_CHECKER_NO_DISK_CACHE) &&
      (result = cw_check_cache_load (key)) != NULL)
    remember (self, key, result);
  return result;
}

static void
equip (CwChecker *self, CwCheckBench *bench)
{
  g_mutex_lock (&self->lock);
  if (self->database == NULL)
    {
      self->console = cw_play_new_console (cw_boot_get_bios (self->boot));
      self->database = cw_database_new ();
      if (!(self->flags & CW_CHECKER_NO_DATABASE))
        cw_database_add_installed (self->database);
    }
  bench->boot = self->boot;
  bench->console = self->console;
  bench->consoles = self->consoles;
  bench->database = self->database;
  g_mutex_unlock (&self->lock);
}

/* Running */

static void
report (Run *run, guint position, CwCheckResult *result)
{
  run->results->pdata[position - 1] = cw_check_result_ref (result);
  if (run->func != NULL)
    run->func (position, result, run->user_data);
}

static void
report_cached (Run *run, GCancellable *cancellable)
{
  g_autoptr (GHashTable) awaited = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint position = 1;
       position <= run->results->len && !g_cancellable_is_cancelled (cancellable); position++)
    {
      char *key = make_key (run, position);
      g_autoptr (CwCheckResult) result = recall (run->checker, key);

      g_ptr_array_add (run->keys, key);
      if (result != NULL)
        report (run, position, result);
      else if (g_hash_table_add (awaited, key))
        g_array_append_val (run->pending, position);
    }
}

static CwCheckResult *
blame_bios (void)
{
  return cw_check_result_new (CW_VERDICT_UNSURE,
                              _ ("This BIOS does not start cartridges in the emulator"));
}

/* Boots to the menu, and then calls `func` with `run` on all cores. */
static gboolean
work (Run *run, guint count, CwParallelFunc func, GCancellable *cancellable, GError **error)
{
  g_autoptr (CwMachine) menu = NULL;
  gboolean finished;

  if (count == 0)
    return TRUE;

  equip (run->checker, &run->bench);
  if (!run->needs_only)
    run->bench.menu = menu =
        cw_boot_to_menu (run->bench.boot, run->bench.image, CW_BOOT_IGNORE_AUTOSTART, NULL);

  g_mutex_init (&run->lock);
  finished = cw_parallel_for (count, func, run, cancellable, error);
  g_mutex_clear (&run->lock);
  run->bench.menu = NULL;
  return finished;
}

static void
check_pending (guint index, gpointer user_data)
{
  Run *run = user_data;
  guint position = g_array_index (run->pending, guint, index);
  const char *key = run->keys->pdata[position - 1];
  g_autoptr (CwCheckResult) result = NULL;

  if (run->needs_only)
    result = cw_check_entry_needs (&run->bench, position);
  else if (run->bench.console != NULL)
    result = cw_check_entry (&run->bench, position);
  else
    result = blame_bios ();

  remember (run->checker, key, result);
  if (!(run->checker->flags & CW_CHECKER_NO_DISK_CACHE))
    cw_check_cache_store (key, result);

  g_mutex_lock (&run->lock);
  for (guint twin = position; twin <= run->keys->len; twin++)
    if (g_str_equal (run->keys->pdata[twin - 1], key))
      report (run, twin, result);
  g_mutex_unlock (&run->lock);
}

static void
unref_if_present (gpointer result)
{
  if (result != NULL)
    cw_check_result_unref (result);
}

/* `run` has its checker and image, and may have a function and `needs_only`. */
static GPtrArray *
run_all (Run run, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) results = g_ptr_array_new_with_free_func (unref_if_present);
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean finished;

  run.results = results;
  run.keys = keys;
  run.pending = pending;
  g_ptr_array_set_size (results, cw_image_get_n_entries (run.bench.image));
  report_cached (&run, cancellable);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;

  finished = work (&run, pending->len, check_pending, cancellable, error);
  if (pending->len > 0 && !(run.checker->flags & CW_CHECKER_NO_DISK_CACHE))
    cw_check_cache_trim ();
  return finished ? g_steal_pointer (&results) : NULL;
}

GPtrArray *
cw_checker_run (CwChecker *self,
                const CwImage *image,
                CwCheckFunc func,
                gpointer user_data,
                GCancellable *cancellable,
                GError **error)
{
  return run_all ((Run){ self, { .image = image }, .func = func, user_data }, cancellable, error);
}

GArray *
cw_checker_find_needs (CwChecker *self,
                       const CwImage *image,
                       GCancellable *cancellable,
                       GError **error)
{
  g_autoptr (GPtrArray) results =
      run_all ((Run){ self, { .image = image }, .needs_only = TRUE }, cancellable, error);
  GArray *needs = results != NULL ? g_array_new (FALSE, FALSE, sizeof (CwNeeds)) : NULL;

  for (guint i = 0; results != NULL && i < results->len; i++)
    g_array_append_val (needs, ((CwCheckResult *) results->pdata[i])->needs);
  return needs;
}

CwCheckResult *
cw_checker_run_pair (
    CwChecker *self, const CwImage *image, guint master, guint second, GError **error)
{
  g_autoptr (CwMachine) menu = cw_boot_to_menu (self->boot, image, CW_BOOT_IGNORE_AUTOSTART, NULL);
  CwCheckBench bench = { .image = image, .menu = menu };

  equip (self, &bench);
  return bench.console != NULL ? cw_check_pair (&bench, master, second, error) : blame_bios ();
}

static void
try_new_entry (guint index, gpointer user_data)
{
  Run *run = user_data;
  const CwNewEntry *entry = &run->new_entries[index];
  CwCheckResult *result =
      run->bench.console != NULL ? cw_check_new_entry (&run->bench, entry) : blame_bios ();

  g_mutex_lock (&run->lock);
  run->results->pdata[index] = result;
  if (run->func != NULL)
    run->func (entry->position, result, run->user_data);
  g_mutex_unlock (&run->lock);
}

GPtrArray *
cw_checker_try_new_entries (CwChecker *self,
                            const CwImage *image,
                            const CwNewEntry *entries,
                            guint count,
                            CwCheckFunc func,
                            gpointer user_data,
                            GCancellable *cancellable,
                            GError **error)
{
  g_autoptr (GPtrArray) results = g_ptr_array_new_with_free_func (unref_if_present);
  Run run = { self, { .image = image }, results, .func = func, user_data, .new_entries = entries };

  g_ptr_array_set_size (results, count);
  return work (&run, count, try_new_entry, cancellable, error) ? g_steal_pointer (&results) : NULL;
}
