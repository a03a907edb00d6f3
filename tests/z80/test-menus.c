/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Our two boot menus and the sample ROMs, worked through keyboard and joystick in our emulator. */
#include "core/cart/cw-cart-inspect.h"
#include "core/check/cw-check.h"
#include "core/image/cw-palette.h"
#include "core/image/cw-preset.h"
#include "core/image/cw-sample.h"
#include "core/image/cw-settings.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#define VDP_N_SCREEN_REGISTERS 8
#define VDP_MODE_3 9
#define VDP_50_HZ 0x02
#define TEXT_COLOUR 15
#define BACKGROUND_COLOUR 4
#define STANDARD_BLUE 0x117
#define YAMANOOTO_DIRECTORY 0x4000
#define SUBSLOT_REGISTER 0xffff
#define POWER_ON_AND_RESET 2
#define AUDIBLE 0.01

typedef struct
{
  CwImage *image;
  CwBoot *boot;
  CwMachine *machine;
  int top; /* the position on the menu's first row */
} Fixture;

static void
set_up (Fixture *f, gconstpointer model_id)
{
  f->image = cw_test_image_new (model_id, 0);
  f->boot = cw_test_boot_new (CW_MSX2, CW_YAMANOOTO_CORE_2024);
  f->top = cw_image_get_model (f->image)->hardware == CW_HARDWARE_YAMANOOTO;
}

static void
tear_down (Fixture *f, gconstpointer model_id)
{
  g_clear_pointer (&f->machine, cw_machine_free);
  cw_boot_unref (f->boot);
  cw_image_unref (f->image);
}

static void
power_on (Fixture *f)
{
  g_clear_pointer (&f->machine, cw_machine_free);
  f->machine = cw_boot_to_cart (f->boot, f->image);
}

static void
open_menu (Fixture *f)
{
  power_on (f);
  cw_test_run_for (f->machine, 1.2);
}

/* Key names, separated by spaces. */
static void
type (Fixture *f, const char *keys)
{
  g_auto (GStrv) names = g_strsplit (keys, " ", 0);

  for (guint i = 0; names[i] != NULL; i++)
    {
      g_assert_cmpint (cw_key_from_name (names[i]), !=, CW_KEY_NONE);
      cw_machine_tap_key (f->machine, cw_key_from_name (names[i]));
      cw_test_run_for (f->machine, 0.4);
    }
}

static int
choose (Fixture *f, const char *keys)
{
  open_menu (f);
  type (f, keys);
  return cw_test_await_rom (f->machine);
}

static void
push_joystick (Fixture *f, guint port, CwJoystick switches)
{
  cw_machine_set_joystick (f->machine, port, switches);
  cw_test_run_for (f->machine, 0.1);
  cw_machine_set_joystick (f->machine, port, 0);
  cw_test_run_for (f->machine, 0.4);
}

static CwFrame *
take_picture (Fixture *f)
{
  CwFrame *frame = cw_frame_new ();

  cw_machine_set_frame (f->machine, frame);
  cw_machine_run_frame (f->machine);
  cw_machine_run_frame (f->machine);
  cw_machine_set_frame (f->machine, NULL);
  g_assert_false (cw_frame_is_blank (frame));
  return frame;
}

static uint64_t
hash_picture (Fixture *f)
{
  g_autoptr (CwFrame) frame = take_picture (f);

  return cw_frame_hash (frame);
}

static gboolean
is_at_50_hz (Fixture *f)
{
  return (cw_vdp_get_register (cw_machine_get_vdp (f->machine), VDP_MODE_3) & VDP_50_HZ) != 0;
}

static guint
get_palette (Fixture *f, guint index)
{
  return cw_vdp_get_palette (cw_machine_get_vdp (f->machine), index);
}

static void
test_moving (Fixture *f, gconstpointer model_id)
{
  cw_test_image_fill (f->image, NULL, 35);

  g_assert_cmpint (choose (f, "up down down down up space"), ==, f->top + 2);
  g_assert_cmpint (choose (f, "down right down return"), ==, f->top + 17);
  g_assert_cmpint (choose (f, "right up space"), ==, f->top + 15);
  g_assert_cmpint (choose (f, "right right right left space"), ==, f->top + 16);
  g_assert_cmpint (choose (f, "right right down down down down down space"), ==, 35);
  g_assert_cmpint (choose (f, "right home down space"), ==, f->top + 1);

  open_menu (f);
  push_joystick (f, 0, CW_JOYSTICK_RIGHT);
  push_joystick (f, 1, CW_JOYSTICK_DOWN);
  push_joystick (f, 0, CW_JOYSTICK_A);
  g_assert_cmpint (cw_test_await_rom (f->machine), ==, f->top + 17);

  open_menu (f);
  cw_machine_set_key (f->machine, CW_KEY_DOWN, TRUE);
  cw_test_run_for (f->machine, 6);
  cw_machine_release_keys (f->machine);
  type (f, "space");
  g_assert_cmpint (cw_test_await_rom (f->machine), ==, 35);
}

static void
test_letters (Fixture *f, gconstpointer model_id)
{
  const char *const names[] = { "Zanac", "antarctic", "1942", "Aleste", "Road", "Cabbage" };

  cw_test_image_fill (f->image, names, G_N_ELEMENTS (names));
  g_assert_cmpint (choose (f, "a space"), ==, 2);
  g_assert_cmpint (choose (f, "a a space"), ==, 4);
  g_assert_cmpint (choose (f, "r a space"), ==, 2);
  g_assert_cmpint (choose (f, "1 q space"), ==, 3);
}

static void
test_typing (Fixture *f, gconstpointer model_id)
{
  const char *const names[] = { "Nemesis 2", "Metal Gear 2", "Nemesis",     "Metal Gear",
                                "Mappy",     "R-Type",       "Road Fighter" };

  cw_test_image_fill (f->image, names, G_N_ELEMENTS (names));
  g_assert_cmpint (choose (f, "m a return"), ==, 5);
  g_assert_cmpint (choose (f, "r t space"), ==, 6);
  g_assert_cmpint (choose (f, "n e m e s i s return"), ==, 3);
  g_assert_cmpint (choose (f, "n e m e s i s 2 space"), ==, 1);

  /* Space is a gap if the title goes on, and otherwise starts it. */
  g_assert_cmpint (choose (f, "m e t a l space g e a r return"), ==, 4);
  g_assert_cmpint (choose (f, "r o a d space"), ==, 7);

  /* A slip, an erased letter, and an arrow, which ends the title. */
  g_assert_cmpint (choose (f, "m e n t return"), ==, 2);
  g_assert_cmpint (choose (f, "m e backspace a return"), ==, 5);
  g_assert_cmpint (choose (f, "m e down r return"), ==, 6);

  open_menu (f);
  type (f, "m e");
  cw_test_run_for (f->machine, 2);
  type (f, "r return");
  g_assert_cmpint (cw_test_await_rom (f->machine), ==, 6);
}

static void
test_autostart (Fixture *f, gconstpointer model_id)
{
  uint64_t start;

  cw_test_image_fill (f->image, NULL, 3);
  cw_test_image_set (f->image, "autostart", "2");
  cw_test_image_set (f->image, "autostart-delay", "4");

  power_on (f);
  start = cw_machine_get_time (f->machine);
  g_assert_cmpint (cw_test_await_rom (f->machine), ==, 2);
  g_assert_cmpuint (cw_machine_get_time (f->machine) - start, >, CW_MACHINE_CYCLES (4));
  g_assert_cmpuint (cw_machine_get_time (f->machine) - start, <, CW_MACHINE_CYCLES (5.5));

  g_assert_cmpint (choose (f, "esc"), ==, CW_TEST_NOTHING_STARTED);
  type (f, "down space");
  g_assert_cmpint (cw_test_await_rom (f->machine), ==, 3);

  cw_test_image_set (f->image, "autostart-delay", "0");
  power_on (f);
  g_assert_cmpint (cw_test_await_rom (f->machine), ==, 2);
  power_on (f);
  cw_machine_set_key (f->machine, CW_KEY_F4, TRUE);
  g_assert_cmpint (cw_test_await_rom (f->machine), ==, CW_TEST_NOTHING_STARTED);
}

static void
test_colours (Fixture *f, gconstpointer model_id)
{
  uint64_t list;

  cw_test_image_fill (f->image, NULL, 2);
  cw_image_set_colours (f->image, 0, (CwScreenColours){ { 7, 6, 1 }, { 2, 0, 3 } });
  cw_image_set_colours (f->image, 1, (CwScreenColours){ { 0, 1, 2 }, { 5, 6, 7 } });

  open_menu (f);
  list = hash_picture (f);
  g_assert_cmphex (get_palette (f, TEXT_COLOUR), ==, 0x671);
  g_assert_cmphex (get_palette (f, BACKGROUND_COLOUR), ==, 0x023);

  type (f, "f1");
  g_assert_cmphex (get_palette (f, TEXT_COLOUR), ==, 0x102);
  g_assert_cmphex (get_palette (f, BACKGROUND_COLOUR), ==, 0x657);
  type (f, "esc");
  g_assert_cmphex (hash_picture (f), ==, list);

  type (f, "down space");
  g_assert_cmpint (cw_test_await_rom (f->machine), ==, f->top + 1);
  g_assert_cmphex (get_palette (f, BACKGROUND_COLOUR), ==, STANDARD_BLUE);
}

static void
test_frequency (Fixture *f, gconstpointer model_id)
{
  gboolean own;

  cw_test_image_fill (f->image, NULL, 2);
  open_menu (f);
  own = is_at_50_hz (f);
  g_assert_cmpint (choose (f, "f2 down space"), ==, f->top + 1);
  g_assert_cmpint (is_at_50_hz (f), !=, own);

  cw_test_image_set (f->image, "frequency", own ? "60" : "50");
  g_assert_cmpint (choose (f, "down space"), ==, f->top + 1);
  g_assert_cmpint (is_at_50_hz (f), !=, own);
}

static void
test_ways_to_start (Fixture *f, gconstpointer model_id)
{
  cw_test_image_fill (f->image, NULL, 2);

  for (guint shift = 0; shift <= 1; shift++)
    {
      open_menu (f);
      cw_machine_clear_stats (f->machine);
      type (f, "down");
      cw_machine_set_key (f->machine, CW_KEY_SHIFT, (gboolean) shift);
      type (f, "space");
      g_assert_cmpint (cw_test_await_rom (f->machine), ==, f->top + 1);
      g_assert_cmpuint (cw_machine_get_stats (f->machine)->restarts, ==, shift);
    }
}

static void
test_frequency_with_reset (Fixture *f, gconstpointer model_id)
{
  gboolean own;

  cw_test_image_add (f->image, &(CwTestRom){ CW_MAPPER_KONAMI, 64, .id = 1, .hook = TRUE });
  cw_test_image_add (f->image, &(CwTestRom){ CW_MAPPER_PLAIN, 16, 0x8000, 2, .hook = TRUE });
  open_menu (f);
  own = is_at_50_hz (f);
  cw_test_image_set (f->image, "frequency", own ? "60" : "50");

  for (int position = 1; position <= 2; position++)
    {
      g_clear_pointer (&f->machine, cw_machine_free);
      f->machine = cw_boot_start_entry (f->boot, f->image, position, NULL);
      g_assert_cmpint (cw_test_await_rom (f->machine), ==, position);
      g_assert_cmpint (is_at_50_hz (f), !=, own);
    }
}

static gboolean
is_in_menu (Fixture *f)
{
  cw_machine_clear_stats (f->machine);
  cw_test_run_for (f->machine, 0.2);
  return cw_machine_get_stats (f->machine)->frames_in[CW_DEVICE_CARTRIDGE] > 0;
}

static void
test_empty_and_leaving (Fixture *f, gconstpointer model_id)
{
  uint64_t empty;

  open_menu (f);
  empty = hash_picture (f);
  type (f, "down right a left up");
  g_assert_cmphex (hash_picture (f), ==, empty);
  g_assert_true (is_in_menu (f));
  type (f, "esc");
  g_assert_false (is_in_menu (f));

  power_on (f);
  cw_machine_set_key (f->machine, CW_KEY_F5, TRUE);
  cw_test_run_for (f->machine, 2);
  g_assert_false (is_in_menu (f));
}

static void
test_leaving_restores_the_screen (Fixture *f, gconstpointer model_id)
{
  guint8 skipped[VDP_N_SCREEN_REGISTERS];

  cw_test_image_fill (f->image, NULL, 2);
  power_on (f);
  cw_machine_set_key (f->machine, CW_KEY_F5, TRUE);
  cw_test_run_for (f->machine, 4);
  for (guint i = 0; i < G_N_ELEMENTS (skipped); i++)
    skipped[i] = cw_vdp_get_register (cw_machine_get_vdp (f->machine), i);

  open_menu (f);
  type (f, "down esc");
  cw_test_run_for (f->machine, 4);
  for (guint i = 0; i < G_N_ELEMENTS (skipped); i++)
    g_assert_cmphex (cw_vdp_get_register (cw_machine_get_vdp (f->machine), i), ==, skipped[i]);
  g_assert_cmphex (get_palette (f, BACKGROUND_COLOUR), ==, STANDARD_BLUE);
}

/* C-BIOS has no BASIC, so this shows only what a real BIOS would find after the reset. */
static void
test_basic_rom (Fixture *f, gconstpointer model_id)
{
  static const guint8 program[CW_KIB (16)] = { 'A', 'B', [8] = 0x10, 0x80 };
  g_autoptr (GBytes) bytes = g_bytes_new_static (program, sizeof program);
  g_autoptr (CwRom) rom = cw_rom_new (bytes, "basic.rom", NULL);
  CwCart *cart;

  g_assert_true (cw_image_add (f->image, rom, CW_POSITION_END, NULL));
  g_assert_cmpint (choose (f, "down space"), ==, CW_TEST_NOTHING_STARTED);
  g_assert_cmpuint (cw_machine_get_stats (f->machine)->restarts, ==, POWER_ON_AND_RESET);

  cart = cw_machine_get_cart (f->machine);
  cw_cart_write (cart, CW_CART_DEFAULT_SLOT, SUBSLOT_REGISTER, 0, cw_machine_get_time (f->machine));
  for (guint i = 0; i < 16; i++)
    g_assert_cmphex (cw_cart_read (cart, CW_CART_DEFAULT_SLOT, 0x8000 + i, 0), ==, program[i]);
  g_assert_cmphex (cw_cart_read (cart, CW_CART_DEFAULT_SLOT, 0x4000, 0), !=, 'A');
}

static void
test_full_directory (Fixture *f, gconstpointer model_id)
{
  guint count = cw_image_get_model (f->image)->max_entries;
  const guint positions[] = { 63, 64, 128, count };

  cw_test_image_fill (f->image, NULL, count);
  for (guint i = 0; i < G_N_ELEMENTS (positions); i++)
    {
      g_autoptr (CwMachine) machine = cw_boot_start_entry (f->boot, f->image, positions[i], NULL);

      g_assert_cmpint (cw_test_await_rom (machine), ==, positions[i]);
    }
}

static void
test_samples (Fixture *f, gconstpointer model_id)
{
  const CwModel *model = cw_image_get_model (f->image);
  g_autoptr (CwImage) sample = cw_sample_image_new (model, NULL);
  const CwChip chips[] = { CW_CHIP_MSX_PSG, CW_CHIP_MSX_PSG, CW_CHIP_SCC,
                           model->hardware == CW_HARDWARE_YAMANOOTO ? CW_CHIP_MSX_PSG
                                                                    : CW_CHIP_FM };
  g_autoptr (CwChecker) checker =
      cw_checker_new (cw_boot_get_bios (f->boot), CW_CHECKER_NO_DISK_CACHE);
  g_autoptr (GPtrArray) results = cw_checker_run (checker, sample, NULL, NULL, NULL, NULL);

  g_assert_cmpuint (results->len, ==, G_N_ELEMENTS (chips));
  for (guint i = 0; i < G_N_ELEMENTS (chips); i++)
    {
      uint64_t before;

      g_assert_cmpint (((CwCheckResult *) results->pdata[i])->verdict, ==, CW_VERDICT_OK);
      g_clear_pointer (&f->machine, cw_machine_free);
      f->machine = cw_boot_start_entry (f->boot, sample, i + 1, NULL);
      cw_test_run_for (f->machine, 1);
      before = hash_picture (f);
      g_assert_cmpfloat (cw_test_measure_peak (f->machine, chips[i]), >, AUDIBLE);
      g_assert_cmphex (hash_picture (f), !=, before);
    }
}

static void
test_sorting (Fixture *f, gconstpointer model_id)
{
  const char *const names[] = { "Zanac", "Metal Gear 2", "aleste", "Gone", "Metal Gear", "Bomb" };
  const int order[] = { 6, 2, 5, 1, 3 };
  g_autoptr (GString) keys = g_string_new ("space");

  cw_test_image_fill (f->image, names, G_N_ELEMENTS (names));
  g_assert_true (cw_image_remove (f->image, &(guint){ 4 }, 1, NULL));
  cw_test_image_set (f->image, "sort", "on");
  for (guint i = 0; i < G_N_ELEMENTS (order); i++)
    g_assert_cmpint (choose (f, g_string_prepend (keys, "down ")->str), ==, order[i]);

  cw_test_image_set (f->image, "autostart", "4");
  power_on (f);
  g_assert_cmpint (cw_test_await_rom (f->machine), ==, 5);
}

static void
keep_writes (Fixture *f)
{
  g_autoptr (CwImage) before = f->image;

  f->image = cw_boot_keep_writes (f->machine, before, NULL);
}

static int
get_setting (Fixture *f, const char *key)
{
  return cw_image_get_setting (f->image,
                               cw_model_find_setting (cw_image_get_model (f->image), key, NULL));
}

static void
test_remembering (Fixture *f, gconstpointer model_id)
{
  cw_test_image_fill (f->image, NULL, 3);
  g_assert_cmpint (choose (f, "down insert down down space"), ==, 3);
  keep_writes (f);
  g_assert_cmpint (get_setting (f, "autostart"), ==, 1);
  g_assert_cmpint (get_setting (f, "last-used"), ==, 3);

  g_assert_cmpint (choose (f, "delete f3 space"), ==, 3);
  keep_writes (f);
  g_assert_cmpint (get_setting (f, "autostart"), ==, CW_POSITION_NONE);
}

static void
test_volumes (Fixture *f, gconstpointer model_id)
{
  const CwMixer *mixer;

  cw_test_image_set (f->image, "fm-volume", "2");
  cw_test_image_set (f->image, "scc-volume", "7");
  cw_test_image_set (f->image, "fm-mono", "on");
  cw_test_image_set (f->image, "psg", "on");
  cw_test_image_set (f->image, "psg-volume", "5");
  cw_test_image_set (f->image, "clicker", "off");
  open_menu (f);

  mixer = &cw_machine_get_sound (f->machine)->mixer;
  g_assert_cmpuint (mixer->fm_level, ==, 1);
  g_assert_cmpuint (mixer->scc_level, ==, 6);
  g_assert_cmpuint (mixer->psg_level, ==, 4);
  g_assert_true (mixer->fm_mono && mixer->psg_enabled && !mixer->click_enabled);
}

static void
test_resets (Fixture *f, gconstpointer model_id)
{
  const CwConfigDevices configurations[] = { CW_CONFIG_SCC_PLUS, CW_CONFIG_RAM | CW_CONFIG_FMPAC };
  g_autoptr (GString) keys = g_string_new ("space");
  CwPreset preset;
  gboolean own;

  /* The default entry resets, and the menu must not come back. */
  open_menu (f);
  own = is_at_50_hz (f);
  type (f, "space");
  cw_test_run_for (f->machine, 7);
  g_assert_false (is_in_menu (f));

  /* Another frequency outlasts its reset, and that of a configuration with or without the SCC. */
  cw_test_image_set (f->image, "frequency", own ? "60" : "50");
  for (guint i = 0; i < G_N_ELEMENTS (configurations); i++)
    {
      cw_preset_init_config (&preset, configurations[i]);
      g_assert_true (cw_image_add_config (f->image, "Devices", &preset, CW_POSITION_END, NULL));
    }
  for (guint i = 0; i <= G_N_ELEMENTS (configurations); i++)
    {
      g_assert_cmpint (choose (f, keys->str), ==, CW_TEST_NOTHING_STARTED);
      g_assert_cmpuint (cw_machine_get_stats (f->machine)->restarts, ==, POWER_ON_AND_RESET);
      g_assert_cmpint (is_at_50_hz (f), !=, own);
      g_assert_false (is_in_menu (f));
      if (i > 0)
        {
          g_assert_true (cw_image_get_preset (f->image, i, &preset, NULL));
          g_assert_cmphex (cw_test_get_cart_register (f->machine, "Mconf"), ==, preset.devices);
        }
      g_string_prepend (keys, "down ");
    }

  cw_test_image_set (f->image, "double-reset", "on");
  power_on (f);
  cw_machine_clear_stats (f->machine);
  cw_test_run_for (f->machine, 12);
  g_assert_cmpuint (cw_machine_get_stats (f->machine)->restarts, ==, 1);
  g_assert_true (is_in_menu (f));
}

static CwCartMapping
get_mapping_at_4000 (Fixture *f)
{
  return cw_cart_get_mapping (cw_machine_get_cart (f->machine), CW_CART_DEFAULT_SLOT,
                              0x4000 / CW_CART_WINDOW_SIZE);
}

static void
test_entries_without_a_jump (Fixture *f, gconstpointer model_id)
{
  CwPreset preset;

  cw_preset_init_config (&preset, CW_CONFIG_SCC);
  g_assert_true (cw_image_add_config (f->image, "SCC alone", &preset, CW_POSITION_END, NULL));
  g_assert_cmpint (choose (f, "down space"), ==, CW_TEST_NOTHING_STARTED);
  g_assert_cmpint (get_mapping_at_4000 (f).subslot, ==, -1);
  g_assert_false (is_in_menu (f));

  cw_test_image_add (f->image, &(CwTestRom){ CW_MAPPER_PLAIN, 16, 0x8000, 2 });
  g_assert_true (cw_image_get_preset (f->image, 2, &preset, NULL));
  preset.start = 0;
  g_assert_true (cw_image_set_preset (f->image, 2, &preset, NULL));
  g_assert_cmpint (choose (f, "down down space"), ==, CW_TEST_NOTHING_STARTED);
  g_assert_cmpint (get_mapping_at_4000 (f).source, ==, CW_CART_SOURCE_NONE);

  preset.banks[0].address = 0x40;
  preset.banks[0].mode |= CW_BANK_RAM;
  g_assert_true (cw_image_add_config (f->image, "RAM: game", &preset, CW_POSITION_END, NULL));
  choose (f, "r space");
  g_assert_cmpint (get_mapping_at_4000 (f).source, ==, CW_CART_SOURCE_RAM);
}

static void
test_title_line (Fixture *f, gconstpointer model_id)
{
  uint64_t before;

  open_menu (f);
  before = hash_picture (f);
  cw_test_image_set (f->image, "title", "The longest title that will fit!");
  open_menu (f);
  g_assert_cmphex (hash_picture (f), !=, before);
}

/* Flashing writes the first byte of the directory last. */
static void
test_unfinished_flash (Fixture *f, gconstpointer model_id)
{
  GByteArray *flash;
  g_autoptr (GBytes) unfinished = NULL;

  cw_test_image_fill (f->image, NULL, 1);
  cw_test_image_set (f->image, "autostart", "1");
  flash = g_bytes_unref_to_array (g_bytes_ref (cw_image_get_flash (f->image)));
  flash->data[YAMANOOTO_DIRECTORY] = CW_ERASED;
  unfinished = g_byte_array_free_to_bytes (flash);
  cw_image_set_flash (f->image, unfinished);

  g_assert_cmpint (choose (f, "space"), ==, CW_TEST_NOTHING_STARTED);
  g_assert_true (is_in_menu (f));
  g_assert_cmphex (get_palette (f, TEXT_COLOUR), !=, get_palette (f, BACKGROUND_COLOUR));
}

static void
add (const char *model_id, const char *name, void (*test) (Fixture *, gconstpointer))
{
  g_autofree char *path = g_strdup_printf ("/menus/%s/%s", model_id, name);

  g_test_add (path, Fixture, model_id, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  const char *const models[] = { "carnivore2", "yamanooto" };

  cw_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    {
      add (models[i], "moving", test_moving);
      add (models[i], "letters", test_letters);
      add (models[i], "typing", test_typing);
      add (models[i], "autostart", test_autostart);
      add (models[i], "colours", test_colours);
      add (models[i], "frequency", test_frequency);
      add (models[i], "ways-to-start", test_ways_to_start);
      add (models[i], "empty-and-leaving", test_empty_and_leaving);
      add (models[i], "leaving-restores-the-screen", test_leaving_restores_the_screen);
      add (models[i], "frequency-with-reset", test_frequency_with_reset);
      add (models[i], "basic-rom", test_basic_rom);
      add (models[i], "full-directory", test_full_directory);
      add (models[i], "samples", test_samples);
    }
  add ("carnivore2", "sorting", test_sorting);
  add ("carnivore2", "remembering", test_remembering);
  add ("carnivore2", "volumes", test_volumes);
  add ("carnivore2", "resets", test_resets);
  add ("carnivore2", "entries-without-a-jump", test_entries_without_a_jump);
  add ("carnivore2plus", "letters", test_letters);
  add ("carnivore2plus", "colours", test_colours);
  add ("yamanooto", "title-line", test_title_line);
  add ("yamanooto", "unfinished-flash", test_unfinished_flash);
  return g_test_run ();
}
