/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The power goes at seeded points. Each time the menu must start and list only whole games, and a
 * second run must finish the update and leave the undo copy that an unbroken run leaves. */
#include "tests/update/cw-test-rig.h"

#include "core/image/cw-flash-map.h"

#define COMPARED "Checking"
#define SLOW_FACTOR 4

typedef struct
{
  const char *model_id;
  guint n_cuts;
} Sweep;

typedef struct
{
  CwImage *old, *image;
  CwTestRig *rig;
  CwBoot *boot;
} Fixture;

/* One game stays, one changes in place, one makes way for another and one leaves its space empty.
 */
static void
set_up (Fixture *self, gconstpointer data)
{
  const char *model_id = ((const Sweep *) data)->model_id;

  self->old = cw_test_owners_image (model_id, 1);
  self->image = cw_image_copy (self->old);
  cw_test_add_game (self->old, "Stays", 64, 1);
  cw_test_add_game (self->old, "Changes", 64, 2);
  cw_test_add_game (self->old, "Makes way", 64, 3);
  cw_test_add_game (self->old, "Leaves", 64, 4);
  cw_test_add_game (self->image, "Stays", 64, 1);
  cw_test_add_game (self->image, "Changes", 64, 5);
  cw_test_add_game (self->image, "Comes", 32, 6);
  cw_test_image_set (self->image, "key-delay", "5");

  self->rig = cw_test_rig_new (self->old);
  cw_test_rig_export (self->rig, self->image, CW_PLAN_KEEP_FIRMWARE);
  self->boot = cw_test_boot_new (CW_MSX1, CW_YAMANOOTO_CORE_2024);
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  cw_image_unref (self->old);
  cw_image_unref (self->image);
  cw_test_rig_free (self->rig);
  cw_boot_unref (self->boot);
}

static gboolean
has_game (const CwImage *image, const char *name, GBytes *rom)
{
  guint position = cw_image_find_rom (image, rom);

  return position != CW_POSITION_NONE &&
         g_str_equal (cw_image_get_entry (image, position)->name, name);
}

static void
assert_firmware_intact (const CwImage *image, GBytes *flash)
{
  g_autoptr (GArray) regions = cw_image_get_regions (image);

  for (guint i = 0; i < regions->len; i++)
    {
      CwRange range = g_array_index (regions, CwRegion, i).range;

      if (g_array_index (regions, CwRegion, i).kind == CW_REGION_FIRMWARE)
        g_assert_cmpmem (
            g_bytes_get_region (flash, 1, range.offset, range.size), range.size,
            g_bytes_get_region (cw_image_get_flash (image), 1, range.offset, range.size),
            range.size);
    }
}

/* Returns how many games are listed. A Yamanooto without its directory is no image of ours. */
static guint
assert_usable (Fixture *self, const CwTestRig *rig)
{
  g_autoptr (GBytes) flash = cw_cart_dup_store (rig->cart, CW_CART_FLASH);
  g_autoptr (CwImage) left = cw_image_new_from_bytes (flash, NULL);
  g_autoptr (CwImage) to_boot = cw_image_copy (self->old);
  gboolean reached;

  assert_firmware_intact (self->old, flash);
  cw_image_set_flash (to_boot, flash);
  cw_machine_free (cw_boot_to_menu (self->boot, to_boot, CW_BOOT_IGNORE_AUTOSTART, &reached));
  g_assert_true (reached);
  if (left == NULL || cw_image_get_model (left) != cw_image_get_model (self->old))
    return 0;

  for (guint position = 1; position <= cw_image_get_n_entries (left); position++)
    {
      const char *name = cw_image_get_entry (left, position)->name;
      g_autoptr (GBytes) rom = cw_image_extract (left, position, NULL);

      g_assert_true (has_game (self->old, name, rom) || has_game (self->image, name, rom));
    }
  return cw_image_get_n_entries (left);
}

static void
assert_finishes_and_undoes (Fixture *self, CwTestRig *rig, const CwImage *image)
{
  cw_test_rig_run (rig, " /Y", "");
  g_assert_cmpint (rig->status, ==, 0);
  cw_test_rig_assert_holds (rig, image);
  g_assert_cmpint (cw_test_rig_run (rig, " /U /Y", ""), ==, CW_UPDATE_UNDONE);
  cw_test_rig_assert_holds (rig, self->old);
}

/* Runs the update unbroken on another rig, and undoes it. Returns how long it goes on after it has
 * compared, which changes nothing. */
static uint64_t
rehearse (Fixture *self, GBytes **undo_copy)
{
  g_autoptr (CwTestRig) rig = cw_test_rig_new (self->old);
  g_autoptr (CwTestDosSession) session = NULL;
  g_autoptr (CwTestRig) updated = NULL;
  uint64_t start;

  cw_test_rig_export (rig, self->image, CW_PLAN_KEEP_FIRMWARE);
  session = cw_test_rig_start (rig, " /Y", "");
  cw_test_await_text (session, COMPARED);
  start = cw_test_dos_get_time (session);
  cw_test_dos_finish (session);
  *undo_copy = g_bytes_ref (g_hash_table_lookup (rig->card, UNDO_NAME));

  updated = cw_test_rig_cut (rig, session);
  g_assert_cmpint (cw_test_rig_run (updated, " /U /Y", ""), ==, CW_UPDATE_UNDONE);
  cw_test_rig_assert_holds (updated, self->old);
  return cw_test_dos_get_time (session) - start;
}

static gboolean
are_equal (GBytes *one, GBytes *other)
{
  return one == other || (one != NULL && other != NULL && g_bytes_equal (one, other));
}

static gboolean
store_is_equal (const CwTestRig *one, const CwTestRig *other, CwCartStore store)
{
  g_autoptr (GBytes) first = cw_cart_dup_store (one->cart, store);
  g_autoptr (GBytes) second = cw_cart_dup_store (other->cart, store);

  return are_equal (first, second);
}

/* Cuts during one erase, for instance, leave the same, and the emulator is deterministic. */
static gboolean
is_left_alike (const CwTestRig *one, const CwTestRig *other)
{
  g_autoptr (GList) names = g_hash_table_get_keys (one->card);

  for (GList *name = names; name != NULL; name = name->next)
    if (!are_equal (g_hash_table_lookup (one->card, name->data),
                    g_hash_table_lookup (other->card, name->data)))
      return FALSE;
  return g_hash_table_size (one->card) == g_hash_table_size (other->card) &&
         store_is_equal (one, other, CW_CART_FLASH) && store_is_equal (one, other, CW_CART_EEPROM);
}

/* One point falls somewhere in each equal share of the work. A second run has all the flash to
 * compare, so without -m slow only every other one is made. */
static void
test_sweep (Fixture *self, gconstpointer data)
{
  guint n_cuts = ((const Sweep *) data)->n_cuts * (g_test_slow () ? SLOW_FACTOR : 1);
  g_autoptr (GRand) chance = g_rand_new_with_seed (n_cuts);
  g_autoptr (GBytes) undo_copy = NULL;
  double share = (double) rehearse (self, &undo_copy) / n_cuts;
  g_autoptr (CwTestDosSession) session = cw_test_rig_start (self->rig, " /Y", "");
  g_autoptr (CwTestRig) previous = NULL;
  guint n_different = 0, n_half_way = 0;
  uint64_t start;

  cw_test_await_text (session, COMPARED);
  start = cw_test_dos_get_time (session);
  for (guint i = 0; i < n_cuts; i++)
    {
      g_autoptr (CwTestRig) left = NULL;

      cw_test_dos_run_until (session, start + (uint64_t) (share * (i + g_rand_double (chance))));
      left = cw_test_rig_cut (self->rig, session);
      if (previous != NULL && is_left_alike (left, previous))
        continue;
      g_clear_pointer (&previous, cw_test_rig_free);
      previous = cw_test_rig_cut (self->rig, session);

      n_half_way += assert_usable (self, left) < cw_image_get_n_entries (self->image);
      if (n_different++ % 2 == 1 && !g_test_slow ())
        continue;
      cw_test_rig_run (left, " /Y", "");
      g_assert_cmpint (left->status, ==, 0);
      cw_test_rig_assert_holds (left, self->image);
      g_assert_true (are_equal (g_hash_table_lookup (left->card, UNDO_NAME), undo_copy));
    }

  g_assert_cmpuint (n_half_way, >, n_cuts / 8);
}

static CwTestRig *
cut_while_writing (CwTestRig *rig, const char *arguments)
{
  g_autoptr (CwTestDosSession) session = cw_test_rig_start (rig, arguments, "");
  CwTestRig *left;
  g_autoptr (CwUpdateLog) log = NULL;

  cw_test_await_text (session, "Writing");
  cw_test_dos_run_until (session, cw_test_dos_get_time (session) + CW_MACHINE_CYCLES (4));
  left = cw_test_rig_cut (rig, session);
  log = cw_test_rig_read_log (left);
  g_assert_cmpint (log->outcome, ==, CW_UPDATE_INTERRUPTED);
  return left;
}

/* The second image overwrites sectors that the first run had no need to save. */
static void
test_other_image_after_cut (Fixture *self, gconstpointer data)
{
  g_autoptr (CwTestRig) first = cut_while_writing (self->rig, " /Y");
  g_autoptr (CwImage) other = cw_test_owners_image (((const Sweep *) data)->model_id, 1);
  g_autoptr (CwTestRig) second = NULL;

  cw_test_add_game (other, "Other", 128, 7);
  cw_test_rig_export (first, other, CW_PLAN_KEEP_FIRMWARE);
  second = cut_while_writing (first, " /Y");
  assert_finishes_and_undoes (self, second, other);
}

static void
test_cut_while_undoing (Fixture *self, gconstpointer data)
{
  g_autoptr (CwTestRig) left = NULL;

  g_assert_cmpint (cw_test_rig_run (self->rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  left = cut_while_writing (self->rig, " /U /Y");
  assert_usable (self, left);
  assert_finishes_and_undoes (self, left, self->image);
}

/* As if the power went between deleting the old undo copy and renaming the new. */
static void
test_unnamed_undo_copy (Fixture *self, gconstpointer data)
{
  g_autoptr (CwTestRig) left = cut_while_writing (self->rig, " /Y");

  cw_test_drive_put (left->card, "CWUNDO.TMP", g_hash_table_lookup (left->card, UNDO_NAME));
  g_hash_table_remove (left->card, UNDO_NAME);
  assert_finishes_and_undoes (self, left, self->image);
}

/* The originals of one cartridge must not end up in another. */
static void
test_other_cartridge_after_cut (Fixture *self, gconstpointer data)
{
  g_autoptr (CwTestRig) left = cut_while_writing (self->rig, " /Y");

  cw_image_unref (self->old);
  self->old = cw_test_owners_image (((const Sweep *) data)->model_id, 1);
  cw_test_add_game (self->old, "Other", 128, 7);
  cw_cart_set_store (left->cart, CW_CART_FLASH, cw_image_get_flash (self->old));
  assert_finishes_and_undoes (self, left, self->image);
}

static void
add (const char *name, const Sweep *sweep, void (*test) (Fixture *, gconstpointer))
{
  g_autofree char *path = g_strdup_printf ("/update/power-cuts/%s/%s", name, sweep->model_id);

  g_test_add (path, Fixture, sweep, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  static const Sweep sweeps[] = {
    { "yamanooto", 100 },
    { "carnivore2", 60 },
    { "carnivore2plus", 40 },
  };

  cw_test_init (&argc, &argv);

  for (guint i = 0; i < G_N_ELEMENTS (sweeps); i++)
    add ("sweep", &sweeps[i], test_sweep);
  add ("other-image", sweeps, test_other_image_after_cut);
  add ("other-cartridge", sweeps, test_other_cartridge_after_cut);
  add ("undoing", sweeps, test_cut_while_undoing);
  add ("unnamed-copy", sweeps, test_unnamed_undo_copy);
  return g_test_run ();
}
