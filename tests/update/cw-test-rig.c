/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/update/cw-test-rig.h"

#include "core/image/cw-firmware.h"

#define BIOS_CODE_SIZE CW_KIB (9)
#define TEXT_POLL CW_MACHINE_CYCLES (0.01)

CwTestRig *
cw_test_rig_new (const CwImage *image)
{
  CwTestRig *self = g_new0 (CwTestRig, 1);

  self->hardware = cw_image_get_model (image)->hardware;
  self->cart = cw_boot_new_cart (image);
  self->card = cw_test_drive_new ();
  return self;
}

void
cw_test_rig_free (CwTestRig *self)
{
  cw_cart_free (self->cart);
  g_hash_table_unref (self->card);
  g_free (self->console);
  g_free (self);
}

void
cw_test_rig_put_export (CwTestRig *self, const CwExport *export)
{
  for (guint i = 0; i < export->files->len; i++)
    {
      const CwExportFile *file = export->files->pdata[i];

      cw_test_drive_put (self->card, file->name, file->contents);
    }
}

void
cw_test_rig_export (CwTestRig *self, const CwImage *image, CwPlanMode mode)
{
  g_autoptr (CwExport) export = cw_update_export_new (image, (CwPlanOptions){ mode }, NULL);

  cw_test_rig_put_export (self, export);
}

CwTestDosSession *
cw_test_rig_start (CwTestRig *self, const char *arguments, const char *keys)
{
  gboolean is_carnivore2 = self->hardware != CW_HARDWARE_YAMANOOTO;
  CwTestDosJob job = {
    .program = g_hash_table_lookup (self->card, CW_UPDATE_PROGRAM_NAME),
    .arguments = arguments,
    .keys = keys,
    .drive = self->card,
    .capacity = self->capacity,
    .slot = self->slot,
    .expands = is_carnivore2,
    .has_dos = is_carnivore2,
  };

  return cw_test_dos_start (&job, self->cart);
}

void
cw_test_await_text (CwTestDosSession *session, const char *text)
{
  while (strstr (cw_test_dos_get_console (session), text) == NULL)
    if (!cw_test_dos_run_until (session, cw_test_dos_get_time (session) + TEXT_POLL))
      g_error ("no \"%s\" in:\n%s", text, cw_test_dos_get_console (session));
}

static CwCart *
switch_off_and_on (CwTestDosSession *session)
{
  CwCart *cart = cw_cart_copy (cw_test_dos_get_cart (session), NULL);

  cw_cart_power_cycle (cart, cw_test_dos_get_time (session));
  return cart;
}

CwTestRig *
cw_test_rig_cut (const CwTestRig *self, CwTestDosSession *session)
{
  CwTestRig *left = g_new0 (CwTestRig, 1);

  left->hardware = self->hardware;
  left->cart = switch_off_and_on (session);
  left->card = cw_test_drive_copy (self->card);
  return left;
}

CwUpdateLog *
cw_test_rig_read_log (const CwTestRig *self)
{
  GBytes *contents = g_hash_table_lookup (self->card, CW_UPDATE_LOG_NAME);

  return contents != NULL ? cw_update_log_parse (contents, NULL) : NULL;
}

static void
assert_fits_screen (const char *console)
{
  g_auto (GStrv) lines = g_strsplit (console, "\n", -1);

  for (GStrv line = lines; *line != NULL; line++)
    g_assert_cmpuint (strlen (*line), <=, 36);
}

CwUpdateOutcome
cw_test_rig_run (CwTestRig *self, const char *arguments, const char *keys)
{
  g_autoptr (CwTestDosSession) session = cw_test_rig_start (self, arguments, keys);
  g_autoptr (CwUpdateLog) log = NULL;

  cw_test_dos_finish (session);
  cw_cart_free (self->cart);
  self->cart = switch_off_and_on (session);
  g_free (self->console);
  self->console = g_strdup (cw_test_dos_get_console (session));
  self->status = cw_test_dos_get_status (session);
  assert_fits_screen (self->console);

  log = cw_test_rig_read_log (self);
  return log != NULL ? log->outcome : CW_UPDATE_INTERRUPTED;
}

void
cw_test_rig_assert_said (const CwTestRig *self, const char *text)
{
  if (strstr (self->console, text) == NULL)
    g_error ("no \"%s\" in:\n%s", text, self->console);
}

void
cw_test_rig_assert_flash (const CwTestRig *self, const CwImage *image)
{
  g_autoptr (GBytes) flash = cw_cart_dup_store (self->cart, CW_CART_FLASH);

  g_assert_true (g_bytes_equal (flash, cw_image_get_flash (image)));
}

void
cw_test_rig_assert_holds (const CwTestRig *self, const CwImage *image)
{
  g_autoptr (GBytes) eeprom = cw_cart_dup_store (self->cart, CW_CART_EEPROM);

  cw_test_rig_assert_flash (self, image);
  if (eeprom != NULL)
    g_assert_cmpmem (g_bytes_get_data (eeprom, NULL), g_bytes_get_size (eeprom),
                     cw_image_get_eeprom (image), CW_EEPROM_SIZE);
}

/* Images */

/* Its header names no routine, so the MSX passes over it. */
static GBytes *
make_program (gsize size, guint seed)
{
  static const guint8 header[16] = { 'A', 'B' };
  g_autoptr (GRand) chance = g_rand_new_with_seed (seed);
  guint8 *data = g_malloc (size);

  for (gsize i = 0; i < size; i++)
    data[i] = g_rand_int (chance);
  memcpy (data, header, sizeof header);
  return g_bytes_new_take (data, size);
}

void
cw_test_patch_flash (CwImage *image, gsize offset, gconstpointer data, gsize size)
{
  gsize flash_size;
  guint8 *flash = g_bytes_unref_to_data (g_bytes_ref (cw_image_get_flash (image)), &flash_size);
  g_autoptr (GBytes) patched = g_bytes_new_take (flash, flash_size);

  memcpy (flash + offset, data, size);
  cw_image_set_flash (image, patched);
}

CwImage *
cw_test_owners_image (const char *model_id, guint seed)
{
  CwImage *image =
      cw_test_image_new (model_id, g_str_equal (model_id, "yamanooto") ? SMALL_FLASH : 0);
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (image);

  for (guint i = 1; i < parts->len; i++)
    {
      const CwFirmwarePart *part = parts->pdata[i];
      g_autoptr (GBytes) bios = make_program (BIOS_CODE_SIZE, seed * parts->len + i);

      cw_test_patch_flash (image, part->range.offset, g_bytes_get_data (bios, NULL),
                           BIOS_CODE_SIZE);
    }

  return image;
}

void
cw_test_add_game (CwImage *image, const char *name, guint kib, guint seed)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) contents = make_program (CW_KIB (kib), seed);
  g_autoptr (CwRom) rom =
      cw_rom_new_with_mapper (contents, name, kib > 16 ? CW_MAPPER_KONAMI : CW_MAPPER_PLAIN);

  cw_image_add_full (image, rom, name, NULL, CW_POSITION_END, &error);
  g_assert_no_error (error);
}
