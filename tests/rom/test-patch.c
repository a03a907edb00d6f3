/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-error.h"
#include "core/rom/cw-patch.h"
#include "tests/support/cw-test.h"

#include <string.h>
#include <zlib.h>

#define BYTES(text) g_bytes_new_static ((text), sizeof (text) - 1)
#define SOURCE "0123456789"

static void
assert_gives (GBytes *patch, const char *expected, gsize size)
{
  g_autoptr (GBytes) source = BYTES (SOURCE);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) target = cw_patch_apply (patch, source, &error);

  g_assert_no_error (error);
  g_assert_true (cw_patch_recognise (g_bytes_get_data (patch, NULL), g_bytes_get_size (patch)));
  g_assert_cmpmem (g_bytes_get_data (target, NULL), g_bytes_get_size (target), expected, size);
  g_assert_cmpmem (g_bytes_get_data (source, NULL), g_bytes_get_size (source), SOURCE,
                   strlen (SOURCE));
}

static void
assert_refused (GBytes *patch, const char *source_text, CwError code, const char *says)
{
  g_autoptr (GBytes) source = g_bytes_new_static (source_text, strlen (source_text));
  g_autoptr (GError) error = NULL;

  g_assert_null (cw_patch_apply (patch, source, &error));
  g_assert_error (error, CW_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, says));
}

static void
assert_every_cut_refused (GBytes *patch)
{
  for (gsize length = 0; length < g_bytes_get_size (patch); length++)
    {
      g_autoptr (GBytes) cut = g_bytes_new (g_bytes_get_data (patch, NULL), length);

      assert_refused (cut, SOURCE, CW_ERROR_INVALID, "patch");
    }
}

static void
test_ips (void)
{
  g_autoptr (GBytes) patch = BYTES ("PATCH\0\0\1\0\2xy\0\0\14\0\0\0\3zEOF");
  g_autoptr (GBytes) shortening = BYTES ("PATCHEOF\0\0\4");
  const char *note = "PATCH NOTES\nUse an IPS patcher.\n";

  assert_gives (patch, "0xy3456789\0\0zzz", 15);
  assert_gives (shortening, "0123", 4);
  assert_every_cut_refused (patch);
  g_assert_false (cw_patch_recognise ((const guint8 *) note, strlen (note)));
}

static void
append_crc (GByteArray *patch, gconstpointer data, gsize size)
{
  guint32 crc = GUINT32_TO_LE (crc32_z (0, data, size));

  g_byte_array_append (patch, (guint8 *) &crc, sizeof crc);
}

/* `body` runs from the target's size to the last action. */
static GBytes *
new_bps (const char *body, const char *target)
{
  GByteArray *patch = g_byte_array_new ();

  g_byte_array_append (patch, (const guint8 *) "BPS1\x8a", 5);
  g_byte_array_append (patch, (const guint8 *) body, strlen (body));
  append_crc (patch, SOURCE, strlen (SOURCE));
  append_crc (patch, target, strlen (target));
  append_crc (patch, patch->data, patch->len);
  return g_byte_array_free_to_bytes (patch);
}

static void
test_bps (void)
{
  /* Two of the source, two new, three from offset 7, one from 5 before, four repeating the last. */
  g_autoptr (GBytes) patch =
      new_bps ("\x8c\x82hi\x84\x85xy\x8a\x8e\x82\x8b\x8f\x8e", "01xy78955555");

  assert_gives (patch, "01xy78955555", 12);
  assert_every_cut_refused (patch);
  assert_refused (patch, "0123456780", CW_ERROR_INVALID, "another ROM");
}

static void
test_bad_bps (void)
{
  static const char *const bodies[] = {
    "\x82\x80\x88",     /* writes past the target */
    "\x82\x80\x86\x83", /* copies from before the source */
    "\x82\x80\x86\x92", /* and from past it */
    "\x82\x80\x87\x80", /* copies what is not written yet */
    "\x82\x80\x80",     /* leaves the target short */
    "\x82\x80\x85no",   /* gives another result than it promises */
  };
  g_autoptr (GBytes) huge = new_bps ("\x7f\x7f\x7f\x7f\x81\x80", "");

  for (guint i = 0; i < G_N_ELEMENTS (bodies); i++)
    {
      g_autoptr (GBytes) patch = new_bps (bodies[i], "01");

      assert_refused (patch, SOURCE, CW_ERROR_INVALID, "damaged");
    }
  assert_refused (huge, SOURCE, CW_ERROR_TOO_LARGE, "64 MB");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/patch/ips", test_ips);
  g_test_add_func ("/patch/bps", test_bps);
  g_test_add_func ("/patch/bad-bps", test_bad_bps);
  return g_test_run ();
}
