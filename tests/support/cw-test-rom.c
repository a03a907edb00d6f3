/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/cw-test-rom.h"

#include "tests/support/cw-test.h"

#define SEGMENT_SIZE CW_KIB (8)
#define PAGE_SIZE CW_KIB (16)
#define HEADER_SIZE 16
#define N_MARKS 3

/* Under a Carnivore2's registers, an SCC and a Yamanooto's registers, should they be left open. */
static const guint marks[N_MARKS] = { 0x0f80, 0x1800, 0x1ffd };
static const guint small_marks[N_MARKS] = { 0x0f80, 0x0800, 0x0ffd };

/* Stated here, so that the ROMs do not take the product's word for them. */
static const struct
{
  guint n_windows;
  guint selects[4];
} mappers[] = {
  [CW_MAPPER_PLAIN] = { 0 },
  [CW_MAPPER_ASCII8] = { 4, { 0x6000, 0x6800, 0x7000, 0x7800 } },
  [CW_MAPPER_ASCII16] = { 2, { 0x6000, 0x7000 } },
  [CW_MAPPER_KONAMI] = { 4, { 0, 0x6000, 0x8000, 0xa000 } },
  [CW_MAPPER_KONAMI_SCC] = { 4, { 0x5000, 0x7000, 0x9000, 0xb000 } },
};

static const guint *
get_marks (const CwTestRom *spec)
{
  return CW_KIB (spec->kib) < SEGMENT_SIZE ? small_marks : marks;
}

static guint
get_start (const CwTestRom *spec)
{
  return spec->mapper == CW_MAPPER_PLAIN ? spec->start : PAGE_SIZE;
}

static guint
get_origin (const CwTestRom *spec)
{
  return get_start (spec) == 0 && CW_KIB (spec->kib) > PAGE_SIZE ? PAGE_SIZE : get_start (spec);
}

static GBytes *
assemble (const CwTestRom *spec)
{
  g_autoptr (GString) source = g_string_new (NULL);
  guint n_windows = mappers[spec->mapper].n_windows;
  const struct
  {
    const char *name;
    guint value;
  } symbols[] = {
    { "ID", spec->id },
    { "SEGMENTS", MAX (spec->kib / 8, 1) },
    { "START", get_start (spec) },
    { "ORIGIN", get_origin (spec) },
    { "WINDOWS", n_windows },
    { "WRITE_STYLE", spec->write },
    { "WRAP", spec->wrap },
    { "HOOK", spec->hook },
    { "SCC", spec->mapper == CW_MAPPER_KONAMI_SCC },
    { "FIRST_MARK", get_marks (spec)[0] },
    { "SECOND_MARK", get_marks (spec)[1] },
    { "THIRD_MARK", get_marks (spec)[2] },
  };

  for (guint i = 0; i < G_N_ELEMENTS (symbols); i++)
    g_string_append_printf (source, "%s equ %u\n", symbols[i].name, symbols[i].value);
  for (guint i = 0; i < n_windows; i++)
    g_string_append_printf (source, "WINDOW_%u equ %u\nSELECT_%u equ %u\n", i,
                            0x4000 + i * 0x8000 / n_windows, i, mappers[spec->mapper].selects[i]);
  g_string_append (source, " include \"tests/z80/bank-test.asm\"\n");

  return cw_test_assemble (source->str);
}

GBytes *
cw_test_rom_build (const CwTestRom *spec)
{
  g_autoptr (GBytes) program = assemble (spec);
  gsize length;
  const guint8 *code = g_bytes_get_data (program, &length);
  gsize size = CW_KIB (spec->kib);
  guint8 *rom = g_malloc0 (size);

  memcpy (rom + get_origin (spec) - get_start (spec), code, length);
  for (gsize segment = 0; segment * SEGMENT_SIZE < size; segment++)
    {
      guint8 *data = rom + segment * SEGMENT_SIZE;

      if (spec->mapper != CW_MAPPER_PLAIN)
        memcpy (data + HEADER_SIZE, code + HEADER_SIZE, length - HEADER_SIZE);
      for (guint i = 0; i < N_MARKS; i++)
        {
          data[get_marks (spec)[i]] = segment ^ spec->id;
          data[get_marks (spec)[i] + 1] = (segment >> 8) ^ ~spec->id;
        }
    }

  return g_bytes_new_take (rom, size);
}

static char *
make_title (const CwTestRom *spec)
{
  return g_strdup_printf ("%s %uK %u", cw_mapper_get_name (spec->mapper), spec->kib, spec->id);
}

CwRom *
cw_test_rom_new (const CwTestRom *spec)
{
  g_autoptr (GBytes) bytes = cw_test_rom_build (spec);
  g_autofree char *title = make_title (spec);
  CwRom *rom = cw_rom_new_with_mapper (bytes, title, spec->mapper);

  if (spec->mapper == CW_MAPPER_PLAIN)
    rom->start = spec->start;
  rom->needs_reset |= spec->hook;
  return rom;
}

const char *
cw_test_rom_write (const CwTestRom *spec)
{
  g_autoptr (GBytes) bytes = cw_test_rom_build (spec);
  g_autofree char *title = make_title (spec);
  g_autofree char *name = g_strconcat (title, ".rom", NULL);

  return cw_test_write (name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}
