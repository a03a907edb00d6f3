/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Both emulators read one of openMSX's machine files, with the same ROMs put in place of its own.
 * They must agree on what a program finds, and on what is in every 8 KB of every slot. */
#include "core/cart/cw-rom-cart.h"
#include "core/machine/cw-machine-private.h"
#include "tests/machine/models/cw-test-starts.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test.h"

#define MACHINES "/usr/share/openmsx/machines"
#define NOTES 0xe000
#define N_NOTES 15
#define DONE_FLAG 0xe0ff
#define DONE 0xa5
#define PROBED_OFFSET 0x1010
#define PATIENCE CW_MACHINE_CYCLES (20)

static const char *const names[] = {
  "Casio_PV-16",        /* 16 KB of RAM, in slot 0 */
  "Casio_PV-7",         /* 8 KB */
  "Sony_HB-10P",        /* RAM that shows in two slots */
  "Sony_HB-75P",        /* RAM in slot 2, and built-in software */
  "Philips_VG_8020-20", /* an MSX1 with an expanded slot */
  "Yamaha_YIS-503IIR",  /* an MSX1 with a V9938 */
  "Canon_V-25",         /* 64 KB of video memory */
  "Philips_NMS_8250",   /* a sub-ROM that fills its slot, and a disk ROM */
  "National_FS-5500F2", /* an expanded slot 0 */
  "Sony_HB-F700P",      /* 256 KB in a memory mapper */
  "Sanyo_PHC-35J",      /* an MSX2+ */
};

static const char script[] =
    "proc probe {ps ss address} {\n"
    "  set at [expr {$ps * 0x40000 + $ss * 0x10000 + $address}]\n"
    "  set old [debug read {slotted memory} $at]\n"
    "  debug write {slotted memory} $at [expr {$old ^ 255}]\n"
    "  if {[debug read {slotted memory} $at] != $old} {return { RW}}\n"
    "  format { %02x} $old\n"
    "}\n"
    "proc report {} {\n"
    "  if {[peek 0xe0ff] != 0xa5 && [machine_info time] < 20} {after time 0.2 report; return}\n"
    "  set out [open report.txt w]\n"
    "  for {set i 0} {$i < 15} {incr i} {puts -nonewline $out [format {%02x } [peek [expr {0xe000 "
    "+ $i}]]]}\n"
    "  foreach ps {0 1 2 3} {\n"
    "    foreach ss [expr {[machine_info issubslotted $ps] ? {0 1 2 3} : 0}] {\n"
    "      if {[machine_info isexternalslot $ps $ss]} continue\n"
    "      puts -nonewline $out \"| $ps-$ss\"\n"
    "      for {set at 0x1010} {$at < 0x10000} {incr at 0x2000} {puts -nonewline $out [probe $ps "
    "$ss $at]}\n"
    "    }\n"
    "  }\n"
    "  close $out\n"
    "  exit\n"
    "}\n"
    "after time 2 report\n";

/* The same ROMs */

typedef struct
{
  const CwBios *bios; /* has the main ROM and the sub-ROM */
  guint n_roms;
} Swap;

/* C-BIOS is given to both as we run it, mended for other layouts than its own. */
static GBytes *
get_system_rom (const CwBios *bios, CwBiosRom kind)
{
  GByteArray *rom = g_bytes_unref_to_array (g_bytes_ref (cw_bios_get_rom (bios, kind)));

  if (!cw_bios_has_basic (bios))
    cw_stand_in_mend_cbios (rom->data);
  return g_byte_array_free_to_bytes (rom);
}

/* Any other ROM has no header, and a number of its own in each 8 KB. */
static GBytes *
new_filler (guint number, gsize size)
{
  guint8 *data = g_malloc (size);

  for (gsize i = 0; i < size; i++)
    data[i] = 0x10 * number + i / CW_CART_WINDOW_SIZE;
  return g_bytes_new_take (data, size);
}

static gboolean
swap_rom (const GMatchInfo *match, GString *result, gpointer data)
{
  Swap *swap = data;
  g_autofree char *id = g_match_info_fetch (match, 2);
  g_autofree char *head = g_match_info_fetch (match, 1);
  g_autofree char *name = g_strdup_printf ("share/machines/%u.rom", ++swap->n_roms);
  g_autofree char *hash = NULL;
  g_autoptr (GBytes) rom = NULL;

  if (g_str_has_prefix (id, "MSX BIOS"))
    rom = get_system_rom (swap->bios, CW_BIOS_ROM_MAIN);
  else if (g_str_equal (id, "MSX Sub ROM"))
    rom = get_system_rom (swap->bios, CW_BIOS_ROM_SUB);
  else
    rom = new_filler (swap->n_roms, g_str_equal (id, "Kanji ROM") ? 0x20000 : CW_SLOT_PAGE_SIZE);

  cw_test_write (name, g_bytes_get_data (rom, NULL), g_bytes_get_size (rom));
  hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, rom);
  g_string_append_printf (result, "%s<rom><sha1>%s</sha1><filename>%u.rom</filename></rom>", head,
                          hash, swap->n_roms);
  return FALSE;
}

static const char *
write_machine (const char *name, const CwBios *bios)
{
  g_autofree char *path = g_strdup_printf (MACHINES "/%s.xml", name);
  g_autoptr (GRegex) rom =
      g_regex_new ("( id=\"([^\"]*)\"(?:(?! id=).)*?)<rom>.*?</rom>", G_REGEX_DOTALL, 0, NULL);
  g_autofree char *original = NULL;
  g_autofree char *swapped = NULL;

  g_assert_true (g_file_get_contents (path, &original, NULL, NULL));
  swapped = g_regex_replace_eval (rom, original, -1, 0, 0, swap_rom, &(Swap){ bios }, NULL);
  return cw_test_write ("share/machines/Swapped.xml", swapped, strlen (swapped));
}

/* Our report */

static void
report_slot (CwMachine *machine, int slot, int subslot, GString *report)
{
  cw_ports_out (machine, CW_PORT_PPI_SLOTS, slot * 0x55, cw_machine_get_time (machine));
  if (machine->board->expanded[slot])
    cw_machine_poke (machine, CW_SUBSLOT_REGISTER, subslot * 0x55);

  g_string_append_printf (report, "| %d-%d", slot, subslot);
  for (guint address = PROBED_OFFSET; address < 0x10000; address += CW_CART_WINDOW_SIZE)
    {
      uint8_t old = cw_machine_peek (machine, address);

      cw_machine_poke (machine, address, ~old);
      if (cw_machine_peek (machine, address) != old)
        g_string_append (report, " RW");
      else
        g_string_append_printf (report, " %02x", old);
    }
}

static char *
run_ours (CwBios *bios, const CwRom *probe)
{
  g_autoptr (CwMachine) machine = cw_machine_new (bios, cw_rom_cart_new (probe));
  GString *report = g_string_new (NULL);

  while (cw_machine_peek (machine, DONE_FLAG) != DONE)
    {
      g_assert_cmpuint (cw_machine_get_time (machine), <, PATIENCE);
      cw_machine_run_frame (machine);
    }

  for (guint i = 0; i < N_NOTES; i++)
    g_string_append_printf (report, "%02x ", cw_machine_peek (machine, NOTES + i));
  for (int slot = 0; slot < CW_N_SLOTS; slot++)
    for (int subslot = 0; subslot < (machine->board->expanded[slot] ? CW_N_SLOTS : 1); subslot++)
      if (!cw_msx_model_check_slot (cw_bios_get_model (bios), (CwSlot){ slot, subslot }, NULL))
        report_slot (machine, slot, subslot, report);
  return g_string_free (report, FALSE);
}

static void
compare (const char *name, const CwBios *source)
{
  const char *path = write_machine (name, source);
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (CwBios) bios =
      cw_bios_new_for_machine (path, NULL, (const char *const[]){ folder, NULL }, &error);
  g_autoptr (CwRom) probe = cw_test_program_new ("layout", CW_MAPPER_PLAIN);
  const CwTestOpenmsx setup = { "Swapped", .rom = probe->bytes, .rom_type = "Normal4000" };
  g_autofree char *ours = NULL;
  g_autofree char *theirs = NULL;

  g_assert_no_error (error);
  g_assert_false (cw_bios_lacks_own_roms (bios));
  ours = run_ours (bios, probe);
  cw_test_openmsx_run (&setup, script, g_get_home_dir ());
  g_assert_true (g_file_get_contents (cw_test_scratch_path ("report.txt"), &theirs, NULL, NULL));
  g_test_message ("%s", ours);
  g_assert_cmpstr (ours, ==, theirs);
}

static CwBios *
load_model (const char *name)
{
  g_autofree char *path = g_strdup_printf (MACHINES "/%s.xml", name);

  return cw_bios_new_for_machine (path, NULL, NULL, NULL);
}

static void
test_cbios (gconstpointer name)
{
  g_autoptr (CwBios) bios = load_model (name);

  compare (name, bios);
}

static void
test_makers_bios (gconstpointer name)
{
  static const char *const roms[CW_N_MSX][2] = {
    { "system/MSX1_PAL.bios", "system/MSX1_PAL.bios" },
    { "system/MSX2_PAL.bios", "system/MSX2EXT_PAL.bios" },
    { "system/MSX2_JAP.bios", "system/MSX2EXT_JAP.bios" }, /* the MSX2+ BIOS needs its logo */
  };
  g_autoptr (CwBios) model = load_model (name);
  CwMsx msx = cw_bios_get_msx (model);
  const char *paths[] = { cw_test_outside_path (roms[msx][0]), cw_test_outside_path (roms[msx][1]),
                          NULL };
  g_autoptr (CwBios) bios = NULL;

  if (paths[0] == NULL || paths[1] == NULL)
    return;

  bios = cw_bios_new_from_paths (MIN (msx, CW_MSX2), paths, NULL);
  compare (name, bios);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *cbios = g_strconcat ("/layouts/c-bios/", names[i], NULL);
      g_autofree char *makers = g_strconcat ("/layouts/makers-bios/", names[i], NULL);

      g_test_add_data_func (cbios, names[i], test_cbios);
      g_test_add_data_func (makers, names[i], test_makers_bios);
    }
  return g_test_run ();
}
