/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The commands "collection" and "catalogue", and the files that they export. */
#include "core/collection/cw-catalogue.h"
#include "tests/collection/cw-test-collection.h"

#include <json-glib/json-glib.h>

#define assert_contains(text, part) g_assert_nonnull (strstr (text, part))

static char *
read_text (const char *path)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static char *
export_title (CwCatalogueFormat format, const char *title)
{
  g_autoptr (CwCatalogue) catalogue = cw_catalogue_new (format, title);
  const char *path = cw_test_scratch_path ("list");

  cw_catalogue_add (catalogue, &(CwCatalogueRow){ 1, title, .maker = title, .size = 1 });
  g_assert_true (cw_catalogue_save (catalogue, path, NULL));
  return read_text (path);
}

static void
test_titles_stay_text (void)
{
  static const char *const fields[][2] = {
    { "1942", "\"1942\"" },          { "Q*bert, \"2\"", "\"Q*bert, \"\"2\"\"\"" },
    { "=SUM(A1)", "\"'=SUM(A1)\"" }, { "+1", "\"'+1\"" },
    { "-2+3", "\"'-2+3\"" },         { "@home", "\"'@home\"" },
    { "\t =1", "\"'\t =1\"" },       { "＝1", "\"'＝1\"" },
  };
  g_autofree char *page = export_title (CW_CATALOGUE_HTML, "</title><script>&");

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      g_autofree char *csv = export_title (CW_CATALOGUE_CSV, fields[i][0]);
      g_autofree char *record = g_strdup_printf ("\r\n1,%s,%s,\"\",1,", fields[i][1], fields[i][1]);

      g_assert_true (g_str_has_prefix (csv, "\xef\xbb\xbfnumber,title,"));
      assert_contains (csv, record);
    }

  g_assert_null (strstr (page, "<script"));
  assert_contains (page, "</span> &lt;/title&gt;&lt;script&gt;&amp;</h2>");
}

static const char *
make_image (const char *rom, const char *name)
{
  const char *image = cw_test_scratch_path ("My games.frb");

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", image), ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "add", image, rom, "--name", name), ==, 0);
  return image;
}

static void
test_catalogue (void)
{
  const char *image = make_image (cw_test_put_game ("a.rom", 1), "=A<B>");
  const char *html = cw_test_scratch_path ("list.html");
  const char *csv = cw_test_scratch_path ("list.CSV");
  g_autofree char *page = NULL;
  g_autofree char *table = NULL;
  g_autofree char *message = NULL;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "catalogue", image, "-o", html), ==, 0);
  page = read_text (html);
  assert_contains (page, "<h1>My games</h1>");
  assert_contains (page, "=A&lt;B&gt;");
  assert_contains (page, "data:image/png;base64,iVBOR");

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "catalogue", image, "-o", csv), ==, 0);
  table = read_text (csv);
  assert_contains (table, "\r\n1,\"'=A<B>\",\"\",\"\",8192,\"MSX1\",");

  g_assert_cmpint (cw_test_run_cli (NULL, &message, "catalogue", image, "-o", image), ==, 2);
  assert_contains (message, ".csv");
}

static void
test_collection (void)
{
  const char *folder = cw_test_scratch_path ("roms");
  const char *image = make_image (cw_test_put_game ("roms/Alpha.rom", 1), "A");
  const char *html = cw_test_scratch_path ("list.html");
  g_autoptr (JsonNode) root = NULL;
  g_autofree char *out = NULL;
  g_autofree char *page = NULL;
  JsonObject *game;

  cw_test_put_game ("roms/Beta (1986)(Maker).rom", 2);
  cw_test_put_game ("roms/Beta (1986)(Maker)[h].rom", 3);
  g_assert_cmpint (
      cw_test_run_cli (&out, NULL, "collection", folder, "--image", image, "--new", "--json"), ==,
      0);
  root = json_from_string (out, NULL);
  g_assert_cmpuint (json_array_get_length (json_node_get_array (root)), ==, 1);
  game = json_array_get_object_element (json_node_get_array (root), 0);
  g_assert_cmpstr (json_object_get_string_member (game, "maker"), ==, "Maker");
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (game, "versions")), ==, 2);

  g_assert_cmpint (
      cw_test_run_cli (NULL, NULL, "collection", folder, "--search", "alp", "-o", html), ==, 0);
  page = read_text (html);
  assert_contains (page, "data:image/png;base64,iVBOR");
  g_assert_null (strstr (page, "Beta"));

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "collection", folder, "--new"), ==, 2);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "collection", folder, "--sound", "opl"), ==, 2);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "collection", cw_test_scratch_path ("none")), ==,
                   1);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/commands/titles-stay-text", test_titles_stay_text);
  g_test_add_func ("/commands/catalogue", test_catalogue);
  g_test_add_func ("/commands/collection", test_collection);
  return g_test_run ();
}
