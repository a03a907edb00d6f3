/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-choice.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

const CwChoice *
cw_choices_find (const CwChoice *choices, int value)
{
  for (; choices->key != NULL; choices++)
    if (choices->value == value)
      return choices;
  return NULL;
}

char *
cw_choices_join (const CwChoice *choices, const char *separator)
{
  GString *keys = g_string_new (choices->key);

  while ((++choices)->key != NULL)
    g_string_append_printf (keys, "%s%s", separator, choices->key);
  return g_string_free (keys, FALSE);
}

gboolean
cw_choices_parse (const CwChoice *choices, const char *text, int *value, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (text, -1);
  g_autofree char *keys = cw_choices_join (choices, ", ");

  for (; choices->key != NULL; choices++)
    if (g_ascii_strcasecmp (choices->key, text) == 0)
      {
        *value = choices->value;
        return TRUE;
      }

  g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("“%s” is not one of: %s"), shown, keys);
  return FALSE;
}

gboolean
cw_switch_parse (const char *text, int *value, GError **error)
{
  static const CwChoice words[] = {
    { TRUE, "on" },     { FALSE, "off" }, { TRUE, "yes" }, { FALSE, "no" }, { TRUE, "true" },
    { FALSE, "false" }, { TRUE, "1" },    { FALSE, "0" },  { 0 },
  };

  return cw_choices_parse (words, text, value, error);
}

const char *
cw_switch_format (int value)
{
  return value ? "on" : "off";
}
