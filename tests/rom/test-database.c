/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/cw-boards-private.h"
#include "core/rom/cw-database.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define OLD_FORM(dump)                                                                             \
  "<?xml version=\"1.0\"?><!DOCTYPE softwaredb SYSTEM \"softwaredb1.dtd\"><softwaredb>"            \
  "<![CDATA[Credits]]><software><dump><original value=\"true\">Author</original>" dump "</dump>"   \
  "<title xml:lang=\"en\"> Caf\xc3\xa9 &amp; Co "                                                  \
  "</title><system>MSX</system></software></softwaredb>"

#define NEW_FORM(type)                                                                             \
  "<softwaredb><software title=\"Caf\xc3\xa9 &amp; Co\" system=\"MSX2\">"                          \
  "<rom sha1=\"HASH\" type=\"" type "\" /></software></softwaredb>"

/* It could start at 4000h or 8000h if small, and with any mapper if large. */
static CwRom *
new_rom (gsize size)
{
  guint8 *data = g_malloc0 (size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (data, size);

  memcpy (data, (guint8[]){ 'A', 'B', 0x10, 0x40 }, 4);
  data[size - 1] = 1;
  return cw_rom_new (bytes, "unknown.rom", NULL);
}

static GString *
fill_in (const char *template, const CwRom *rom)
{
  g_autofree char *hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, rom->dump);
  GString *xml = g_string_new (template);

  g_string_replace (xml, "HASH", hash, 0);
  return xml;
}

static gboolean
look_up (CwRom *rom, gconstpointer xml, gsize size)
{
  g_autoptr (CwDatabase) database = cw_database_new ();
  g_autoptr (GError) error = NULL;

  cw_database_add_file (database, cw_test_write ("db.xml", xml, size), &error);
  g_assert_no_error (error);
  return cw_database_identify (database, rom);
}

static void
test_boards (void)
{
  static const struct
  {
    const char *xml;
    guint kib;
    CwMapper mapper;
    CwVariant variant;
    guint16 start;
    CwRomExtras extras;
  } cases[] = {
    { OLD_FORM ("<rom><hash>HASH</hash></rom>"), 16, CW_MAPPER_PLAIN, 0, 0x4000 },
    { OLD_FORM ("<rom><start>0x8000</start><type>Normal</type><hash>HASH</hash></rom>"), 16,
      CW_MAPPER_PLAIN, 0, 0x8000 },
    { OLD_FORM ("<megarom><type>KonamiSCC</type><hash>\n HASH </hash></megarom>"), 128,
      CW_MAPPER_KONAMI_SCC, 0, 0x4000 },
    { OLD_FORM ("<megarom><type>GenericKonami</type><hash>HASH</hash></megarom>"), 128,
      CW_MAPPER_CUSTOM, CW_VARIANT_GENERIC8, 0x4000 },
    { NEW_FORM ("Page2"), 16, CW_MAPPER_PLAIN, 0, 0x8000 },
    { NEW_FORM ("0x8000"), 16, CW_MAPPER_PLAIN, 0, 0x8000 },
    { NEW_FORM ("konami"), 128, CW_MAPPER_KONAMI, 0, 0x4000 },
    { NEW_FORM ("CrossBlaim"), 64, CW_MAPPER_CUSTOM, CW_VARIANT_CROSS_BLAIM, 0x4000 },
    { NEW_FORM ("KoeiSRAM32"), 128, CW_MAPPER_ASCII8, 0, 0x4000, CW_ROM_EXTRA_SRAM },
    { NEW_FORM ("Zemina90in1"), 128, CW_MAPPER_CUSTOM, 0, 0x4000, CW_ROM_EXTRA_OTHER_BOARD },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CwRom) rom = new_rom (CW_KIB (cases[i].kib));
      g_autoptr (GString) xml = fill_in (cases[i].xml, rom);
      g_autofree char *losses = NULL;

      g_assert_true (look_up (rom, xml->str, xml->len));
      g_assert_cmpstr (rom->title, ==, "Café & Co");
      g_assert_cmpint (rom->confidence, ==, CW_CONFIDENCE_CERTAIN);
      g_assert_cmpint (rom->mapper, ==, cases[i].mapper);
      g_assert_cmpint (rom->variant, ==, cases[i].variant);
      g_assert_cmphex (rom->start, ==, cases[i].start);
      g_assert_cmpint (rom->extras, ==, cases[i].extras);
      losses = cw_rom_describe_losses (rom);
      g_assert_cmpint (losses != NULL, ==, cases[i].extras != 0);
    }
}

static void
test_encodings (void)
{
  static const char *const encodings[] = { "ISO-8859-1", "UTF-16", "UTF-8" };

  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      g_autoptr (CwRom) rom = new_rom (CW_KIB (16));
      g_autoptr (GString) xml = fill_in (NEW_FORM ("Mirrored"), rom);
      g_autofree char *encoded = NULL;
      gsize size;

      if (g_str_equal (encodings[i], "UTF-8"))
        g_string_prepend (xml, "\xef\xbb\xbf");
      encoded = g_convert (xml->str, xml->len, encodings[i], "UTF-8", NULL, &size, NULL);
      g_assert_true (look_up (rom, encoded, size));
      g_assert_cmpstr (rom->title, ==, "Café & Co");
    }
}

static void
test_declared_encodings (void)
{
  static const char *const cases[][3] = {
    { "Shift_JIS", "CP932", "魔城伝説" },         { "EUC-KR", "EUC-KR", "갤러그" },
    { "windows-1251", "CP1251", "Тетрис" },       { "ISO-8859-1", "UTF-8", "Café" },
    { "no-such-encoding", "ISO-8859-1", "Café" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CwRom) rom = new_rom (CW_KIB (16));
      g_autofree char *template =
          g_strdup_printf ("<?xml version='1.0' encoding='%s'?>\r\n<softwaredb><software "
                           "title='%s'><rom sha1='HASH'/>"
                           "</software></softwaredb>",
                           cases[i][0], cases[i][2]);
      g_autoptr (GString) xml = fill_in (template, rom);
      gsize size;
      g_autofree char *encoded = g_convert (xml->str, -1, cases[i][1], "UTF-8", NULL, &size, NULL);

      g_assert_true (look_up (rom, encoded, size));
      g_assert_cmpstr (rom->title, ==, cases[i][2]);
    }
}

static void
test_details (void)
{
  static const char *const forms[] = {
    "<softwaredb><software title='Game' system='MSX2' company='Maker' year='1987' country='JP'>"
    "<rom sha1='HASH' status='Translated' remark='English'/></software></softwaredb>",
    "<softwaredb><software><title>Game</title><system>MSX2</system><company>Maker</company>"
    "<year>1987</year><country>JP</country><dump><original value='false'>Translated</original>"
    "<rom><hash>HASH</hash><remark>English</remark></rom></dump></software></softwaredb>",
  };

  for (guint i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autoptr (CwRom) rom = new_rom (CW_KIB (16));
      g_autoptr (GString) xml = fill_in (forms[i], rom);

      g_assert_true (look_up (rom, xml->str, xml->len));
      g_assert_true (rom->known);
      g_assert_cmpstr (rom->maker, ==, "Maker");
      g_assert_cmpuint (rom->year, ==, 1987);
      g_assert_cmpstr (rom->country, ==, "JP");
      g_assert_cmpuint (rom->generation, ==, 1);
      g_assert_cmpint (rom->status, ==, CW_DUMP_TRANSLATED);
      g_assert_cmpstr (rom->remark, ==, "English");
    }
}

static void
test_patched (void)
{
  g_autoptr (CwRom) original = new_rom (CW_KIB (128));
  g_autoptr (CwRom) patched = new_rom (CW_KIB (256));
  g_autoptr (GString) xml = fill_in (NEW_FORM ("ASCII8SRAM8"), original);

  g_assert_false (look_up (patched, xml->str, xml->len));
  cw_rom_set_original (patched, original);
  g_assert_true (look_up (patched, xml->str, xml->len));
  g_assert_cmpstr (patched->title, ==, "Café & Co");
  g_assert_cmpint (patched->mapper, ==, CW_MAPPER_ASCII8);
  g_assert_cmpint (patched->extras, ==, CW_ROM_EXTRA_SRAM);
  g_assert_cmpint (patched->confidence, <, CW_CONFIDENCE_CERTAIN);
}

static void
test_stray_byte (void)
{
  g_autoptr (CwRom) rom = new_rom (CW_KIB (16));
  g_autoptr (GString) xml = fill_in (NEW_FORM ("Mirrored"), rom);

  g_string_append (xml, "<!-- \xe9 -->");
  g_assert_true (look_up (rom, xml->str, xml->len));
  g_assert_cmpstr (rom->title, ==, "Café & Co");
}

static void
test_other_systems (void)
{
  g_autoptr (CwRom) rom = new_rom (CW_KIB (16));
  g_autoptr (GString) xml = fill_in (NEW_FORM ("Page23"), rom);

  g_string_replace (xml, "MSX2", "ColecoVision", 0);
  g_assert_false (look_up (rom, xml->str, xml->len));
  g_assert_cmpstr (rom->title, ==, "Unknown");
}

static void
test_damage (void)
{
  static const char *const documents[] = { "", "<html></html>", "<softwaredb><software>",
                                           "\xff\xfe<" };

  for (guint i = 0; i < G_N_ELEMENTS (documents); i++)
    {
      g_autoptr (CwDatabase) database = cw_database_new ();
      g_autoptr (GError) error = NULL;

      g_assert_false (cw_database_add_file (
          database, cw_test_write ("bad.xml", documents[i], strlen (documents[i])), &error));
      g_assert_nonnull (strstr (error->message, "bad.xml"));
    }
}

static void
assert_types_are_known (const char *path)
{
  g_autoptr (GBytes) bytes = cw_test_read (path);
  g_autoptr (GRegex) type = g_regex_new ("(?:<type>| type=\")([^<\"]+)", G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  g_assert_true (g_regex_match_full (type, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                                     0, 0, &match, NULL));
  do
    {
      g_autofree char *name = g_match_info_fetch (match, 1);

      if (!cw_boards_have (name))
        g_test_fail_printf ("%s is not in the table of boards", name);
    }
  while (g_match_info_next (match, NULL));
}

static void
assert_holds_thousands (const char *path)
{
  g_autoptr (CwDatabase) database = cw_database_new ();
  g_autoptr (GError) error = NULL;

  cw_database_add_file (database, path, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (cw_database_get_size (database), >, 3000);
  assert_types_are_known (path);
}

static void
test_installed (void)
{
  assert_holds_thousands ("/usr/share/openmsx/softwaredb.xml");
}

static void
test_newest (void)
{
  const char *path = cw_test_outside_path ("softwaredb-new.xml");

  if (path != NULL)
    assert_holds_thousands (path);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/database/boards", test_boards);
  g_test_add_func ("/database/encodings", test_encodings);
  g_test_add_func ("/database/declared-encodings", test_declared_encodings);
  g_test_add_func ("/database/details", test_details);
  g_test_add_func ("/database/patched", test_patched);
  g_test_add_func ("/database/stray-byte", test_stray_byte);
  g_test_add_func ("/database/other-systems", test_other_systems);
  g_test_add_func ("/database/damage", test_damage);
  g_test_add_func ("/database/installed", test_installed);
  g_test_add_func ("/database/newest", test_newest);
  return g_test_run ();
}
