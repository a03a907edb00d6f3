/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <json-glib/json-glib.h>

#include <string.h>

#define INDENT 2

struct JsonBuilder
{
  GString *text;
  int depth;
  gboolean is_empty; /* the innermost array or object */
  gboolean has_name; /* of a member whose value comes next */
};

JsonBuilder *
json_builder_new (void)
{
  JsonBuilder *self = g_new0 (JsonBuilder, 1);

  self->text = g_string_new (NULL);
  return self;
}

void
json_builder_free (JsonBuilder *self)
{
  g_string_free (self->text, TRUE);
  g_free (self);
}

static void
break_line (JsonBuilder *self)
{
  g_string_append_printf (self->text, "\n%*s", INDENT * self->depth, "");
}

static JsonBuilder *
add (JsonBuilder *self, const char *text)
{
  if (self->depth > 0 && !self->has_name)
    {
      g_string_append (self->text, self->is_empty ? "" : ",");
      break_line (self);
    }

  g_string_append (self->text, text);
  self->is_empty = self->has_name = FALSE;
  return self;
}

static JsonBuilder *
begin (JsonBuilder *self, const char *bracket)
{
  add (self, bracket);
  self->depth++;
  self->is_empty = TRUE;
  return self;
}

static JsonBuilder *
end (JsonBuilder *self, const char *bracket)
{
  self->depth--;
  if (!self->is_empty)
    break_line (self);
  g_string_append (self->text, bracket);
  self->is_empty = FALSE;
  return self;
}

JsonBuilder *
json_builder_begin_array (JsonBuilder *self)
{
  return begin (self, "[");
}

JsonBuilder *
json_builder_end_array (JsonBuilder *self)
{
  return end (self, "]");
}

JsonBuilder *
json_builder_begin_object (JsonBuilder *self)
{
  return begin (self, "{");
}

JsonBuilder *
json_builder_end_object (JsonBuilder *self)
{
  return end (self, "}");
}

JsonBuilder *
json_builder_set_member_name (JsonBuilder *self, const char *name)
{
  json_builder_add_string_value (self, name);
  g_string_append (self->text, " : ");
  self->has_name = TRUE;
  return self;
}

JsonBuilder *
json_builder_add_boolean_value (JsonBuilder *self, gboolean value)
{
  return add (self, value ? "true" : "false");
}

JsonBuilder *
json_builder_add_int_value (JsonBuilder *self, gint64 value)
{
  g_autofree char *digits = g_strdup_printf ("%" G_GINT64_FORMAT, value);

  return add (self, digits);
}

JsonBuilder *
json_builder_add_null_value (JsonBuilder *self)
{
  return add (self, "null");
}

JsonBuilder *
json_builder_add_string_value (JsonBuilder *self, const char *value)
{
  static const char specials[] = "\"\\\b\f\n\r\t", letters[] = "\"\\bfnrt";

  if (value == NULL)
    return json_builder_add_null_value (self);

  add (self, "\"");
  for (; *value != '\0'; value++)
    {
      const char *special = strchr (specials, *value);

      if (special != NULL)
        g_string_append_printf (self->text, "\\%c", letters[special - specials]);
      else if (g_ascii_iscntrl (*value))
        g_string_append_printf (self->text, "\\u%04x", *value);
      else
        g_string_append_c (self->text, *value);
    }

  g_string_append_c (self->text, '"');
  return self;
}

JsonNode *
json_builder_get_root (JsonBuilder *self)
{
  return g_strdup (self->text->str);
}

char *
json_to_string (JsonNode *node, gboolean pretty)
{
  return g_strdup (node);
}
