/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-catalogue.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/collection/cw-facts.h"
#include "core/rom/cw-names.h"

/* Without the byte-order mark, Excel reads UTF-8 as the local code page. */
#define CSV_HEAD "\xef\xbb\xbfnumber,title,maker,year,size,generation,sound,mapper,file\r\n"

#define PAGE_STYLE                                                                                 \
  "@page { margin: 15mm }\n"                                                                       \
  "body { font: 10pt sans-serif; margin: 1em auto; max-width: 190mm; color: #000; "                \
  "background: #fff }\n"                                                                           \
  "ol { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 5mm; padding: 0 }\n" \
  "li { display: block; break-inside: avoid; overflow-wrap: anywhere }\n"                          \
  "img, .blank { display: block; box-sizing: border-box; width: 100%; aspect-ratio: 4 / 3; "       \
  "border: 1px solid #bbb; border-radius: 1.5mm }\n"                                               \
  "h2 { font-size: 10pt; margin: 1.5mm 0 0 }\n"                                                    \
  "li p, h2 span { font-size: 8pt; font-weight: normal; margin: 0; color: #555 }\n"

struct CwCatalogue
{
  CwCatalogueFormat format;
  char *heading;
  GString *rows;
  guint n_rows;
};

gboolean
cw_catalogue_format_from_path (const char *path, CwCatalogueFormat *format, GError **error)
{
  g_autofree char *name = cw_name_to_utf8 (path);

  *format = cw_name_has_extension (name, "csv") ? CW_CATALOGUE_CSV : CW_CATALOGUE_HTML;
  if (cw_name_has_extension (name, "csv html htm"))
    return TRUE;

  g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
               _ ("“%s” must end in .html for a printable page, or in .csv for a spreadsheet"),
               name);
  return FALSE;
}

CwCatalogue *
cw_catalogue_new (CwCatalogueFormat format, const char *heading)
{
  CwCatalogue *self = g_new (CwCatalogue, 1);

  *self = (CwCatalogue){ format, cw_name_to_utf8 (heading), g_string_new (NULL) };
  return self;
}

void
cw_catalogue_free (CwCatalogue *self)
{
  g_string_free (self->rows, TRUE);
  g_free (self->heading);
  g_free (self);
}

/* Spreadsheets skip leading spaces, and Japanese ones also accept the full-width signs. */
static gboolean
looks_like_formula (const char *text)
{
  while (g_unichar_isspace (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);

  return *text != '\0' && g_utf8_strchr ("=+-@＝＋－＠", -1, g_utf8_get_char (text)) != NULL;
}

/* Quotes alone do not stop a spreadsheet from running a formula; an apostrophe does. */
static void
append_field (GString *csv, const char *text)
{
  g_autoptr (GString) field = g_string_new (text);

  g_string_replace (field, "\"", "\"\"", 0);
  g_string_append_printf (csv, ",\"%s%s\"", looks_like_formula (field->str) ? "'" : "", field->str);
}

static void
append_record (GString *csv, const CwCatalogueRow *row)
{
  g_string_append_printf (csv, "%u", row->number);
  append_field (csv, row->title);
  append_field (csv, row->maker);
  append_field (csv, row->year);
  g_string_append_printf (csv, ",%" G_GSIZE_FORMAT, row->size);
  append_field (csv, row->generation);
  append_field (csv, row->sound);
  append_field (csv, row->mapper);
  append_field (csv, row->file);
  g_string_append (csv, "\r\n");
}

static void
append_card (GString *html, const CwCatalogueRow *row)
{
  g_autofree char *size = row->size > 0 ? cw_format_size (row->size) : NULL;
  g_autofree char *origin = cw_join_facts (row->maker, row->year);
  g_autofree char *hardware = cw_join_facts (size, row->generation, row->sound);
  g_autofree char *caption = g_markup_printf_escaped (
      "<h2><span>%u</span> %s</h2><p>%s</p><p>%s</p>", row->number, row->title, origin, hardware);

  if (row->screen != NULL)
    {
      g_autofree char *png =
          g_base64_encode (g_bytes_get_data (row->screen, NULL), g_bytes_get_size (row->screen));

      g_string_append_printf (html, "<li><img alt=\"\" src=\"data:image/png;base64,%s\">", png);
    }
  else
    g_string_append (html, "<li><div class=\"blank\"></div>");

  g_string_append_printf (html, "%s</li>\n", caption);
}

void
cw_catalogue_add (CwCatalogue *self, const CwCatalogueRow *row)
{
  self->n_rows++;
  if (self->format == CW_CATALOGUE_CSV)
    append_record (self->rows, row);
  else
    append_card (self->rows, row);
}

static char *
build_page (const CwCatalogue *self)
{
  g_autofree char *count = cw_format_game_count (self->n_rows);
  g_autofree char *head = g_markup_printf_escaped (
      "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n<title>%s</title>\n"
      "<style>\n%s</style>\n</head>\n<body>\n<h1>%s</h1>\n<p>%s</p>\n<ol>\n",
      self->heading, PAGE_STYLE, self->heading, count);

  return g_strconcat (head, self->rows->str, "</ol>\n</body>\n</html>\n", NULL);
}

gboolean
cw_catalogue_save (const CwCatalogue *self, const char *path, GError **error)
{
  g_autofree char *text = self->format == CW_CATALOGUE_CSV
                              ? g_strconcat (CSV_HEAD, self->rows->str, NULL)
                              : build_page (self);

  return cw_file_write (path, text, strlen (text), error);
}
