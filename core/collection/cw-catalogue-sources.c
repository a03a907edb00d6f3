/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-catalogue-sources.h"

#include "core/collection/cw-facts.h"

static void
add_with_needs (CwCatalogue *self, CwCatalogueRow row, guint year, const CwNeeds *needs)
{
  g_autofree char *year_text = cw_format_year (year);
  g_autofree char *sound = needs != NULL ? cw_format_chips (needs->chips) : NULL;

  row.year = year_text;
  row.sound = sound;
  row.generation = needs != NULL ? cw_msx_get_label (needs->msx) : NULL;
  cw_catalogue_add (self, &row);
}

static void
add_entry (CwCatalogue *self,
           const CwImage *image,
           guint position,
           const CwCheckResult *result,
           const CwDatabase *database)
{
  const CwEntry *entry = cw_image_get_entry (image, position);
  g_autoptr (CwRom) rom = cw_image_get_rom (image, position, NULL);

  if (rom == NULL)
    return;

  cw_database_identify (database, rom);
  add_with_needs (self,
                  (CwCatalogueRow){ .number = position,
                                    .title = entry->name,
                                    .maker = rom->maker,
                                    .mapper = cw_mapper_get_name (entry->mapper),
                                    .size = entry->size,
                                    .screen = result != NULL ? result->thumbnail : NULL },
                  rom->year, result != NULL ? &result->needs : NULL);
}

gboolean
cw_catalogue_add_image (CwCatalogue *self,
                        const CwImage *image,
                        CwChecker *checker,
                        GCancellable *cancellable,
                        GError **error)
{
  g_autoptr (CwDatabase) database = cw_database_new ();
  g_autoptr (GPtrArray) results =
      checker != NULL ? cw_checker_run (checker, image, NULL, NULL, cancellable, error) : NULL;

  if (checker != NULL && results == NULL)
    return FALSE;

  cw_database_add_installed (database);
  for (guint i = 0; i < cw_image_get_n_entries (image); i++)
    add_entry (self, image, i + 1, results != NULL ? results->pdata[i] : NULL, database);
  return TRUE;
}

void
cw_catalogue_add_matches (CwCatalogue *self, GArray *matches, CwFindings *findings)
{
  for (guint i = 0; i < matches->len; i++)
    {
      const CwMatch *match = &g_array_index (matches, CwMatch, i);
      CwFinding finding = cw_findings_get (findings, match->dump);
      g_autoptr (GBytes) screen = cw_findings_read_screen (findings, match->dump);

      add_with_needs (
          self,
          (CwCatalogueRow){ .number = i + 1,
                            .title = match->game->title,
                            .maker = match->game->maker,
                            .mapper =
                                match->dump->is_disk ? "disk" : cw_mapper_get_name (finding.mapper),
                            .file = match->dump->name,
                            .size = match->dump->size,
                            .screen = screen },
          match->game->year, finding.tried || match->dump->known ? &finding.needs : NULL);
    }
}
