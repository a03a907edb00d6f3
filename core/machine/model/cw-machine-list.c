/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds machine files in openMSX's folders: NAME.xml, or the older NAME/hardwareconfig.xml. */
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-openmsx-data.h"
#include "core/machine/cw-msx-model.h"

#include <string.h>

#define MAX_FILE_SIZE ((gsize) 1024 * 1024)
#define MAX_SUGGESTIONS 4
#define EXTENSION ".xml"

static char *
strip_extension (const char *file_name)
{
  gboolean has_one = g_str_has_suffix (file_name, EXTENSION);

  return g_utf8_make_valid (file_name,
                            (gssize) (strlen (file_name) - (has_one ? strlen (EXTENSION) : 0)));
}

static void
add_folder (GTree *files, const char *share)
{
  g_autofree char *folder = g_build_filename (share, "machines", NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *file_name;

  while (dir != NULL && (file_name = g_dir_read_name (dir)) != NULL)
    {
      const char *inner = g_str_has_suffix (file_name, EXTENSION) ? NULL : "hardwareconfig.xml";
      g_autofree char *path = g_build_filename (folder, file_name, inner, NULL);
      g_autofree char *name = strip_extension (file_name);

      if (g_file_test (path, G_FILE_TEST_IS_REGULAR) && g_tree_lookup (files, name) == NULL)
        g_tree_insert (files, g_steal_pointer (&name), g_steal_pointer (&path));
    }
}

static int
compare_names (gconstpointer left, gconstpointer right, gpointer unused)
{
  return g_ascii_strcasecmp (left, right);
}

/* From name to path. */
static GTree *
list_files (void)
{
  GTree *files = g_tree_new_full (compare_names, NULL, g_free, g_free);
  g_auto (GStrv) folders = cw_openmsx_list_folders ();

  for (gsize i = 0; folders[i] != NULL; i++)
    add_folder (files, folders[i]);
  return files;
}

/* openMSX installs second names such as "turbor" as links to a neighbour. */
static gboolean
is_alias (const char *path)
{
  g_autofree char *target = g_file_read_link (path, NULL);

  return target != NULL && strchr (target, G_DIR_SEPARATOR) == NULL;
}

GStrv
cw_msx_model_list_names (void)
{
  g_autoptr (GTree) files = list_files ();
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (GTreeNode *node = g_tree_node_first (files); node != NULL; node = g_tree_node_next (node))
    if (!is_alias (g_tree_node_value (node)) &&
        !cw_msx_from_name (g_tree_node_key (node), &(CwMsx){ 0 }, NULL))
      g_strv_builder_add (names, g_tree_node_key (node));
  return g_strv_builder_end (names);
}

/* People write "NMS-8250" and "nms8250". */
static char *
keep_letters_and_digits (const char *name)
{
  GString *kept = g_string_new (NULL);

  for (; *name != '\0'; name++)
    if (g_ascii_isalnum (*name) || *name == '+')
      g_string_append_c (kept, g_ascii_tolower (*name));
  return g_string_free (kept, FALSE);
}

gboolean
cw_msx_model_name_matches (const char *name, const char *words)
{
  g_autofree char *known = keep_letters_and_digits (name);
  g_auto (GStrv) list = g_strsplit_set (words, " _", -1);

  for (gsize i = 0; list[i] != NULL; i++)
    {
      g_autofree char *word = keep_letters_and_digits (list[i]);

      if (strstr (known, word) == NULL)
        return FALSE;
    }
  return TRUE;
}

static char *
suggest_names (GTree *files, const char *name)
{
  GString *names = g_string_new (NULL);
  guint count = 0;

  for (GTreeNode *node = g_tree_node_first (files); node != NULL && count < MAX_SUGGESTIONS;
       node = g_tree_node_next (node))
    if (cw_msx_model_name_matches (g_tree_node_key (node), name))
      g_string_append_printf (names, "%s%s", count++ > 0 ? ", " : "",
                              (const char *) g_tree_node_key (node));
  return g_string_free (names, FALSE);
}

static void
fail_unknown (GTree *files, const char *name, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (name, -1);
  g_autofree char *similar = suggest_names (files, name);

  if (g_tree_nnodes (files) == 0)
    g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                 _ ("There is no machine “%s”. Choose msx1, msx2 or msx2+, or install openMSX for "
                    "its models."),
                 shown);
  else if (*similar != '\0')
    g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                 _ ("There is no machine “%s”. These are similar: %s."), shown, similar);
  else
    g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                 _ ("There is no machine “%s”. Choose msx1, msx2, msx2+ or one of openMSX’s."),
                 shown);
}

static CwMsxModel *
load (const char *path, const char *name, GError **error)
{
  g_autoptr (GBytes) xml = cw_file_read (path, MAX_FILE_SIZE, error);
  CwMsxModel *self = xml != NULL ? cw_msx_model_new_from_xml (xml, name, error) : NULL;

  if (self != NULL)
    self->path = g_strdup (path);
  return self;
}

CwMsxModel *
cw_msx_model_find (const char *name, GError **error)
{
  g_autofree char *base_name = g_path_get_basename (name);
  g_autofree char *wanted = g_strdelimit (strip_extension (base_name), " ", '_');
  g_autoptr (GTree) files = NULL;
  GTreeNode *node;
  CwMsx msx;

  if (cw_msx_from_name (name, &msx, NULL))
    return cw_msx_model_new_generic (msx, 0);
  if (strpbrk (name, "/" G_DIR_SEPARATOR_S) != NULL ||
      (g_str_has_suffix (name, EXTENSION) && g_file_test (name, G_FILE_TEST_EXISTS)))
    return load (name, wanted, error);

  files = list_files ();
  node = g_tree_lookup_node (files, name);
  if (node == NULL)
    node = g_tree_lookup_node (files, wanted);
  if (node != NULL)
    return load (g_tree_node_value (node), g_tree_node_key (node), error);

  fail_unknown (files, name, error);
  return NULL;
}
