/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding the log and the backups on a card, and what they say of an image. */
#include "core/update/cw-update-log.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/update/cw-update-file-private.h"

#define MAX_LOG_SIZE CW_KIB (1024)
#define LOG_PATTERN "^CWUPDATE\\.LOG$"
#define BACKUP_PATTERN "^CWBACK[0-9]{2}\\.(FRB|ROM)$"

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (*(const char *const *) a, *(const char *const *) b);
}

/* Sorted paths. */
static GStrv
find_files (const char *folder, const char *pattern)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  GPtrArray *paths = g_ptr_array_new ();
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    if (g_regex_match_simple (pattern, name, G_REGEX_CASELESS | G_REGEX_RAW, 0))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));

  g_ptr_array_sort (paths, compare_paths);
  g_ptr_array_add (paths, NULL);
  return (GStrv) g_ptr_array_free (paths, FALSE);
}

GStrv
cw_update_list_backups (const char *folder)
{
  return find_files (folder, BACKUP_PATTERN);
}

CwUpdateLog *
cw_update_log_load (const char *folder, GError **error)
{
  g_auto (GStrv) paths = find_files (folder, LOG_PATTERN);
  g_autoptr (GBytes) contents = NULL;
  CwUpdateLog *self;

  if (*paths == NULL)
    {
      g_autofree char *name = g_filename_display_name (folder);

      g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND,
                   _ ("“%s” has no log, so CWUPDATE has not run from it"), name);
      return NULL;
    }

  contents = cw_file_read (*paths, MAX_LOG_SIZE, error);
  self = contents != NULL ? cw_update_log_parse (contents, error) : NULL;
  if (self != NULL)
    self->folder = g_strdup (folder);
  return self;
}

/* The log only chooses among the backups that are there, so it cannot name any other file. */
static CwContents *
load_backup (const CwUpdateLog *self)
{
  g_auto (GStrv) paths = NULL;

  if (self->folder == NULL || self->backup_name == NULL)
    return NULL;

  paths = cw_update_list_backups (self->folder);
  for (GStrv path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_path_get_basename (*path);

      if (g_ascii_strcasecmp (name, self->backup_name) == 0)
        return cw_contents_load (*path, NULL);
    }

  return NULL;
}

/* It matches if an update would find nothing to write. Settings change with every game started. */
static CwUpdateMatch
match_backup (const CwUpdateLog *self, const CwImage *image)
{
  const CwPlanOptions options = { CW_PLAN_KEEP_FIRMWARE, .keep_settings = TRUE };
  g_autoptr (CwContents) found = load_backup (self);
  g_autoptr (CwImage) copy = cw_image_copy (image);
  g_autoptr (CwContents) wanted = cw_contents_new_from_image (copy);
  g_autoptr (CwPlan) plan = NULL;

  if (found == NULL)
    return CW_UPDATE_MATCH_UNKNOWN;

  plan = cw_plan_new (found, wanted, options, NULL);
  return plan != NULL && cw_plan_is_empty (plan) ? CW_UPDATE_MATCHES : CW_UPDATE_DIFFERS;
}

CwUpdateMatch
cw_update_log_match (const CwUpdateLog *self, const CwImage *image)
{
  g_autofree char *id = cw_update_identify_image (image);
  gboolean same_image = g_strcmp0 (id, self->image_id) == 0;

  if (self->model != NULL && self->model->hardware != cw_image_get_model (image)->hardware)
    return CW_UPDATE_DIFFERS;

  switch (self->outcome)
    {
    case CW_UPDATE_SAVED:
      return match_backup (self, image);
    case CW_UPDATE_UPDATED:
    case CW_UPDATE_UP_TO_DATE:
      return same_image ? CW_UPDATE_MATCHES : CW_UPDATE_DIFFERS;
    case CW_UPDATE_INTERRUPTED:
    case CW_UPDATE_WRITE_FAILED:
    case CW_UPDATE_UNDONE:
    case CW_UPDATE_CANCELLED:
    case CW_UPDATE_MENU_IN_THE_WAY:
    case CW_UPDATE_CARD_FULL:
    case CW_UPDATE_RAM_FAILED:
      /* Each comes after a comparison that found something to write. */
      return same_image && self->model != NULL ? CW_UPDATE_DIFFERS : CW_UPDATE_MATCH_UNKNOWN;
    default:
      return CW_UPDATE_MATCH_UNKNOWN;
    }
}
