/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Seeded sequences of edits, checked against a plain list of what each entry should hold. */
#include "app/document/cw-document.h"
#include "core/image/carnivore2/cw-c2-private.h"
#include "core/image/cw-health.h"
#include "core/image/cw-preset.h"
#include "core/image/cw-settings.h"
#include "tests/image/cw-test-image.h"

#include <malloc.h>

#define N_SEQUENCES 2000
#define N_SEQUENCES_SLOW 30000
#define SEQUENCES_PER_IMAGE 50
#define SEQUENCES_PER_UNDO_STEP 5
#define MAX_EDITS 12
#define FREE_BLOCKS 16

typedef struct
{
  guint32 id; /* also its name, and the seed of its ROM */
  gsize size;
} Expected;

typedef struct
{
  GRand *random;
  CwImage *image;
  GArray *expected;
  guint autostart; /* a position */
  guint n_full, n_fragmented;
} World;

static guint
pick (World *world, guint from, guint to)
{
  return g_rand_int_range (world->random, from, to + 1);
}

static Expected *
expected_at (World *world, guint position)
{
  return &g_array_index (world->expected, Expected, position - 1);
}

static void
expect_insertion (World *world, guint position, Expected entry)
{
  g_array_insert_val (world->expected, position - 1, entry);
  world->autostart += world->autostart >= position;
}

static void
expect_removal (World *world, guint position)
{
  g_array_remove_index (world->expected, position - 1);
  if (world->autostart == position)
    world->autostart = CW_POSITION_NONE;
  world->autostart -= world->autostart > position;
}

/* Lack of room is the only excuse. */
static gboolean
succeeded (World *world, GError **error)
{
  gboolean full = g_error_matches (*error, CW_ERROR, CW_ERROR_FULL);
  gboolean fragmented = g_error_matches (*error, CW_ERROR, CW_ERROR_FRAGMENTED);

  world->n_full += full;
  world->n_fragmented += fragmented;
  if (full || fragmented)
    g_clear_error (error);
  g_assert_no_error (*error);
  return !full && !fragmented;
}

static gsize
pick_size (World *world, guint max_kib)
{
  gsize size = CW_KIB (4) << pick (world, 0, g_bit_storage (max_kib / 4) - 1);

  switch (pick (world, 0, 3))
    {
    case 0:
      return size - pick (world, 1, 20);
    case 1:
      return pick (world, size / 2, size);
    default:
      return size;
    }
}

static void
add (World *world)
{
  CwMapper mapper = pick (world, 0, 1) ? CW_MAPPER_PLAIN : pick (world, 1, CW_MAPPER_KONAMI_SCC);
  Expected entry = { g_rand_int (world->random),
                     pick_size (world, mapper == CW_MAPPER_PLAIN ? 64 : 256) };
  g_autofree char *name = g_strdup_printf ("%u", entry.id);
  g_autoptr (CwRom) rom = cw_test_noise_rom (name, mapper, entry.size, g_str_hash (name));
  guint position = pick (world, 1, world->expected->len + 1);
  GError *error = NULL;

  cw_image_add (world->image, rom, position, &error);
  if (g_error_matches (error, CW_ERROR, CW_ERROR_FRAGMENTED))
    {
      succeeded (world, &error);
      assert_done (cw_image_compact (world->image, &error));
      assert_done (cw_image_add (world->image, rom, position, &error));
    }

  if (succeeded (world, &error))
    expect_insertion (world, position, entry);
}

static void
move (World *world, guint from)
{
  Expected entry = *expected_at (world, from);
  gboolean starts = world->autostart == from;
  guint to = pick (world, 1, world->expected->len);

  g_assert_true (cw_image_move (world->image, &from, 1, to, NULL));
  expect_removal (world, from);
  expect_insertion (world, to, entry);
  world->autostart = starts ? to : world->autostart;
}

static void
sort (World *world)
{
  g_assert_true (cw_image_sort (world->image, NULL));

  for (guint from = 2; from <= world->expected->len; from++)
    {
      Expected entry = *expected_at (world, from);
      gboolean starts = world->autostart == from;
      guint to = from;

      while (to > 1 && expected_at (world, to - 1)->id > entry.id)
        to--;
      expect_removal (world, from);
      expect_insertion (world, to, entry);
      world->autostart = starts ? to : world->autostart;
    }
}

/* A preset made for a ROM of any other kind and size. */
static void
change_preset (World *world, guint position)
{
  g_autoptr (CwRom) other =
      cw_test_noise_rom ("other", pick (world, 0, CW_MAPPER_KONAMI_SCC), pick_size (world, 64), 0);
  CwPreset preset;
  GError *error = NULL;

  g_assert_true (cw_preset_init_for_rom (&preset, other, NULL));
  if (pick (world, 0, 1))
    cw_image_set_preset (world->image, position, &preset, &error);
  else if (cw_image_add_linked (world->image, position, NULL, &preset, 1, &error))
    expect_insertion (world, 1, *expected_at (world, position));
  succeeded (world, &error);
}

static void
edit (World *world)
{
  guint position = world->expected->len > 0 ? pick (world, 1, world->expected->len) : 0;
  g_autofree char *text = g_strdup_printf ("%u", position);

  switch (position > 0 ? pick (world, 0, 19) : G_MAXUINT)
    {
    case 0 ... 5:
      g_assert_true (cw_image_remove (world->image, &position, 1, NULL));
      expect_removal (world, position);
      break;
    case 6 ... 7:
      move (world, position);
      break;
    case 8:
      sort (world);
      break;
    case 9 ... 10:
      change_preset (world, position);
      break;
    case 11:
      cw_test_image_set (world->image, "autostart", text);
      world->autostart = position;
      break;
    case 12:
      cw_test_image_set (world->image, "sort", pick (world, 0, 1) ? "on" : "off");
      break;
    default:
      add (world);
    }
}

static void
check (World *world)
{
  const CwModel *model = cw_image_get_model (world->image);
  g_autoptr (GPtrArray) problems = cw_image_diagnose (world->image);

  g_assert_cmpuint (problems->len, ==, 0);
  g_assert_cmpuint (cw_image_get_n_entries (world->image), ==, world->expected->len);
  g_assert_cmpint (
      cw_image_get_setting (world->image, cw_model_find_setting (model, "autostart", NULL)), ==,
      world->autostart);

  for (guint position = 1; position <= world->expected->len; position++)
    {
      const CwEntry *entry = cw_image_get_entry (world->image, position);

      g_assert_cmpuint (g_ascii_strtoull (entry->name, NULL, 10), ==,
                        expected_at (world, position)->id);
      cw_test_image_assert_intact (world->image, position, expected_at (world, position)->size);

      for (guint i = 1; i < position; i++)
        {
          CwRange a = entry->data, b = cw_image_get_entry (world->image, i)->data;

          if (expected_at (world, i)->id != expected_at (world, position)->id)
            g_assert_true (a.offset + a.size <= b.offset || b.offset + b.size <= a.offset);
        }
    }
}

static void
run_sequence (World *world)
{
  for (guint n = pick (world, 1, MAX_EDITS); n > 0; n--)
    edit (world);
  if (pick (world, 0, 19) == 0)
    g_assert_true (cw_image_compact (world->image, NULL));
  check (world);
}

/* Each sequence carries on from the one before. */
static void
run_sequences (World *world, const CwModel *model)
{
  g_autoptr (CwImage) original = cw_image_new (model, 0, NULL);
  g_autoptr (CwDocument) document = cw_document_new (original);

  g_array_set_size (world->expected, 0);
  world->autostart = CW_POSITION_NONE;

  for (guint i = 0; i < SEQUENCES_PER_IMAGE / SEQUENCES_PER_UNDO_STEP; i++)
    {
      g_autoptr (CwImage) image = cw_image_copy (cw_document_get_image (document));

      world->image = image;
      for (guint n = 0; n < SEQUENCES_PER_UNDO_STEP; n++)
        run_sequence (world);
      cw_document_commit (document, image, "Edit");
    }

  while (cw_document_get_undo_label (document) != NULL)
    cw_document_undo (document);
  g_assert_true (cw_image_equal (cw_document_get_image (document), original));
}

static void
test_random_edits (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1983);
  g_autoptr (GArray) expected = g_array_new (FALSE, FALSE, sizeof (Expected));
  World world = { random, NULL, expected };
  guint n_images = (g_test_slow () ? N_SEQUENCES_SLOW : N_SEQUENCES) / SEQUENCES_PER_IMAGE;
  CwModel cramped = *cw_model_get (0);
  CwC2Layout layout = *(const CwC2Layout *) cramped.details;

  /* Most runs get so little flash that they keep running out of it. */
  layout.first_rom_block = CW_C2_N_BLOCKS - FREE_BLOCKS;
  cramped.details = &layout;

  for (guint i = 0; i < n_images; i++)
    run_sequences (&world, i % 8 < 2 ? cw_model_get (i % 8) : &cramped);

  g_test_message ("%u times full, %u times fragmented", world.n_full, world.n_fragmented);
  g_assert_cmpuint (world.n_full, >, 0);
  g_assert_cmpuint (world.n_fragmented, >, 0);
}

int
main (int argc, char **argv)
{
  /* Half of the time would go on the kernel clearing fresh pages for each copy of the flash. */
#ifdef __GLIBC__
  mallopt (M_MMAP_THRESHOLD, 2 * CW_C2_FLASH_SIZE);
  mallopt (M_TRIM_THRESHOLD, G_MAXINT);
#endif

  cw_test_init (&argc, &argv);
  g_test_add_func ("/random-edits/sequences", test_random_edits);
  return g_test_run ();
}
