/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/cw-output.h"

#include <stdio.h>

/* File names come from anywhere, and must not be able to steer the terminal. */
G_GNUC_PRINTF (2, 0)
static void
print_line (FILE *stream, const char *format, va_list values)
{
  g_autofree char *raw = g_strdup_vprintf (format, values);
  g_autofree char *line = g_utf8_make_valid (raw, -1);

  for (char *c = line; *c != '\0'; c++)
    if (g_ascii_iscntrl (*c) && *c != '\n' && *c != '\t')
      *c = '?';

  fprintf (stream, "%s\n", line);
}

void
cw_print (const char *format, ...)
{
  va_list values;

  va_start (values, format);
  print_line (stdout, format, values);
  va_end (values);
}

void
cw_print_remark (const char *format, ...)
{
  va_list values;

  fflush (stdout);
  va_start (values, format);
  print_line (stderr, format, values);
  va_end (values);
}

void
cw_print_remarks (const GPtrArray *sentences)
{
  for (guint i = 0; i < sentences->len; i++)
    cw_print_remark ("%s", (const char *) sentences->pdata[i]);
}

void
cw_json_add_string (JsonBuilder *builder, const char *name, const char *value)
{
  g_autofree char *valid = value != NULL ? g_utf8_make_valid (value, -1) : NULL;

  json_builder_set_member_name (builder, name);
  if (valid != NULL)
    json_builder_add_string_value (builder, valid);
  else
    json_builder_add_null_value (builder);
}

void
cw_json_add_strings (JsonBuilder *builder, const char *name, char *const *strings, guint count)
{
  json_builder_begin_array (json_builder_set_member_name (builder, name));
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *valid = g_utf8_make_valid (strings[i], -1);

      json_builder_add_string_value (builder, valid);
    }
  json_builder_end_array (builder);
}

void
cw_json_add_int (JsonBuilder *builder, const char *name, gint64 value)
{
  json_builder_set_member_name (builder, name);
  json_builder_add_int_value (builder, value);
}

void
cw_json_add_boolean (JsonBuilder *builder, const char *name, gboolean value)
{
  json_builder_set_member_name (builder, name);
  json_builder_add_boolean_value (builder, value);
}

void
cw_json_print (JsonBuilder *builder)
{
  g_autoptr (JsonNode) root = json_builder_get_root (builder);
  g_autofree char *text = json_to_string (root, TRUE);

  /* json-glib lets U+001F through unescaped, which no parser accepts. */
  puts (g_strdelimit (text, "\x1f", '?'));
}

JsonBuilder *
cw_json_begin_list (const CwArguments *arguments)
{
  return cw_arguments_has (arguments, "json") ? json_builder_begin_array (json_builder_new ())
                                              : NULL;
}

void
cw_json_end_list (JsonBuilder *builder)
{
  if (builder != NULL)
    cw_json_print (json_builder_end_array (builder));
}
