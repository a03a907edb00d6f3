/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-entry-set.h"

#include "core/add/cw-extract.h"
#include "core/base/cw-file.h"
#include "core/image/cw-name.h"

#include <errno.h>
#include <glib/gstdio.h>

/* Long enough for any program to have copied what it was handed. */
#define HANDED_FILES_LIFETIME_S (G_TIME_SPAN_DAY / G_TIME_SPAN_SECOND)

G_DEFINE_BOXED_TYPE (CwEntrySet, cw_entry_set, cw_entry_set_ref, cw_entry_set_unref)

CwEntrySet *
cw_entry_set_new_from_selection (CwDocument *document)
{
  CwEntrySet *self = g_atomic_rc_box_new (CwEntrySet);
  guint count;
  const guint *positions = cw_document_get_selection (document, &count);

  self->image = cw_image_ref (cw_document_get_image (document));
  self->positions = g_array_new (FALSE, FALSE, sizeof (guint));
  g_array_append_vals (self->positions, positions, count);
  return self;
}

CwEntrySet *
cw_entry_set_ref (CwEntrySet *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
entry_set_clear (gpointer data)
{
  CwEntrySet *self = data;

  cw_image_unref (self->image);
  g_array_unref (self->positions);
}

void
cw_entry_set_unref (CwEntrySet *self)
{
  g_atomic_rc_box_release_full (self, entry_set_clear);
}

static char *
find_unused_path (const char *folder, const char *name, const char *extension)
{
  for (guint number = 1;; number++)
    {
      g_autofree char *numbered = g_strdup_printf ("%s %u", name, number);
      g_autofree char *file_name = cw_name_to_file_name (number > 1 ? numbered : name, extension);
      g_autofree char *path = g_build_filename (folder, file_name, NULL);
      GStatBuf status;

      if (g_lstat (path, &status) != 0)
        return g_steal_pointer (&path);
    }
}

GStrv
cw_entry_set_extract (const CwEntrySet *self, const char *folder, GError **error)
{
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (guint i = 0; i < self->positions->len; i++)
    {
      guint position = g_array_index (self->positions, guint, i);
      const CwEntry *entry = cw_image_get_entry (self->image, position);
      g_autoptr (GBytes) rom = NULL;
      g_autofree char *path = NULL;

      if (entry->size == 0)
        continue;

      rom = cw_extract_game (self->image, position, error);
      path =
          find_unused_path (folder, entry->name, cw_extract_get_extension (self->image, position));
      if (rom == NULL ||
          !cw_file_write (path, g_bytes_get_data (rom, NULL), g_bytes_get_size (rom), error))
        return NULL;

      g_strv_builder_add (paths, path);
    }

  return g_strv_builder_end (paths);
}

static void
delete_if_old (const char *parent, const char *folder_name)
{
  g_autofree char *path = g_build_filename (parent, folder_name, NULL);
  g_autoptr (GDir) folder = NULL;
  const char *name;
  GStatBuf status;

  if (g_lstat (path, &status) != 0 || !S_ISDIR (status.st_mode) ||
      time (NULL) - status.st_mtime < HANDED_FILES_LIFETIME_S)
    return;

  folder = g_dir_open (path, 0, NULL);
  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    {
      g_autofree char *file = g_build_filename (path, name, NULL);

      g_unlink (file);
    }

  g_clear_pointer (&folder, g_dir_close);
  g_rmdir (path);
}

static GStrv
extract_for_handing_over (const CwEntrySet *self, GError **error)
{
  g_autofree char *parent =
      g_build_filename (g_get_user_cache_dir (), "cartwright", "dragged", NULL);
  g_autofree char *folder = g_build_filename (parent, "XXXXXX", NULL);
  g_autoptr (GDir) earlier = g_dir_open (parent, 0, NULL);
  const char *name;

  while (earlier != NULL && (name = g_dir_read_name (earlier)) != NULL)
    delete_if_old (parent, name);

  if (g_mkdir_with_parents (parent, S_IRWXU) != 0 || g_mkdtemp (folder) == NULL)
    {
      cw_file_fail_write (parent, errno, error);
      return NULL;
    }

  return cw_entry_set_extract (self, folder, error);
}

G_DECLARE_FINAL_TYPE (CwEntryProvider, cw_entry_provider, CW, ENTRY_PROVIDER, GdkContentProvider)

struct _CwEntryProvider
{
  GdkContentProvider parent_instance;

  CwEntrySet *set;
  GStrv paths;
};

G_DEFINE_FINAL_TYPE (CwEntryProvider, cw_entry_provider, GDK_TYPE_CONTENT_PROVIDER)

static GdkContentFormats *
cw_entry_provider_ref_formats (GdkContentProvider *provider)
{
  GdkContentFormatsBuilder *formats = gdk_content_formats_builder_new ();

  gdk_content_formats_builder_add_gtype (formats, CW_TYPE_ENTRY_SET);
  gdk_content_formats_builder_add_gtype (formats, GDK_TYPE_FILE_LIST);
  return gdk_content_formats_builder_free_to_formats (formats);
}

static gboolean
cw_entry_provider_get_value (GdkContentProvider *provider, GValue *value, GError **error)
{
  CwEntryProvider *self = CW_ENTRY_PROVIDER (provider);
  GSList *files = NULL;

  if (G_VALUE_HOLDS (value, CW_TYPE_ENTRY_SET))
    {
      g_value_set_boxed (value, self->set);
      return TRUE;
    }

  if (!G_VALUE_HOLDS (value, GDK_TYPE_FILE_LIST))
    return GDK_CONTENT_PROVIDER_CLASS (cw_entry_provider_parent_class)
        ->get_value (provider, value, error);

  if (self->paths == NULL)
    self->paths = extract_for_handing_over (self->set, error);
  if (self->paths == NULL)
    return FALSE;

  for (guint i = g_strv_length (self->paths); i-- > 0;)
    files = g_slist_prepend (files, g_file_new_for_path (self->paths[i]));

  g_value_take_boxed (value, files);
  return TRUE;
}

static void
cw_entry_provider_finalize (GObject *object)
{
  CwEntryProvider *self = CW_ENTRY_PROVIDER (object);

  cw_entry_set_unref (self->set);
  g_strfreev (self->paths);
  G_OBJECT_CLASS (cw_entry_provider_parent_class)->finalize (object);
}

static void
cw_entry_provider_class_init (CwEntryProviderClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cw_entry_provider_finalize;
  GDK_CONTENT_PROVIDER_CLASS (klass)->ref_formats = cw_entry_provider_ref_formats;
  GDK_CONTENT_PROVIDER_CLASS (klass)->get_value = cw_entry_provider_get_value;
}

static void
cw_entry_provider_init (CwEntryProvider *self)
{
}

GdkContentProvider *
cw_entry_set_new_provider (CwEntrySet *self)
{
  CwEntryProvider *provider = g_object_new (cw_entry_provider_get_type (), NULL);

  provider->set = cw_entry_set_ref (self);
  return GDK_CONTENT_PROVIDER (provider);
}
