/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Prints a table of every machine that openMSX defines: why it is refused, or whether the bank-test
 * ROMs start from each menu in each cartridge slot, and in an expander in the first.
 *
 *   machine-table [--bios PATH]... [--firmware RBSC-FOLDER] [--own-roms-only] [WORD]... */
#include "tests/machine/models/cw-test-starts.h"
#include "tests/support/cw-test.h"

#define EXPANDER_SUBSLOT 2

typedef struct
{
  const char *name;
  CwBios *bios; /* with the cartridge in the first slot */
  GError *refusal;
} Machine;

typedef struct
{
  GArray *machines;
  char *firmware;
  GPtrArray *images;
  GHashTable *rows; /* by BIOS id: many models differ only in what is not emulated */
  gboolean own_roms_only;
  guint n_built, n_refused, n_cells, n_failed;
} Table;

static char *
try_menus (CwBios *bios, GPtrArray *images)
{
  GString *cells = g_string_new (NULL);

  for (guint i = 0; i < images->len; i++)
    {
      g_autofree char *failures =
          cw_test_starts_list_failures (bios, images->pdata[i], 1, CW_TEST_N_START_ROMS);

      g_string_append_printf (cells, "\t%s%s", failures != NULL ? "FAILS: " : "ok",
                              failures != NULL ? failures : "");
    }
  return g_string_free (cells, FALSE);
}

static void
print_slot (Table *table, const CwBios *first, CwSlot slot)
{
  g_autoptr (CwBios) bios = cw_bios_new_in_slot (first, slot, NULL);
  g_autofree char *slot_name = cw_slot_to_string (slot);
  char *cells = g_hash_table_lookup (table->rows, cw_bios_get_id (bios));

  if (cells == NULL)
    {
      cells = try_menus (bios, table->images);
      g_hash_table_insert (table->rows, g_strdup (cw_bios_get_id (bios)), cells);
    }

  table->n_cells += table->images->len;
  for (const char *rest = cells; (rest = strstr (rest, "FAILS")) != NULL; rest++)
    table->n_failed++;
  g_print ("%s\t%s\t%s%s\n", cw_bios_get_model (bios)->name,
           cw_bios_has_basic (bios) ? "own ROMs" : "C-BIOS", slot_name, cells);
}

static void
print_machine (Table *table, const Machine *machine)
{
  const GArray *slots;
  CwSlot first;

  if (machine->bios == NULL)
    {
      table->n_refused++;
      g_print ("%s\trefused\t%s\n", machine->name, machine->refusal->message);
      return;
    }

  table->n_built++;
  slots = cw_bios_get_model (machine->bios)->cartridge_slots;
  first = cw_bios_get_slot (machine->bios);
  for (guint i = 0; i < slots->len; i++)
    print_slot (table, machine->bios, g_array_index (slots, CwSlot, i));
  if (first.secondary < 0)
    print_slot (table, machine->bios, (CwSlot){ first.primary, EXPANDER_SUBSLOT });
}

static void
print_table (gconstpointer data)
{
  Table *table = (Table *) data;

  g_ptr_array_add (table->images, cw_test_starts_image_new ("carnivore2", NULL));
  g_ptr_array_add (table->images, cw_test_starts_image_new ("yamanooto", NULL));
  if (table->firmware != NULL)
    g_ptr_array_add (table->images, cw_test_starts_image_new ("carnivore2", table->firmware));

  g_print ("Machine\tBIOS\tSlot\tCarnivore2\tYamanooto%s\n", table->firmware ? "\tRBSC" : "");
  for (guint i = 0; i < table->machines->len; i++)
    print_machine (table, &g_array_index (table->machines, Machine, i));
  g_print ("%u built, %u refused; every ROM starts in %u of %u cases\n", table->n_built,
           table->n_refused, table->n_cells - table->n_failed, table->n_cells);
}

static void
add_machine (Table *table, const char *name, const CwSystemRoms *roms)
{
  Machine machine = { name };
  g_autoptr (CwMsxModel) model = cw_msx_model_find (name, &machine.refusal);

  if (model != NULL)
    machine.bios = cw_bios_new_for_model (model, g_array_index (model->cartridge_slots, CwSlot, 0),
                                          roms, &machine.refusal);
  g_array_append_val (table->machines, machine);
  if (table->own_roms_only && (machine.bios == NULL || !cw_bios_has_basic (machine.bios)))
    g_array_set_size (table->machines, table->machines->len - 1);
}

static void
clear_machine (gpointer data)
{
  Machine *machine = data;

  g_clear_pointer (&machine->bios, cw_bios_unref);
  g_clear_error (&machine->refusal);
}

int
main (int argc, char **argv)
{
  g_auto (GStrv) paths = NULL;
  g_autofree char *words = NULL;
  g_auto (GStrv) names = cw_msx_model_list_names ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GOptionContext) context = g_option_context_new ("[WORD…]");
  g_autoptr (GArray) machines = g_array_new (FALSE, FALSE, sizeof (Machine));
  g_autoptr (GPtrArray) images = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_image_unref);
  g_autoptr (GHashTable) rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (CwSystemRoms) roms = NULL;
  Table table = { .machines = machines, .images = images, .rows = rows };
  const GOptionEntry options[] = {
    { "bios", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &paths, "Makers’ system ROMs", "PATH" },
    { "firmware", 0, 0, G_OPTION_ARG_FILENAME, &table.firmware, "Also try RBSC’s menu", "DIR" },
    { "own-roms-only", 0, 0, G_OPTION_ARG_NONE, &table.own_roms_only, "Leave out C-BIOS" },
    { NULL },
  };

  g_option_context_add_main_entries (context, options, NULL);
  if (g_option_context_parse (context, &argc, &argv, &error))
    roms = cw_system_roms_new ((const char *const *) paths, &error);
  if (roms == NULL)
    {
      g_printerr ("%s\n", error->message);
      return 2;
    }

  words = g_strjoinv (" ", argv + 1);
  g_array_set_clear_func (machines, clear_machine);
  for (gsize i = 0; names[i] != NULL; i++)
    if (cw_msx_model_name_matches (names[i], words))
      add_machine (&table, names[i], roms);

  /* The ROMs are assembled in a test's scratch folder. From here on the user's are hidden. */
  cw_test_init (&argc, &argv);
  g_test_add_data_func ("/machines/table", &table, print_table);
  return g_test_run ();
}
