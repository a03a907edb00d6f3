/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/cw-database.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-openmsx-data.h"
#include "core/rom/cw-boards-private.h"
#include "core/rom/cw-names.h"

#include <string.h>

#define MAX_FILE_SIZE CW_KIB (32 * 1024)
#define MAX_DEPTH 16
#define SHA1_DIGITS 40

typedef struct
{
  const char *title;
  const char *maker;
  const char *country;
  guint year;
  guint generation;
} Software;

typedef struct
{
  Software software;
  const char *type;
  const char *start;
  const char *remark;
  CwDumpStatus status;
} Entry;

struct _CwDatabase
{
  GStringChunk *strings;
  GHashTable *entries; /* SHA-1 in lower-case hexadecimal -> Entry */
};

typedef struct
{
  CwDatabase *database;
  guint depth;
  GString *text;
  Software software;
  gboolean for_msx;
  const char *hash;
  Entry entry;
  GPtrArray *hashes; /* of this <software>, whose title and system may come last */
  GArray *entries;
} Parser;

static const char *
keep (Parser *parser, const char *text)
{
  return g_strstrip (g_string_chunk_insert (parser->database->strings, text));
}

static guint
parse_generation (const char *system)
{
  if (strcasestr (system, "Plus") != NULL || strcasestr (system, "Turbo") != NULL ||
      strchr (system, '+') != NULL)
    return 2;
  return strchr (system, '2') != NULL;
}

static CwDumpStatus
parse_status (const char *text)
{
  static const struct
  {
    const char *word;
    CwDumpStatus status;
  } words[] = {
    { "Bad", CW_DUMP_BAD },     { "Overdump", CW_DUMP_OVERDUMP },
    { "Hack", CW_DUMP_HACK },   { "Translat", CW_DUMP_TRANSLATED },
    { "Good", CW_DUMP_GOOD },   { "Verified", CW_DUMP_GOOD },
    { "Author", CW_DUMP_GOOD }, { "System", CW_DUMP_GOOD },
  };

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (strcasestr (text, words[i].word) != NULL)
      return words[i].status;
  return CW_DUMP_UNKNOWN;
}

/* A year that is partly unknown, such as "198x", counts as unknown. */
static guint
parse_year (const char *text)
{
  guint64 year = g_ascii_strtoull (text, NULL, 10);

  return year >= 1000 && year <= 9999 ? year : 0;
}

/* The old form's elements and the new form's attributes have nearly the same names. */
static void
take_field (Parser *parser, const char *name, const char *value)
{
  if (g_str_equal (name, "hash") || g_str_equal (name, "sha1"))
    parser->hash = keep (parser, value);
  else if (g_str_equal (name, "type"))
    parser->entry.type = keep (parser, value);
  else if (g_str_equal (name, "start"))
    parser->entry.start = keep (parser, value);
  else if (g_str_equal (name, "title") && parser->software.title == NULL)
    parser->software.title = keep (parser, value);
  else if (g_str_equal (name, "company"))
    parser->software.maker = keep (parser, value);
  else if (g_str_equal (name, "country"))
    parser->software.country = keep (parser, value);
  else if (g_str_equal (name, "remark"))
    parser->entry.remark = keep (parser, value);
  else if (g_str_equal (name, "status") || g_str_equal (name, "original"))
    parser->entry.status = parse_status (value);
  else if (g_str_equal (name, "year"))
    parser->software.year = parse_year (value);
  else if (g_str_equal (name, "system"))
    {
      parser->for_msx = strcasestr (value, "MSX") != NULL;
      parser->software.generation = parse_generation (value);
    }
}

static gboolean
is_dump (const char *element)
{
  return g_str_equal (element, "rom") || g_str_equal (element, "megarom");
}

static void
start_element (GMarkupParseContext *context,
               const char *element,
               const char **names,
               const char **values,
               gpointer user_data,
               GError **error)
{
  Parser *parser = user_data;

  if ((parser->depth == 0 && !g_str_equal (element, "softwaredb")) || parser->depth == MAX_DEPTH)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_INVALID,
                           _ ("This is not openMSX’s database of ROMs"));
      return;
    }

  parser->depth++;
  g_string_truncate (parser->text, 0);
  if (g_str_equal (element, "software"))
    {
      parser->software = (Software){ NULL };
      parser->for_msx = TRUE;
    }
  else if (is_dump (element))
    {
      parser->hash = NULL;
      parser->entry = (Entry){ .type = g_str_equal (element, "rom") ? "Mirrored" : "",
                               .status = parser->entry.status };
    }
  else
    return;

  for (guint i = 0; names[i] != NULL; i++)
    take_field (parser, names[i], values[i]);
}

static void
end_software (Parser *parser)
{
  for (guint i = 0; parser->for_msx && i < parser->hashes->len; i++)
    {
      Entry *entry = &g_array_index (parser->entries, Entry, i);
      char *hash = parser->hashes->pdata[i];

      for (char *digit = hash; *digit != '\0'; digit++)
        *digit = g_ascii_tolower (*digit);
      entry->software = parser->software;
      if (!g_hash_table_contains (parser->database->entries, hash))
        g_hash_table_insert (parser->database->entries, hash, g_memdup2 (entry, sizeof *entry));
    }
  g_ptr_array_set_size (parser->hashes, 0);
  g_array_set_size (parser->entries, 0);
}

static void
end_element (GMarkupParseContext *context, const char *element, gpointer user_data, GError **error)
{
  Parser *parser = user_data;

  parser->depth--;
  if (g_str_equal (element, "software"))
    end_software (parser);
  else if (!is_dump (element))
    take_field (parser, element, parser->text->str);
  else if (parser->hash != NULL && strlen (parser->hash) == SHA1_DIGITS)
    {
      g_ptr_array_add (parser->hashes, (char *) parser->hash);
      g_array_append_val (parser->entries, parser->entry);
    }

  /* The old form gives a dump's status before the dump. */
  if (is_dump (element))
    parser->entry.status = CW_DUMP_UNKNOWN;
}

static void
take_text (GMarkupParseContext *context,
           const char *text,
           gsize length,
           gpointer user_data,
           GError **error)
{
  Parser *parser = user_data;

  g_string_append_len (parser->text, text, length);
}

gboolean
cw_database_add_xml (CwDatabase *self, GBytes *xml, GError **error)
{
  static const GMarkupParser callbacks = { start_element, end_element, take_text };
  g_autofree char *document = cw_openmsx_decode (xml);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GPtrArray) hashes = g_ptr_array_new ();
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  Parser parser = { self, .text = text, .hashes = hashes, .entries = entries };
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&callbacks, G_MARKUP_TREAT_CDATA_AS_TEXT, &parser, NULL);

  return g_markup_parse_context_parse (context, document, -1, error) &&
         g_markup_parse_context_end_parse (context, error);
}

gboolean
cw_database_add_file (CwDatabase *self, const char *path, GError **error)
{
  g_autoptr (GBytes) xml = cw_file_read (path, MAX_FILE_SIZE, error);
  g_autofree char *name = cw_name_to_utf8 (path);
  g_autoptr (GError) cause = NULL;

  if (xml == NULL)
    return FALSE;
  if (cw_database_add_xml (self, xml, &cause))
    return TRUE;

  g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("Cannot read “%s”: %s"), name, cause->message);
  return FALSE;
}

void
cw_database_add_installed (CwDatabase *self)
{
  g_auto (GStrv) folders = cw_openmsx_list_folders ();

  for (char **folder = folders; *folder != NULL; folder++)
    {
      g_autofree char *path = g_build_filename (*folder, "softwaredb.xml", NULL);
      g_autoptr (GError) error = NULL;

      if (!cw_database_add_file (self, path, &error))
        g_debug ("%s", error->message);
    }
}

CwDatabase *
cw_database_new (void)
{
  CwDatabase *self = g_new (CwDatabase, 1);

  self->strings = g_string_chunk_new (CW_KIB (64));
  self->entries = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  return self;
}

void
cw_database_free (CwDatabase *self)
{
  g_hash_table_unref (self->entries);
  g_string_chunk_free (self->strings);
  g_free (self);
}

guint
cw_database_get_size (const CwDatabase *self)
{
  return g_hash_table_size (self->entries);
}

static const Entry *
look_up (const CwDatabase *self, GBytes *bytes)
{
  g_autofree char *hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, bytes);

  return g_hash_table_lookup (self->entries, hash);
}

/* The database may have the file as it is, or without what dumping added. */
static const Entry *
look_up_dump (const CwDatabase *self, GBytes *dump, CwMapper mapper)
{
  const Entry *entry = look_up (self, dump);
  g_autoptr (GBytes) cut = entry == NULL ? cw_overdump_cut (dump, mapper) : NULL;

  if (cut != NULL && g_bytes_get_size (cut) != g_bytes_get_size (dump))
    return look_up (self, cut);
  return entry;
}

static void
set_text (char **field, const char *text)
{
  g_free (*field);
  *field = text != NULL && *text != '\0' ? cw_name_to_utf8 (text) : NULL;
}

static void
describe (CwRom *rom, const Software *software)
{
  if (software->title != NULL && *software->title != '\0')
    {
      g_autofree char *title = cw_name_to_utf8 (software->title);

      cw_rom_set_title (rom, title);
      rom->known = TRUE;
    }

  set_text (&rom->maker, software->maker);
  set_text (&rom->country, software->country);
  rom->year = software->year;
  rom->generation = software->generation;
}

/* Some patches change the mapper, so the original's stands only until a trial run beats it. */
static void
inherit_board (CwRom *rom, const Entry *entry)
{
  g_autoptr (CwRom) original = cw_rom_copy (rom);

  if (!cw_boards_apply (original, entry->type, entry->start))
    return;

  /* A signature is the patched ROM's own word. */
  if (rom->confidence == CW_CONFIDENCE_CERTAIN && original->mapper != rom->mapper)
    return;

  cw_boards_apply (rom, entry->type, entry->start);
  if (rom->confidence != CW_CONFIDENCE_CERTAIN)
    {
      cw_rom_set_reason (rom, CW_CONFIDENCE_HIGH,
                         _ ("It is a patched “%s”, which openMSX’s database knows"), rom->title);
      rom->hinted = TRUE;
    }
}

gboolean
cw_database_identify (const CwDatabase *self, CwRom *rom)
{
  const Entry *entry, *original = NULL;

  if (cw_database_get_size (self) == 0)
    return FALSE;

  entry = look_up_dump (self, rom->dump, rom->mapper);
  if (entry == NULL && rom->unpatched != NULL)
    entry = original = look_up_dump (self, rom->unpatched, rom->mapper);
  if (entry == NULL)
    return FALSE;

  describe (rom, &entry->software);
  set_text (&rom->remark, original == NULL ? entry->remark : NULL);
  rom->status = original == NULL ? entry->status : CW_DUMP_UNKNOWN;
  if (*entry->type == '\0')
    return TRUE;

  if (original != NULL)
    inherit_board (rom, original);
  else if (cw_boards_apply (rom, entry->type, entry->start))
    {
      /* A board that is newer than this program may act like a common one. */
      cw_rom_set_reason (rom,
                         cw_boards_have (entry->type) ? CW_CONFIDENCE_CERTAIN : CW_CONFIDENCE_HIGH,
                         _ ("openMSX’s database knows it as “%s”"), rom->title);
      rom->hinted = FALSE;
    }
  return TRUE;
}
