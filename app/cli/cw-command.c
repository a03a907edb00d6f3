/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/cw-command.h"

#include "core/base/cw-i18n.h"

#define MAX_SECONDS 1e9 /* 30 years, whose cycles are still easy to count */

typedef struct
{
  gboolean flag;
  GStrv values;
} OptionState;

struct CwArguments
{
  const CwOption *options;
  guint n_options;
  OptionState *states;
  GStrv operands;
};

static const char *const no_words[] = { NULL };

static void
arguments_clear (CwArguments *self)
{
  for (guint i = 0; i < self->n_options; i++)
    g_strfreev (self->states[i].values);
  g_free (self->states);
  g_strfreev (self->operands);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CwArguments, arguments_clear)

/* Everything is parsed as a file name, which is GOption's way to leave the bytes alone. */
static void
add_entries (GOptionContext *context, CwArguments *arguments)
{
  g_autofree GOptionEntry *entries = g_new0 (GOptionEntry, arguments->n_options + 2);

  for (guint i = 0; i < arguments->n_options; i++)
    {
      const CwOption *option = &arguments->options[i];
      OptionState *state = &arguments->states[i];
      gboolean is_flag = option->placeholder == NULL;

      entries[i] = (GOptionEntry){
        .long_name = option->name,
        .short_name = option->letter,
        .arg = is_flag ? G_OPTION_ARG_NONE : G_OPTION_ARG_FILENAME_ARRAY,
        .arg_data = is_flag ? (gpointer) &state->flag : (gpointer) &state->values,
        .description = option->help,
        .arg_description = option->placeholder,
      };
    }

  entries[arguments->n_options] = (GOptionEntry){
    .long_name = G_OPTION_REMAINING,
    .arg = G_OPTION_ARG_FILENAME_ARRAY,
    .arg_data = &arguments->operands,
  };
  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
}

static gboolean
parse (const CwCommand *command, char **words, CwArguments *arguments, GError **error)
{
  g_autoptr (GOptionContext) context = g_option_context_new (command->operands);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) argv = NULL;

  g_strv_builder_add (builder, command->name);
  g_strv_builder_addv (builder, (const char **) words);
  argv = g_strv_builder_end (builder);

  g_option_context_set_summary (context, _ (command->summary));
  if (command->details != NULL)
    {
      g_autofree char *details = g_strconcat (_ (command->details), "\n", NULL);

      g_option_context_set_description (context, details);
    }
  add_entries (context, arguments);
  return g_option_context_parse_strv (context, &argv, error);
}

gboolean
cw_command_run (const CwCommand *self, char **words, GError **error)
{
  g_auto (CwArguments) arguments = { .options = self->options };

  while (self->options != NULL && self->options[arguments.n_options].name != NULL)
    arguments.n_options++;
  arguments.states = g_new0 (OptionState, arguments.n_options);

  if (!parse (self, words, &arguments, error))
    return FALSE;

  if (cw_arguments_count (&arguments) < self->min_operands)
    return cw_usage_error (error, _ ("Too few arguments; expected %s"), self->operands);
  if (cw_arguments_count (&arguments) > self->max_operands)
    return cw_usage_error (error, _ ("Unexpected argument “%s”"),
                           arguments.operands[self->max_operands]);

  return self->run (&arguments, error);
}

gboolean
cw_usage_error (GError **error, const char *format, ...)
{
  va_list values;

  va_start (values, format);
  g_propagate_error (error,
                     g_error_new_valist (G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, values));
  va_end (values);
  return FALSE;
}

guint
cw_arguments_count (const CwArguments *self)
{
  return self->operands != NULL ? g_strv_length (self->operands) : 0;
}

const char *
cw_arguments_operand (const CwArguments *self, guint index)
{
  return cw_arguments_operands (self, index)[0];
}

const char *const *
cw_arguments_operands (const CwArguments *self, guint first)
{
  if (first >= cw_arguments_count (self))
    return no_words;
  return (const char *const *) self->operands + first;
}

static const OptionState *
find_state (const CwArguments *self, const char *option)
{
  for (guint i = 0; i < self->n_options; i++)
    if (g_str_equal (self->options[i].name, option))
      return &self->states[i];

  g_error ("The command has no option --%s", option);
}

gboolean
cw_arguments_has (const CwArguments *self, const char *option)
{
  const OptionState *state = find_state (self, option);

  return state->flag || state->values != NULL;
}

const char *
cw_arguments_value (const CwArguments *self, const char *option)
{
  GStrv values = find_state (self, option)->values;

  return values != NULL ? values[g_strv_length (values) - 1] : NULL;
}

const char *const *
cw_arguments_values (const CwArguments *self, const char *option)
{
  GStrv values = find_state (self, option)->values;

  return values != NULL ? (const char *const *) values : no_words;
}

const char *
cw_arguments_require (const CwArguments *self, const char *option, GError **error)
{
  const char *value = cw_arguments_value (self, option);

  if (value == NULL)
    cw_usage_error (error, _ ("The option --%s is required"), option);
  return value;
}

gboolean
cw_parse_number (const char *text, guint min, guint max, guint *number, GError **error)
{
  guint64 value;

  if (!g_ascii_string_to_unsigned (text, 10, min, max, &value, NULL))
    return cw_usage_error (error, _ ("“%s” is not a number from %u to %u"), text, min, max);

  *number = value;
  return TRUE;
}

gboolean
cw_parse_seconds (const char *text, double *seconds, GError **error)
{
  char *end;
  double value = g_ascii_strtod (text, &end);

  if (end == text || *end != '\0' || !(value >= 0 && value <= MAX_SECONDS))
    return cw_usage_error (error, _ ("“%s” is not a number of seconds"), text);

  *seconds = value;
  return TRUE;
}

gboolean
cw_parse_position (const char *text, guint *position, GError **error)
{
  if (!cw_parse_number (text, 0, G_MAXUINT, position, NULL))
    return cw_usage_error (error, _ ("“%s” is not an entry’s position"), text);
  return TRUE;
}

GArray *
cw_parse_positions (const char *const *texts, GError **error)
{
  g_autoptr (GArray) positions = g_array_new (FALSE, FALSE, sizeof (guint));

  for (; *texts != NULL; texts++)
    {
      guint position;

      if (!cw_parse_position (*texts, &position, error))
        return NULL;
      g_array_append_val (positions, position);
    }

  return g_steal_pointer (&positions);
}

char *
cw_parse_assignment (const char *text, const char **value, GError **error)
{
  const char *sign = strchr (text, '=');

  if (sign == NULL || sign == text)
    {
      cw_usage_error (error, _ ("“%s” is not of the form KEY=VALUE"), text);
      return NULL;
    }

  *value = sign + 1;
  return g_strndup (text, sign - text);
}

gboolean
cw_blame_usage (GError **error)
{
  (*error)->domain = G_OPTION_ERROR;
  (*error)->code = G_OPTION_ERROR_BAD_VALUE;
  return FALSE;
}
