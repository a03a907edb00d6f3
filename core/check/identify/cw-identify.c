/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-identify.h"

#include "core/check/cw-parallel-private.h"
#include "core/check/identify/cw-trial-private.h"
#include "core/rom/cw-database.h"

typedef struct
{
  GPtrArray *roms;
  const CwIdentifyOptions *options;
  const CwDatabase *database;
  gboolean fresh; /* from files, so that only a signature can have made one certain */
  GMutex lock;
  guint done;
  gboolean console_sought;
  CwMachine *console;
} Batch;

/* Known ROMs need no emulator, so it is started only on demand. NULL without C-BIOS. */
static const CwMachine *
get_console (Batch *batch)
{
  g_mutex_lock (&batch->lock);
  if (!batch->console_sought)
    {
      g_autoptr (CwBios) bios = cw_bios_new (CW_MSX2_PLUS, NULL);

      batch->console = bios != NULL ? cw_play_new_console (bios) : NULL;
      batch->console_sought = TRUE;
    }
  g_mutex_unlock (&batch->lock);
  return batch->console;
}

static void
identify_one (guint index, gpointer user_data)
{
  Batch *batch = user_data;
  const CwIdentifyOptions *options = batch->options;
  CwRom *rom = batch->roms->pdata[index];

  if (batch->fresh || rom->confidence != CW_CONFIDENCE_CERTAIN)
    cw_database_identify (batch->database, rom);
  if (options->has_mapper)
    cw_rom_set_mapper (rom, options->mapper, options->variant);
  if (rom->confidence != CW_CONFIDENCE_CERTAIN && get_console (batch) != NULL)
    cw_trial_identify (get_console (batch), rom);
  if (options->find_bank_writes && rom->mapper != CW_MAPPER_PLAIN && get_console (batch) != NULL)
    cw_trial_find_bank_writes (get_console (batch), rom);

  g_mutex_lock (&batch->lock);
  batch->done++;
  if (options->progress != NULL)
    options->progress (CW_INTAKE_IDENTIFYING, batch->done, batch->roms->len, rom->file_name,
                       options->user_data);
  g_mutex_unlock (&batch->lock);
}

static gboolean
identify_all (GPtrArray *roms,
              gboolean fresh,
              const CwIdentifyOptions *options,
              GCancellable *cancellable,
              GError **error)
{
  static const CwIdentifyOptions defaults = { 0 };
  g_autoptr (CwDatabase) database = cw_database_new ();
  Batch batch = { roms, options != NULL ? options : &defaults, database, fresh };
  gboolean done;

  if (batch.options->database != NULL && !batch.options->no_database)
    {
      if (!cw_database_add_file (database, batch.options->database, error))
        return FALSE;
    }
  else if (!batch.options->no_database)
    cw_database_add_installed (database);

  g_mutex_init (&batch.lock);
  done = cw_parallel_for (roms->len, identify_one, &batch, cancellable, error);
  g_mutex_clear (&batch.lock);
  g_clear_pointer (&batch.console, cw_machine_free);
  return done;
}

gboolean
cw_identify_roms (GPtrArray *roms,
                  const CwIdentifyOptions *options,
                  GCancellable *cancellable,
                  GError **error)
{
  return identify_all (roms, FALSE, options, cancellable, error);
}

CwIntake *
cw_identify_paths (const char *const *paths,
                   const CwIdentifyOptions *options,
                   GCancellable *cancellable,
                   GError **error)
{
  g_autoptr (CwIntake) intake =
      cw_intake_read (paths, options != NULL ? options->progress : NULL,
                      options != NULL ? options->user_data : NULL, cancellable, error);

  if (intake == NULL || !identify_all (intake->roms, TRUE, options, cancellable, error))
    return NULL;
  return g_steal_pointer (&intake);
}
