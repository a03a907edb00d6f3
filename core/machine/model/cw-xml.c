/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/model/cw-xml-private.h"

#include <string.h>

#define MAX_DEPTH 16

typedef struct
{
  CwXml *root;
  CwXml *open[MAX_DEPTH];
  guint depth;
} Parser;

static void
append_tag_start (GString *mended, const char **cursor)
{
  const char *name = *cursor + 1;
  gboolean closes = *name == '/';
  gsize length = strcspn (name + closes, " \t\r\n/<>\"&");

  if (closes)
    g_string_append (mended, "</e");
  else
    g_string_append_printf (mended, "<e e=\"%.*s\"", (int) length, name);
  *cursor = name + closes + length;
}

static gboolean
starts_entity (const char *text)
{
  static const char *const entities[] = { "&#", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;" };

  for (gsize i = 0; i < G_N_ELEMENTS (entities); i++)
    if (strncmp (text, entities[i], strlen (entities[i])) == 0)
      return TRUE;
  return FALSE;
}

/* Released machine files have end tags that do not match, names that start with a digit, and bare
 * ampersands. GMarkup takes them once every element is <e>, with its name in an attribute. */
static char *
mend (const char *text)
{
  GString *mended = g_string_new (NULL);

  while (*text != '\0')
    if (text[0] == '<' && text[1] != '!' && text[1] != '?')
      append_tag_start (mended, &text);
    else
      {
        g_string_append_c (mended, *text);
        if (*text == '&' && !starts_entity (text))
          g_string_append (mended, "amp;");
        text++;
      }
  return g_string_free (mended, FALSE);
}

static void
start_element (GMarkupParseContext *context,
               const char *name,
               const char **attribute_names,
               const char **attribute_values,
               gpointer user_data,
               GError **error)
{
  Parser *parser = user_data;
  CwXml *element;

  if (parser->depth == MAX_DEPTH || (parser->depth == 0 && parser->root != NULL) ||
      attribute_names[0] == NULL)
    {
      g_set_error_literal (error, G_MARKUP_ERROR, G_MARKUP_ERROR_INVALID_CONTENT, "");
      return;
    }

  element = g_new (CwXml, 1);
  *element = (CwXml){
    .name = g_strdup (attribute_values[0]),
    .attribute_names = g_strdupv ((GStrv) attribute_names + 1),
    .attribute_values = g_strdupv ((GStrv) attribute_values + 1),
    .text = g_string_new (NULL),
    .children = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_xml_free),
  };
  g_markup_parse_context_get_position (context, &element->line, NULL);

  if (parser->depth == 0)
    parser->root = element;
  else
    g_ptr_array_add (parser->open[parser->depth - 1]->children, element);
  parser->open[parser->depth++] = element;
}

static void
end_element (GMarkupParseContext *context, const char *name, gpointer user_data, GError **error)
{
  Parser *parser = user_data;
  GString *text = parser->open[--parser->depth]->text;

  g_string_truncate (text, strlen (g_strstrip (text->str)));
}

static void
take_text (GMarkupParseContext *context,
           const char *text,
           gsize length,
           gpointer user_data,
           GError **error)
{
  Parser *parser = user_data;

  if (parser->depth > 0)
    g_string_append_len (parser->open[parser->depth - 1]->text, text, (gssize) length);
}

CwXml *
cw_xml_parse (const char *text, int *error_line)
{
  static const GMarkupParser callbacks = { start_element, end_element, take_text };
  g_autofree char *mended = mend (text);
  Parser parser = { 0 };
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&callbacks, G_MARKUP_TREAT_CDATA_AS_TEXT, &parser, NULL);

  if (!g_markup_parse_context_parse (context, mended, -1, NULL) ||
      !g_markup_parse_context_end_parse (context, NULL))
    g_clear_pointer (&parser.root, cw_xml_free);
  g_markup_parse_context_get_position (context, error_line, NULL);
  return parser.root;
}

void
cw_xml_free (CwXml *self)
{
  g_free (self->name);
  g_strfreev (self->attribute_names);
  g_strfreev (self->attribute_values);
  g_string_free (self->text, TRUE);
  g_ptr_array_unref (self->children);
  g_free (self);
}

const CwXml *
cw_xml_get_child (const CwXml *self, const char *name)
{
  for (guint i = 0; self != NULL && i < self->children->len; i++)
    if (g_str_equal (((const CwXml *) self->children->pdata[i])->name, name))
      return self->children->pdata[i];
  return NULL;
}

const char *
cw_xml_get_child_text (const CwXml *self, const char *name)
{
  const CwXml *child = cw_xml_get_child (self, name);

  return child != NULL ? child->text->str : NULL;
}

const char *
cw_xml_get_attribute (const CwXml *self, const char *name)
{
  for (gsize i = 0; self != NULL && self->attribute_names[i] != NULL; i++)
    if (g_str_equal (self->attribute_names[i], name))
      return self->attribute_values[i];
  return NULL;
}
