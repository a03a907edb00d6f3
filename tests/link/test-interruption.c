/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Wherever writing stops, the MSX sees only whole things, and writing again finishes the job. */
#include "tests/link/cw-test-link.h"

#include "core/cart/cw-cart-variants.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-flash-map.h"

#define PAGE_SIZE 32
#define PAGES_BETWEEN_CHECKS 512 /* outside the directory */
#define FEW_PAGES 16             /* as in a step that only sets commit marks */
#define IDE_BIOS 0x10000
#define MENU_DATA 0xc000
#define DIRECTORY 0x4000
#define SEED 8

typedef struct
{
  const char *path;
  const char *model;
  gsize flash_size;
  CwFlashPart part;
  CwPlanMode mode;
  guint n_cuts;
} Scenario;

static const Scenario scenarios[] = {
  { "carnivore2", "carnivore2", 0, CW_FLASH_M29W640GB, CW_PLAN_KEEP_FIRMWARE, 40 },
  { "no-boot-sectors", "carnivore2", 0, CW_FLASH_M29W640GH, CW_PLAN_KEEP_FIRMWARE, 10 },
  /* The 8 MB chip's commands on 2 MB of cells, which are quicker to compare. */
  { "yamanooto", "yamanooto", CW_KIB (2048), CW_FLASH_S29GL064N, CW_PLAN_KEEP_FIRMWARE, 120 },
  { "early-yamanooto", "yamanooto", CW_KIB (2048), CW_FLASH_S29AL016J, CW_PLAN_KEEP_FIRMWARE, 15 },
  { "firmware", "carnivore2", 0, CW_FLASH_M29W640GB, CW_PLAN_REPLACE_FIRMWARE, 15 },
};

typedef struct
{
  const Scenario *scenario;
  CwImage *old, *new;
  CwPlan *plan;
  GHashTable *whole; /* the digests of the entries of both images */
} Fixture;

static void
patch (CwImage **image, gsize offset, const char *text, gsize size)
{
  g_autoptr (CwImage) earlier = *image;

  *image = cw_test_image_patch (earlier, offset, text, size);
}

/* An entry's own digest would change with the firmware, but also covers its set-up. */
static char *
get_digest (const Fixture *self, const CwImage *image, guint position)
{
  g_autoptr (GBytes) rom = NULL;

  if (self->scenario->mode == CW_PLAN_KEEP_FIRMWARE)
    return cw_image_get_entry_digest (image, position);

  rom = cw_image_extract (image, position, NULL);
  g_assert_nonnull (rom);
  return g_compute_checksum_for_bytes (G_CHECKSUM_MD5, rom);
}

static CwSimulator *
make_simulator (const Fixture *self)
{
  CwSimulator *simulator = cw_test_simulator_new (self->old);

  cw_cart_set_flash_part (cw_simulator_get_cart (simulator), self->scenario->part);
  return simulator;
}

static void
set_up (Fixture *self, gconstpointer scenario)
{
  g_autoptr (CwSimulator) simulator = NULL;
  g_autoptr (CwContents) current = NULL;
  g_autoptr (CwContents) wanted = NULL;

  self->scenario = scenario;
  self->old = cw_test_collection_new (self->scenario->model, self->scenario->flash_size);
  self->new = cw_test_collection_edit (self->old);
  if (self->scenario->mode == CW_PLAN_REPLACE_FIRMWARE)
    {
      patch (&self->old, IDE_BIOS, "AB old", CW_KIB (68));
      patch (&self->new, IDE_BIOS, "AB new", CW_KIB (68));
      patch (&self->new, MENU_DATA, "font", CW_KIB (1));
    }

  simulator = make_simulator (self);
  current = cw_test_dump (simulator);
  wanted = cw_contents_new_from_image (self->new);
  self->plan = cw_plan_new (current, wanted, (CwPlanOptions){ self->scenario->mode }, NULL);

  self->whole = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint position = 1; position <= cw_image_get_n_entries (self->old); position++)
    g_hash_table_add (self->whole, get_digest (self, self->old, position));
  for (guint position = 1; position <= cw_image_get_n_entries (self->new); position++)
    g_hash_table_add (self->whole, get_digest (self, self->new, position));
}

static void
tear_down (Fixture *self, gconstpointer scenario)
{
  cw_image_unref (self->old);
  cw_image_unref (self->new);
  cw_plan_free (self->plan);
  g_hash_table_unref (self->whole);
}

static gboolean
has_same_part (const CwImage *image, const CwImage *other, CwRange part)
{
  g_autoptr (GArray) regions = cw_image_get_regions (image);

  for (guint i = 0; i < regions->len; i++)
    {
      CwRegion region = g_array_index (regions, CwRegion, i);
      CwRange range = region.range;

      if (region.kind == CW_REGION_FIRMWARE && range.offset - part.offset < part.size &&
          memcmp (g_bytes_get_region (cw_image_get_flash (image), 1, range.offset, range.size),
                  g_bytes_get_region (cw_image_get_flash (other), 1, range.offset, range.size),
                  range.size) != 0)
        return FALSE;
    }

  return TRUE;
}

static void
assert_only_whole_things (const Fixture *self, const CwContents *state)
{
  const guint8 *flash = g_bytes_get_data (state->flash, NULL);
  g_autoptr (GPtrArray) parts = NULL;

  /* Either the menu does not start, or it finds no directory; see test_no_directory(). */
  if (state->image == NULL || cw_image_get_model (state->image) != cw_image_get_model (self->new))
    {
      g_assert_true (flash[0] != 'A' ||
                     (state->hardware == CW_HARDWARE_YAMANOOTO && flash[DIRECTORY] == CW_ERASED));
      return;
    }

  for (guint position = 1; position <= cw_image_get_n_entries (state->image); position++)
    {
      g_autofree char *digest = get_digest (self, state->image, position);

      if (!g_hash_table_contains (self->whole, digest))
        g_error ("Entry %u, %s, is not whole", position,
                 cw_image_get_entry (state->image, position)->name);
    }

  parts = cw_image_list_firmware (state->image);
  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = parts->pdata[i];

      g_assert_true (part->version == NULL ||
                     has_same_part (state->image, self->old, part->range) ||
                     has_same_part (state->image, self->new, part->range));
    }
}

static void
check_flash (const Fixture *self, const guint8 *flash, gsize size)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (flash, size);
  g_autoptr (CwContents) state = cw_contents_new (self->plan->current->hardware, bytes, NULL);

  assert_only_whole_things (self, state);
}

/* A cut link stops between scripts more often than not, so this stops after each page. */
static void
test_every_page (Fixture *self, gconstpointer scenario)
{
  gsize size;
  g_autofree guint8 *flash =
      g_bytes_unref_to_data (g_bytes_ref (self->plan->current->flash), &size);

  for (guint i = 0; i < self->plan->steps->len; i++)
    {
      const CwStep *step = &g_array_index (self->plan->steps, CwStep, i);
      const guint8 *after = g_bytes_get_data (step->after, NULL);
      guint8 *sector = flash + step->sector.offset;
      gboolean is_delicate = step->phase == CW_PHASE_HIDE || step->phase == CW_PHASE_DIRECTORY ||
                             step->n_pages < FEW_PAGES;
      guint n_pages = 0;

      if (step->erase)
        memset (sector, CW_ERASED, step->sector.size);
      check_flash (self, flash, size);

      for (gsize at = 0; at < step->sector.size; at += PAGE_SIZE)
        if (memcmp (sector + at, after + at, PAGE_SIZE) != 0)
          {
            for (gsize j = at; j < at + PAGE_SIZE; j++)
              sector[j] &= after[j];
            if (n_pages++ % PAGES_BETWEEN_CHECKS == 0 || is_delicate)
              check_flash (self, flash, size);
          }
      g_assert_cmpuint (n_pages, ==, step->n_pages);
    }

  g_assert_true (memcmp (flash, g_bytes_get_data (cw_image_get_flash (self->new), NULL), size) ==
                 0);
}

typedef struct
{
  CwSimulator *simulator;
  GArray *marks; /* guint64: the bytes that had crossed at each report of progress */
} Rehearsal;

static void
mark (const CwProgress *progress, gpointer data)
{
  Rehearsal *self = data;
  CwSimulatorCounts counts = cw_simulator_get_counts (self->simulator);
  guint64 bytes = counts.bytes_in + counts.bytes_out;

  if (self->marks->len == 0 || (!g_str_has_prefix (progress->stage, "Identifying") &&
                                bytes > g_array_index (self->marks, guint64, self->marks->len - 1)))
    g_array_append_val (self->marks, bytes);
}

static GArray *
rehearse (const Fixture *self)
{
  g_autoptr (CwSimulator) simulator = make_simulator (self);
  Rehearsal rehearsal = { simulator, g_array_new (FALSE, FALSE, sizeof (guint64)) };
  g_autoptr (CwLink) link =
      cw_simulator_connect (simulator, &(CwLinkOptions){ .progress = mark, &rehearsal });

  g_assert_true (cw_cartridge_write (link, self->plan, NULL, NULL, NULL));
  return rehearsal.marks;
}

static void
cut_and_resume (const Fixture *self, CwFault fault, guint64 point)
{
  g_autoptr (CwSimulator) simulator = make_simulator (self);
  g_autoptr (CwLink) link = cw_simulator_connect (simulator, NULL);
  g_autoptr (CwContents) state = NULL;
  g_autoptr (CwPlan) rest = NULL;
  g_autoptr (GError) error = NULL;

  g_test_message ("Fault %d after %u bytes", fault, (guint) point);
  cw_simulator_set_fault (simulator, fault, point);
  g_assert_false (cw_cartridge_write (link, self->plan, NULL, NULL, NULL));
  state = cw_simulator_get_contents (simulator);
  assert_only_whole_things (self, state);

  cw_simulator_reconnect (simulator);
  rest = cw_test_flash (simulator, self->new, self->scenario->mode, &error);
  g_assert_no_error (error);
  cw_test_assert_holds (simulator, self->new);
  g_assert_false (cw_simulator_is_powered (simulator));
}

/* Each step is as likely to be cut as any other, however few its bytes. */
static void
test_cuts (Fixture *self, gconstpointer scenario)
{
  g_autoptr (GArray) marks = rehearse (self);
  g_autoptr (GRand) rng = g_rand_new_with_seed (SEED);

  for (guint i = 0; i < self->scenario->n_cuts; i++)
    {
      guint step = g_rand_int_range (rng, 1, marks->len);

      cut_and_resume (self, i % 2 == 0 ? CW_FAULT_UNPLUG : CW_FAULT_STALL,
                      g_rand_int_range (rng, g_array_index (marks, guint64, step - 1),
                                        g_array_index (marks, guint64, step)));
    }
}

/* With everything but its first byte in place, the directory must offer nothing to start. */
static void
test_no_directory (void)
{
  g_autoptr (CwImage) whole = cw_test_collection_new ("yamanooto", 0);
  g_autoptr (CwImage) unfinished = cw_test_image_patch (whole, DIRECTORY, "\xff", 1);
  g_autoptr (CwBoot) boot = cw_test_boot_new (CW_MSX1, CW_YAMANOOTO_CORE_2024);
  g_autoptr (CwMachine) machine = cw_boot_start_entry (boot, unfinished, 1, NULL);

  g_assert_true (machine == NULL || cw_test_await_rom (machine) == CW_TEST_NOTHING_STARTED);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (scenarios); i++)
    {
      g_autofree char *pages = g_strconcat ("/interruption/every-page/", scenarios[i].path, NULL);
      g_autofree char *cuts = g_strconcat ("/interruption/cuts/", scenarios[i].path, NULL);

      g_test_add (pages, Fixture, &scenarios[i], set_up, test_every_page, tear_down);
      g_test_add (cuts, Fixture, &scenarios[i], set_up, test_cuts, tear_down);
    }
  g_test_add_func ("/interruption/no-directory", test_no_directory);
  return g_test_run ();
}
