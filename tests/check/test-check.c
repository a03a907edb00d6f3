/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-check.h"
#include "core/image/cw-preset.h"
#include "core/image/cw-sample.h"
#include "tests/check/cw-test-kinds.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#include <string.h>

/* Clears the screen and prints a row of letters. */
#define DRAW " call 6Ch\n ld b,30\ndraw: ld a,'W'\n call 0A2h\n djnz draw\n"

static CwChecker *
new_checker (CwCheckerFlags flags)
{
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2_PLUS);

  return cw_checker_new (bios, flags);
}

static GPtrArray *
check (const CwImage *image)
{
  g_autoptr (CwChecker) checker = new_checker (CW_CHECKER_NO_DISK_CACHE);
  GPtrArray *results = cw_checker_run (checker, image, NULL, NULL, NULL, NULL);

  g_assert_cmpuint (results->len, ==, cw_image_get_n_entries (image));
  for (guint i = 0; i < results->len; i++)
    g_test_message ("%s: %s", cw_image_get_entry (image, i + 1)->name,
                    ((CwCheckResult *) results->pdata[i])->reason);
  return results;
}

/* Takes over `rom`. */
static void
add (CwImage *image, CwRom *rom)
{
  g_autoptr (GError) error = NULL;

  cw_image_add (image, rom, CW_POSITION_END, &error);
  g_assert_no_error (error);
  cw_rom_unref (rom);
}

static void
assert_result (
    GPtrArray *results, guint position, const char *verdict, const char *says, const char *fix)
{
  const CwCheckResult *result = results->pdata[position - 1];

  g_assert_cmpstr (cw_verdict_get_name (result->verdict), ==, verdict);
  g_assert_nonnull (strstr (result->reason, says));
  g_assert_cmpstr (result->fix_label, ==, fix);
}

static void
assert_all_ok (const CwImage *image)
{
  g_autoptr (GPtrArray) results = check (image);

  for (guint i = 0; i < results->len; i++)
    {
      GBytes *thumbnail = ((CwCheckResult *) results->pdata[i])->thumbnail;

      assert_result (results, i + 1, "ok", "", NULL);
      g_assert_cmpmem (g_bytes_get_data (thumbnail, NULL), 4, "\x89PNG", 4);
    }
}

static void
assert_fixes_mend (CwImage *image, GPtrArray *results)
{
  for (guint i = 0; i < results->len; i++)
    g_assert_true (cw_check_result_apply_fix (results->pdata[i], image, i + 1, NULL));
  assert_all_ok (image);
}

static void
test_hard_kinds (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  const CwTestKind *kind;

  for (guint i = 0; (kind = cw_test_kind_get (i)) != NULL; i++)
    add (image, cw_test_kind_identify (kind));
  assert_all_ok (image);
}

static void
test_samples (gconstpointer model)
{
  g_autoptr (CwImage) image = cw_sample_image_new (cw_model_find (model, NULL), NULL);

  assert_all_ok (image);
}

static void
test_wrong_mappers (gconstpointer model)
{
  g_autoptr (CwImage) image = cw_test_image_new (model, 0);
  g_autoptr (GPtrArray) results = NULL;

  for (CwMapper right = CW_MAPPER_ASCII8; right <= CW_MAPPER_KONAMI_SCC; right++)
    for (CwMapper wrong = CW_MAPPER_ASCII8; wrong <= CW_MAPPER_KONAMI_SCC; wrong++)
      {
        g_autoptr (CwRom) rom = cw_test_rom_new (&(CwTestRom){ right, 64, .id = right });

        /* A cartridge may also refuse outright. */
        cw_rom_set_mapper (rom, wrong, CW_VARIANT_NONE);
        if (wrong != right)
          cw_image_add (image, rom, CW_POSITION_END, NULL);
      }

  results = check (image);
  g_assert_cmpuint (results->len, >=, 6);
  for (guint i = 0; i < results->len; i++)
    g_assert_cmpint (((CwCheckResult *) results->pdata[i])->verdict, ==, CW_VERDICT_FAILS);
  assert_fixes_mend (image, results);
}

static void
test_wrong_set_ups (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (GPtrArray) results = NULL;

  CwRom *subslots = cw_test_kind_identify (cw_test_kind_find ("no-subslots"));
  CwRom *misplaced = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_PLAIN, 16, 0x8000 });
  CwRom *survivor = cw_test_kind_identify (cw_test_kind_find ("ascii8-only-7800"));
  CwPreset preset;

  subslots->needs_own_slot = FALSE;
  misplaced->start = 0x4000;
  cw_rom_set_mapper (survivor, CW_MAPPER_ASCII16, CW_VARIANT_NONE);
  /* It takes the screen as the BIOS leaves it. */
  add (image, cw_test_program_new_from_code (" ld a,'W'\n call 0A2h\n ld b,200\nmore: call 0A2h\n "
                                             "djnz more\nidle: ei\n halt\n jr idle\n"));
  add (image, subslots);
  add (image, misplaced);
  add (image, survivor);

  add (image, cw_test_kind_identify (cw_test_kind_find ("ascii8-200k")));
  g_assert_true (cw_image_get_preset (image, 5, &preset, NULL));
  preset.banks[3].page_mask = 0x0f;
  g_assert_true (cw_image_set_preset (image, 5, &preset, NULL));

  results = check (image);
  assert_result (results, 1, "unsure", "does not look", "Start by Reset");
  assert_result (results, 2, "fails", "It freezes, though it runs", "Switch Off Other Devices");
  assert_result (results, 3, "fails", "", "Place at 8000h");
  assert_result (results, 4, "fails", "After writing 5 to 7800h", "Change to ASCII8");
  assert_result (results, 5, "fails",
                 "After writing 24 to 7800h it finds the wrong part of itself at A000h",
                 "Set Up Afresh");
  assert_fixes_mend (image, results);
}

static void
test_never_ok (void)
{
  static const char *const cases[][2] = {
    { "idle: ei\n halt\n jr idle\n", "shows nothing" },
    { " call 6Ch\nidle: ei\n halt\n jr idle\n", "shows nothing" },
    { DRAW " call 41h\n ld b,30\nidle: ei\n halt\n jr idle\n", "shows nothing" },
    { " ld a,8\n ld e,15\n call 93h\nidle: ei\n halt\n jr idle\n",
      "makes sound but shows nothing" },
    { DRAW " di\n halt\n", "freezes" },
    { DRAW " di\n jr $\n", "freezes" },
    { " call 6Ch\n ld hl,text\nsay: ld a,(hl)\n inc hl\n or a\n jr z,$\n call 0A2h\n jr say\n"
      "text: db 'A V9990 is required',0\n",
      "only shows the message “A V9990 is required”" },
    { DRAW " ld hl,3000h\n push hl\n ret\n", "crashes" },
    { DRAW " call 2F99h\n jr $\n", "needs BASIC" },
    { DRAW " jp 0\n", "restarts" },
    { DRAW " jp 8000h\n", "crashes" },
    { " ret\n", "does not take over" },
    { DRAW " ld ix,4601h\n call 159h\n jr $\n", "needs BASIC" },
  };
  static const guint8 basic_text[0x4000] = { 'A', 'B', [8] = 0x10, 0x80 };
  g_autoptr (GBytes) basic = g_bytes_new_static (basic_text, sizeof basic_text);
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (GPtrArray) results = NULL;
  CwPreset config;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    add (image, cw_test_program_new_from_code (cases[i][0]));
  add (image, cw_rom_new (basic, "basic", NULL));
  cw_preset_init_config (&config, CW_CONFIG_RAM);
  g_assert_true (cw_image_add_config (image, "RAM", &config, CW_POSITION_END, NULL));

  results = check (image);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_result (results, i + 1, "unsure", cases[i][1], NULL);
  assert_result (results, G_N_ELEMENTS (cases) + 1, "unsure", "needs BASIC", NULL);
  assert_result (results, G_N_ELEMENTS (cases) + 2, "unsure", "holds no ROM", NULL);
}

static void
test_still_pictures (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);

  add (image, cw_test_program_new_from_code (DRAW " ei\n jr $\n"));
  add (image, cw_test_program_new_from_code (
                  " call 72h\n ld hl,0\n ld bc,1800h\n ld a,0CCh\n call 56h\n"
                  " ld hl,2000h\n ld bc,1800h\n ld a,0F1h\n call 56h\n di\n jr $\n"));
  assert_all_ok (image);
}

/* It runs under two mappers, and nothing but its picture tells them apart. */
static void
test_rival_mappers (void)
{
  const CwTestKind kind = { "either", NULL, 128, 0, "SWITCH 7000h, 5; EXPECT 8000h, 5" };
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (GPtrArray) results = NULL;
  CwRom *guessed = cw_test_kind_identify (&kind);
  CwRom *chosen = cw_rom_copy (guessed);

  cw_rom_set_mapper (chosen, CW_MAPPER_ASCII8, CW_VARIANT_NONE);
  add (image, guessed);
  add (image, chosen);
  results = check (image);
  assert_result (results, 1, "unsure", "also runs as ASCII8", NULL);
  assert_result (results, 2, "unsure", "also runs as ASCII16", NULL);
}

/* Both run under a second mapper too, which cannot be theirs. */
static void
test_false_rivals (void)
{
  const CwTestKind kinds[] = {
    { "reads-page-3", NULL, 48, 0,
      "di; in a,(0A8h); ld d,a; and 3Fh; ld e,a; ld a,d; and 0Ch; rrca; rrca; rrca; rrca; or e;"
      "out (0A8h),a; ld a,(0C000h+MARK); ld e,a; ld a,d; out (0A8h),a; ld a,e; sub 4; ld "
      "(OUTCOME),a" },
    { "beyond-2-mb", NULL, 2112, 0, "SWITCH 7000h, 5; EXPECT 8000h, 10" },
  };
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    add (image, cw_test_kind_identify (&kinds[i]));
  assert_all_ok (image);
}

/* A Yamanooto runs the first from RAM. For the second it shows page 0 in place of the padding. */
static void
test_large_plain_roms (void)
{
  const CwTestKind kind = { "padded", NULL, 48, 16, "ld a,(8000h)" };
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", 0);
  GByteArray *data = g_bytes_unref_to_array (cw_test_kind_build (&kind));
  g_autoptr (GBytes) padded = NULL;

  memset (data->data + CW_KIB (32), 0xff, CW_KIB (16));
  padded = g_byte_array_free_to_bytes (data);
  add (image, cw_test_kind_identify (cw_test_kind_find ("plain-48k")));
  add (image, cw_rom_new_with_mapper (padded, kind.name, CW_MAPPER_PLAIN));
  g_assert_true (cw_image_get_entry (image, 1)->copied_to_ram);
  g_assert_false (cw_image_get_entry (image, 2)->copied_to_ram);
  assert_all_ok (image);
}

static void
test_rare_boards (gconstpointer model)
{
  static const struct
  {
    CwVariant variant;
    CwTestKind kind;
  } boards[] = {
    { CW_VARIANT_NAMCO,
      { "namco", NULL, 16, 0, "EXPECT 6000h, 0; EXPECT 8000h, 1; EXPECT 0A000h, 1",
        CW_KIND_STRICT } },
    { CW_VARIANT_PADIAL8,
      { "padial8", NULL, 64, 0, "EXPECT 8000h, 2; SWITCH 7800h, 7; EXPECT 0A000h, 7",
        CW_KIND_STRICT } },
    { CW_VARIANT_PADIAL16,
      { "padial16", NULL, 64, 0, "EXPECT 8000h, 4; SWITCH 7000h, 3; EXPECT 8000h, 6",
        CW_KIND_STRICT } },
    { CW_VARIANT_WONDER_KID,
      { "wonder", NULL, 64, 0, "EXPECT 8000h, 4; SWITCH 8000h, 3; EXPECT 8000h, 6; EXPECT 2000h, 1",
        CW_KIND_STRICT } },
  };
  g_autoptr (CwImage) image = cw_test_image_new (model, 0);

  for (guint i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      CwRom *rom = cw_test_kind_identify (&boards[i].kind);

      cw_rom_set_mapper (rom, CW_MAPPER_CUSTOM, boards[i].variant);
      add (image, rom);
    }
  assert_all_ok (image);
}

/* The same ROM goes in right, wrongly, and wrongly by a preset. */
static void
test_new_entries (void)
{
  g_autoptr (CwChecker) checker = new_checker (CW_CHECKER_NO_DISK_CACHE | CW_CHECKER_NO_DATABASE);
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwRom) right = cw_test_kind_identify (cw_test_kind_find ("no-subslots"));
  g_autoptr (CwRom) wrong = cw_rom_copy (right);
  g_autoptr (CwRom) preset = cw_rom_copy (right);
  const CwNewEntry entries[] = { { 1, right }, { 2, wrong }, { 3, preset } };
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GPtrArray) results = NULL;
  CwPreset registers;

  wrong->needs_own_slot = FALSE;
  g_assert_true (cw_preset_init_for_rom (&registers, wrong, NULL));
  bytes = g_bytes_new (&registers, sizeof registers);
  cw_rom_set_preset (preset, bytes, "GAME.RCP");
  for (guint i = 0; i < G_N_ELEMENTS (entries); i++)
    g_assert_true (cw_image_add (image, entries[i].rom, CW_POSITION_END, NULL));

  results = cw_checker_try_new_entries (checker, image, entries, G_N_ELEMENTS (entries), NULL, NULL,
                                        NULL, NULL);
  assert_result (results, 1, "ok", "", NULL);
  assert_result (results, 2, "fails", "freezes", "Switch Off Other Devices");
  assert_result (results, 3, "fails", "freezes", NULL);
}

/* The second program crashes if it finds a cartridge in another slot. */
static void
test_pairs (void)
{
  g_autoptr (CwChecker) checker = new_checker (CW_CHECKER_NO_DISK_CACHE | CW_CHECKER_NO_DATABASE);
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwCheckResult) friendly = NULL;
  g_autoptr (CwCheckResult) jealous = NULL;
  g_autoptr (GError) error = NULL;

  add (image, cw_test_program_new_from_code (DRAW " ei\n jr $\n"));
  add (image, cw_test_program_new_from_code (
                  " ld a,2\n ld hl,4000h\n call 0Ch\n cp 'A'\n jp z,0\n" DRAW " ei\n jr $\n"));
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_KONAMI, 64 });

  friendly = cw_checker_run_pair (checker, image, 1, 3, NULL);
  jealous = cw_checker_run_pair (checker, image, 2, 3, NULL);
  g_assert_cmpint (friendly->verdict, ==, CW_VERDICT_OK);
  g_assert_nonnull (friendly->thumbnail);
  g_assert_cmpint (jealous->verdict, ==, CW_VERDICT_FAILS);
  g_assert_null (cw_checker_run_pair (checker, image, 1, 4, &error));
  g_assert_nonnull (error);
}

/* The bank that a wrong mapper loses is needed only once Space has been pressed. */
static void
test_past_the_title (void)
{
  static const CwTestKind kind = {
    "title",
    "ascii8",
    128,
    0,
    "ld a,'T'; call CHPUT; wait: ei; halt; ld a,8; call 141h; rrca; jr c,wait;"
    "SWITCH 7800h, 9; EXPECT 0A000h, 9",
    CW_KIND_STRICT,
  };
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (GPtrArray) results = NULL;
  CwRom *rom = cw_test_kind_identify (&kind);

  g_assert_cmpint (rom->mapper, ==, CW_MAPPER_ASCII8);
  cw_rom_set_mapper (rom, CW_MAPPER_KONAMI, CW_VARIANT_NONE);
  add (image, rom);
  results = check (image);
  assert_result (results, 1, "fails", "freezes", "Change to ASCII8");
}

/* As when another tool has rewritten an ASCII8 game for Konami's registers. */
static void
test_misleading_signature (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (GBytes) original = cw_test_kind_build (cw_test_kind_find ("scc-64k"));
  g_autoptr (GByteArray) data = g_bytes_unref_to_array (g_bytes_ref (original));
  g_autoptr (GBytes) bytes = NULL;

  memcpy (data->data + 16, "ROM_ASC8", 8);
  bytes = g_bytes_new (data->data, data->len);
  add (image, cw_rom_new_with_mapper (bytes, "Converted", CW_MAPPER_KONAMI_SCC));
  assert_all_ok (image);
}

static void
count_result (guint position, CwCheckResult *result, gpointer reported)
{
  *(guint *) reported += 1 << position;
}

static void
cancel_now (guint position, CwCheckResult *result, gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
}

static void
test_memory (void)
{
  g_autoptr (CwChecker) checker = new_checker (CW_CHECKER_NO_DISK_CACHE);
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) before = NULL;
  g_autoptr (GPtrArray) after = NULL;
  guint reported = 0;

  cw_test_image_fill (image, NULL, 3);
  g_assert_null (cw_checker_run (checker, image, cancel_now, cancellable, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  before = cw_checker_run (checker, image, count_result, &reported, NULL, NULL);
  g_assert_cmphex (reported, ==, 2 + 4 + 8);

  g_assert_true (cw_test_image_set_mapper (image, 2, CW_MAPPER_KONAMI, NULL));
  g_assert_true (cw_image_rename (image, 3, "Renamed", NULL));
  g_assert_true (cw_image_move (image, &(guint){ 3 }, 1, 1, NULL));
  after = cw_checker_run (checker, image, NULL, NULL, NULL, NULL);
  g_assert_true (after->pdata[0] == before->pdata[2]);
  g_assert_true (after->pdata[1] == before->pdata[0]);
  g_assert_true (after->pdata[2] != before->pdata[1]);
}

static CwCheckResult *
check_afresh (const CwImage *image)
{
  g_autoptr (CwChecker) checker = new_checker (CW_CHECKER_DEFAULT);
  g_autoptr (GPtrArray) results = cw_checker_run (checker, image, NULL, NULL, NULL, NULL);

  return cw_check_result_ref (results->pdata[0]);
}

static void
test_disk_cache (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autofree char *folder =
      g_build_filename (g_get_user_cache_dir (), "cartwright", "checks-2", NULL);
  g_autoptr (CwCheckResult) first = NULL;
  g_autoptr (CwCheckResult) cached = NULL;
  g_autoptr (CwCheckResult) redone = NULL;
  g_autoptr (GDir) dir = NULL;
  g_autofree char *path = NULL;
  g_autofree char *contents = NULL;
  gsize size;

  add (image, cw_test_kind_identify (cw_test_kind_find ("ascii8-only-7800")));
  g_assert_true (cw_test_image_set_mapper (image, 1, CW_MAPPER_ASCII16, NULL));
  first = check_afresh (image);

  /* A mark in the stored reason shows that the next result comes from the file. */
  dir = g_dir_open (folder, 0, NULL);
  path = g_build_filename (folder, g_dir_read_name (dir), NULL);
  g_assert_true (g_file_get_contents (path, &contents, &size, NULL));
  *(char *) memmem (contents, size, first->reason, strlen (first->reason)) = '#';
  g_assert_true (g_file_set_contents (path, contents, size, NULL));

  cached = check_afresh (image);
  g_assert_cmpint (cached->reason[0], ==, '#');
  g_assert_cmpint (cached->verdict, ==, CW_VERDICT_FAILS);
  g_assert_true (g_bytes_equal (cached->thumbnail, first->thumbnail));
  g_assert_cmpstr (cached->fix_label, ==, first->fix_label);
  g_assert_cmpint (cached->fix.mapper, ==, CW_MAPPER_ASCII8);
  g_assert_cmpuint (cached->fix.bank_writes->len, ==, 1);

  g_assert_true (g_file_set_contents (path, contents, size / 2, NULL));
  redone = check_afresh (image);
  g_assert_cmpstr (redone->reason, ==, first->reason);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/check/hard-kinds", test_hard_kinds);
  g_test_add_data_func ("/check/samples/carnivore2", "carnivore2", test_samples);
  g_test_add_data_func ("/check/samples/yamanooto", "yamanooto", test_samples);
  g_test_add_data_func ("/check/wrong-mappers/carnivore2", "carnivore2", test_wrong_mappers);
  g_test_add_data_func ("/check/wrong-mappers/yamanooto", "yamanooto", test_wrong_mappers);
  g_test_add_func ("/check/wrong-set-ups", test_wrong_set_ups);
  g_test_add_func ("/check/never-ok", test_never_ok);
  g_test_add_func ("/check/still-pictures", test_still_pictures);
  g_test_add_func ("/check/rival-mappers", test_rival_mappers);
  g_test_add_func ("/check/false-rivals", test_false_rivals);
  g_test_add_func ("/check/large-plain-roms", test_large_plain_roms);
  g_test_add_data_func ("/check/rare-boards", "carnivore2", test_rare_boards);
  g_test_add_func ("/check/new-entries", test_new_entries);
  g_test_add_func ("/check/pairs", test_pairs);
  g_test_add_func ("/check/past-the-title", test_past_the_title);
  g_test_add_func ("/check/misleading-signature", test_misleading_signature);
  g_test_add_func ("/check/memory", test_memory);
  g_test_add_func ("/check/disk-cache", test_disk_cache);
  return g_test_run ();
}
