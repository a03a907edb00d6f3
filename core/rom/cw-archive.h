/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads the files in a zip, 7z, LHA, tar or gzip archive into memory. Names are only ever text:
 * nothing is written to disk. Not read: encrypted members, links, archives in several parts. */
#pragma once

#include <gio/gio.h>

#include "core/rom/cw-mapper.h"

#define CW_ARCHIVE_MAX_SIZE CW_KIB (2 * 1024 * 1024 - 1)
#define CW_ARCHIVE_MAX_MEMBER_SIZE CW_KIB (64 * 1024)
#define CW_ARCHIVE_MAX_UNPACKED_SIZE CW_KIB (1024 * 1024)
#define CW_ARCHIVE_MAX_MEMBERS 50000

typedef struct
{
  const char *name;    /* valid UTF-8, with "/" between folders */
  GBytes *bytes;       /* NULL if this member alone cannot be read */
  const GError *error; /* then the cause, which names the archive and the member */
  gsize unpacked;      /* the bytes that reading it unpacked, also in vain */
} CwArchiveMember;

/* `member` is borrowed. Return FALSE, with `error` set, to stop reading. */
typedef gboolean (*CwArchiveFunc) (const CwArchiveMember *member,
                                   gpointer user_data,
                                   GError **error);

/* Whether a file that begins with these bytes (512 are enough) is an archive. */
gboolean cw_archive_recognise (const guint8 *data, gsize size);

/* Call `func` for each file. They fail on a damaged archive and past the limits above, perhaps
 * after some calls. Archives inside are members like any other. */
gboolean cw_archive_read_file (const char *path,
                               CwArchiveFunc func,
                               gpointer user_data,
                               GCancellable *cancellable,
                               GError **error);
gboolean cw_archive_read_bytes (GBytes *bytes,
                                const char *name,
                                CwArchiveFunc func,
                                gpointer user_data,
                                GCancellable *cancellable,
                                GError **error);

/* Whether to unpack the member called `name`. */
typedef gboolean (*CwArchiveFilter) (const char *name, gpointer user_data);

/* Either of the two, for only some members: reads `bytes`, or with NULL the file called `name`. */
gboolean cw_archive_read_some (GBytes *bytes,
                               const char *name,
                               CwArchiveFilter filter,
                               CwArchiveFunc func,
                               gpointer user_data,
                               GCancellable *cancellable,
                               GError **error);
