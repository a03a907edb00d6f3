/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/cw-database.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/rom/cw-boards-private.h"
#include "core/rom/cw-names.h"

#include <string.h>

#define MAX_FILE_SIZE CW_KIB (32 * 1024)
#define MAX_DEPTH 16
#define SHA1_DIGITS 40

typedef struct
{
  const char *title;
  const char *type;
  const char *start;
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
  const char *title;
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
  else if (g_str_equal (name, "title") && parser->title == NULL)
    parser->title = keep (parser, value);
  else if (g_str_equal (name, "system"))
    parser->for_msx = strcasestr (value, "MSX") != NULL;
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
      parser->title = NULL;
      parser->for_msx = TRUE;
    }
  else if (is_dump (element))
    {
      parser->hash = NULL;
      parser->entry = (Entry){ .type = g_str_equal (element, "rom") ? "Mirrored" : "" };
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
      entry->title = parser->title;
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

/* The oldest databases are in Latin-1. Going byte by byte keeps one stray byte from garbling the
 * rest of a UTF-8 file. */
static char *
decode_utf8_or_latin1 (const char *data, gsize size)
{
  GString *text = g_string_sized_new (size);
  const char *end = data + size;
  const char *stray;

  for (; !g_utf8_validate_len (data, end - data, &stray); data = stray + 1)
    {
      g_string_append_len (text, data, stray - data);
      g_string_append_unichar (text, (guchar) *stray);
    }

  return g_string_free (g_string_append_len (text, data, end - data), FALSE);
}

/* Editors add a byte-order mark. */
static char *
decode (GBytes *xml)
{
  gsize size;
  const char *data = g_bytes_get_data (xml, &size);
  char *text = NULL;

  if (size >= 2 && (memcmp (data, "\xff\xfe", 2) == 0 || memcmp (data, "\xfe\xff", 2) == 0))
    text = g_convert (data, size, "UTF-8", "UTF-16", NULL, NULL, NULL);
  else if (size >= 3 && memcmp (data, "\xef\xbb\xbf", 3) == 0)
    text = decode_utf8_or_latin1 (data + 3, size - 3);
  else if (size > 0)
    text = decode_utf8_or_latin1 (data, size);

  return text != NULL ? text : g_strdup ("");
}

gboolean
cw_database_add_xml (CwDatabase *self, GBytes *xml, GError **error)
{
  static const GMarkupParser callbacks = { start_element, end_element, take_text };
  g_autofree char *document = decode (xml);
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

static gboolean
add_from (CwDatabase *self, const char *folder, const char *subfolder)
{
  g_autofree char *path = g_build_filename (folder, subfolder, "softwaredb.xml", NULL);
  g_autoptr (GError) error = NULL;

  if (cw_database_add_file (self, path, &error))
    return TRUE;

  g_debug ("%s", error->message);
  return FALSE;
}

void
cw_database_add_installed (CwDatabase *self)
{
  gboolean found = FALSE;

  add_from (self, g_get_home_dir (), ".openMSX/share");
  add_from (self, g_get_user_data_dir (), "openmsx");

  for (const char *const *folder = g_get_system_data_dirs (); *folder != NULL && !found; folder++)
    found = add_from (self, *folder, "openmsx");
  if (!found && !add_from (self, CW_DATADIR, "openmsx"))
    add_from (self, "/opt/openMSX", "share");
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

gboolean
cw_database_identify (const CwDatabase *self, CwRom *rom)
{
  const Entry *entry;

  if (cw_database_get_size (self) == 0)
    return FALSE;

  entry = look_up (self, rom->dump);
  if (entry == NULL && g_bytes_get_size (rom->dump) != cw_rom_get_size (rom))
    entry = look_up (self, rom->bytes);
  if (entry == NULL)
    return FALSE;

  if (entry->title != NULL && *entry->title != '\0')
    {
      g_autofree char *title = cw_name_to_utf8 (entry->title);

      cw_rom_set_title (rom, title);
    }
  if (*entry->type != '\0' && cw_boards_apply (rom, entry->type, entry->start))
    cw_rom_set_reason (rom, CW_CONFIDENCE_CERTAIN, _ ("openMSX’s database knows it as “%s”"),
                       rom->title);
  return TRUE;
}
