/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs that must change nothing, and those that fail half-way. */
#include "tests/update/cw-test-rig.h"

#include "core/cart/cw-cart-variants.h"
#include "core/update/cw-update-file-private.h"

#define DATA_START (sizeof (CwUpdateHeader) + CW_UPDATE_MAX_SEGMENTS * sizeof (CwUpdateRow))
#define NPACKR_DIRECTORY 0x1e000
#define MENU_SIGNATURE 0x10
#define MENU_SPARE_BYTE 0x3ff0

typedef struct
{
  CwImage *old, *image;
  CwTestRig *rig;
} Fixture;

static void
set_up (Fixture *self, gconstpointer model_id)
{
  self->old = cw_test_owners_image (model_id, 1);
  cw_test_add_game (self->old, "Old", 64, 1);
  self->image = cw_test_owners_image (model_id, 1);
  cw_test_add_game (self->image, "New", 128, 2);
  self->rig = cw_test_rig_new (self->old);
  cw_test_rig_export (self->rig, self->image, CW_PLAN_KEEP_FIRMWARE);
}

static void
tear_down (Fixture *self, gconstpointer model_id)
{
  cw_image_unref (self->old);
  cw_image_unref (self->image);
  cw_test_rig_free (self->rig);
}

static void
assert_refused (Fixture *self, const char *arguments, CwUpdateOutcome outcome)
{
  g_autoptr (GBytes) before = cw_cart_dup_store (self->rig->cart, CW_CART_FLASH);
  g_autoptr (GBytes) after = NULL;

  g_assert_cmpint (cw_test_rig_run (self->rig, arguments, "\x1b"), ==, outcome);
  g_assert_cmpint (self->rig->status, ==, 1);
  after = cw_cart_dup_store (self->rig->cart, CW_CART_FLASH);
  g_assert_true (g_bytes_equal (before, after));
}

/* Flips a bit at `offset`, or cuts the file there. */
static void
damage (Fixture *self, const char *name, GBytes *whole, gsize offset, gboolean cut)
{
  gsize size;
  guint8 *data = g_bytes_unref_to_data (g_bytes_ref (whole), &size);
  g_autoptr (GBytes) damaged = g_bytes_new_take (data, cut ? offset : size);

  data[offset] ^= 0x10;
  cw_test_drive_put (self->rig->card, name, damaged);
}

static void
test_damaged_data (Fixture *self, gconstpointer model_id)
{
  g_autoptr (GBytes) whole =
      g_bytes_ref (g_hash_table_lookup (self->rig->card, CW_UPDATE_DATA_NAME));
  gsize size = g_bytes_get_size (whole);
  const gsize flips[] = { offsetof (CwUpdateHeader, version), offsetof (CwUpdateHeader, order),
                          DATA_START - 1, size / 2 };
  const gsize cuts[] = { 0, DATA_START, size - 1 };

  for (guint i = 0; i < G_N_ELEMENTS (flips) + G_N_ELEMENTS (cuts); i++)
    {
      gboolean cut = i >= G_N_ELEMENTS (flips);

      damage (self, CW_UPDATE_DATA_NAME, whole, cut ? cuts[i - G_N_ELEMENTS (flips)] : flips[i],
              cut);
      assert_refused (self, " /Y", CW_UPDATE_DAMAGED_FILE);
    }

  g_hash_table_remove (self->rig->card, CW_UPDATE_DATA_NAME);
  assert_refused (self, " /Y", CW_UPDATE_DAMAGED_FILE);
  cw_test_rig_assert_said (self->rig, "is not in this folder");
}

static void
test_damaged_program (Fixture *self, gconstpointer model_id)
{
  g_autoptr (GBytes) whole =
      g_bytes_ref (g_hash_table_lookup (self->rig->card, CW_UPDATE_PROGRAM_NAME));

  for (gboolean cut = FALSE; cut <= TRUE; cut++)
    {
      damage (self, CW_UPDATE_PROGRAM_NAME, whole, g_bytes_get_size (whole) / 2, cut);
      assert_refused (self, " /Y", CW_UPDATE_INTERRUPTED);
      cw_test_rig_assert_said (self->rig, "CWUPDATE.COM is damaged");
    }
}

static gsize
measure_card (GHashTable *card)
{
  g_autoptr (GList) files = g_hash_table_get_values (card);
  gsize size = 0;

  for (GList *file = files; file != NULL; file = file->next)
    size += g_bytes_get_size (file->data);
  return size;
}

static void
test_full_card (Fixture *self, gconstpointer model_id)
{
  self->rig->capacity = measure_card (self->rig->card) + CW_KIB (64);
  assert_refused (self, " /Y", CW_UPDATE_CARD_FULL);
  g_assert_cmpuint (measure_card (self->rig->card), <, self->rig->capacity - CW_KIB (63));
}

/* There is not even room to say so in the log. */
static void
test_brim_full_card (Fixture *self, gconstpointer model_id)
{
  self->rig->capacity = measure_card (self->rig->card);
  assert_refused (self, " /Y", CW_UPDATE_INTERRUPTED);
  cw_test_rig_assert_said (self->rig, "The card is full");
}

static void
test_wrong_cartridge (Fixture *self, gconstpointer model_id)
{
  for (guint i = 0; cw_model_get (i) != NULL; i++)
    {
      g_autoptr (CwImage) image = cw_image_new (cw_model_get (i), 0, NULL);

      /* The Yamanooto's is for the other size. */
      if (cw_model_get (i) == cw_image_get_model (self->old) &&
          !g_str_equal (model_id, "yamanooto"))
        continue;
      cw_test_rig_export (self->rig, image, CW_PLAN_REPLACE_FIRMWARE);
      assert_refused (self, " /Y", CW_UPDATE_WRONG_CARTRIDGE);
    }
}

static void
test_unknown_chip (Fixture *self, gconstpointer model_id)
{
  cw_cart_set_flash_part (self->rig->cart, CW_FLASH_WITHOUT_CFI);
  assert_refused (self, " /Y", CW_UPDATE_UNKNOWN_CHIP);
}

static void
test_commands (Fixture *self, gconstpointer model_id)
{
  static const char *const mistakes[] = { " /X", " Y", " /", " /U /B", " /S", " /S4", " /S1-" };

  for (guint i = 0; i < G_N_ELEMENTS (mistakes); i++)
    {
      assert_refused (self, mistakes[i], CW_UPDATE_INTERRUPTED);
      cw_test_rig_assert_said (self->rig, "ask nothing");
    }
  assert_refused (self, " /S2", CW_UPDATE_NO_CARTRIDGE);
  assert_refused (self, " /U", CW_UPDATE_CANNOT_UNDO);
  assert_refused (self, "", CW_UPDATE_CANCELLED);
  g_assert_false (g_hash_table_contains (self->rig->card, UNDO_NAME));
}

static void
test_foreign_menu (Fixture *self, gconstpointer model_id)
{
  cw_test_patch_flash (self->old, MENU_SIGNATURE, "else", 4);
  cw_test_patch_flash (self->old, NPACKR_DIRECTORY, "YMNT", 4);
  cw_cart_set_store (self->rig->cart, CW_CART_FLASH, cw_image_get_flash (self->old));
  assert_refused (self, " /Y", CW_UPDATE_MENU_IN_THE_WAY);

  cw_test_rig_export (self->rig, self->image, CW_PLAN_REPLACE_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (self->rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  cw_test_rig_assert_holds (self->rig, self->image);
  g_assert_cmpint (cw_test_rig_run (self->rig, " /U /Y", ""), ==, CW_UPDATE_UNDONE);
  cw_test_rig_assert_holds (self->rig, self->old);
}

/* Erasing the directory would take with it a menu that the card does not have. */
static void
test_menu_in_sector (Fixture *self, gconstpointer model_id)
{
  cw_test_patch_flash (self->old, MENU_SPARE_BYTE, "x", 1);
  cw_cart_set_store (self->rig->cart, CW_CART_FLASH, cw_image_get_flash (self->old));
  cw_cart_set_flash_part (self->rig->cart, CW_FLASH_M29W640GL);
  assert_refused (self, " /Y", CW_UPDATE_MENU_IN_THE_WAY);
}

static void
test_cannot_undo (Fixture *self, gconstpointer model_id)
{
  g_autoptr (GBytes) whole = NULL;

  g_assert_cmpint (cw_test_rig_run (self->rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  whole = g_bytes_ref (g_hash_table_lookup (self->rig->card, UNDO_NAME));
  damage (self, UNDO_NAME, whole, DATA_START + 100, FALSE);
  assert_refused (self, " /U /Y", CW_UPDATE_CANNOT_UNDO);
  cw_test_rig_assert_said (self->rig, "CWUNDO.DAT is damaged");

  cw_test_drive_put (self->rig->card, UNDO_NAME, whole);
  cw_test_add_game (self->image, "By another tool", 64, 3);
  cw_cart_set_store (self->rig->cart, CW_CART_FLASH, cw_image_get_flash (self->image));
  assert_refused (self, " /U /Y", CW_UPDATE_CANNOT_UNDO);
  cw_test_rig_assert_said (self->rig, "has changed since");
}

/* The new game's second sector is written first, so the old game is only hidden. */
static void
test_worn_sector (Fixture *self, gconstpointer model_id)
{
  gsize worn = cw_image_get_entry (self->image, 1)->data.offset + CW_KIB (64);
  g_autofree char *place = g_strdup_printf ("Failed at: %02X", (guint) (worn >> 16));
  g_autoptr (GBytes) flash = NULL;
  g_autoptr (CwImage) left = NULL;

  cw_cart_wear_out_sector (self->rig->cart, worn);
  g_assert_cmpint (cw_test_rig_run (self->rig, " /Y", ""), ==, CW_UPDATE_WRITE_FAILED);
  g_assert_cmpint (self->rig->status, ==, 1);
  cw_test_rig_assert_said (self->rig, place);

  flash = cw_cart_dup_store (self->rig->cart, CW_CART_FLASH);
  left = cw_image_new_from_bytes (flash, NULL);
  g_assert_cmpuint (cw_image_get_n_entries (left), ==, 0);
  g_assert_cmpint (cw_test_rig_run (self->rig, " /U /Y", ""), ==, CW_UPDATE_UNDONE);
  cw_test_rig_assert_holds (self->rig, self->old);
}

static void
add (const char *name, const char *model_id, void (*test) (Fixture *, gconstpointer))
{
  g_autofree char *path = g_strdup_printf ("/update/%s/%s", name, model_id);

  g_test_add (path, Fixture, model_id, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);

  for (guint i = 0; cw_model_get (i) != NULL; i++)
    {
      add ("worn-sector", cw_model_get (i)->id, test_worn_sector);
      add ("full-card", cw_model_get (i)->id, test_full_card);
      add ("damaged-data", cw_model_get (i)->id, test_damaged_data);
      add ("wrong-cartridge", cw_model_get (i)->id, test_wrong_cartridge);
      add ("unknown-chip", cw_model_get (i)->id, test_unknown_chip);
    }
  add ("damaged-program", "yamanooto", test_damaged_program);
  add ("brim-full-card", "yamanooto", test_brim_full_card);
  add ("commands", "yamanooto", test_commands);
  add ("foreign-menu", "yamanooto", test_foreign_menu);
  add ("cannot-undo", "yamanooto", test_cannot_undo);
  add ("menu-in-sector", "carnivore2", test_menu_in_sector);
  return g_test_run ();
}
