/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-identify.h"
#include "tests/check/cw-test-kinds.h"
#include "tests/check/cw-test-labels.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test.h"

#include <string.h>

static const char *
get_name (const CwRom *rom)
{
  return rom->variant != CW_VARIANT_NONE ? cw_variant_get_name (rom->variant)
                                         : cw_mapper_get_name (rom->mapper);
}

static CwRom *
identify (const char *path, const CwIdentifyOptions *options)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwIntake) intake =
      cw_identify_paths ((const char *[]){ path, NULL }, options, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (intake->roms->len, ==, 1);
  return cw_rom_ref (intake->roms->pdata[0]);
}

static const char *
save (const CwTestKind *kind)
{
  g_autoptr (GBytes) bytes = cw_test_kind_build (kind);

  return cw_test_write (kind->name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static void
test_kind (gconstpointer data)
{
  const CwTestKind *kind = data;
  g_autoptr (CwRom) rom = cw_test_kind_identify (kind);

  g_test_message ("%s: %s", cw_confidence_get_name (rom->confidence), rom->reason);
  g_assert_cmpstr (get_name (rom), ==, kind->mapper);
  g_assert_cmpuint (cw_rom_get_size (rom), ==, CW_KIB (kind->kib));
  g_assert_cmpint (rom->needs_reset, ==, !!(kind->flags & CW_KIND_HOOK));
  g_assert_cmpint (rom->needs_own_slot, ==, !!(kind->flags & CW_KIND_NO_SUBSLOTS));
  g_assert_cmpint (rom->needs_disk_off, ==, !!(kind->flags & CW_KIND_HOOK));
  g_assert_cmpint (rom->extras, ==, kind->extras);
  if (rom->mapper == CW_MAPPER_PLAIN)
    g_assert_cmphex (rom->start, ==, 0x4000 - CW_KIB (kind->code_kib));
}

static void
test_yamanooto (void)
{
  const CwTestKind kind = { "native", "yamanooto", 256, 0,
                            "SWITCH 7FFFh, 1; SWITCH 7FFEh, 0; SWITCH 9000h, 5; EXPECT 8000h, 5" };
  g_autoptr (CwRom) rom = cw_test_kind_identify (&kind);

  g_assert_cmpstr (get_name (rom), ==, kind.mapper);
}

static void
test_late_switch (void)
{
  const CwTestKind kind = { "late", "konami", 128, 0,
                            "ld de,720; wait: ei; halt; dec de; ld a,d; or e; jr nz,wait; SWITCH "
                            "0A000h, 9; EXPECT 0A000h, 9" };
  g_autoptr (CwRom) rom = cw_test_kind_identify (&kind);

  g_assert_cmpstr (get_name (rom), ==, kind.mapper);
}

/* Under a wrong mapper it never gets as far as the key. */
static void
test_hang_after_key (void)
{
  const CwTestKind kind = {
    "hangs", "ascii16", 64, 0,
    "SWITCH 6000h, 0; SWITCH 77FFh, 3; ld a,(9F00h); cp 6; jr nz,lost; call 9Fh; SWITCH 8000h, 0;"
    "di; halt; lost:"
  };
  g_autoptr (CwRom) rom = cw_test_kind_identify (&kind);

  g_assert_cmpstr (get_name (rom), ==, kind.mapper);
}

static CwRom *
identify_as (const char *file_name, GBytes *bytes)
{
  return identify (
      cw_test_write (file_name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)),
      &(CwIdentifyOptions){ .no_database = TRUE });
}

static void
test_hints (void)
{
  const CwTestKind either = { "either", NULL, 128, 0, "SWITCH 7000h, 5; EXPECT 8000h, 5" };
  g_autoptr (GBytes) unclear = cw_test_kind_build (&either);
  g_autoptr (GBytes) clear = cw_test_kind_build (cw_test_kind_find ("scc-64k"));
  g_autoptr (CwRom) unhinted = identify_as ("Game.rom", unclear);
  g_autoptr (CwRom) hinted = identify_as ("Game [ASCII8].rom", unclear);
  g_autoptr (CwRom) misled = identify_as ("Game.ASC-08.rom", clear);
  g_autoptr (CwRom) by_maker = identify_as ("Game [Konami].rom", clear);

  g_assert_cmpstr (get_name (unhinted), ==, "ascii16");
  g_assert_cmpstr (get_name (hinted), ==, "ascii8");
  g_assert_nonnull (strstr (hinted->reason, "file name"));
  g_assert_cmpstr (get_name (misled), ==, "konami-scc");
  g_assert_cmpstr (get_name (by_maker), ==, "konami-scc");
}

/* NEO-8 has ASCII8's registers, and a high byte for each at the next address. */
static void
test_common_mapper_before_refusing (void)
{
  static const char *const cases[][2] = {
    { "SWITCH 7000h, 9; EXPECT 8000h, 9; SWITCH 7800h, 5; EXPECT 0A000h, 5", "ascii8" },
    { "SWITCH 7000h, 9; SWITCH 7001h, 0; EXPECT 8000h, 9", "neo8" },
    { "SWITCH 7000h, 9; EXPECT 8000h, 9; EXPECT 0, 0", "neo8" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) bytes =
          cw_test_kind_build (&(CwTestKind){ "neo", NULL, 128, 0, cases[i][0] });
      g_autoptr (CwRom) rom = identify_as ("Game.NEO-8.rom", bytes);

      g_assert_cmpstr (get_name (rom), ==, cases[i][1]);
    }
}

/* None of these shows in the ROM's bytes. */
static void
test_late_starts (void)
{
  static const struct
  {
    const char *code;
    gboolean disk_off;
  } cases[] = {
    { " ld hl,0FDDAh\n inc h\n ld (hl),0C3h\n inc hl\n ld (hl),low main\n inc hl\n"
      " ld (hl),high main\n ret\nmain: jr $\n",
      TRUE },
    { " ld a,0C3h\n ld (0FF07h),a\n ret\n", TRUE },
    { " ld ix,4601h\n jp 159h\n", TRUE },
    { " ld a,0C3h\n ld (0FF07h),a\n ret\n ld c,0Fh\n call 0F37Dh\n", FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CwRom) program = cw_test_program_new_from_code (cases[i].code);
      g_autoptr (CwRom) rom = identify_as ("late.rom", program->bytes);

      g_assert_false (program->needs_reset);
      g_assert_true (rom->needs_reset);
      g_assert_cmpint (rom->needs_disk_off, ==, cases[i].disk_off);
    }
}

/* It is all stores and no program, so every run ends badly, each in its own way. */
static void
test_no_run_helps (void)
{
  static const guint8 stores[] = { 0x32, 0x00, 0x60, 0x32, 0x00, 0x70 };
  g_autofree guint8 *data = g_malloc0 (CW_KIB (256));
  g_autoptr (CwRom) rom = NULL;

  memcpy (data, (guint8[]){ 'A', 'B', 0x10, 0x40 }, 4);
  for (guint i = 0; i < 8; i++)
    memcpy (data + 0x100 + i * sizeof stores, stores, sizeof stores);

  rom = identify (cw_test_write ("stores.rom", data, CW_KIB (256)), NULL);
  g_assert_cmpstr (get_name (rom), ==, "ascii16");
  g_assert_cmpint (rom->confidence, <, CW_CONFIDENCE_HIGH);
  g_assert_false (rom->needs_reset);
}

static void
test_confidence (void)
{
  const CwTestKind silent = { "silent", NULL, 128, 0, "" };
  g_autoptr (CwRom) unclear = cw_test_kind_identify (&silent);
  g_autoptr (CwRom) clear = cw_test_kind_identify (cw_test_kind_find ("ascii8-64k"));

  g_assert_cmpint (unclear->confidence, ==, CW_CONFIDENCE_LOW);
  g_assert_cmpint (clear->confidence, ==, CW_CONFIDENCE_HIGH);
  g_assert_nonnull (strstr (clear->reason, "6800h, 7000h"));
}

/* The user outranks the database, and the database outranks what a run would show. */
static void
test_precedence (void)
{
  const char *path = save (cw_test_kind_find ("ascii8-64k"));
  g_autoptr (GBytes) bytes = cw_test_read (path);
  g_autofree char *hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, bytes);
  g_autofree char *xml = g_strdup_printf (
      "<softwaredb><software title='Known'><rom sha1='%s' type='Konami'/></software></softwaredb>",
      hash);
  g_autofree char *folder = g_build_filename (g_get_home_dir (), ".openMSX", "share", NULL);
  g_autofree char *database = g_build_filename (folder, "softwaredb.xml", NULL);
  g_autoptr (CwRom) known = NULL;
  g_autoptr (CwRom) tried = NULL;
  g_autoptr (CwRom) chosen = NULL;

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_true (g_file_set_contents (database, xml, -1, NULL));

  known = identify (path, NULL);
  tried = identify (path, &(CwIdentifyOptions){ .no_database = TRUE });
  chosen = identify (path, &(CwIdentifyOptions){ .has_mapper = TRUE, .mapper = CW_MAPPER_ASCII16 });
  g_assert_cmpstr (get_name (known), ==, "konami");
  g_assert_cmpstr (get_name (tried), ==, "ascii8");
  g_assert_cmpstr (get_name (chosen), ==, "ascii16");
  g_assert_cmpstr (chosen->title, ==, "Known");
}

static void
test_bank_writes (void)
{
  static const CwTestKind kind = {
    "writers",
    "ascii8",
    128,
    0,
    "ld a,3; ld (6800h),a; ld hl,7000h; ld (hl),9; ld ix,7800h; ld (ix+0),a; ld de,7000h; ld "
    "(de),a;"
    "ld hl,routine; ld de,0C000h; ld bc,6; ldir; call 0C000h; jr done; routine: ld a,12; ld "
    "(7800h),a; ret; done:",
  };
  static const guint8 opcodes[] = { 0x32, 0x36, 0xdd, 0x12, 0x32 };
  static const guint16 addresses[] = { 0x6800, 0x7000, 0x7800, 0x7000, 0x7800 };
  g_autoptr (CwRom) rom = identify (save (&kind), &(CwIdentifyOptions){ .find_bank_writes = TRUE });
  const guint8 *data = g_bytes_get_data (rom->bytes, NULL);
  const guint8 values[32] = { 1 << 3, 1 << (9 - 8) | 1 << (12 - 8) };

  g_assert_cmpuint (rom->bank_writes->len, ==, G_N_ELEMENTS (opcodes));
  for (guint i = 0; i < G_N_ELEMENTS (opcodes); i++)
    {
      const CwBankWrite *write = &g_array_index (rom->bank_writes, CwBankWrite, i);

      g_assert_cmphex (write->offset, <, 0x2000);
      g_assert_cmphex (data[write->offset], ==, opcodes[i]);
      g_assert_cmphex (write->address, ==, addresses[i]);
      g_assert_cmphex (write->pc, ==, i == 4 ? 0xc002 : 0x4000 + write->offset);
    }
  g_assert_cmpmem (rom->bank_values, sizeof values, values, sizeof values);
}

static void
cancel_when_identifying (
    CwIntakeStage stage, guint done, guint total, const char *name, gpointer cancellable)
{
  if (stage != CW_INTAKE_IDENTIFYING)
    return;
  g_assert_cmpuint (total, ==, 3);
  g_cancellable_cancel (cancellable);
}

static void
test_cancel (void)
{
  const char *path = save (cw_test_kind_find ("plain-24k"));
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  CwIdentifyOptions options = { .progress = cancel_when_identifying, .user_data = cancellable };

  g_assert_null (cw_identify_paths ((const char *[]){ path, path, path, NULL }, &options,
                                    cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static guint
count_wrong (const GArray *labels)
{
  guint wrong = 0;

  for (guint i = 0; i < labels->len; i++)
    {
      const CwTestLabel *label = &g_array_index (labels, CwTestLabel, i);
      g_autoptr (CwRom) rom = identify (label->path, &(CwIdentifyOptions){ .no_database = TRUE });

      if (g_str_equal (get_name (rom), label->mapper))
        continue;
      g_test_message ("%s is %s, not %s", label->path, label->mapper, get_name (rom));
      wrong++;
    }
  g_test_message ("%u of %u right", labels->len - wrong, labels->len);
  return wrong;
}

static void
test_table (gconstpointer table)
{
  g_autoptr (GArray) labels = cw_test_labels_load (cw_test_source_path (table), "roms");

  if (labels != NULL)
    g_assert_cmpuint (count_wrong (labels), ==, 0);
}

static void
test_more_roms (void)
{
  g_autoptr (GArray) labels =
      cw_test_labels_load (cw_test_outside_path ("more-roms/labels.tsv"), "more-roms");

  if (labels != NULL)
    g_assert_cmpuint (count_wrong (labels), <=, labels->len / 100);
}

int
main (int argc, char **argv)
{
  const CwTestKind *kind;

  cw_test_init (&argc, &argv);
  for (guint i = 0; (kind = cw_test_kind_get (i)) != NULL; i++)
    {
      g_autofree char *path = g_strconcat ("/identify/kind/", kind->name, NULL);

      g_test_add_data_func (path, kind, test_kind);
    }
  g_test_add_func ("/identify/yamanooto", test_yamanooto);
  g_test_add_func ("/identify/late-switch", test_late_switch);
  g_test_add_func ("/identify/hang-after-key", test_hang_after_key);
  g_test_add_func ("/identify/hints", test_hints);
  g_test_add_func ("/identify/common-mapper-before-refusing", test_common_mapper_before_refusing);
  g_test_add_func ("/identify/late-starts", test_late_starts);
  g_test_add_data_func ("/identify/hard-roms", "tests/tables/hard-roms.tsv", test_table);
  g_test_add_func ("/identify/no-run-helps", test_no_run_helps);
  g_test_add_func ("/identify/confidence", test_confidence);
  g_test_add_func ("/identify/precedence", test_precedence);
  g_test_add_func ("/identify/bank-writes", test_bank_writes);
  g_test_add_func ("/identify/cancel", test_cancel);
  g_test_add_data_func ("/identify/public-roms", "tests/tables/public-roms.tsv", test_table);
  if (g_test_slow ())
    g_test_add_func ("/identify/more-roms", test_more_roms);
  return g_test_run ();
}
