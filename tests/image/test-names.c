/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-name.h"
#include "tests/image/cw-test-image.h"
#include "tests/image/test-suites.h"

static void
test_fit (void)
{
  static const char *const cases[][2] = {
    { "  La Abadía del Crimen ", "La Abadia del Crimen" },
    { "Cafe\xcc\x81 Straße Œuf ¿Qué?", "Cafe Strasse OEuf Que?" },
    { "グラディウス２", "Guradiusu2" },
    { "ｺﾅﾐ の ちょっと・ファイヤー", "Konami No Chotto Faiya" },
    { "きゃっち ウィザード", "Kyatchi Wizado" },
    { "Щит и Ёж", "Shchit i Yozh" },
    { "<b>100%s</b> \"x\" & 'y'", "<b>100%s</b> \"x\" & 'y'" },
    { "a~b^c\td\xff"
      "e",
      "a-b c d e" },
    { "\xef\xbb\xbfKing’s Valley – II", "King's Valley - II" },
    { "12345678901234567890123456789 1", "12345678901234567890123456789" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *fitted = cw_name_fit (cases[i][0], 30);

      g_assert_cmpstr (fitted, ==, cases[i][1]);
    }
}

static void
test_stored (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autofree char *file_name = cw_name_to_file_name ("../a/b: c", "rom");

  cw_test_add_entry (image, "RAM: not really", CW_MAPPER_PLAIN, 8192);
  cw_test_image_assert_names (image, "RAM; not really");
  cw_test_image_poke (image, RECORD_OFFSET (1) + RECORD_NAME, 0x9b);
  cw_test_image_assert_names (image, "\uFFFDAM; not really");
  g_assert_cmpstr (file_name, ==, "_a_b_ c.rom");
}

static void
test_order (void)
{
  static const char *const ordered[] = { "", "0", "2", "10", "a", "A 2", "a 010", "a 11b", "B" };

  for (guint i = 1; i < G_N_ELEMENTS (ordered); i++)
    {
      g_assert_cmpint (cw_name_compare (ordered[i - 1], ordered[i]), <, 0);
      g_assert_cmpint (cw_name_compare (ordered[i], ordered[i - 1]), >, 0);
    }
}

void
add_name_tests (void)
{
  g_test_add_func ("/names/fit", test_fit);
  g_test_add_func ("/names/stored", test_stored);
  g_test_add_func ("/names/order", test_order);
}
