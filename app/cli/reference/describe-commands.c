/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Usage: describe-commands man|bash|zsh|fish TEMPLATE. Run by the build, and not installed.
 * Prints the template with every command of cartwright-cli in place of @COMMANDS@. */
#include "app/cli/cw-command.h"
#include "config.h"
#include "core/machine/cw-bios.h"
#include "core/rom/cw-mapper.h"

#include <stdio.h>

typedef void (*DescribeFunc) (GString *out, const CwCommand *command);

static const CwCommand *const commands[] = {
#define CW_COMMAND(name) &cw_command_##name,
#include "app/cli/cw-command-list.h" /* NOLINT(readability-duplicate-include) */
#undef CW_COMMAND
};

static gboolean
is_option (const CwOption *option)
{
  return option != NULL && option->name != NULL;
}

static gboolean
takes_folder (const CwOption *option)
{
  return g_strcmp0 (option->placeholder, "DIR") == 0;
}

static gboolean
takes_file (const CwOption *option)
{
  return g_strv_contains ((const char *[]){ "FILE", "IMAGE", "PATH", "PNG", "PORT", NULL },
                          option->placeholder);
}

static char *
list_mappers (void)
{
  GString *names = g_string_new (NULL);

  for (CwMapper mapper = 0; mapper < CW_N_MAPPERS; mapper++)
    if (mapper != CW_MAPPER_CONFIG && mapper != CW_MAPPER_CUSTOM)
      g_string_append_printf (names, "%s ", cw_mapper_get_name (mapper));
  for (CwVariant variant = CW_VARIANT_NONE + 1; variant < CW_N_VARIANTS; variant++)
    g_string_append_printf (names, "%s ", cw_variant_get_name (variant));

  return g_strchomp (g_string_free (names, FALSE));
}

/* The other models are known only on the user's computer. */
static char *
list_generic_machines (void)
{
  GString *names = g_string_new (NULL);

  for (CwMsx msx = 0; msx < CW_N_MSX; msx++)
    g_string_append_printf (names, "%s ", cw_msx_get_name (msx));
  return g_strchomp (g_string_free (names, FALSE));
}

/* The values that an option takes, between spaces; empty if they cannot be listed. */
static char *
list_choices (const CwOption *option)
{
  if (g_str_equal (option->name, "mapper"))
    return list_mappers ();
  if (g_str_equal (option->name, "machine"))
    return list_generic_machines ();
  if (option->placeholder == NULL || strchr (option->placeholder, '|') == NULL)
    return g_strdup ("");
  return g_strdelimit (g_strdup (option->placeholder), "|", ' ');
}

static void
append_roff (GString *out, const char *before, const char *text, const char *after)
{
  g_string_append (out, before);
  for (const char *c = text; *c != '\0'; c = g_utf8_next_char (c))
    {
      if (*c == '\n')
        g_string_append (out, "\n.br\n\\&");
      else if (*c == '-')
        g_string_append (out, "\\-");
      else if (g_ascii_isprint (*c) && *c != '\\')
        g_string_append_c (out, *c);
      else
        g_string_append_printf (out, "\\[u%04X]", g_utf8_get_char (c));
    }
  g_string_append (out, after);
}

static void
describe_for_man (GString *out, const CwCommand *command)
{
  append_roff (out, ".SS \"", command->name, "");
  append_roff (out, *command->operands != '\0' ? " " : "", command->operands, "\"\n");
  append_roff (out, "\\&", command->summary, ".\n");
  if (command->details != NULL)
    append_roff (out, ".PP\n\\&", command->details, "\n");

  for (const CwOption *option = command->options; is_option (option); option++)
    {
      g_string_append (out, ".TP\n");
      if (option->letter != 0)
        g_string_append_printf (out, "\\fB\\-%c\\fR, ", option->letter);
      append_roff (out, "\\fB\\-\\-", option->name, "\\fR");
      if (option->placeholder != NULL)
        append_roff (out, " \\fI", option->placeholder, "\\fR");
      append_roff (out, "\n\\&", option->help, ".\n");
    }
}

static void
describe_for_bash (GString *out, const CwCommand *command)
{
  g_string_append_printf (out, "  options[%s]='", command->name);
  for (const CwOption *option = command->options; is_option (option); option++)
    g_string_append_printf (out, " --%s", option->name);
  g_string_append (out, "'\n");

  for (const CwOption *option = command->options; is_option (option); option++)
    {
      g_autofree char *values =
          takes_folder (option) ? g_strdup ("/folder") : list_choices (option);

      if (*values != '\0')
        g_string_append_printf (out, "  values['%s --%s']='%s'\n", command->name, option->name,
                                values);
    }
}

/* All three shells read this quoting alike. */
static void
append_quoted (GString *out, const char *before, const char *text)
{
  g_autofree char *quoted = g_shell_quote (text);

  g_string_append_printf (out, "%s%s", before, quoted);
}

/* What follows an option's name in a specification for _arguments. */
static char *
specify_for_zsh (const CwOption *option)
{
  g_autofree char *choices = list_choices (option);
  GString *spec = g_string_new (option->help);

  g_string_replace (spec, "]", "\\]", 0);
  g_string_prepend (spec, option->placeholder != NULL ? "=[" : "[");
  g_string_append_c (spec, ']');

  if (*choices != '\0')
    g_string_append_printf (spec, ":%s:(%s)", option->name, choices);
  else if (option->placeholder != NULL)
    g_string_append_printf (spec, ":%s:%s", option->name,
                            takes_folder (option) ? "_files -/"
                            : takes_file (option) ? "_files"
                                                  : " ");
  return g_string_free (spec, FALSE);
}

static void
describe_for_zsh (GString *out, const CwCommand *command)
{
  g_string_append_printf (out, "_cartwright_cli_command %s", command->name);
  append_quoted (out, " ", command->summary);

  for (const CwOption *option = command->options; is_option (option); option++)
    {
      g_autofree char *spec = specify_for_zsh (option);

      if (option->letter != 0)
        g_string_append_printf (out, " \\\n  \\*{-%c,--%s}", option->letter, option->name);
      else
        g_string_append_printf (out, " \\\n  \\*--%s", option->name);
      append_quoted (out, "", spec);
    }
  g_string_append_c (out, '\n');
}

static void
describe_for_fish (GString *out, const CwCommand *command)
{
  g_string_append_printf (out, "\ncomplete -c cartwright-cli -n __fish_use_subcommand -f -a %s",
                          command->name);
  append_quoted (out, " -d ", command->summary);

  for (const CwOption *option = command->options; is_option (option); option++)
    {
      g_autofree char *choices = takes_folder (option) ? g_strdup ("(__fish_complete_directories)")
                                                       : list_choices (option);

      g_string_append_printf (out, "\ncomplete -c cartwright-cli -n '__cartwright_cli_is %s' -l %s",
                              command->name, option->name);
      if (option->letter != 0)
        g_string_append_printf (out, " -s %c", option->letter);
      if (option->placeholder != NULL)
        g_string_append (out, takes_file (option) ? " -r" : " -x");
      if (*choices != '\0')
        append_quoted (out, " -a ", choices);
      append_quoted (out, " -d ", option->help);
    }
  g_string_append_c (out, '\n');
}

static DescribeFunc
find_format (const char *name)
{
  static const struct
  {
    const char *name;
    DescribeFunc describe;
  } formats[] = {
    { "man", describe_for_man },
    { "bash", describe_for_bash },
    { "zsh", describe_for_zsh },
    { "fish", describe_for_fish },
  };

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_str_equal (formats[i].name, name))
      return formats[i].describe;
  return NULL;
}

int
main (int argc, char **argv)
{
  DescribeFunc describe = argc == 3 ? find_format (argv[1]) : NULL;
  g_autoptr (GString) descriptions = g_string_new (NULL);
  g_autoptr (GString) out = NULL;
  g_autofree char *template = NULL;

  if (describe == NULL || !g_file_get_contents (argv[2], &template, NULL, NULL))
    {
      g_printerr ("Usage: %s man|bash|zsh|fish TEMPLATE\n", argv[0]);
      return EXIT_FAILURE;
    }

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    describe (descriptions, commands[i]);

  out = g_string_new (template);
  g_string_replace (out, "@VERSION@", CW_VERSION, 0);
  g_string_replace (out, "@COMMANDS@\n", descriptions->str, 0);
  return fputs (out->str, stdout) >= 0 && fflush (stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
