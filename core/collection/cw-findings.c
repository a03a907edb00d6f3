/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeping findings. Making them is in cw-findings-try.c. */
#include "core/collection/cw-findings-private.h"

#include "core/collection/cw-cache-private.h"

#define FILE_NAME "findings"

/* Fingerprint; MSX, RAM, video RAM, BASIC, chips; mapper, size, refused, verdict, BIOS, has a
 * screen */
#define ENTRY_TYPE "(tuuubuuuuuub)"

typedef struct
{
  guint64 fingerprint;
  CwFinding finding;
} Entry;

CwFindings *
cw_findings_new (void)
{
  CwFindings *self = g_atomic_rc_box_new0 (CwFindings);

  g_mutex_init (&self->lock);
  self->table = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  return self;
}

CwFindings *
cw_findings_ref (CwFindings *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  CwFindings *self = data;

  g_clear_pointer (&self->identifier, cw_identifier_free);
  g_clear_pointer (&self->surveyor, cw_surveyor_free);
  g_hash_table_unref (self->table);
  g_mutex_clear (&self->lock);
}

void
cw_findings_unref (CwFindings *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

static void
insert (CwFindings *self, const Entry *entry, gboolean unsaved)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  g_hash_table_add (self->table, g_memdup2 (entry, sizeof *entry));
  self->unsaved |= unsaved;
}

void
cw_findings_decode (CwFindings *self, GBytes *bytes)
{
  g_autoptr (GVariant) entries =
      g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE ("a" ENTRY_TYPE), bytes, FALSE));
  Entry entry = { .finding.tried = TRUE };
  CwFinding *found = &entry.finding;
  GVariantIter iter;

  g_variant_iter_init (&iter, entries);
  while (g_variant_iter_next (&iter, ENTRY_TYPE, &entry.fingerprint, &found->needs.msx,
                              &found->needs.ram_kb, &found->needs.vram_kb, &found->needs.basic,
                              &found->needs.chips, &found->mapper, &found->size, &found->refused,
                              &found->verdict, &found->bios, &found->has_screen))
    if (found->needs.msx < CW_N_MSX && found->mapper < CW_N_MAPPERS &&
        found->size <= CW_ROM_MAX_SIZE && found->verdict <= CW_VERDICT_UNSURE)
      insert (self, &entry, FALSE);
}

void
cw_findings_load (CwFindings *self)
{
  g_autoptr (GBytes) bytes = cw_cache_read (FILE_NAME);

  if (bytes != NULL)
    cw_findings_decode (self, bytes);
}

/* A copy, so that a search need not wait for the encoding. */
static GArray *
take_unsaved (CwFindings *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  GHashTableIter iter;
  gpointer entry;

  g_hash_table_iter_init (&iter, self->table);
  while (self->unsaved && g_hash_table_iter_next (&iter, &entry, NULL))
    g_array_append_vals (entries, entry, 1);

  self->unsaved = FALSE;
  return entries;
}

void
cw_findings_save (CwFindings *self)
{
  g_autoptr (GArray) entries = take_unsaved (self);
  g_autoptr (GVariant) packed = NULL;
  g_autoptr (GBytes) bytes = NULL;
  GVariantBuilder builder;

  if (entries->len == 0)
    return;

  g_variant_builder_init (&builder, G_VARIANT_TYPE ("a" ENTRY_TYPE));
  for (guint i = 0; i < entries->len; i++)
    {
      const Entry *entry = &g_array_index (entries, Entry, i);
      const CwFinding *found = &entry->finding;
      GVariant *value = g_variant_new (
          ENTRY_TYPE, entry->fingerprint, found->needs.msx, found->needs.ram_kb,
          found->needs.vram_kb, found->needs.basic, found->needs.chips, found->mapper, found->size,
          found->refused, found->verdict, found->bios, found->has_screen);

      g_variant_get_data (value);
      g_variant_builder_add_value (&builder, value);
    }

  packed = g_variant_ref_sink (g_variant_builder_end (&builder));
  bytes = g_variant_get_data_as_bytes (packed);
  cw_cache_write (FILE_NAME, bytes);
}

CwFinding
cw_findings_get (CwFindings *self, const CwDump *dump)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  const Entry *entry = g_hash_table_lookup (self->table, &dump->fingerprint);
  gboolean has_scc = dump->known && dump->mapper == CW_MAPPER_KONAMI_SCC;
  CwFinding finding = {
    .needs = { .basic = dump->is_disk, .chips = has_scc ? CW_PLAYS_SCC : 0 },
    .mapper = dump->mapper,
    .size = dump->size,
    .verdict = CW_VERDICT_UNSURE,
  };

  if (entry != NULL)
    finding = entry->finding;
  finding.needs.msx = MAX (finding.needs.msx, dump->generation);
  return finding;
}

static char *
get_screen_name (const CwDump *dump)
{
  return g_strdup_printf ("screens/%016" G_GINT64_MODIFIER "x.png", dump->fingerprint);
}

void
cw_findings_set (CwFindings *self, const CwDump *dump, CwFinding finding, GBytes *screen)
{
  g_autofree char *name = get_screen_name (dump);

  finding.tried = TRUE;
  finding.has_screen = screen != NULL && cw_cache_write (name, screen);
  insert (self, &(Entry){ dump->fingerprint, finding }, TRUE);
}

GBytes *
cw_findings_read_screen (CwFindings *self, const CwDump *dump)
{
  g_autofree char *name = get_screen_name (dump);
  GBytes *screen;

  if (!cw_findings_get (self, dump).has_screen)
    return NULL;

  screen = cw_cache_read (name);
  if (screen == NULL)
    {
      G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

      g_hash_table_remove (self->table, &dump->fingerprint);
    }
  return screen;
}

guint32
cw_findings_hash_bios (const CwBios *bios)
{
  return bios != NULL && cw_bios_has_basic (bios) ? g_str_hash (cw_bios_get_id (bios)) | 1 : 0;
}

gboolean
cw_findings_is_due (CwFindings *self, const CwDump *dump, const CwBios *bios)
{
  CwFinding finding = cw_findings_get (self, dump);

  return !finding.tried || (finding.verdict != CW_VERDICT_OK && cw_findings_hash_bios (bios) != 0 &&
                            cw_findings_hash_bios (bios) != finding.bios);
}
