/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All that differs between POSIX and Windows, beyond what GLib hides. Paths are in GLib's encoding
 * of file names. A function that fails sets errno. */
#pragma once

#include <gio/gio.h>
#include <glib/gstdio.h>

/* CW_SYSTEM_NOT_IN_NAMES: the characters that a file's name cannot have. */
#ifdef G_OS_WIN32
#define CW_SYSTEM_NOT_IN_NAMES "/\\:*?\"<>|"
#else
#define CW_SYSTEM_NOT_IN_NAMES "/"
#endif

/* Files */

/* As open(), for bytes rather than text. Child processes do not inherit the file. */
int cw_system_open (const char *path, int flags, int mode);

/* Likewise opens a new file for writing, whose name is `pattern` with its XXXXXX filled in. */
int cw_system_create_temporary (char *pattern);

/* Renames a closed file over another, atomically. */
gboolean cw_system_replace (const char *from, const char *to);

/* Neither of these can be done on every file system, and the files are sound without them. */
void cw_system_copy_permissions (const char *from, const char *to);
void cw_system_sync_folder (const char *path);

/* The absolute path with links followed, or NULL if there is no such file. */
char *cw_system_get_real_path (const char *path);

/* A text that is equal for all the names of one file or folder, or NULL if there is none. */
char *cw_system_get_file_id (const char *path);

/* When the file was last written, moved or copied into place, in microseconds since 1970. `info` is
 * the file's own. */
gint64 cw_system_get_change_time (const char *path, const GStatBuf *info);

/* Locks, which end with the process at the latest */

#define CW_SYSTEM_NO_LOCK (-1)

/* Waits for the folder, and leaves nothing in it. CW_SYSTEM_NO_LOCK where there are no locks. */
int cw_system_lock_folder (const char *path);
void cw_system_unlock_folder (int lock);

/* Locks an open file until it is closed. Does not wait. Not for a file that it has locked already.
 */
gboolean cw_system_try_lock (int fd);

/* Serial ports */

struct sp_port;

/* The name by which libserialport knows a port, or NULL. */
char *cw_system_find_port (const char *name);

/* Keeps other programs from an open port. */
gboolean cw_system_claim_port (struct sp_port *port);

/* Why the last call about a port failed, as an errno value. */
int cw_system_get_port_error (void);

/* Drives */

gboolean cw_system_is_removable (GMount *mount);

/* Whether the drive mounted at `root` has FAT12 or FAT16. May be slow. */
gboolean cw_system_is_small_fat (const char *root);

/* Calls `changed` with `object`, while that lives, whenever a drive or a card comes or goes. */
void cw_system_watch_mounts (GVolumeMonitor *volumes, GCallback changed, gpointer object);

/* Installed files */

void cw_system_bind_translations (const char *domain);

/* NULL if openMSX is not installed. */
char *cw_system_find_openmsx (void);

/* openMSX's folder of settings and system ROMs for this user. It need not exist. */
char *cw_system_get_openmsx_user_data (void);

/* Where openMSX's own installer puts its data. It need not exist. */
char *cw_system_get_openmsx_system_data (void);

/* The process */

/* Makes the standard streams carry UTF-8, and returns the arguments in the encoding of paths. */
GStrv cw_system_start_console (char **argv);

/* Call before GTK starts. */
void cw_system_start_window (void);

/* Font families for what the desktop's font lacks, or NULL where Pango finds them itself. */
const char *cw_system_get_fallback_fonts (void);

/* Where a key lies, by the number that X11 gives that place. `keycode` is GDK's. */
guint cw_system_get_key_place (guint keycode);

/* Opens a file or folder as a double click would. FALSE on systems where GTK does it. */
gboolean cw_system_show_file (const char *uri);

/* Ctrl+C and the like then call `handler`, which can only set a flag, and do not end the program.
 */
void cw_system_catch_interruptions (void (*handler) (int));

/* Calls `func` in the main loop when the program is told to end, as on logging out. */
void cw_system_watch_termination (GSourceFunc func, gpointer data);

/* Sends a child's complaints to a file, on systems where it would not show them itself. */
void cw_system_log_child_errors (GSubprocessLauncher *launcher, const char *path);

/* Threads */

/* Between these, the C library's text is UTF-8 in the calling thread, where it can be. */
gpointer cw_system_enter_utf8 (void);
void cw_system_leave_utf8 (gpointer previous);

/* Makes the calling thread yield to the window and the preview's sound. It cannot be undone, so the
 * thread must not be a pool's. */
void cw_system_lower_thread_priority (int steps);

/* The clock of the calling thread's processor time, for any thread to read. 0 is no clock. */
gint64 cw_system_get_thread_clock (void);
double cw_system_read_thread_clock (gint64 clock);
