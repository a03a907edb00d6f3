/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An RCP preset, followed by text that serves as its ROM, as a name and as a field's value. */
#include "core/image/cw-name.h"
#include "core/image/cw-palette.h"
#include "core/image/cw-preset-analysis.h"
#include "core/image/cw-preset-fields.h"

#define NAME_LENGTH 30

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static void
try_text (CwPreset *preset, const char *text)
{
  g_autofree char *name = cw_name_fit (text, NAME_LENGTH);
  const CwField *field;
  CwColour colour;

  g_assert_cmpuint (strlen (name), <=, NAME_LENGTH);
  for (const char *c = name; *c != '\0'; c++)
    g_assert_true (g_ascii_isprint (*c));
  g_assert_cmpint (cw_name_compare (text, text), ==, 0);
  cw_colour_parse (text, &colour, NULL);

  for (guint i = 0; (field = cw_field_get (i)) != NULL; i++)
    {
      g_free (cw_preset_get_field_text (preset, field));
      cw_preset_set_field_text (preset, field, text, NULL);
    }
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  gsize file_size = MIN (size, sizeof (CwPreset));
  g_autoptr (GBytes) file = g_bytes_new (data, file_size);
  g_autoptr (GBytes) rom = g_bytes_new (data + file_size, size - file_size);
  g_autofree char *text = g_strndup ((const char *) data + file_size, size - file_size);
  CwPreset preset;

  if (!cw_preset_init_from_bytes (&preset, file, "fuzz.rcp", NULL))
    return 0;

  g_ptr_array_unref (cw_preset_get_warnings (&preset, size > file_size ? rom : NULL));
  for (guint bank = 0; bank < CW_N_BANKS; bank++)
    g_array_unref (cw_preset_get_switching_ranges (&preset, bank));
  cw_preset_get_mapper (&preset, NULL);
  try_text (&preset, text);
  return 0;
}
