/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Plans, what they keep, backups, and each way in which the work can fail. */
#include "tests/link/cw-test-link.h"

#include "core/base/cw-error.h"
#include "core/cart/cw-cart-variants.h"
#include "core/cart/cw-rom-cart.h"
#include "core/image/cw-image-file.h"
#include "core/link/cw-backup.h"
#include "core/link/cw-link-private.h"

#define SMALL_FLASH CW_KIB (2048)
#define LARGE_FLASH CW_KIB (8192)
#define DIRECTORY 0x4000
#define DIRECTORY_VERSION (DIRECTORY + 4)
#define IDE_BIOS 0x10000
#define MENU_DATA 0xc000

static char *
describe (const CwPlan *plan)
{
  g_autoptr (GArray) lines = cw_plan_describe (plan);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < lines->len; i++)
    g_string_append_printf (text, "%s: %s\n", g_array_index (lines, CwPlanLine, i).heading,
                            g_array_index (lines, CwPlanLine, i).text);
  return g_string_free (text, FALSE);
}

static void
test_only_differences (void)
{
  g_autoptr (CwImage) image = cw_test_collection_new ("carnivore2plus", 0);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (image);
  g_autoptr (CwPlan) nothing = cw_test_must_flash (simulator, image, CW_PLAN_KEEP_FIRMWARE);
  g_autoptr (CwPlan) adding = NULL;
  g_autoptr (CwPlan) renaming = NULL;
  g_autofree char *added = NULL, *renamed = NULL;

  g_assert_true (cw_plan_is_empty (nothing));

  /* It goes in the blank rest of a block that two others are in. */
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_PLAIN, 16, 0x4000, 6 });
  g_assert_true (cw_image_rename (image, 6, "Six", NULL));
  adding = cw_test_must_flash (simulator, image, CW_PLAN_KEEP_FIRMWARE);
  added = describe (adding);
  g_assert_true (g_str_has_prefix (added, "Added: Six\nFlash memory: 0 KB to erase"));

  g_assert_true (cw_image_rename (image, 6, "Seven", NULL));
  renaming = cw_test_must_flash (simulator, image, CW_PLAN_KEEP_FIRMWARE);
  renamed = describe (renaming);
  g_assert_cmpstr (renamed, ==,
                   "Renamed: Six → Seven\nFlash memory: 8 KB to erase and 1 KB to write\n");
  cw_test_assert_holds (simulator, image);
}

static void
test_firmware (void)
{
  g_autoptr (CwImage) plain = cw_test_collection_new ("carnivore2", 0);
  g_autoptr (CwImage) with_bios = cw_test_image_patch (plain, IDE_BIOS, "AB", CW_KIB (80));
  g_autoptr (CwImage) owners = cw_test_image_patch (with_bios, MENU_DATA, "font", CW_KIB (1));
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (owners);
  g_autoptr (CwPlan) keeping = cw_test_must_flash (simulator, plain, CW_PLAN_KEEP_FIRMWARE);
  g_autofree char *text = describe (keeping);

  cw_test_assert_holds (simulator, owners);
  g_assert_true (g_regex_match_simple ("^Kept: Boot menu .*, CompactFlash BIOS", text, 0, 0));

  cw_plan_free (cw_test_must_flash (simulator, plain, CW_PLAN_REPLACE_FIRMWARE));
  cw_test_assert_holds (simulator, with_bios);
  cw_plan_free (cw_test_must_flash (simulator, plain, CW_PLAN_RESTORE));
  cw_test_assert_holds (simulator, plain);

  /* A missing BIOS is filled in without asking. */
  cw_plan_free (cw_test_must_flash (simulator, owners, CW_PLAN_KEEP_FIRMWARE));
  cw_test_assert_holds (simulator, with_bios);
}

static void
test_other_menu (void)
{
  g_autoptr (CwImage) ours = cw_test_collection_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwImage) scrambled = cw_test_image_patch (ours, 0, "AB", CW_KIB (24));
  g_autoptr (CwImage) npackr = cw_test_image_patch (scrambled, 0x1e000, "YMNT", 4);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (npackr);

  cw_test_assert_refused (simulator, ours, "nPackR", "ask for the menu to be replaced");
  cw_plan_free (cw_test_must_flash (simulator, ours, CW_PLAN_REPLACE_FIRMWARE));
  cw_test_assert_holds (simulator, ours);
}

/* The first byte of the magic is programmed last, so any cut before that leaves it erased. */
static void
test_menu_without_directory (void)
{
  g_autoptr (CwImage) plain = cw_test_collection_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwImage) owners = cw_test_image_patch (plain, DIRECTORY - 4, "font", 4);
  g_autoptr (CwImage) cut = cw_test_image_patch (owners, DIRECTORY, "\xff", 1);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (owners);

  cw_plan_free (cw_test_must_flash (simulator, plain, CW_PLAN_KEEP_FIRMWARE));
  cw_test_assert_holds (simulator, owners);

  cw_cart_set_store (cw_simulator_get_cart (simulator), CW_CART_FLASH, cw_image_get_flash (cut));
  cw_plan_free (cw_test_must_flash (simulator, plain, CW_PLAN_KEEP_FIRMWARE));
  cw_test_assert_holds (simulator, plain);
}

static void
test_sizes (void)
{
  g_autoptr (CwImage) small = cw_test_collection_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwImage) large = cw_test_image_new ("yamanooto", 0);
  g_autoptr (CwSimulator) early = cw_test_simulator_new (small);
  g_autoptr (CwSimulator) usual = cw_test_simulator_new (large);

  cw_test_assert_refused (early, large, "has 2 MB of flash", "unchanged");
  cw_plan_free (cw_test_must_flash (usual, small, CW_PLAN_KEEP_FIRMWARE));
  g_assert_cmpint (cw_test_boot_simulated (usual, 4), ==, 4);
}

static void
test_hash_collision (void)
{
  g_autoptr (CwImage) base = cw_test_collection_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwImage) held = cw_test_image_patch (base, CW_KIB (1024), "\x01\x01", 2);
  g_autoptr (CwImage) twin = cw_test_image_patch (base, CW_KIB (1024), "\x03\x43", 2);
  g_autoptr (CwContents) wanted = cw_contents_new_from_image (twin);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (held);
  g_autoptr (CwLink) link = cw_simulator_connect (simulator, NULL);
  g_autoptr (CwContents) hashed = cw_cartridge_compare (link, wanted, CW_COMPARE_HASHES, NULL);
  g_autoptr (CwContents) read = cw_cartridge_compare (link, wanted, CW_COMPARE_BYTES, NULL);

  g_assert_true (g_bytes_equal (hashed->flash, wanted->flash));
  g_assert_true (g_bytes_equal (read->flash, cw_image_get_flash (held)));
}

/* The plan takes the two bytes for unchanged. Writing must find them, save them and mend them. */
static void
test_exact_backup (void)
{
  g_autoptr (CwImage) base = cw_test_collection_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwImage) held = cw_test_image_patch (base, CW_KIB (1024), "\x01\x01", 2);
  g_autoptr (CwImage) twin = cw_test_image_patch (base, CW_KIB (1024), "\x03\x43", 2);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (held);
  g_autoptr (CwLink) link = cw_simulator_connect (simulator, NULL);
  g_autoptr (CwContents) wanted = NULL, hashed = NULL, saved = NULL;
  g_autoptr (CwPlan) plan = NULL;
  g_autofree char *path = NULL;

  g_assert_true (cw_image_rename (twin, 1, "Another", NULL));
  wanted = cw_contents_new_from_image (twin);
  hashed = cw_cartridge_compare (link, wanted, CW_COMPARE_HASHES, NULL);
  g_assert_false (g_bytes_equal (hashed->flash, cw_image_get_flash (held)));
  plan = cw_plan_new (hashed, wanted, (CwPlanOptions){ 0 }, NULL);
  g_assert_true (cw_cartridge_write (link, plan, cw_test_scratch_path ("backups"), &path, NULL));

  saved = cw_contents_load (path, NULL);
  g_assert_true (g_bytes_equal (saved->flash, cw_image_get_flash (held)));
  cw_test_assert_holds (simulator, twin);
}

static guint
count_hidden_files (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  guint count = 0;

  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    count += name[0] == '.';
  return count;
}

/* One save was killed before it committed, and one just after. */
static void
test_killed_backups (void)
{
  const guint8 eeprom[CW_EEPROM_SIZE] = { 1, 2, 3 };
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwContents) contents = cw_contents_new_from_image (image);
  const char *committed = cw_test_write ("carnivore2-20270101T100000.frb",
                                         g_bytes_get_data (contents->flash, NULL), LARGE_FLASH);
  g_autofree char *folder = g_path_get_dirname (committed);
  g_autoptr (CwContents) loaded = NULL;
  g_autoptr (GPtrArray) backups = NULL;

  cw_test_write (".carnivore2-20270101T090000.frb.cartwright-new", "half", 4);
  cw_test_write (".carnivore2-20270101T090000.cbk.cartwright-new", eeprom, sizeof eeprom);
  cw_test_write (".carnivore2-20270101T100000.cbk.cartwright-new", eeprom, sizeof eeprom);
  g_assert_cmpuint (count_hidden_files (folder), ==, 3);

  g_free (cw_backup_save (contents, folder, NULL));
  g_assert_cmpuint (count_hidden_files (folder), ==, 0);
  loaded = cw_contents_load (committed, NULL);
  g_assert_cmpmem (loaded->eeprom, CW_EEPROM_SIZE, eeprom, sizeof eeprom);

  cw_test_write (".yamanooto-20270101T110000.rom.cartwright-new", "half", 4);
  backups = cw_backups_list (folder);
  g_assert_cmpuint (backups->len, ==, 2);
  g_assert_cmpuint (count_hidden_files (folder), ==, 0);
}

typedef struct
{
  CwImage *old, *new;
  CwSimulator *simulator;
  CwPlan *plan;
  GCancellable *cancellable;
  const char *cancel_at; /* a stage */
} Fixture;

static void
set_up (Fixture *self, gconstpointer data)
{
  g_autoptr (CwContents) current = NULL;
  g_autoptr (CwContents) wanted = NULL;

  self->old = cw_test_collection_new ("yamanooto", SMALL_FLASH);
  self->new = cw_test_collection_edit (self->old);
  self->simulator = cw_test_simulator_new (self->old);
  self->cancellable = g_cancellable_new ();
  current = cw_contents_new_from_image (self->old);
  wanted = cw_contents_new_from_image (self->new);
  self->plan = cw_plan_new (current, wanted, (CwPlanOptions){ 0 }, NULL);
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  g_assert_false (cw_simulator_is_powered (self->simulator));
  cw_image_unref (self->old);
  cw_image_unref (self->new);
  cw_simulator_free (self->simulator);
  cw_plan_free (self->plan);
  g_object_unref (self->cancellable);
}

static void
on_progress (const CwProgress *progress, gpointer data)
{
  Fixture *self = data;

  g_assert_true (progress->fraction >= 0 && progress->fraction <= 1 && progress->seconds_left >= 0);
  if (g_strcmp0 (progress->stage, self->cancel_at) == 0)
    g_cancellable_cancel (self->cancellable);
}

/* Returns the error, or NULL. */
static GError *
write_plan (Fixture *self, const char *backup_folder)
{
  CwLinkOptions options = { .cancellable = self->cancellable, on_progress, self };
  g_autoptr (CwLink) link = cw_simulator_connect (self->simulator, &options);
  GError *error = NULL;

  g_assert_true (cw_cartridge_write (link, self->plan, backup_folder, NULL, &error) == !error);
  return error;
}

static void
test_backup (Fixture *self, gconstpointer data)
{
  const char *folder = cw_test_scratch_path ("backups");
  g_autoptr (GError) refusal = write_plan (self, cw_test_write ("a file", "", 0));
  g_autoptr (GPtrArray) backups = NULL;
  g_autoptr (CwImage) saved = NULL;
  g_autofree char *later = NULL;

  cw_test_assert_contains (refusal->message, "No backup could be saved");
  cw_test_assert_holds (self->simulator, self->old);

  g_assert_null (write_plan (self, folder));
  cw_test_assert_holds (self->simulator, self->new);
  later = cw_backup_save (self->plan->result, folder, NULL);
  backups = cw_backups_list (folder);
  g_assert_cmpuint (backups->len, ==, 2);
  g_assert_cmpstr (((CwBackup *) backups->pdata[0])->path, ==, later);

  saved = cw_image_load (((CwBackup *) backups->pdata[1])->path, NULL);
  cw_plan_free (cw_test_must_flash (self->simulator, saved, CW_PLAN_RESTORE));
  cw_test_assert_holds (self->simulator, self->old);
}

/* A game that some other tool wrote is no image, and must come back all the same. */
static void
test_raw_backup (Fixture *self, gconstpointer data)
{
  g_autoptr (CwImage) game = cw_test_image_patch (self->old, 0, "AB", CW_KIB (32));
  g_autoptr (CwContents) raw =
      cw_contents_new (CW_HARDWARE_YAMANOOTO, cw_image_get_flash (game), NULL);
  g_autofree char *path = cw_backup_save (raw, cw_test_scratch_path ("backups"), NULL);
  g_autoptr (CwContents) loaded = cw_contents_load (path, NULL);
  CwPlan *plan =
      cw_plan_new (self->plan->current, loaded, (CwPlanOptions){ CW_PLAN_RESTORE }, NULL);

  g_assert_null (loaded->image);
  cw_plan_free (self->plan);
  self->plan = plan;
  g_assert_null (write_plan (self, NULL));
  cw_test_assert_holds (self->simulator, game);

  cw_plan_free (cw_test_must_flash (self->simulator, self->new, CW_PLAN_KEEP_FIRMWARE));
  cw_test_assert_holds (self->simulator, self->new);
}

static void
assert_backup_loads (CwHardware hardware, GBytes *bytes)
{
  const guint8 eeprom[CW_EEPROM_SIZE] = { 1, 2, 3 };
  gboolean has_eeprom = cw_model_has (cw_hardware_get_model (hardware), CW_MODEL_EEPROM);
  g_autoptr (CwContents) held = cw_contents_new (hardware, bytes, has_eeprom ? eeprom : NULL);
  g_autofree char *path = cw_backup_save (held, cw_test_scratch_path ("backups"), NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwContents) loaded = cw_contents_load (path, &error);

  g_assert_null (held->image);
  g_assert_no_error (error);
  g_assert_cmpint (loaded->hardware, ==, hardware);
  g_assert_true (g_bytes_equal (loaded->flash, bytes));
  g_assert_cmpmem (loaded->eeprom, CW_EEPROM_SIZE, held->eeprom, CW_EEPROM_SIZE);
}

static void
test_backup_of_newer_image (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);
  guint8 *data = g_memdup2 (g_bytes_get_data (cw_image_get_flash (image), NULL), SMALL_FLASH);
  g_autoptr (GBytes) newer = NULL;

  data[DIRECTORY_VERSION]++;
  newer = g_bytes_new_take (data, SMALL_FLASH);
  assert_backup_loads (CW_HARDWARE_YAMANOOTO, newer);
}

static void
test_backup_of_other_model (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  const char *path = cw_test_scratch_path ("carnivore2plus-to-be.frb");
  g_autoptr (CwContents) loaded = NULL;

  assert_backup_loads (CW_HARDWARE_CARNIVORE2_PLUS, cw_image_get_flash (image));

  /* A name of the user's own does not overrule an image. */
  g_assert_true (cw_image_save (image, path, NULL));
  loaded = cw_contents_load (path, NULL);
  g_assert_cmpint (loaded->hardware, ==, CW_HARDWARE_CARNIVORE2);
}

/* Restoring it would erase the settings. */
static void
test_backup_with_damaged_settings (void)
{
  g_autofree guint8 *zeros = g_malloc0 (LARGE_FLASH);
  const char *path = cw_test_write ("raw.frb", zeros, LARGE_FLASH);
  g_autoptr (CwContents) without = cw_contents_load (path, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (without->eeprom[0], ==, CW_ERASED);
  cw_test_write ("raw.cbk", zeros, CW_EEPROM_SIZE - 1);
  g_assert_null (cw_contents_load (path, &error));
  cw_test_assert_contains (error->message, "raw.cbk” belongs to the image but has the wrong size");
}

static void
test_swapped_cartridge (Fixture *self, gconstpointer data)
{
  g_autoptr (GError) error = NULL;

  g_assert_true (cw_image_rename (self->old, 1, "Another", NULL));
  cw_cart_set_store (cw_simulator_get_cart (self->simulator), CW_CART_FLASH,
                     cw_image_get_flash (self->old));
  error = write_plan (self, NULL);
  g_assert_error (error, CW_ERROR, CW_ERROR_CHANGED);
  cw_test_assert_holds (self->simulator, self->old);
}

static void
test_cancel (Fixture *self, gconstpointer data)
{
  g_autoptr (GError) error = NULL;

  self->cancel_at = "Writing ROMs";
  error = write_plan (self, NULL);
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  cw_test_assert_contains (error->message, "partly written");
  g_assert_false (cw_simulator_is_powered (self->simulator));

  cw_plan_free (cw_test_must_flash (self->simulator, self->new, CW_PLAN_KEEP_FIRMWARE));
  cw_test_assert_holds (self->simulator, self->new);
}

static void
test_faults (Fixture *self, gconstpointer data)
{
  static const struct
  {
    CwFault fault;
    guint64 after;
    const char *cause, *state;
  } cases[] = {
    { CW_FAULT_UNPLUG, 0, "was unplugged", "unchanged" },
    { CW_FAULT_UNPLUG, 30000, "was unplugged", "partly written" },
    { CW_FAULT_SILENCE, 0, "Nothing answers", "unchanged" },
    { CW_FAULT_SILENCE, 30000, "Nothing answers", "adapter is unplugged before" },
    { CW_FAULT_GARBAGE, 0, "make no sense", "unchanged" },
    { CW_FAULT_GARBAGE, 30000, "make no sense", "partly written" },
    { CW_FAULT_OVERCURRENT, 0, "too much current", "unchanged" },
    { CW_FAULT_OVERCURRENT, 30000, "too much current", "partly written" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      cw_cart_set_store (cw_simulator_get_cart (self->simulator), CW_CART_FLASH,
                         cw_image_get_flash (self->old));
      cw_simulator_reconnect (self->simulator);
      cw_simulator_set_fault (self->simulator, cases[i].fault, cases[i].after);
      error = write_plan (self, NULL);
      g_assert_error (error, CW_ERROR, CW_ERROR_DEVICE);
      cw_test_assert_contains (error->message, cases[i].cause);
      cw_test_assert_contains (error->message, cases[i].state);
      cw_test_assert_contains (error->message, "try again");
      g_assert_false (cw_simulator_is_powered (self->simulator));
      if (cases[i].after == 0)
        cw_test_assert_holds (self->simulator, self->old);
    }
}

/* Stands between the client and the simulator, and changes the last byte of `pattern`
 * wherever it passes. */
typedef struct
{
  CwSimulator *simulator;
  const char *pattern;
  gsize size;
  guint8 replacement;
} Meddler;

static void
meddle (const Meddler *self, guint8 *data, gsize size)
{
  guint8 *found;

  while ((found = memmem (data, size, self->pattern, self->size)) != NULL)
    found[self->size - 1] = self->replacement;
}

static gssize
meddle_with_request (gpointer handle, const guint8 *data, gsize size, guint timeout_ms)
{
  g_autofree guint8 *copy = g_memdup2 (data, size);

  meddle (handle, copy, size);
  cw_simulator_write (((Meddler *) handle)->simulator, copy, size);
  return size;
}

static gssize
meddle_with_reply (gpointer handle, guint8 *data, gsize size, guint timeout_ms)
{
  size = cw_simulator_read (((Meddler *) handle)->simulator, data, size);
  meddle (handle, data, size);
  return size;
}

static CwLink *
connect_meddler (Meddler *meddler)
{
  static const CwLinkTransportOps ops = { meddle_with_request, meddle_with_reply };

  return cw_link_new ((CwLinkTransport){ &ops, meddler }, "port", NULL);
}

/* The chip is content with the wrong "B" of a ROM's header, so only reading back can tell. */
static void
test_reading_back (void)
{
  g_autoptr (CwImage) old = cw_test_collection_new ("yamanooto", 0);
  g_autoptr (CwImage) new = cw_test_collection_edit (old);
  g_autoptr (CwContents) current = cw_contents_new_from_image (old);
  g_autoptr (CwContents) wanted = cw_contents_new_from_image (new);
  g_autoptr (CwPlan) plan = cw_plan_new (current, wanted, (CwPlanOptions){ 0 }, NULL);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (old);
  Meddler meddler = { simulator, "\x02\x40\x01\x42", 4, 'C' };
  g_autoptr (CwLink) link = connect_meddler (&meddler);
  g_autoptr (GError) error = NULL;

  g_assert_false (cw_cartridge_write (link, plan, NULL, NULL, &error));
  cw_test_assert_contains (error->message, "did not take its data");
}

/* Scripts are made to read the EEPROM's line from a register whose bit 0 is always 0, or 1. */
static void
test_stuck_eeprom_line (void)
{
  static const guint8 registers[] = { 0x81, 0x89 };
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (image);

  for (guint i = 0; i < G_N_ELEMENTS (registers); i++)
    {
      Meddler meddler = { simulator, "\x01\x4f\xa3", 3, registers[i] };
      g_autoptr (CwLink) link = connect_meddler (&meddler);
      g_autoptr (CwContents) contents = cw_cartridge_read (link, NULL);

      g_assert_true (contents->info->lacks_eeprom);
      g_assert_false (contents->has_settings);
    }
}

/* With the id port made to give no digit, the FPGA's version alone tells the model. */
static void
test_unknown_model (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (image);
  Meddler meddler = { simulator, "00f0 : 3", 8, 'f' };
  g_autoptr (CwLink) link = connect_meddler (&meddler);
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (CwContents) early = NULL;
  g_autoptr (GError) error = NULL;

  cw_carnivore2_set_fpga (cw_simulator_get_cart (simulator), "400", 0);
  g_assert_null (cw_cartridge_read (link, &error));
  cw_test_assert_contains (error->message, "model that Cartwright does not know (id 4)");

  cw_carnivore2_set_fpga (cw_simulator_get_cart (simulator), "\xff\xff\xff", 0);
  early = cw_cartridge_read (link, NULL);
  g_assert_cmpint (early->hardware, ==, CW_HARDWARE_CARNIVORE2);
  cw_cartridge_info_list_warnings (early->info, NULL, warnings);
  cw_test_assert_contains (warnings->pdata[0], "does not tell its model");
}

static void
test_worn_sector (void)
{
  g_autoptr (CwImage) old = cw_test_collection_new ("carnivore2", 0);
  g_autoptr (CwImage) stale = cw_test_image_patch (old, CW_KIB (4096), "stale", 8);
  g_autoptr (CwImage) new = cw_image_copy (old);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (stale);

  cw_test_image_add (new, &(CwTestRom){ CW_MAPPER_KONAMI, 64, .id = 6 });
  g_assert_true (cw_image_rename (new, 6, "Six", NULL));

  cw_cart_wear_out_sector (cw_simulator_get_cart (simulator), CW_KIB (4096));
  cw_cart_wear_out_sector (cw_simulator_get_cart (simulator),
                           cw_image_get_entry (new, 6)->data.offset);
  cw_test_assert_refused (simulator, new, "worn out: remove “Six”", "partly written");
  cw_test_assert_refused (simulator, old, "sector at 400000h", "ready to use");
  g_assert_cmpint (cw_test_boot_simulated (simulator, 4), ==, 4);
}

static void
test_wrong_cartridge (void)
{
  g_autoptr (CwImage) original = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwImage) plus = cw_test_image_new ("carnivore2plus", 0);
  g_autoptr (CwImage) yamanooto = cw_test_image_new ("yamanooto", 0);
  g_autoptr (CwRom) rom = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_ASCII8, 128 });
  g_autoptr (CwSimulator) empty = cw_simulator_new (NULL);
  g_autoptr (CwSimulator) game = cw_simulator_new (cw_rom_cart_new (rom));
  g_autoptr (CwSimulator) carnivore2 = cw_test_simulator_new (original);

  cw_test_assert_refused (empty, original, "slot is empty", "unchanged");
  cw_test_assert_refused (game, yamanooto, "does not answer as", "unchanged");
  cw_test_assert_refused (carnivore2, yamanooto, "is a Carnivore2, but the image is for a Yam",
                          "unchanged");
  cw_test_assert_refused (carnivore2, plus, "image is for a Carnivore2+", "unchanged");
  cw_test_assert_holds (carnivore2, original);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/cartridge/only-differences", test_only_differences);
  g_test_add_func ("/cartridge/firmware", test_firmware);
  g_test_add_func ("/cartridge/other-menu", test_other_menu);
  g_test_add_func ("/cartridge/menu-without-directory", test_menu_without_directory);
  g_test_add_func ("/cartridge/sizes", test_sizes);
  g_test_add_func ("/cartridge/hash-collision", test_hash_collision);
  g_test_add_func ("/cartridge/exact-backup", test_exact_backup);
  g_test_add_func ("/cartridge/killed-backups", test_killed_backups);
  g_test_add_func ("/cartridge/worn-sector", test_worn_sector);
  g_test_add_func ("/cartridge/wrong-cartridge", test_wrong_cartridge);
  g_test_add_func ("/cartridge/backup-of-newer-image", test_backup_of_newer_image);
  g_test_add_func ("/cartridge/backup-of-other-model", test_backup_of_other_model);
  g_test_add_func ("/cartridge/backup-with-damaged-settings", test_backup_with_damaged_settings);
  g_test_add ("/cartridge/backup", Fixture, NULL, set_up, test_backup, tear_down);
  g_test_add ("/cartridge/raw-backup", Fixture, NULL, set_up, test_raw_backup, tear_down);
  g_test_add ("/cartridge/swapped", Fixture, NULL, set_up, test_swapped_cartridge, tear_down);
  g_test_add ("/cartridge/cancel", Fixture, NULL, set_up, test_cancel, tear_down);
  g_test_add ("/cartridge/faults", Fixture, NULL, set_up, test_faults, tear_down);
  g_test_add_func ("/cartridge/reading-back", test_reading_back);
  g_test_add_func ("/cartridge/stuck-eeprom-line", test_stuck_eeprom_line);
  g_test_add_func ("/cartridge/unknown-model", test_unknown_model);
  return g_test_run ();
}
