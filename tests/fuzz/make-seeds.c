/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Usage: make-seeds FOLDER. Writes well-formed inputs for the fuzzers to start from, in
 * FOLDER/NAME, each laid out as fuzz-NAME.c reads it. Fuzzers that take any bytes get none. */
#include "core/base/cw-builtin.h"
#include "core/check/judge/cw-verdict-private.h"
#include "core/image/cw-preset.h"
#include "core/image/cw-sample.h"
#include "core/link/cw-protocol-private.h"
#include "tests/rom/cw-test-archive.h"
#include "tests/support/cw-test-disk.h"
#include "tests/support/cw-test-vgm.h"
#include "tests/support/cw-test.h"

#include <glib/gstdio.h>

#define PROGRAM_SIZE 2048
#define MENU_VERSION 0x19
#define MENU_VERSION_SIZE 6
#define DIRECTORY 0x4000
#define DIRECTORY_START_SIZE 1024
#define YAMANOOTO_MAGIC_SIZE 5
#define MENU_START_SIZE 64
#define BIOS_START_SIZE 0x11e
#define BIOS_PART_SIZE 64
#define DISK_START_SIZE 4096
#define KERNEL_SETTINGS 0x3f00

typedef struct
{
  gconstpointer data;
  gsize size;
} Piece;

#define TEXT(literal)                                                                              \
  {                                                                                                \
    literal, sizeof (literal) - 1                                                                  \
  }
#define WRITE_SEED(name, ...) write_seed (name, (const Piece[]){ __VA_ARGS__, { NULL } })

static void
write_seed (const char *name, const Piece *pieces)
{
  g_autoptr (GString) seed = g_string_new (NULL);
  g_autofree char *folder = g_path_get_dirname (name);
  g_autoptr (GError) error = NULL;

  for (; pieces->data != NULL; pieces++)
    g_string_append_len (seed, pieces->data, pieces->size);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0777));
  g_file_set_contents (name, seed->str, seed->len, &error);
  g_assert_no_error (error);
}

static void
write_and_unref (const char *name, GBytes *bytes)
{
  WRITE_SEED (name, { g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes) });
  g_bytes_unref (bytes);
}

static void
write_programs (GBytes *rom)
{
  const Piece program = { g_bytes_get_data (rom, NULL), PROGRAM_SIZE };

  WRITE_SEED ("rom/sample", TEXT ("Bricks (1986) [ASCII8].rom\n"), program);
  WRITE_SEED ("machine/sample", TEXT ("\1\0\0\2\0"), program);
  WRITE_SEED ("yamanooto/ascii8", TEXT ("\2"), program,
              TEXT ("\x3e\1\x32\0\x68")); /* ld a,1; ld (6800h),a */
}

static void
write_archives (GBytes *rom)
{
  g_autoptr (GBytes) start = g_bytes_new_from_bytes (rom, 0, PROGRAM_SIZE / 8);
  const CwTestMember members[] = { { "games/a.rom", start }, { "b.rom", start }, { NULL } };

  write_and_unref ("archive/zip", cw_test_zip (members));
  write_and_unref ("archive/lha", cw_test_lha (members));
  write_and_unref ("archive/7zip", cw_test_pack ("7zip", members));
  write_and_unref ("archive/gzip", cw_test_gzip (start));
  write_and_unref ("zip/deflate64", cw_test_read (DEFLATE64_ZIP));
}

static void
write_carnivore2 (void)
{
  g_autoptr (CwImage) image = cw_sample_image_new (cw_model_find ("carnivore2", NULL), NULL);
  const guint8 *flash = g_bytes_get_data (cw_image_get_flash (image), NULL);
  CwPreset preset;

  WRITE_SEED ("image/sample", { cw_image_get_eeprom (image), CW_EEPROM_SIZE },
              { flash + MENU_VERSION, MENU_VERSION_SIZE },
              { flash + DIRECTORY, DIRECTORY_START_SIZE });

  WRITE_SEED ("firmware/menu", TEXT ("\4"), { flash, MENU_START_SIZE });
  WRITE_SEED ("firmware/music", TEXT ("\6AB0123456789012345678901PAC2OPLL"));
  WRITE_SEED ("firmware/nextor", TEXT ("\10"), { (char[BIOS_START_SIZE]){ "AB" }, BIOS_START_SIZE },
              TEXT ("Nextor kernel version 2.1.1"));

  g_assert_true (cw_image_get_preset (image, 1, &preset, NULL));
  WRITE_SEED ("preset/sample", { &preset, sizeof preset }, TEXT ("4000"));
}

static void
write_yamanooto (void)
{
  g_autoptr (CwImage) image = cw_sample_image_new (cw_model_find ("yamanooto", NULL), NULL);
  const guint8 *flash = g_bytes_get_data (cw_image_get_flash (image), NULL);

  WRITE_SEED ("yamanooto/sample", TEXT ("\0"),
              { flash + DIRECTORY + YAMANOOTO_MAGIC_SIZE, DIRECTORY_START_SIZE });
}

static void
write_replies (void)
{
  g_autofree char *hash =
      g_strdup_printf ("0002 : %08X\nOK\n", cw_adapter_hash ((const guint8 *) "AB", 2));

  WRITE_SEED ("adapter/start",
              TEXT ("\0" CW_ADAPTER_NAME "\r\nFIRMWARE VER : 202609271002\r\nOK\r\n"),
              TEXT ("OK\nOK\nOK\nOK\nOK\nOK\nOK\nOK\nOK\n0010\nOK\nOK\nOK\nOK\nOK\nOK\n"));
  WRITE_SEED ("adapter/peek", TEXT ("\1"), TEXT ("4000 : 41\r\nOK\r\n"));
  WRITE_SEED ("adapter/read", TEXT ("\4"), { hash, strlen (hash) }, TEXT ("ABOK\n"));
  WRITE_SEED ("adapter/script", TEXT ("\5OK\nFAIL\nUnknown command\n"));
  WRITE_SEED ("adapter/jget", TEXT ("\6\0\0\0\0\1\1\1\1\0\0\0\0\0\0\0\0"));
}

static void
write_tunes (void)
{
  GByteArray *vgm =
      CW_TEST_VGM (CW_VGM_PSG_TONE (254), CW_VGM_FM_ORGAN, CW_VGM_WAIT_1S, CW_VGM_END);
  GBytes *bytes;

  cw_test_vgm_set_loop (vgm, 0);
  cw_test_vgm_add_tags (vgm, (const char *[]){ "Title", "", "Game", NULL });
  bytes = g_byte_array_free_to_bytes (vgm);
  write_and_unref ("vgm/vgz", cw_test_gzip (bytes));
  write_and_unref ("vgm/vgm", bytes);
}

static void
write_bios (void)
{
  const guint8 main_rom[BIOS_PART_SIZE] = { 0xf3, 0xc3, 0x30, [0x06] = 0x98, [0x2d] = CW_MSX2 };

  /* An MSX2 and a file of three parts. */
  WRITE_SEED ("bios/msx2", { (guint8[]){ CW_MSX2 + 3 * CW_N_MSX }, 1 },
              { main_rom, sizeof main_rom }, { (char[BIOS_PART_SIZE]){ 0 }, BIOS_PART_SIZE },
              { (char[BIOS_PART_SIZE]){ "CD" }, BIOS_PART_SIZE });
}

static void
write_check_result (void)
{
  g_autoptr (CwCheckResult) result = cw_check_result_new (CW_VERDICT_FAILS, "Reason");

  result->fix_label = g_strdup ("Fix");
  result->fix.mapper = CW_MAPPER_ASCII8;
  result->fix.bank_writes = g_array_new (FALSE, FALSE, sizeof (CwBankWrite));
  g_array_append_vals (result->fix.bank_writes, &(CwBankWrite){ 0x10, 0x4010, 0x6800 }, 1);
  write_and_unref ("cache/fix", cw_check_cache_encode (result));
}

static void
write_chip_id (void)
{
  static const guint8 answers[80] = {
    0x20, 0x7e, [0x10] = 'Q', 'R', 'Y', 2, [0x27] = 23, [0x2c] = 2, 7, 0, 0x20, 0, 126, 0, 0, 1
  };

  WRITE_SEED ("chip-id/cfi", { answers, sizeof answers });
}

static void
write_disks (void)
{
  g_autoptr (GBytes) kernel = cw_test_disk_kernel_new (FALSE);
  g_autoptr (GBytes) disk = cw_test_disk_file_new (360, 1);
  g_autoptr (GBytes) rom = cw_test_disk_rom_new (kernel, disk);
  const guint8 *data = g_bytes_get_data (rom, NULL);

  WRITE_SEED ("floppy/boots", { g_bytes_get_data (disk, NULL), DISK_START_SIZE });
  WRITE_SEED ("disk-rom/packed",
              { data + KERNEL_SETTINGS, g_bytes_get_size (rom) - KERNEL_SETTINGS });
}

static void
write_texts (void)
{
  WRITE_SEED ("patch/ips", TEXT ("PATCH\0\0\4\0\2AB\0\0\x10\0\0\0\x20\xff"), TEXT ("EOF"));
  WRITE_SEED ("patch/bps", TEXT ("\x88\x80\x84\x85XY\x86\x84\x87\x80")); /* each kind of action */
  WRITE_SEED ("machine-file/msx1",
              TEXT ("<msxconfig><info><type>MSX</type></info><devices><PPI/><VDP><version>TMS9918A"
                    "</version></VDP><primary slot='0'><ROM><mem base='0' size='0x8000'/></ROM>"
                    "</primary><primary slot='1' external='true'/><primary slot='3'><secondary "
                    "slot='2'><MemoryMapper><size>64</size><mem base='0' size='0x10000'/>"
                    "</MemoryMapper></secondary></primary></devices></msxconfig>"));
  WRITE_SEED ("database/board", TEXT ("KonamiSCC"));
  WRITE_SEED ("database/attributes",
              TEXT ("<softwaredb><software title='T'><rom type='ASCII8' "
                    "sha1='0123456789012345678901234567890123456789'/></software></softwaredb>"));
  WRITE_SEED ("database/elements",
              TEXT ("<softwaredb><software><title>T</title><dump><rom><start>0x8000</start>"
                    "<type>Normal</type><hash>0123456789012345678901234567890123456789</hash>"
                    "</rom></dump></software></softwaredb>"));
}

int
main (int argc, char **argv)
{
  g_autoptr (GBytes) rom = cw_builtin_load ("bricks.rom");

  g_assert_cmpint (argc, ==, 2);
  g_assert_no_errno (g_mkdir_with_parents (argv[1], 0777));
  g_assert_no_errno (g_chdir (argv[1]));

  write_programs (rom);
  write_archives (rom);
  write_carnivore2 ();
  write_yamanooto ();
  write_replies ();
  write_tunes ();
  write_bios ();
  write_check_result ();
  write_chip_id ();
  write_disks ();
  write_texts ();
  return 0;
}
