/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-identify.h"

#include "core/check/cw-parallel-private.h"
#include "core/check/identify/cw-trial-private.h"
#include "core/rom/cw-database.h"

struct _CwIdentifier
{
  CwIdentifyOptions options;
  CwDatabase *database;
  CwConsoles *consoles;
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

  self->consoles = cw_consoles_new ();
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
  cw_consoles_free (self->consoles);
  g_free (self);
}

static void
identify (CwIdentifier *self, CwRom *rom, gboolean fresh)
{
  const CwIdentifyOptions *options = &self->options;
  gboolean open = fresh || rom->confidence != CW_CONFIDENCE_CERTAIN;

  if (open)
    cw_database_identify (self->database, rom);
  if (options->has_mapper)
    cw_rom_set_mapper (rom, options->mapper, options->variant);
  else if (open)
    cw_trial_identify (self->consoles, rom, NULL);
  if (open || options->has_mapper)
    cw_trial_find_set_up (self->consoles, rom);

  if (options->find_bank_writes && rom->mapper != CW_MAPPER_PLAIN &&
      cw_consoles_get_usual (self->consoles) != NULL)
    cw_trial_find_bank_writes (cw_consoles_get_usual (self->consoles), rom);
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
