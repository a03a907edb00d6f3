/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/document/cw-draft.h"

#include "core/base/cw-file.h"
#include "core/base/cw-system.h"
#include "core/image/cw-image-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define FORMAT_VERSION 1
#define GROUP "Draft"
#define IMAGE_NAME "image.bin"
#define LOCK_NAME "lock"
#define NOTES_NAME "draft.ini" /* written last and deleted first: without it there is no draft */

struct CwDraft
{
  char *folder;
  char *title;
  char *path;
  char *base;

  GMutex mutex; /* of the files, and of what follows */
  int lock;
  gboolean discarded;
};

static char *
get_drafts_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "cartwright", "drafts", NULL);
}

static CwDraft *
draft_new_named (const char *name)
{
  g_autofree char *drafts = get_drafts_folder ();
  CwDraft *self = g_atomic_rc_box_new0 (CwDraft);

  self->folder = g_build_filename (drafts, name, NULL);
  self->lock = -1;
  g_mutex_init (&self->mutex);
  return self;
}

CwDraft *
cw_draft_new (void)
{
  g_autofree char *name = g_uuid_string_random ();

  return draft_new_named (name);
}

CwDraft *
cw_draft_ref (CwDraft *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
release_lock (CwDraft *self)
{
  if (self->lock >= 0)
    close (g_steal_fd (&self->lock));
}

static void
draft_clear (gpointer data)
{
  CwDraft *self = data;

  release_lock (self);
  g_mutex_clear (&self->mutex);
  g_free (self->folder);
  g_free (self->title);
  g_free (self->path);
  g_free (self->base);
}

void
cw_draft_unref (CwDraft *self)
{
  g_atomic_rc_box_release_full (self, draft_clear);
}

static gboolean
take_lock (CwDraft *self)
{
  g_autofree char *path = g_build_filename (self->folder, LOCK_NAME, NULL);

  if (self->lock >= 0)
    return TRUE;

  self->lock = cw_system_open (path, O_RDWR | O_CREAT, S_IRUSR | S_IWUSR);
  if (self->lock >= 0 && !cw_system_try_lock (self->lock))
    release_lock (self);
  return self->lock >= 0;
}

static gboolean
read_notes (CwDraft *self)
{
  g_autofree char *path = g_build_filename (self->folder, NOTES_NAME, NULL);
  g_autoptr (GKeyFile) notes = g_key_file_new ();
  g_autofree char *uri = NULL;

  if (!g_key_file_load_from_file (notes, path, G_KEY_FILE_NONE, NULL) ||
      g_key_file_get_integer (notes, GROUP, "Version", NULL) != FORMAT_VERSION)
    return FALSE;

  uri = g_key_file_get_string (notes, GROUP, "File", NULL);
  self->path = uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  self->title = g_key_file_get_string (notes, GROUP, "Title", NULL);
  self->base = g_key_file_get_string (notes, GROUP, "Base", NULL);
  return self->title != NULL;
}

GPtrArray *
cw_draft_list_abandoned (void)
{
  GPtrArray *drafts = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_draft_unref);
  g_autofree char *path = get_drafts_folder ();
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  const char *name;

  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    {
      g_autoptr (CwDraft) draft = draft_new_named (name);

      if (read_notes (draft) && take_lock (draft))
        g_ptr_array_add (drafts, g_steal_pointer (&draft));
    }

  return drafts;
}

const char *
cw_draft_get_title (CwDraft *self)
{
  return self->title;
}

const char *
cw_draft_get_path (CwDraft *self)
{
  return self->path;
}

static char *
compute_digest (const CwImage *image)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_MD5);
  GBytes *parts[] = { cw_image_get_flash (image), cw_image_get_sram (image) };

  g_checksum_update (checksum, cw_image_get_eeprom (image), CW_EEPROM_SIZE);
  for (guint i = 0; i < G_N_ELEMENTS (parts) && parts[i] != NULL; i++)
    g_checksum_update (checksum, g_bytes_get_data (parts[i], NULL), g_bytes_get_size (parts[i]));

  return g_strdup (g_checksum_get_string (checksum));
}

gboolean
cw_draft_is_based_on (CwDraft *self, const CwImage *saved)
{
  g_autofree char *digest = compute_digest (saved);

  return g_strcmp0 (digest, self->base) == 0;
}

CwImage *
cw_draft_read (CwDraft *self, GError **error)
{
  g_autofree char *path = g_build_filename (self->folder, IMAGE_NAME, NULL);

  return cw_image_load (path, error);
}

static char *
format_notes (const char *title, const char *path, const CwImage *saved)
{
  g_autoptr (GKeyFile) notes = g_key_file_new ();

  g_key_file_set_integer (notes, GROUP, "Version", FORMAT_VERSION);
  g_key_file_set_string (notes, GROUP, "Title", title);
  if (path != NULL)
    {
      g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
      g_autofree char *base = compute_digest (saved);

      g_key_file_set_string (notes, GROUP, "File", uri);
      g_key_file_set_string (notes, GROUP, "Base", base);
    }

  return g_key_file_to_data (notes, NULL, NULL);
}

gboolean
cw_draft_write (CwDraft *self,
                const CwImage *image,
                const char *title,
                const char *path,
                const CwImage *saved,
                GError **error)
{
  g_autofree char *notes = format_notes (title, path, saved);
  g_autofree char *image_path = g_build_filename (self->folder, IMAGE_NAME, NULL);
  g_autofree char *notes_path = g_build_filename (self->folder, NOTES_NAME, NULL);
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  if (self->discarded)
    return TRUE;

  if (g_mkdir_with_parents (self->folder, S_IRWXU) != 0 || !take_lock (self))
    return cw_file_fail_write (self->folder, errno, error);

  return cw_image_save (image, image_path, error) &&
         cw_file_write (notes_path, notes, strlen (notes), error);
}

static void
delete_file (CwDraft *self, const char *name)
{
  g_autofree char *path = g_build_filename (self->folder, name, NULL);

  g_unlink (path);
}

void
cw_draft_discard (CwDraft *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  g_autoptr (GDir) folder = g_dir_open (self->folder, 0, NULL);
  const char *name;

  self->discarded = TRUE;
  delete_file (self, NOTES_NAME);
  /* Windows deletes nothing that is open. */
  release_lock (self);
  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    delete_file (self, name);

  g_clear_pointer (&folder, g_dir_close);
  g_rmdir (self->folder);
}
