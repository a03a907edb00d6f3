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
  GBytes *contents; /* NULL removes the file; not for the leader */
} CwFileSetMember;

/* The first member is the leader. */
gboolean cw_file_set_write (const CwFileSetMember *members, guint count, GError **error);

/* Finishes or drops an interrupted write, as far as the folder allows. `paths` has the leader
 * first and ends with NULL. */
void cw_file_set_recover (const char *const *paths);

/* A follower's committed contents, even where recovering was not allowed. `contents` is set to
 * NULL if there is no such file. */
gboolean cw_file_set_read (
    const char *leader, const char *follower, gsize limit, GBytes **contents, GError **error);

/* Whether a follower exists, or will after recovering. */
gboolean cw_file_set_mentions (const char *follower);

/* The folder that holds `path`, after following links. */
char *cw_file_set_get_folder (const char *path);
