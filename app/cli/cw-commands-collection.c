/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The commands that list the games in folders, and export a cartridge's list of games. */
#include "app/cli/cw-command.h"
#include "app/cli/cw-machine-option.h"
#include "app/cli/cw-needs-output.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/collection/cw-catalogue-sources.h"
#include "core/collection/cw-facts.h"
#include "core/collection/cw-index.h"
#include "core/image/cw-image-file.h"
#include "core/rom/cw-names.h"

#include <errno.h>

static gboolean
parse_chip (const char *name, CwPlayedChips *chip, GError **error)
{
  for (*chip = CW_PLAYS_PSG; cw_played_chip_get_name (*chip) != NULL; *chip <<= 1)
    if (g_ascii_strcasecmp (name, cw_played_chip_get_name (*chip)) == 0)
      return TRUE;

  return cw_usage_error (error, _ ("“%s” is no sound chip: choose psg, scc or fm"), name);
}

static gboolean
parse_query (const CwArguments *arguments, CwQuery *query, GError **error)
{
  const char *sound = cw_arguments_value (arguments, "sound");

  for (const char *const *name = cw_arguments_values (arguments, "generation"); *name; name++)
    {
      CwMsx msx;

      if (!cw_msx_from_name (*name, &msx, error))
        return cw_blame_usage (error);
      query->generations |= 1u << msx;
    }

  query->runs = cw_arguments_has (arguments, "runs");
  query->is_new = cw_arguments_has (arguments, "new");
  if ((query->runs || query->is_new) && cw_arguments_require (arguments, "image", error) == NULL)
    return FALSE;

  return sound == NULL || parse_chip (sound, &query->chip, error);
}

static CwGames *
scan (const char *const *paths, GError **error)
{
  g_autoptr (CwDatabase) database = cw_database_new ();
  g_autoptr (GPtrArray) dumps = cw_dumps_new ();
  g_autoptr (GPtrArray) problems = g_ptr_array_new_with_free_func (g_free);

  cw_database_add_installed (database);
  for (; *paths != NULL; paths++)
    {
      g_autofree char *source = g_canonicalize_filename (*paths, NULL);
      g_autoptr (CwIndex) index = cw_index_new (source);
      GStatBuf info;

      if (g_stat (*paths, &info) != 0)
        {
          cw_file_fail_read (*paths, errno, error);
          return NULL;
        }

      cw_index_scan (index, database, NULL, NULL, NULL);
      cw_index_list_dumps (index, dumps);
      cw_index_list_problems (index, problems);
    }

  for (guint i = 0; i < problems->len; i++)
    cw_print_remark ("%s", (char *) problems->pdata[i]);
  return cw_games_new (dumps);
}

/* Every version of the games that `query` finds. */
static void
try_candidates (const CwQuery *query, const CwGames *games, CwFindings *findings)
{
  g_autoptr (GArray) matches = cw_query_run (query, games, findings);
  g_autoptr (GPtrArray) dumps = g_ptr_array_new ();

  for (guint i = 0; i < matches->len; i++)
    g_ptr_array_extend (dumps, g_array_index (matches, CwMatch, i).game->versions, NULL, NULL);

  cw_findings_try_all (findings, dumps, query->target.bios, NULL, NULL);
}

static void
add_version_json (JsonBuilder *builder, const CwDump *dump, CwFindings *findings)
{
  CwFinding finding = cw_findings_get (findings, dump);

  cw_json_add_string (builder, "file", dump->name);
  cw_json_add_int (builder, "size", dump->size);
  cw_json_add_string (builder, "mapper", cw_mapper_get_name (finding.mapper));
  cw_json_add_boolean (builder, "disk", dump->is_disk);
  cw_json_add_string (builder, "remark", dump->remark);
  cw_json_add_string (builder, "verdict",
                      finding.tried ? cw_verdict_get_name (finding.verdict) : NULL);
  cw_json_add_needs (builder, &finding.needs);
}

static void
add_game_json (JsonBuilder *builder, const CwMatch *match, CwFindings *findings)
{
  g_autofree char *year = cw_format_year (match->game->year);

  json_builder_begin_object (builder);
  cw_json_add_string (builder, "title", match->game->title);
  cw_json_add_string (builder, "maker", match->game->maker);
  cw_json_add_string (builder, "year", year);
  add_version_json (builder, match->dump, findings);

  json_builder_begin_array (json_builder_set_member_name (builder, "versions"));
  for (guint i = 0; i < match->game->versions->len; i++)
    {
      add_version_json (json_builder_begin_object (builder), match->game->versions->pdata[i],
                        findings);
      json_builder_end_object (builder);
    }
  json_builder_end_object (json_builder_end_array (builder));
}

static void
print_game (const CwMatch *match, CwFindings *findings, gboolean all_versions)
{
  CwFinding finding = cw_findings_get (findings, match->dump);
  g_autofree char *year = cw_format_year (match->game->year);
  g_autofree char *hardware = cw_describe_hardware (match->dump, &finding);
  g_autofree char *line = cw_join_facts (match->game->title, match->game->maker, year, hardware);

  cw_print ("%s", line);
  cw_print ("  * %s", match->dump->name);
  for (guint i = 0; all_versions && i < match->game->versions->len; i++)
    if (match->game->versions->pdata[i] != match->dump)
      cw_print ("    %s", ((CwDump *) match->game->versions->pdata[i])->name);
}

static void
print_games (const CwArguments *arguments, GArray *matches, CwFindings *findings)
{
  g_autoptr (JsonBuilder) builder = cw_json_begin_list (arguments);

  for (guint i = 0; i < matches->len; i++)
    if (builder != NULL)
      add_game_json (builder, &g_array_index (matches, CwMatch, i), findings);
    else
      print_game (&g_array_index (matches, CwMatch, i), findings,
                  cw_arguments_has (arguments, "versions"));

  cw_json_end_list (builder);
}

static gboolean
list_games (const CwArguments *arguments, CwQuery filters, const CwGames *games, GError **error)
{
  const char *output = cw_arguments_value (arguments, "output");
  CwQuery search = { .text = cw_arguments_value (arguments, "search"),
                     .maker = cw_arguments_value (arguments, "maker"),
                     .is_new = filters.is_new,
                     .target = filters.target };
  g_autoptr (CwFindings) findings = cw_findings_new ();
  g_autoptr (CwCatalogue) catalogue = NULL;
  g_autoptr (GArray) matches = NULL;
  CwCatalogueFormat format = CW_CATALOGUE_CSV;

  if (output != NULL && !cw_catalogue_format_from_path (output, &format, error))
    return cw_blame_usage (error);

  cw_findings_load (findings);
  if (cw_arguments_has (arguments, "try") || format == CW_CATALOGUE_HTML || filters.runs ||
      filters.chip != 0 || filters.generations != 0)
    try_candidates (&search, games, findings);

  filters.text = search.text;
  filters.maker = search.maker;
  matches = cw_query_run (&filters, games, findings);
  if (output == NULL)
    {
      print_games (arguments, matches, findings);
      return TRUE;
    }

  catalogue = cw_catalogue_new (format, _ ("Collection"));
  cw_catalogue_add_matches (catalogue, matches, findings);
  return cw_catalogue_save (catalogue, output, error);
}

static gboolean
run_collection (const CwArguments *arguments, GError **error)
{
  const char *image_path = cw_arguments_value (arguments, "image");
  g_autoptr (GHashTable) contents = NULL;
  g_autoptr (CwBios) bios = NULL;
  g_autoptr (CwGames) games = NULL;
  CwQuery query = { NULL };

  if (!parse_query (arguments, &query, error))
    return FALSE;

  if (image_path != NULL)
    {
      g_autoptr (CwImage) image = cw_image_load (image_path, error);

      if (image == NULL)
        return FALSE;
      query.target.model = cw_image_get_model (image);
      query.target.contents = contents = cw_list_contents (image);
    }

  if (cw_arguments_has (arguments, "machine") || cw_arguments_has (arguments, "bios"))
    {
      query.target.bios = bios = cw_machine_option_load (arguments, error);
      if (bios == NULL)
        return FALSE;
    }

  games = scan (cw_arguments_operands (arguments, 0), error);
  return games != NULL && list_games (arguments, query, games, error);
}

const CwCommand cw_command_collection = {
  .name = "collection",
  .operands = "FILE…",
  .summary = N_ ("List the games in folders and archives, each with its best version"),
  .min_operands = 1,
  .max_operands = CW_ANY_NUMBER,
  .options =
      (const CwOption[]){
          CW_OPTION_JSON,
          { "output", "FILE", N_ ("Write a printable page (.html) or a spreadsheet (.csv)"), 'o' },
          { "versions", NULL, N_ ("List every version of each game") },
          { "try", NULL, N_ ("Run each game to learn what it needs and plays") },
          { "search", "WORDS", N_ ("Only games with these words in their title, maker or file") },
          { "maker", "NAME", N_ ("Only this maker’s games") },
          { "generation", "msx1|msx2|msx2+", N_ ("Only games for this MSX; may be repeated") },
          { "sound", "psg|scc|fm", N_ ("Only games that play this sound chip") },
          { "image", "IMAGE", N_ ("The cartridge for --runs and --new") },
          { "runs", NULL, N_ ("Only games that run on that cartridge and the chosen MSX") },
          { "new", NULL, N_ ("Only games that are not yet on that cartridge") },
          CW_OPTIONS_MACHINE,
          { NULL },
      },
  .run = run_collection,
};

static gboolean
run_catalogue (const CwArguments *arguments, GError **error)
{
  const char *path = cw_arguments_operand (arguments, 0);
  const char *output = cw_arguments_require (arguments, "output", error);
  g_autofree char *heading = cw_name_to_title (path);
  g_autoptr (CwCatalogue) catalogue = NULL;
  g_autoptr (CwChecker) checker = NULL;
  g_autoptr (CwImage) image = NULL;
  g_autoptr (CwBios) bios = NULL;
  CwCatalogueFormat format;

  if (output == NULL)
    return FALSE;
  if (!cw_catalogue_format_from_path (output, &format, error))
    return cw_blame_usage (error);

  image = cw_image_load (path, error);
  bios = image != NULL ? cw_machine_option_load (arguments, error) : NULL;
  if (bios == NULL)
    return FALSE;

  checker = cw_checker_new (bios, CW_CHECKER_DEFAULT);
  catalogue = cw_catalogue_new (format, heading);
  return cw_catalogue_add_image (catalogue, image, checker, NULL, error) &&
         cw_catalogue_save (catalogue, output, error);
}

const CwCommand cw_command_catalogue = {
  .name = "catalogue",
  .operands = "IMAGE",
  .summary = N_ ("Export the list of games as a printable page with title screens, or as CSV"),
  .min_operands = 1,
  .max_operands = 1,
  .options =
      (const CwOption[]){
          { "output", "FILE", N_ ("Write a printable page (.html) or a spreadsheet (.csv)"), 'o' },
          CW_OPTIONS_MACHINE,
          { NULL },
      },
  .run = run_catalogue,
};
