/* SPDX-License-Identifier: GPL-3.0-or-later */
/* cartwright-cli: finds the command and turns its outcome into an exit status. */
#include "app/cli/cw-command.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"

#include <errno.h>
#include <stdio.h>

#define PROGRAM "cartwright-cli"

enum
{
  STATUS_DONE,
  STATUS_FAILED,
  STATUS_USAGE,
};

static const CwCommand *const commands[] = {
#define CW_COMMAND(name) &cw_command_##name,
#include "app/cli/cw-command-list.h" /* NOLINT(readability-duplicate-include) */
#undef CW_COMMAND
};

static const CwCommand *
find_command (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (commands[i]->name, name))
      return commands[i];
  return NULL;
}

static void
print_overview (void (*print) (const char *format, ...))
{
  print (_ ("Usage: %s COMMAND [ARGUMENT…]"), PROGRAM);
  print ("\n%s\n", _ ("Builds, runs and flashes images for the Carnivore2 and Yamanooto."));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    print ("  %-10s %s", commands[i]->name, _ (commands[i]->summary));
  print ("\n%s", _ ("Each command explains itself with --help."));
}

static int
run (const char *name, char **words)
{
  const CwCommand *command = find_command (name);
  g_autofree char *invocation = g_strconcat (PROGRAM " ", name, NULL);
  g_autoptr (GError) error = NULL;

  if (command == NULL)
    {
      cw_print_remark (_ ("There is no command “%s”"), name);
      cw_print_remark (_ ("Try “%s --help”."), PROGRAM);
      return STATUS_USAGE;
    }

  g_set_prgname (invocation);
  if (cw_command_run (command, words, &error))
    return STATUS_DONE;
  if (error == NULL)
    return STATUS_FAILED;

  cw_print_remark ("%s: %s", PROGRAM, error->message);
  if (error->domain != G_OPTION_ERROR)
    return STATUS_FAILED;

  cw_print_remark (_ ("Try “%s --help”."), invocation);
  return STATUS_USAGE;
}

static int
dispatch (char **words)
{
  gboolean wants_help = g_strv_contains ((const char *[]){ "help", "--help", "-h", NULL }, *words);

  if (wants_help && words[1] != NULL)
    return run (words[1], (char *[]){ "--help", NULL });

  if (wants_help)
    print_overview (cw_print);
  else if (g_str_equal (*words, "--version"))
    cw_print ("%s %s", PROGRAM, CW_VERSION);
  else
    return run (*words, words + 1);

  return STATUS_DONE;
}

int
main (int argc, char **argv)
{
  g_auto (GStrv) words = NULL;
  int status;

  cw_i18n_init ();
  words = cw_system_start_console (argv);

  if (g_strv_length (words) < 2)
    {
      print_overview (cw_print_remark);
      return STATUS_USAGE;
    }

  status = dispatch (words + 1);
  if (fflush (stdout) != 0 || ferror (stdout))
    {
      cw_print_remark (_ ("Cannot write the output: %s"), g_strerror (errno));
      return STATUS_FAILED;
    }

  return status;
}
