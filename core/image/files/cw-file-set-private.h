/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Replaces several files together.
 *
 * Each is first written under a hidden name beside its target, the leader first. Renaming the
 * leader commits the set. So after a crash, a hidden leader means that the hidden files are to be
 * dropped, and none means that they are to be renamed. Callers keep other writers out. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *path;
  GBytes *contents;    /* NULL removes the file; not for the leader */
  const char *kept_as; /* optional: where the file that is there goes */
} CwFileSetMember;

/* The first member is the leader. */
gboolean cw_file_set_write (const CwFileSetMember *members, guint count, GError **error);

/* Finishes or drops an interrupted write, as far as the folder allows. A file that the user has
 * put in place since then stays, and what was to replace it is kept beside it. `paths` has the
 * leader first and ends with NULL. */
void cw_file_set_recover (const char *const *paths);

/* A follower's committed contents, even where recovering was not allowed. `contents` is set to
 * NULL if there is no such file. */
gboolean cw_file_set_read (
    const char *leader, const char *follower, gsize limit, GBytes **contents, GError **error);

/* Whether a follower exists, or will after recovering. */
gboolean cw_file_set_mentions (const char *follower);

/* The name of the file that a hidden one is to become, or NULL for any other name. */
char *cw_file_set_get_staged_target (const char *name);

/* The name under which a replaced file is kept: "a-old1.frb" for "a.frb" and 1. */
char *cw_file_set_get_kept_path (const char *path, guint number);

/* The folder that holds `path`, after following links. */
char *cw_file_set_get_folder (const char *path);
