/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/cw-test-vgm.h"

#include "tests/support/cw-test.h"

enum
{
  FIELD_END = 0x04,
  FIELD_VERSION = 0x08,
  FIELD_TAGS = 0x14,
  FIELD_LOOP = 0x1c,
  FIELD_COMMANDS = 0x34,
};

void
cw_test_vgm_set_field (GByteArray *vgm, gsize offset, guint32 value)
{
  for (gsize i = 0; i < sizeof value; i++)
    vgm->data[offset + i] = value >> 8 * i;
}

static void
point_field (GByteArray *vgm, gsize field, gsize target)
{
  cw_test_vgm_set_field (vgm, field, target - field);
}

GByteArray *
cw_test_vgm_new (const guint8 *commands, gsize size)
{
  static const guint8 header[CW_TEST_VGM_HEADER_SIZE] = "Vgm ";
  GByteArray *vgm = g_byte_array_new ();

  g_byte_array_append (vgm, header, sizeof header);
  g_byte_array_append (vgm, commands, size);
  cw_test_vgm_set_field (vgm, FIELD_VERSION, 0x171);
  point_field (vgm, FIELD_COMMANDS, sizeof header);
  point_field (vgm, FIELD_END, vgm->len);
  return vgm;
}

void
cw_test_vgm_set_loop (GByteArray *vgm, gsize command)
{
  point_field (vgm, FIELD_LOOP, CW_TEST_VGM_HEADER_SIZE + command);
}

void
cw_test_vgm_add_tags (GByteArray *vgm, const char *const *tags)
{
  static const guint8 header[12] = "Gd3 \0\1";

  point_field (vgm, FIELD_TAGS, vgm->len);
  g_byte_array_append (vgm, header, sizeof header);

  for (; *tags != NULL; tags++)
    {
      glong length;
      g_autofree gunichar2 *units = g_utf8_to_utf16 (*tags, -1, NULL, &length, NULL);

      for (glong i = 0; i <= length; i++)
        g_byte_array_append (vgm, (const guint8[]){ units[i] & 0xff, units[i] >> 8 }, 2);
    }
  point_field (vgm, FIELD_END, vgm->len);
}

const char *
cw_test_vgm_write (const GByteArray *vgm, const char *name)
{
  return cw_test_write (name, vgm->data, vgm->len);
}
