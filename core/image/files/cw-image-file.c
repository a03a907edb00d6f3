/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-image-file.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"
#include "core/image/cw-image-private.h"
#include "core/image/files/cw-companion-private.h"
#include "core/image/files/cw-keeping-private.h"

#include <errno.h>

/* Twice the largest flash, so that a model can say what is wrong with a file that is a bit long. */
#define MAX_FILE_SIZE CW_KIB (16 * 1024)
#define MAX_COMPANION_SIZE CW_KIB (64)

typedef enum
{
  PART_FLASH,
  PART_EEPROM,
  PART_SRAM,
  N_PARTS,
} Part;

static const struct
{
  CwModelFlags needs;
  gsize size;
} companions[N_PARTS] = {
  [PART_EEPROM] = { CW_MODEL_EEPROM, CW_EEPROM_SIZE },
  [PART_SRAM] = { CW_MODEL_SRAM, CW_SRAM_SIZE },
};

/* What each file holds; NULL for one that does not exist. */
typedef struct
{
  GBytes *parts[N_PARTS];
} Contents;

struct CwImageFile
{
  char *path;
  int lock;
  const CwModel *model; /* NULL until loaded or saved */
  Contents known;
};

/* Exclusive access to the files, for the length of one call. */
typedef struct
{
  int lock;
  char *paths[N_PARTS + 1];
} Access;

static void
contents_clear (Contents *self)
{
  for (Part part = 0; part < N_PARTS; part++)
    g_clear_pointer (&self->parts[part], g_bytes_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Contents, contents_clear)

/* The folder is locked, not the file, which each save replaces; nor is a lock file left behind.
 * Where there are no locks, the comparison before saving still protects the other's edit. */
static int
lock_folder (const char *path)
{
  g_autofree char *folder = cw_file_set_get_folder (path);

  return cw_system_lock_folder (folder);
}

static Access
access_begin (CwImageFile *file)
{
  Access self = { .lock = file->lock == CW_SYSTEM_NO_LOCK ? lock_folder (file->path)
                                                          : CW_SYSTEM_NO_LOCK };

  self.paths[PART_FLASH] = g_strdup (file->path);
  self.paths[PART_EEPROM] = cw_image_get_companion_path (file->path, ".cbk");
  self.paths[PART_SRAM] = cw_image_get_companion_path (file->path, ".srm");
  cw_file_set_recover ((const char *const *) self.paths);
  return self;
}

static void
access_end (Access *self)
{
  for (Part part = 0; part < N_PARTS; part++)
    g_free (self->paths[part]);
  cw_system_unlock_folder (self->lock);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Access, access_end)

CwImageFile *
cw_image_file_new (const char *path)
{
  CwImageFile *self = g_new0 (CwImageFile, 1);

  self->path = g_strdup (path);
  self->lock = CW_SYSTEM_NO_LOCK;
  return self;
}

void
cw_image_file_free (CwImageFile *self)
{
  cw_system_unlock_folder (self->lock);
  contents_clear (&self->known);
  g_free (self->path);
  g_free (self);
}

void
cw_image_file_lock (CwImageFile *self)
{
  if (self->lock == CW_SYSTEM_NO_LOCK)
    self->lock = lock_folder (self->path);
}

static void
remember (CwImageFile *self, const CwModel *model, Contents *contents)
{
  contents_clear (&self->known);
  self->known = *contents;
  self->model = model;
  *contents = (Contents){ 0 };
}

static gboolean
has_part (const CwModel *model, Part part)
{
  return cw_model_has (model, companions[part].needs);
}

static gboolean
read_part (const Access *access, Part part, GBytes **bytes, GError **error)
{
  return cw_file_set_read (access->paths[PART_FLASH], access->paths[part],
                           part == PART_FLASH ? MAX_FILE_SIZE : MAX_COMPANION_SIZE, bytes, error);
}

static gboolean
read_companion (const Access *access, Part part, GBytes **bytes, GError **error)
{
  if (!read_part (access, part, bytes, error))
    return FALSE;
  return *bytes == NULL ||
         cw_image_check_companion_size (access->paths[part], *bytes, companions[part].size, error);
}

CwImage *
cw_image_file_load (CwImageFile *self, GError **error)
{
  g_auto (Access) access = access_begin (self);
  g_auto (Contents) found = { { cw_file_read (self->path, MAX_FILE_SIZE, error) } };
  g_autofree char *name = g_filename_display_name (self->path);
  g_autoptr (CwImage) image = NULL;

  if (found.parts[PART_FLASH] == NULL)
    return NULL;

  image = cw_image_new_from_bytes (found.parts[PART_FLASH], error);
  if (image == NULL)
    {
      g_prefix_error (error, _ ("Cannot open “%s”: "), name);
      return NULL;
    }

  for (Part part = PART_EEPROM; part < N_PARTS; part++)
    if (has_part (cw_image_get_model (image), part) &&
        !read_companion (&access, part, &found.parts[part], error))
      return NULL;

  if (found.parts[PART_EEPROM] != NULL)
    cw_image_set_eeprom (image, g_bytes_get_data (found.parts[PART_EEPROM], NULL));
  else
    cw_image_forget_settings (image);
  cw_image_set_sram (image, found.parts[PART_SRAM]);

  remember (self, cw_image_get_model (image), &found);
  return g_steal_pointer (&image);
}

static gboolean
holds (const Access *access, Part part, GBytes *expected)
{
  g_autoptr (GBytes) found = NULL;

  return read_part (access, part, &found, NULL) && cw_bytes_equal0 (found, expected);
}

/* The path of a file that is no longer as it was loaded or saved, or NULL. */
static const char *
find_changed (const CwImageFile *self, const Access *access)
{
  for (Part part = 0; self->model != NULL && part < N_PARTS; part++)
    if (has_part (self->model, part) && !holds (access, part, self->known.parts[part]))
      return access->paths[part];
  return NULL;
}

gboolean
cw_image_file_has_changed (CwImageFile *self)
{
  g_auto (Access) access = access_begin (self);

  return find_changed (self, &access) != NULL;
}

static gboolean
check_unchanged (const CwImageFile *self, const Access *access, GError **error)
{
  const char *changed = find_changed (self, access);
  g_autofree char *name = changed != NULL ? g_filename_display_name (changed) : NULL;

  if (changed != NULL)
    g_set_error (error, CW_ERROR, CW_ERROR_CHANGED,
                 _ ("“%s” was changed by another program since it was opened"), name);
  return changed == NULL;
}

/* A leftover companion that already holds the right bytes is in nobody's way. */
static gboolean
check_vacant (const Access *access, const CwModel *model, const Contents *wanted, GError **error)
{
  for (Part part = 0; part < N_PARTS; part++)
    {
      const char *path = access->paths[part];
      gboolean taken = g_file_test (path, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK);

      if (!taken || !has_part (model, part))
        continue;
      if (part != PART_FLASH && !cw_companion_check_owner (access->paths[PART_FLASH], path, error))
        return FALSE;
      if (part == PART_FLASH || !holds (access, part, wanted->parts[part]))
        return cw_file_fail_write (path, EEXIST, error);
    }

  return TRUE;
}

static Contents
get_contents (const CwImage *image)
{
  const guint8 *eeprom = cw_image_get_eeprom (image);
  Contents contents = { { cw_image_to_bytes (image) } };

  /* A dump that came without an EEPROM file gets none until there is something to keep in it. */
  if (cw_image_has_settings (image))
    contents.parts[PART_EEPROM] = g_bytes_new (eeprom, CW_EEPROM_SIZE);

  if (cw_image_get_sram (image) != NULL)
    contents.parts[PART_SRAM] = g_bytes_ref (cw_image_get_sram (image));
  return contents;
}

/* The flash comes first, and then only the companions that change. */
static gboolean
write_members (const CwFileSetMember *members, guint count, GError **error)
{
  for (guint i = 1; i < count; i++)
    if (!cw_companion_check_owner (members[0].path, members[i].path, error))
      return FALSE;
  return cw_file_set_write (members, count, error);
}

gboolean
cw_image_file_save (CwImageFile *self, const CwImage *image, CwSaveMode mode, GError **error)
{
  const CwModel *model = cw_image_get_model (image);
  g_auto (Access) access = access_begin (self);
  g_auto (Contents) wanted = get_contents (image);
  CwFileSetMember members[N_PARTS];
  guint count = 0;

  if (mode == CW_SAVE_CHECKED &&
      !(self->model != NULL ? check_unchanged (self, &access, error)
                            : check_vacant (&access, model, &wanted, error)))
    return FALSE;

  for (Part part = 0; part < N_PARTS; part++)
    if (part == PART_FLASH ||
        (has_part (model, part) && !holds (&access, part, wanted.parts[part])))
      members[count++] = (CwFileSetMember){ access.paths[part], wanted.parts[part] };

  if (!write_members (members, count, error))
    return FALSE;

  remember (self, model, &wanted);
  return TRUE;
}

CwImage *
cw_image_load (const char *path, GError **error)
{
  g_autoptr (CwImageFile) file = cw_image_file_new (path);

  return cw_image_file_load (file, error);
}

gboolean
cw_image_save (const CwImage *image, const char *path, GError **error)
{
  g_autoptr (CwImageFile) file = cw_image_file_new (path);

  return cw_image_file_save (file, image, CW_SAVE_OVERWRITE, error);
}

gboolean
cw_image_write_raw (const char *path, GBytes *flash, GBytes *eeprom, GBytes *sram, GError **error)
{
  g_autoptr (CwImageFile) file = cw_image_file_new (path);
  g_auto (Access) access = access_begin (file);
  GBytes *const parts[N_PARTS] = { flash, eeprom, sram };
  CwFileSetMember members[N_PARTS];
  guint count = 0;

  for (Part part = 0; part < N_PARTS; part++)
    if (part == PART_FLASH || (parts[part] != NULL && !holds (&access, part, parts[part])))
      members[count++] = (CwFileSetMember){ access.paths[part], parts[part] };
  return write_members (members, count, error);
}

gboolean
cw_dump_write_keeping (
    const char *path, GBytes *flash, GBytes *eeprom, GBytes *sram, GPtrArray *notes, GError **error)
{
  g_autoptr (CwImageFile) file = cw_image_file_new (path);
  g_auto (Access) access = access_begin (file);
  const CwModel *model = cw_model_recognise (flash);
  GBytes *const parts[N_PARTS] = { flash, eeprom, sram };
  CwFileSetMember members[N_PARTS] = { { path, flash } };
  guint count = 1;

  for (Part part = PART_EEPROM; part < N_PARTS; part++)
    {
      const char *companion = access.paths[part];

      if (parts[part] == NULL && (model == NULL || !has_part (model, part)))
        continue;

      if (cw_companion_check_owner (path, companion, NULL))
        members[count++] = (CwFileSetMember){ companion, parts[part] };
      else if (parts[part] != NULL && !holds (&access, part, parts[part]))
        return cw_companion_check_owner (path, companion, error);
    }

  return cw_file_set_write_keeping (members, count, notes, error);
}

gboolean
cw_image_save_keeping (const CwImage *image, const char *path, GPtrArray *notes, GError **error)
{
  g_auto (Contents) contents = get_contents (image);

  return cw_dump_write_keeping (path, contents.parts[PART_FLASH], contents.parts[PART_EEPROM],
                                contents.parts[PART_SRAM], notes, error);
}

static gboolean
is_companion_name (const char *name)
{
  const char *extension = cw_file_find_extension (name);

  return g_ascii_strcasecmp (extension, ".cbk") == 0 || g_ascii_strcasecmp (extension, ".srm") == 0;
}

void
cw_image_folder_sweep (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  gboolean interrupted = FALSE;
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *target = cw_file_set_get_staged_target (name);

      interrupted |= target != NULL;
      if (!is_companion_name (target ?: name))
        g_ptr_array_add (paths, g_build_filename (folder, target ?: name, NULL));
    }

  for (guint i = 0; interrupted && i < paths->len; i++)
    {
      g_autoptr (CwImageFile) file = cw_image_file_new (paths->pdata[i]);
      Access access = access_begin (file);

      access_end (&access);
    }
}

gboolean
cw_image_probe (const char *path)
{
  g_autoptr (GBytes) contents = cw_file_read (path, MAX_FILE_SIZE, NULL);
  const CwModel *model = contents != NULL ? cw_model_recognise (contents) : NULL;

  return model != NULL;
}
