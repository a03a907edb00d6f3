/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Deriving, editing and explaining an entry's registers. */
#include "core/image/cw-preset-analysis.h"
#include "core/image/cw-preset-fields.h"
#include "tests/image/cw-test-image.h"
#include "tests/image/test-suites.h"
#include "tests/support/cw-test-machine.h"

static CwPreset
derive (CwMapper mapper, CwVariant variant, guint kib)
{
  g_autoptr (CwRom) rom = cw_test_noise_rom ("A", mapper, CW_KIB (kib), 1);
  CwPreset preset;
  GError *error = NULL;

  cw_rom_set_mapper (rom, mapper, variant);
  assert_done (cw_preset_init_for_rom (&preset, rom, &error));
  return preset;
}

static void
set (CwPreset *preset, const char *key, const char *text)
{
  GError *error = NULL;

  assert_done (cw_preset_set_field_text (preset, cw_field_find (key, NULL), text, &error));
}

/* For each 8 KB of the address space, which 8 KB of the ROM it shows. */
static void
assert_segments (const CwPreset *preset, guint kib, const char *expected)
{
  g_autoptr (GString) found = g_string_new (NULL);
  CwSegment segments[CW_N_SEGMENTS];

  cw_preset_get_segments (preset, CW_KIB (kib), segments);
  for (guint i = 0; i < CW_N_SEGMENTS; i++)
    if (segments[i].kind == CW_SEGMENT_ROM)
      g_string_append_printf (found, "%zu ", segments[i].offset / CW_SEGMENT_SIZE);
    else
      g_string_append_printf (found, "%c ", "- ?R"[segments[i].kind]);
  g_assert_cmpstr (g_strchomp (found->str), ==, expected);
}

static void
assert_switching (const CwPreset *preset, guint bank, gsize offset, gsize size)
{
  g_autoptr (GArray) ranges = cw_preset_get_switching_ranges (preset, bank);

  g_assert_cmpuint (ranges->len, ==, 1);
  g_assert_cmphex (g_array_index (ranges, CwRange, 0).offset, ==, offset);
  g_assert_cmphex (g_array_index (ranges, CwRange, 0).size, ==, size);
}

static void
test_plain_layouts (void)
{
  static const struct
  {
    guint kib;
    guint16 start;
    const char *segments;
  } cases[] = {
    { 8, 0x4000, "- - 0 - - - 0 -" },  { 16, 0x8000, "- - - - 0 1 - -" },
    { 24, 0x4000, "- - 0 1 2 ? - -" }, { 32, 0x0000, "0 1 2 3 0 1 - -" },
    { 16, 0x0000, "0 1 0 1 - - - -" }, { 48, 0x4000, "- - 0 1 2 3 4 5" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CwRom) rom = cw_test_noise_rom ("A", CW_MAPPER_PLAIN, CW_KIB (cases[i].kib), 1);
      CwPreset preset;

      rom->start = cases[i].start;
      g_assert_true (cw_preset_init_for_rom (&preset, rom, NULL));
      assert_segments (&preset, cases[i].kib, cases[i].segments);
      for (guint bank = 0; bank < CW_N_BANKS; bank++)
        g_assert_false (preset.banks[bank].mode & CW_BANK_SWITCHABLE);
    }
}

static void
test_mappers (void)
{
  CwPreset konami = derive (CW_MAPPER_KONAMI, CW_VARIANT_NONE, 128);
  CwPreset ascii16 = derive (CW_MAPPER_ASCII16, CW_VARIANT_NONE, 384);
  CwPreset r_type = derive (CW_MAPPER_CUSTOM, CW_VARIANT_R_TYPE, 384);

  assert_segments (&konami, 128, "2 3 0 1 2 3 0 1");
  assert_switching (&konami, 2, 0x8000, 0x2000);
  g_assert_cmphex (konami.banks[1].page_mask, ==, 0x0f);

  assert_segments (&ascii16, 384, "0 1 0 1 0 1 0 1");
  assert_switching (&ascii16, 1, 0x7000, 0x800);
  g_assert_cmphex (ascii16.banks[1].page_mask, ==, 0x1f);

  assert_segments (&r_type, 384, "- - 46 47 0 1 - -");
  assert_switching (&r_type, 1, 0x7000, 0x1000);
}

static void
assert_survives_image (CwImage *image, CwMapper mapper, CwVariant variant)
{
  g_autoptr (CwRom) rom = cw_test_noise_rom ("A", mapper, CW_KIB (64), 1);
  g_autoptr (CwRom) found = NULL;
  GError *error = NULL;

  cw_rom_set_mapper (rom, mapper, variant);
  assert_done (cw_image_add (image, rom, 1, &error));
  assert_done (found = cw_image_get_rom (image, 1, &error));
  g_assert_cmpint (found->mapper, ==, mapper);
  g_assert_cmpint (found->variant, ==, variant);
  g_assert_null (found->preset);
}

static void
test_mapper_read_back (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  const CwModel *model = cw_image_get_model (image);

  for (guint i = 0; i < model->n_mappers; i++)
    assert_survives_image (image, model->mappers[i], CW_VARIANT_NONE);
  for (CwVariant variant = CW_VARIANT_NONE + 1; variant < CW_N_VARIANTS; variant++)
    assert_survives_image (image, CW_MAPPER_CUSTOM, variant);
}

static void
test_shared_block (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  CwPreset preset = derive (CW_MAPPER_PLAIN, CW_VARIANT_NONE, 32), saved;
  GError *error = NULL;

  cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, CW_KIB (32));
  cw_test_add_entry (image, "B", CW_MAPPER_PLAIN, CW_KIB (32));

  preset.devices = CW_DEVICES_ROM;
  assert_done (cw_image_set_preset (image, 2, &preset, &error));
  g_assert_cmphex (cw_image_get_entry (image, 2)->data.offset, ==, 0x48000);
  cw_test_image_assert_intact (image, 2, CW_KIB (32));
  assert_done (cw_image_get_preset (image, 2, &saved, &error));
  g_assert_cmpmem (&saved, sizeof saved, &preset, sizeof preset);

  /* As c2man would save it from the second half of a block. */
  for (guint bank = 0; bank < CW_N_BANKS; bank++)
    saved.banks[bank].page += 2;
  saved.place = 0x16;
  assert_done (cw_image_set_preset (image, 1, &saved, &error));
  cw_test_image_assert_intact (image, 1, CW_KIB (32));

  /* A mapper's page numbers count from the block, so B has to move, and A need not. */
  assert_done (cw_test_image_set_mapper (image, 1, CW_MAPPER_ASCII8, &error));
  assert_done (cw_test_image_set_mapper (image, 2, CW_MAPPER_KONAMI, &error));
  g_assert_cmphex (cw_image_get_entry (image, 1)->data.offset, ==, 0x40000);
  g_assert_cmphex (cw_image_get_entry (image, 2)->data.offset, ==, 0x50000);
  cw_test_image_assert_intact (image, 1, CW_KIB (32));
  cw_test_image_assert_intact (image, 2, CW_KIB (32));
  g_assert_cmpint (cw_image_get_entry (image, 2)->mapper, ==, CW_MAPPER_KONAMI);
}

static void
test_own_slot (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwRom) rom = NULL;
  g_autoptr (CwRom) found = NULL;
  CwPreset preset;
  GError *error = NULL;

  cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, CW_KIB (32));
  rom = cw_image_get_rom (image, 1, NULL);
  g_assert_false (rom->needs_own_slot);
  rom->needs_own_slot = TRUE;
  assert_done (cw_image_remap (image, 1, rom, &error));

  assert_done (cw_image_get_preset (image, 1, &preset, &error));
  g_assert_cmphex (preset.devices, ==, 0x21);
  g_assert_cmphex (preset.start, ==, CW_START_RESET);
  found = cw_image_get_rom (image, 1, NULL);
  g_assert_true (found->needs_own_slot);
  g_assert_null (found->preset);
}

/* The preset says 16 KB; nothing may be put in the rest of the block. */
static void
test_preset_for_smaller_rom (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwRom) rom = cw_test_noise_rom ("A", CW_MAPPER_PLAIN, CW_KIB (32), g_str_hash ("A"));
  CwPreset preset = derive (CW_MAPPER_PLAIN, CW_VARIANT_NONE, 16);
  GError *error = NULL;

  assert_done (cw_image_add_full (image, rom, NULL, &preset, CW_POSITION_END, &error));
  cw_test_add_entry (image, "B", CW_MAPPER_PLAIN, CW_KIB (16));
  cw_test_image_assert_intact (image, 1, CW_KIB (32));
}

/* That name and banks in RAM together would mark it as one of c2ramldr's, which has no data. */
static void
test_ram_preset_on_ram_name (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  CwPreset preset;
  GError *error = NULL;

  cw_test_add_entry (image, "RAM; A", CW_MAPPER_PLAIN, CW_KIB (16));
  cw_test_image_write (image, RECORD_OFFSET (1) + RECORD_NAME, "RAM:", 4);
  cw_preset_init_config (&preset, CW_CONFIG_SCC_PLUS);
  assert_done (cw_image_set_preset (image, 1, &preset, &error));
  cw_test_image_assert_intact (image, 1, CW_KIB (16));
}

static void
test_files (void)
{
  CwPreset preset = derive (CW_MAPPER_KONAMI_SCC, CW_VARIANT_NONE, 256), loaded;
  const char *path = cw_test_scratch_path ("a.rcp");
  GError *error = NULL;

  assert_done (cw_preset_save (&preset, path, &error));
  assert_done (cw_preset_load (&loaded, path, &error));
  g_assert_cmpmem (&loaded, sizeof loaded, &preset, sizeof preset);

  assert_refused (cw_preset_load (&loaded, cw_test_write ("short.rcp", &preset, 29), &error),
                  CW_ERROR_INVALID, "short.rcp");
  assert_refused (cw_preset_load (&loaded, cw_test_write ("empty.rcp", "", 0), &error),
                  CW_ERROR_INVALID, "empty.rcp");
  preset.symbol = 0;
  assert_refused (cw_preset_load (&loaded, cw_test_write ("zero.rcp", &preset, 30), &error),
                  CW_ERROR_INVALID, "zero.rcp");
}

static void
test_config (void)
{
  CwPreset preset;

  cw_preset_init_config (&preset, CW_CONFIG_RAM);
  g_assert_cmphex (preset.devices, ==, 0x54);
  g_assert_cmphex (preset.control, ==, 0xa8);
  cw_preset_init_config (&preset, CW_CONFIG_FMPAC | CW_CONFIG_SCC);
  g_assert_cmphex (preset.devices, ==, 0xa9);
  g_assert_cmphex (preset.control, ==, 0xb8);
  cw_preset_init_config (&preset, CW_CONFIG_SCC_PLUS);
  assert_segments (&preset, 0, "R R R R R R R R");
}

static void
test_fields_cover_every_bit (void)
{
  CwPreset source = derive (CW_MAPPER_KONAMI_SCC, CW_VARIANT_NONE, 128), copy;
  const CwField *field;

  for (gsize i = 0; i < sizeof copy; i++)
    ((guint8 *) &copy)[i] = ~((guint8 *) &source)[i];
  copy.reserved = source.reserved;

  for (guint i = 0; (field = cw_field_get (i)) != NULL; i++)
    if (field->group != CW_FIELD_GROUP_BASIC)
      {
        g_autofree char *text = cw_preset_get_field_text (&source, field);

        set (&copy, field->key, text);
      }
  g_assert_cmpmem (&copy, sizeof copy, &source, sizeof source);
}

static void
test_plain_choices (void)
{
  CwPreset preset = derive (CW_MAPPER_ASCII8, CW_VARIANT_NONE, 128);
  GError *error = NULL;

  set (&preset, "start", "reset");
  g_assert_cmphex (preset.start, ==, 0x01);
  g_assert_cmphex (preset.control, ==, 0xa8);
  set (&preset, "ide", "off");
  g_assert_cmphex (preset.devices, ==, 0xfd);
  set (&preset, "ram", "off");
  g_assert_cmphex (preset.devices, ==, 0xa9);
  set (&preset, "fmpac", "off");
  g_assert_cmphex (preset.devices, ==, 0x01);
  set (&preset, "bank2.select", "#7c");
  g_assert_cmphex (preset.banks[1].select, ==, 0x7c);

  assert_refused (
      cw_preset_set_field_text (&preset, cw_field_find ("bank1.page", NULL), "100", &error),
      CW_ERROR_INVALID, "100");
  assert_refused (cw_field_find ("bank5.page", &error), CW_ERROR_NOT_FOUND, "bank5");
}

static void
test_warnings (void)
{
  static const struct
  {
    const char *key, *value, *words;
    gboolean serious;
  } cases[] = {
    { "slot.rom", "off", "subslot", TRUE },
    { "slot.expanded", "off", "expanded", TRUE },
    { "bank1.page", "1", "4000h", TRUE },
    { "start", "jump-8000", "8000h", TRUE },
    { "bank3.size", "32k", "faulty", TRUE },
    { "bank2.size", "scc-plus", "size", TRUE },
    { "control.apply-on-read", "off", "restart", TRUE },
    { "control.shadow-bios", "on", "RAM", TRUE },
    { "bank2.address", "40", "hidden", FALSE },
    { "bank2.writable", "on", "flash", FALSE },
    { "control.hidden", "off", "registers", FALSE },
    { "start", "none", "not started", FALSE },
  };
  g_autoptr (GBytes) rom = cw_test_noise (CW_KIB (128), 1);
  const CwPreset sound = derive (CW_MAPPER_KONAMI_SCC, CW_VARIANT_NONE, 128);
  const CwPreset small = derive (CW_MAPPER_KONAMI_SCC, CW_VARIANT_NONE, 64);
  g_autoptr (GPtrArray) none = cw_preset_get_warnings (&sound, rom);
  g_autoptr (GPtrArray) too_small = cw_preset_get_warnings (&small, rom);

  g_assert_cmpuint (none->len, ==, 0);
  g_assert_cmpuint (too_small->len, ==, 1);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GPtrArray) warnings = NULL;
      const CwPresetWarning *warning;
      CwPreset preset = sound;

      set (&preset, cases[i].key, cases[i].value);
      warnings = cw_preset_get_warnings (&preset, rom);
      g_assert_cmpuint (warnings->len, >=, 1);
      warning = g_ptr_array_index (warnings, 0);
      g_assert_nonnull (strstr (warning->message, cases[i].words));
      g_assert_cmpint (warning->serious, ==, cases[i].serious);
    }
}

void
add_preset_tests (void)
{
  g_test_add_func ("/presets/plain-layouts", test_plain_layouts);
  g_test_add_func ("/presets/mappers", test_mappers);
  g_test_add_func ("/presets/mapper-read-back", test_mapper_read_back);
  g_test_add_func ("/presets/shared-block", test_shared_block);
  g_test_add_func ("/presets/for-smaller-rom", test_preset_for_smaller_rom);
  g_test_add_func ("/presets/own-slot", test_own_slot);
  g_test_add_func ("/presets/ram-preset-on-ram-name", test_ram_preset_on_ram_name);
  g_test_add_func ("/presets/files", test_files);
  g_test_add_func ("/presets/config", test_config);
  g_test_add_func ("/presets/fields-cover-every-bit", test_fields_cover_every_bit);
  g_test_add_func ("/presets/plain-choices", test_plain_choices);
  g_test_add_func ("/presets/warnings", test_warnings);
}
