/* SPDX-License-Identifier: GPL-3.0-or-later */
/* cartwright-sim: a simulated adapter on a pseudo-terminal, for testing any client against.
 * It is a developer's tool, and so is neither installed nor translated. */
#include "core/cart/cw-cart-variants.h"
#include "core/image/cw-choice.h"
#include "core/link/sim/cw-terminal.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define STATUS_USAGE 2
#define AS_USUAL (-1)

static const CwChoice faults[] = {
  { CW_FAULT_UNPLUG, "unplug" },           { CW_FAULT_STALL, "stall" },
  { CW_FAULT_SILENCE, "silence" },         { CW_FAULT_GARBAGE, "garbage" },
  { CW_FAULT_OVERCURRENT, "overcurrent" }, { 0 },
};

static const CwChoice chips[] = {
  { CW_FLASH_M29W640GB, "m29w640gb" }, { CW_FLASH_M29W640GT, "m29w640gt" },
  { CW_FLASH_M29W640GH, "m29w640gh" }, { CW_FLASH_M29W640GL, "m29w640gl" },
  { CW_FLASH_S29GL064N, "s29gl064n" }, { CW_FLASH_S29AL016J, "s29al016j" },
  { CW_FLASH_WITHOUT_CFI, "no-cfi" },  { 0 },
};

static const CwChoice modules[] = { { 0, "fmpac" }, { 1, "sfg" }, { 2, "msx-audio" }, { 0 } };

typedef struct
{
  int fault;
  gint64 after;
  gint64 worn;
  double firmware;
  int chip;
  int fpga;
  int module;
  gboolean no_eeprom;
  gboolean once;
} Options;

static gboolean
parse_options (Options *self, int *argc, char ***argv, GError **error)
{
  g_autoptr (GOptionContext) context = g_option_context_new ("[IMAGE]");
  g_autofree char *fault = NULL, *chip = NULL, *module = NULL;
  const GOptionEntry entries[] = {
    { "fault", 0, 0, G_OPTION_ARG_STRING, &fault, "unplug, stall, silence, garbage or overcurrent",
      "NAME" },
    { "after", 0, 0, G_OPTION_ARG_INT64, &self->after, "Start the fault after this many bytes",
      "N" },
    { "worn", 0, 0, G_OPTION_ARG_INT64, &self->worn, "Wear out the flash sector there", "OFFSET" },
    { "firmware", 0, 0, G_OPTION_ARG_DOUBLE, &self->firmware, "Play this adapter firmware (1.43)",
      "VERSION" },
    { "chip", 0, 0, G_OPTION_ARG_STRING, &chip, "Fit this flash chip, such as m29w640gt or no-cfi",
      "PART" },
    { "fpga", 0, 0, G_OPTION_ARG_INT, &self->fpga, "A Carnivore2's FPGA version, such as 240",
      "N" },
    { "module", 0, 0, G_OPTION_ARG_STRING, &module, "A Carnivore2+'s fmpac, sfg or msx-audio",
      "NAME" },
    { "no-eeprom", 0, 0, G_OPTION_ARG_NONE, &self->no_eeprom, "Leave out a Carnivore2's EEPROM" },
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
    return (fault == NULL || cw_choices_parse (faults, fault, &self->fault, error)) &&
           (chip == NULL || cw_choices_parse (chips, chip, &self->chip, error)) &&
           (module == NULL || cw_choices_parse (modules, module, &self->module, error));

  g_set_error_literal (error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED, "The slot takes one image");
  return FALSE;
}

static void
alter_cart (const Options *options, CwCart *cart)
{
  g_autofree char *fpga = g_strdup_printf ("%03d", options->fpga != AS_USUAL ? options->fpga : 300);

  if (options->chip != AS_USUAL)
    cw_cart_set_flash_part (cart, options->chip);
  if (options->worn >= 0)
    cw_cart_wear_out_sector (cart, options->worn);
  if (options->fpga != AS_USUAL || options->module != AS_USUAL)
    cw_carnivore2_set_fpga (cart, fpga, MAX (options->module, 0));
  if (options->no_eeprom)
    cw_carnivore2_remove_eeprom (cart);
}

static CwSimulator *
make_simulator (const Options *options, const char *path, GError **error)
{
  g_autoptr (CwContents) contents = NULL;
  g_autoptr (CwSimulator) simulator = NULL;

  if (path != NULL && (contents = cw_contents_load (path, error)) == NULL)
    return NULL;

  simulator = contents != NULL ? cw_simulator_new_for_contents (contents) : cw_simulator_new (NULL);
  if (options->firmware != 0 &&
      !cw_simulator_set_firmware (simulator, lround (options->firmware * 100)))
    {
      g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, "There is no firmware %.2f",
                   options->firmware);
      return NULL;
    }

  if (contents != NULL)
    alter_cart (options, cw_simulator_get_cart (simulator));
  cw_simulator_set_fault (simulator, options->fault, MAX (options->after, 0));
  return g_steal_pointer (&simulator);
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
  Options options = { .worn = -1, .chip = AS_USUAL, .fpga = AS_USUAL, .module = AS_USUAL };
  gboolean understood;

  setlocale (LC_CTYPE, "");
  understood = parse_options (&options, &argc, &argv, &error);
  if (understood && serve (&options, argc > 1 ? argv[1] : NULL, &error))
    return EXIT_SUCCESS;

  g_printerr ("cartwright-sim: %s\n", error->message);
  return understood ? EXIT_FAILURE : STATUS_USAGE;
}
