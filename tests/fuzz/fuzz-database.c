/* SPDX-License-Identifier: GPL-3.0-or-later */
/* softwaredb.xml, both as a whole and as the board of a ROM that is then looked up. */
#include "core/rom/cw-database.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const guint8 program[32] = { 'A', 'B', 0x10, 0x40 };
  g_autoptr (GBytes) bytes = g_bytes_new_static (program, sizeof program);
  g_autoptr (CwRom) rom = cw_rom_new (bytes, "fuzz.rom", NULL);
  g_autoptr (CwDatabase) database = cw_database_new ();
  g_autofree char *hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, bytes);
  g_autofree char *type = g_strndup ((const char *) data, size);
  char *framed = g_strdup_printf (
      "<softwaredb><software><rom sha1='%s' type='%s'/></software></softwaredb>", hash, type);
  g_autoptr (GBytes) entry = g_bytes_new_take (framed, strlen (framed));
  g_autoptr (GBytes) whole = g_bytes_new (data, size);

  cw_database_add_xml (database, whole, NULL);
  cw_database_add_xml (database, entry, NULL);
  cw_database_identify (database, rom);
  g_assert_true (g_utf8_validate (rom->title, -1, NULL) && g_utf8_validate (rom->reason, -1, NULL));
  return 0;
}
