/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading and writing whole files, with errors that name the file and the cause. */
#pragma once

#include <glib.h>

/* Refuses folders, devices, pipes and files of more than `limit` bytes before reading. */
GBytes *cw_file_read (const char *path, gsize limit, GError **error);

/* Atomic and durable: a crash or a full disk leaves the old file. Follows a symbolic link. */
gboolean cw_file_write (const char *path, gconstpointer data, gsize size, GError **error);

/* Writes and flushes an open file, and closes it whatever happens. Returns 0 or an errno value. */
int cw_file_write_and_close (int fd, gconstpointer data, gsize size);

/* Where the extension's dot is, or the end of `path`. */
const char *cw_file_find_extension (const char *path);

/* The file that writing to `path` should replace or create: links are followed, even to nothing. */
char *cw_file_resolve (const char *path);

/* Sets a G_FILE_ERROR from an errno value. Both return FALSE. */
gboolean cw_file_fail_read (const char *path, int code, GError **error);
gboolean cw_file_fail_write (const char *path, int code, GError **error);

/* Whether both exist and are one file, under whatever names. */
gboolean cw_file_is_same (const char *path, const char *other);
