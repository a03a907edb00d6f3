/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-identify.h"

#include "core/check/cw-parallel-private.h"
#include "core/check/identify/cw-trial-private.h"
#include "core/rom/cw-database.h"

struct _CwIdentifier
{
  CwIdentifyOptions options;
  CwDatabase *database;

  GMutex lock; /* for the rest */
  gboolean console_sought;
  CwMachine *console;
};

typedef struct
{
  CwIdentifier *identifier;
  GPtrArray *roms;
  gboolean fresh; /* from files, so that only a signature can have made one certain */
  GMutex lock;
  guint done;
} Batch;

CwIdentifier *
cw_identifier_new (const CwIdentifyOptions *options, GError **error)
{
  g_autoptr (CwIdentifier) self = g_new0 (CwIdentifier, 1);

  g_mutex_init (&self->lock);
  self->database = cw_database_new ();
  if (options != NULL)
    self->options = *options;

  if (self->options.no_database)
    return g_steal_pointer (&self);
  if (self->options.database == NULL)
    cw_database_add_installed (self->database);
  else if (!cw_database_add_file (self->database, self->options.database, error))
    return NULL;
  return g_steal_pointer (&self);
}

void
cw_identifier_free (CwIdentifier *self)
{
  cw_database_free (self->database);
  g_clear_pointer (&self->console, cw_machine_free);
  g_mutex_clear (&self->lock);
  g_free (self);
}

/* Known ROMs need no emulator, so it is started only on demand. NULL without C-BIOS. */
static const CwMachine *
get_console (CwIdentifier *self)
{
  g_mutex_lock (&self->lock);
  if (!self->console_sought)
    {
      g_autoptr (CwBios) bios = cw_bios_new (CW_MSX2_PLUS, NULL);

      self->console = bios != NULL ? cw_play_new_console (bios) : NULL;
      self->console_sought = TRUE;
    }
  g_mutex_unlock (&self->lock);
  return self->console;
}

static void
identify (CwIdentifier *self, CwRom *rom, gboolean fresh)
{
  const CwIdentifyOptions *options = &self->options;

  if (fresh || rom->confidence != CW_CONFIDENCE_CERTAIN)
    cw_database_identify (self->database, rom);
  if (options->has_mapper)
    cw_rom_set_mapper (rom, options->mapper, options->variant);
  if (rom->confidence != CW_CONFIDENCE_CERTAIN && get_console (self) != NULL)
    cw_trial_identify (get_console (self), rom);
  if (options->find_bank_writes && rom->mapper != CW_MAPPER_PLAIN && get_console (self) != NULL)
    cw_trial_find_bank_writes (get_console (self), rom);
}

void
cw_identifier_run (CwIdentifier *self, CwRom *rom)
{
  identify (self, rom, TRUE);
}

static void
identify_one (guint index, gpointer user_data)
{
  Batch *batch = user_data;
  const CwIdentifyOptions *options = &batch->identifier->options;
  CwRom *rom = batch->roms->pdata[index];

  identify (batch->identifier, rom, batch->fresh);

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
  g_autoptr (CwIdentifier) identifier = cw_identifier_new (options, error);
  Batch batch = { identifier, roms, fresh };
  gboolean done;

  if (identifier == NULL)
    return FALSE;

  g_mutex_init (&batch.lock);
  done = cw_parallel_for (roms->len, identify_one, &batch, cancellable, error);
  g_mutex_clear (&batch.lock);
  return done;
}

gboolean
cw_identify_roms (GPtrArray *roms,
                  const CwIdentifyOptions *options,
                  GCancellable *cancellable,
                  GError **error)
{
  return identify_all (roms, options != NULL && options->from_files, options, cancellable, error);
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
