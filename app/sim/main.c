/* SPDX-License-Identifier: GPL-3.0-or-later */
/* cartwright-sim: a simulated adapter on a pseudo-terminal, for testing any client against.
 * It is a developer's tool, and so is neither installed nor translated. */
#include "core/image/cw-choice.h"
#include "core/link/sim/cw-terminal.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#define STATUS_USAGE 2

static const CwChoice faults[] = {
  { CW_FAULT_UNPLUG, "unplug" },           { CW_FAULT_STALL, "stall" },
  { CW_FAULT_SILENCE, "silence" },         { CW_FAULT_GARBAGE, "garbage" },
  { CW_FAULT_OVERCURRENT, "overcurrent" }, { 0 },
};

typedef struct
{
  int fault;
  gint64 after;
  gint64 worn;
  gboolean once;
} Options;

static gboolean
parse_options (Options *self, int *argc, char ***argv, GError **error)
{
  g_autoptr (GOptionContext) context = g_option_context_new ("[IMAGE]");
  g_autofree char *fault = NULL;
  const GOptionEntry entries[] = {
    { "fault", 0, 0, G_OPTION_ARG_STRING, &fault, "unplug, stall, silence, garbage or overcurrent",
      "NAME" },
    { "after", 0, 0, G_OPTION_ARG_INT64, &self->after, "Start the fault after this many bytes",
      "N" },
    { "worn", 0, 0, G_OPTION_ARG_INT64, &self->worn, "Wear out the flash sector there", "OFFSET" },
    { "once", 0, 0, G_OPTION_ARG_NONE, &self->once, "End when the first host has gone" },
    { NULL },
  };

  g_option_context_set_summary (
      context, "Prints the path of a pseudo-terminal and serves the protocol of the MSXPLAYer\n"
               "Game Cartridge Adapter on it. The cartridge in the slot holds IMAGE, which is\n"
               "saved after each host that changed it. Without IMAGE the slot is empty.");
  g_option_context_add_main_entries (context, entries, NULL);
  if (!g_option_context_parse (context, argc, argv, error))
    return FALSE;
  if (*argc <= 2)
    return fault == NULL || cw_choices_parse (faults, fault, &self->fault, error);

  g_set_error_literal (error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED, "The slot takes one image");
  return FALSE;
}

static CwSimulator *
make_simulator (const Options *options, const char *path, GError **error)
{
  g_autoptr (CwContents) contents = NULL;
  CwSimulator *simulator;

  if (path != NULL && (contents = cw_contents_load (path, error)) == NULL)
    return NULL;

  simulator = contents != NULL ? cw_simulator_new_for_contents (contents) : cw_simulator_new (NULL);
  if (contents != NULL && options->worn >= 0)
    cw_cart_wear_out_sector (cw_simulator_get_cart (simulator), options->worn);
  cw_simulator_set_fault (simulator, options->fault, MAX (options->after, 0));
  return simulator;
}

static gboolean
serve (const Options *options, const char *path, GError **error)
{
  g_autoptr (CwSimulator) simulator = make_simulator (options, path, error);
  g_autoptr (CwTerminal) terminal = simulator != NULL ? cw_terminal_new (error) : NULL;

  if (terminal == NULL)
    return FALSE;

  setlinebuf (stdout);
  puts (cw_terminal_get_path (terminal));
  for (;;)
    {
      cw_terminal_serve (terminal, simulator, NULL);
      if (path != NULL && !cw_simulator_save (simulator, path, error))
        return FALSE;

      printf ("%.1f s so far; slot %s\n", cw_simulator_get_counts (simulator).seconds,
              cw_simulator_is_powered (simulator) ? "on" : "off");
      if (options->once || cw_simulator_is_unplugged (simulator))
        return TRUE;
      cw_simulator_reconnect (simulator);
    }
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  Options options = { .worn = -1 };
  gboolean understood;

  setlocale (LC_CTYPE, "");
  understood = parse_options (&options, &argc, &argv, &error);
  if (understood && serve (&options, argc > 1 ? argv[1] : NULL, &error))
    return EXIT_SUCCESS;

  g_printerr ("cartwright-sim: %s\n", error->message);
  return understood ? EXIT_FAILURE : STATUS_USAGE;
}
