/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What ROMs need, and the verdicts on machines that lack it. */
#include "core/check/cw-check.h"
#include "core/check/cw-identify.h"
#include "core/image/cw-preset.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test-table.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define IDLE "idle: ei\n halt\n jr idle\n"
#define DRAW " call 6Ch\n ld b,200\ndraw: ld a,'W'\n call 0A2h\n djnz draw\n"
#define ANIMATE                                                                                    \
  " call 6Ch\nmore: ei\n halt\n inc c\n ld a,c\n and 31\n add a,64\n call 0A2h\n jr more\n"

#define SET_VDP(register, value)                                                                   \
  " ld a," #value "\n out (99h),a\n ld a,128+" #register "\n out (99h),a\n"
#define BITMAP(mode)                                                                               \
  " ld a," #mode "\n call 5Fh\n di\n xor a\n out (99h),a\n ld a,40h\n out (99h),a\n ld de,4000h\n" \
  "fill: ld a,e\n out (98h),a\n dec de\n ld a,d\n or e\n jr nz,fill\n"
#define IF_OLDER_THAN(msx, label) " ld a,(2Dh)\n cp " #msx "\n jp c," #label "\n"
#define SAY(text)                                                                                  \
  " call 6Ch\n ld hl,text\nsay: ld a,(hl)\n inc hl\n or a\n jr z,$\n call 0A2h\n jr say\n"         \
  "text: db '" text "',0\n"

/* Each goes on only if it finds RAM there. Page 0 is reached in the slot of page 3. */
#define NEED_RAM_AT(address) " ld hl," #address "\n ld (hl),55h\n ld a,(hl)\n cp 55h\n jp nz,stop\n"
#define NEED_PAGE_0                                                                                \
  " di\n in a,(0A8h)\n ld b,a\n rlca\n rlca\n and 3\n or b\n out (0A8h),a\n"                       \
  " ld a,(0FFFFh)\n cpl\n ld c,a\n rlca\n rlca\n and 3\n or c\n ld (0FFFFh),a\n" NEED_RAM_AT (     \
      2000h) " ld a,c\n ld (0FFFFh),a\n ld a,b\n out (0A8h),a\n"
#define NEED_SEGMENT_7                                                                             \
  " ld a,3\n out (0FEh),a\n xor a\n ld (8000h),a\n ld a,7\n out (0FEh),a\n" NEED_RAM_AT (          \
      8000h) " ld a,3\n out (0FEh),a\n ld a,(8000h)\n or a\n jp nz,stop\n"
#define STOP "stop: di\n halt\n"

static const struct
{
  const char *name;
  const char *code;
  CwNeeds needs;
} programs[] = {
  { "modest", DRAW IDLE, { CW_MSX1, 8 } },
  { "16-kb", NEED_RAM_AT (0C000h) DRAW IDLE STOP, { CW_MSX1, 16 } },
  { "32-kb", NEED_RAM_AT (8000h) DRAW IDLE STOP, { CW_MSX1, 32 } },
  { "64-kb", NEED_PAGE_0 DRAW IDLE STOP, { CW_MSX1, 64 } },
  { "128-kb", NEED_SEGMENT_7 DRAW IDLE STOP, { CW_MSX1, 128 } },
  { "clears-what-it-finds", " xor a\n ld (8000h),a\n" DRAW IDLE, { CW_MSX1, 16 } },
  { "screen-5", BITMAP (5) IDLE, { CW_MSX2, 8 } },
  { "screen-8", BITMAP (8) IDLE, { CW_MSX2, 8, .vram_kb = 128 } },
  { "screen-12", BITMAP (8) SET_VDP (25, 8) IDLE, { CW_MSX2_PLUS, 8, .vram_kb = 128 } },
  { "refuses-msx1",
    IF_OLDER_THAN (1, old) DRAW IDLE "old:" SAY ("MSX2 is required"),
    { CW_MSX2, 8 } },
  { "adapts-to-msx1", IF_OLDER_THAN (1, old) BITMAP (5) IDLE "old:" ANIMATE, { CW_MSX1, 8 } },
  { "asks-and-goes-on", IF_OLDER_THAN (1, old) "old:" BITMAP (5) ANIMATE, { CW_MSX2, 8 } },
  { "basic", " ld ix,4601h\n jp 159h\n", { .basic = TRUE } },
  { "psg", DRAW " ld a,8\n ld e,15\n call 93h\n" IDLE, { CW_MSX1, 8, .chips = CW_PLAYS_PSG } },
  { "fm",
    DRAW " ld a,20h\n out (7Ch),a\n ld a,15h\n out (7Dh),a\n" IDLE,
    { CW_MSX1, 8, .chips = CW_PLAYS_FM } },
};

static CwRom *
new_program (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (programs); i++)
    if (g_str_equal (programs[i].name, name))
      return cw_test_program_new_from_code (programs[i].code);
  g_assert_not_reached ();
}

static void
test_programs (void)
{
  g_autoptr (CwSurveyor) surveyor = cw_surveyor_new ();

  for (guint i = 0; i < G_N_ELEMENTS (programs); i++)
    {
      g_autoptr (CwRom) rom = new_program (programs[i].name);
      g_auto (CwSurvey) survey = cw_surveyor_run (surveyor, rom);
      const CwNeeds *expected = &programs[i].needs;

      g_test_message ("%s", programs[i].name);
      g_assert_cmpint (survey.needs.msx, ==, expected->msx);
      g_assert_cmpuint (survey.needs.ram_kb, ==, expected->ram_kb);
      g_assert_cmpuint (survey.needs.vram_kb, ==, expected->vram_kb);
      g_assert_cmpint (survey.needs.basic, ==, expected->basic);
      g_assert_cmphex (survey.needs.chips, ==, expected->chips);
      g_assert_cmpint (survey.starts, ==, !expected->basic);
      g_assert_cmpint (survey.title != NULL, ==, !expected->basic);
    }
}

static void
test_scc_and_database (void)
{
  g_autoptr (CwSurveyor) surveyor = cw_surveyor_new ();
  g_autoptr (CwRom) rom = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_KONAMI_SCC, 64 });
  g_auto (CwSurvey) survey = { 0 };
  g_auto (GStrv) labels = NULL;

  rom->generation = CW_MSX2;
  survey = cw_surveyor_run (surveyor, rom);
  labels = cw_needs_list_labels (&survey.needs);
  g_assert_cmpstrv (labels, ((const char *[]){ "MSX2", "SCC", NULL }));
}

static GPtrArray *
check (const CwImage *image, CwMsx msx, guint ram_kb)
{
  g_autoptr (CwBios) bios = cw_bios_new_generic (msx, ram_kb, (CwSlot){ 1, -1 }, NULL);
  g_autoptr (CwChecker) checker =
      cw_checker_new (bios, CW_CHECKER_NO_DISK_CACHE | CW_CHECKER_NO_DATABASE);

  return cw_checker_run (checker, image, NULL, NULL, NULL, NULL);
}

static void
assert_verdict (GPtrArray *results, guint position, CwVerdict verdict, const char *says)
{
  const CwCheckResult *result = results->pdata[position - 1];

  g_test_message ("%s", result->reason);
  g_assert_cmpint (result->verdict, ==, verdict);
  g_assert_nonnull (strstr (result->reason, says));
  g_assert_null (result->fix_label);
}

/* Only a Carnivore2 has RAM to lend, and a Yamanooto runs a 48 KB ROM from the MSX's. */
static void
test_small_msx1 (gconstpointer model)
{
  static const char *const names[] = { "16-kb", "screen-5", "refuses-msx1", "32-kb" };
  g_autoptr (CwImage) image = cw_test_image_new (model, 0);
  g_autoptr (GPtrArray) results = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (CwRom) rom = new_program (names[i]);

      g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
    }
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_PLAIN, 48 });

  results = check (image, CW_MSX1, 16);
  assert_verdict (results, 1, CW_VERDICT_OK, "");
  assert_verdict (results, 2, CW_VERDICT_FAILS, "needs an MSX2");
  assert_verdict (results, 3, CW_VERDICT_FAILS, "needs an MSX2");
  if (g_str_equal (model, "carnivore2"))
    {
      assert_verdict (results, 4, CW_VERDICT_OK, "");
      assert_verdict (results, 5, CW_VERDICT_OK, "");
    }
  else
    {
      assert_verdict (results, 4, CW_VERDICT_FAILS, "needs 32 KB of RAM, and this MSX has 16 KB");
      assert_verdict (results, 5, CW_VERDICT_FAILS, "needs 64 KB of RAM");
    }
}

static void
test_too_small_for_menu (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", 0);
  g_autoptr (CwRom) rom = new_program ("modest");
  g_autoptr (GPtrArray) results = NULL;

  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  results = check (image, CW_MSX1, 8);
  assert_verdict (results, 1, CW_VERDICT_FAILS, "menu needs 16 KB");
}

static void
test_table (gconstpointer path)
{
  const char *folder = cw_test_outside_path ("roms");
  g_autoptr (GPtrArray) table = cw_test_table_load (cw_test_source_path (path));
  g_autoptr (CwSurveyor) surveyor = cw_surveyor_new ();
  guint n_run = 0, n_right = 0;

  for (guint row = 0; folder != NULL && row < table->len; row++)
    {
      g_autofree char *file =
          g_build_filename (folder, cw_test_table_get (table, row, "file"), NULL);
      g_autoptr (CwIntake) intake = cw_identify_paths (
          (const char *[]){ file, NULL }, &(CwIdentifyOptions){ .no_database = TRUE }, NULL, NULL);
      g_auto (CwSurvey) survey = cw_surveyor_run (surveyor, intake->roms->pdata[0]);
      const char *label = cw_test_table_get (table, row, "msx");
      const char *found = cw_msx_get_name (survey.needs.msx) + strlen ("msx");

      g_assert_cmpint (survey.needs.basic, ==,
                       g_str_equal (cw_test_table_get (table, row, "cbios"), "needs-basic"));
      n_run += !survey.needs.basic;
      if (!survey.needs.basic && g_str_equal (found, label))
        n_right++;
      else if (!survey.needs.basic)
        g_test_message ("%s is labelled MSX%s, and found to need MSX%s", file, label, found);
    }
  g_test_message ("%u of %u generations as labelled", n_right, n_run);
  g_assert_cmpuint (n_right, >=, n_run * 9 / 10);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/needs/programs", test_programs);
  g_test_add_func ("/needs/scc-and-database", test_scc_and_database);
  g_test_add_data_func ("/needs/small-msx1/carnivore2", "carnivore2", test_small_msx1);
  g_test_add_data_func ("/needs/small-msx1/yamanooto", "yamanooto", test_small_msx1);
  g_test_add_func ("/needs/too-small-for-menu", test_too_small_for_menu);
  g_test_add_data_func ("/needs/public-roms", "tests/tables/public-roms.tsv", test_table);
  g_test_add_data_func ("/needs/hard-roms", "tests/tables/hard-roms.tsv", test_table);
  return g_test_run ();
}
