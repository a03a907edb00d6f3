/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-system.h"

#include "config.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <libintl.h>
#include <libserialport.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#define LARGEST_FAT16 (G_GUINT64_CONSTANT (4) << 30)

/* Files */

int
cw_system_open (const char *path, int flags, int mode)
{
  return g_open (path, flags | O_CLOEXEC, mode);
}

int
cw_system_create_temporary (char *pattern)
{
  return g_mkstemp_full (pattern, O_WRONLY | O_CLOEXEC, DEFFILEMODE);
}

gboolean
cw_system_replace (const char *from, const char *to)
{
  return rename (from, to) == 0;
}

void
cw_system_copy_permissions (const char *from, const char *to)
{
  GStatBuf info;

  if (g_stat (from, &info) == 0)
    g_chmod (to, info.st_mode & ACCESSPERMS);
}

void
cw_system_sync_folder (const char *path)
{
  int fd = cw_system_open (path, O_RDONLY | O_DIRECTORY, 0);

  if (fd < 0)
    return;
  fsync (fd);
  close (fd);
}

char *
cw_system_get_real_path (const char *path)
{
  return realpath (path, NULL);
}

char *
cw_system_get_file_id (const char *path)
{
  GStatBuf info;

  if (g_stat (path, &info) != 0)
    return NULL;
  return g_strdup_printf ("%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT, (guint64) info.st_dev,
                          (guint64) info.st_ino);
}

gint64
cw_system_get_change_time (const char *path, const GStatBuf *info)
{
  return info->st_ctim.tv_sec * G_USEC_PER_SEC + info->st_ctim.tv_nsec / 1000;
}

/* Locks */

int
cw_system_lock_folder (const char *path)
{
  int fd = cw_system_open (path, O_RDONLY | O_DIRECTORY, 0);

  while (fd != CW_SYSTEM_NO_LOCK && flock (fd, LOCK_EX) != 0 && errno == EINTR)
    ;
  return fd;
}

/* Closing alone would leave the lock with a child that is between fork and exec. */
void
cw_system_unlock_folder (int lock)
{
  if (lock == CW_SYSTEM_NO_LOCK)
    return;
  flock (lock, LOCK_UN);
  close (lock);
}

gboolean
cw_system_try_lock (int fd)
{
  return flock (fd, LOCK_EX | LOCK_NB) == 0;
}

/* Serial ports */

/* libserialport does not follow links such as those in /dev/serial/by-id. */
char *
cw_system_find_port (const char *name)
{
  return cw_system_get_real_path (name);
}

gboolean
cw_system_claim_port (struct sp_port *port)
{
  int fd;

  return sp_get_port_handle (port, &fd) == SP_OK && cw_system_try_lock (fd);
}

int
cw_system_get_port_error (void)
{
  return errno;
}

/* Drives */

gboolean
cw_system_is_removable (GMount *mount)
{
  g_autoptr (GDrive) drive = g_mount_get_drive (mount);

  return g_mount_can_eject (mount) || (drive != NULL && g_drive_is_media_removable (drive));
}

/* FAT12, FAT16 and FAT32 go by one name, but only the last can be large. */
gboolean
cw_system_is_small_fat (const char *root)
{
  g_autoptr (GFile) file = g_file_new_for_path (root);
  g_autoptr (GFileInfo) info = g_file_query_filesystem_info (file, "filesystem::*", NULL, NULL);
  const char *type = info != NULL
                         ? g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_FILESYSTEM_TYPE)
                         : NULL;

  return type != NULL && g_strv_contains ((const char *[]){ "msdos", "vfat", NULL }, type) &&
         g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_FILESYSTEM_SIZE) <= LARGEST_FAT16;
}

void
cw_system_watch_mounts (GVolumeMonitor *volumes, GCallback changed, gpointer object)
{
  g_signal_connect_object (volumes, "mount-added", changed, object, G_CONNECT_SWAPPED);
  g_signal_connect_object (volumes, "mount-removed", changed, object, G_CONNECT_SWAPPED);
}

/* Installed files */

/* A program run from the build folder has its translations in ../po. */
void
cw_system_bind_translations (const char *domain)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *built = program != NULL ? g_canonicalize_filename ("../../po", program) : NULL;

  bindtextdomain (domain,
                  built != NULL && g_file_test (built, G_FILE_TEST_IS_DIR) ? built : CW_LOCALEDIR);
}

char *
cw_system_find_openmsx (void)
{
  return g_find_program_in_path ("openmsx");
}

char *
cw_system_get_openmsx_user_data (void)
{
  return g_build_filename (g_get_home_dir (), ".openMSX", "share", NULL);
}

char *
cw_system_get_openmsx_system_data (void)
{
  return g_strdup ("/opt/openMSX/share");
}

/* The process */

GStrv
cw_system_start_console (char **argv)
{
  /* GLib would turn UTF-8 into question marks in the C locale. */
  if (g_strcmp0 (setlocale (LC_CTYPE, NULL), "C") == 0)
    setlocale (LC_CTYPE, "C.UTF-8");
  /* A file size limit then fails the write, like a full disk, instead of killing us. */
  signal (SIGXFSZ, SIG_IGN);
  return g_strdupv (argv);
}

void
cw_system_start_window (void)
{
  /* GTK's defaults suit. */
}

const char *
cw_system_get_fallback_fonts (void)
{
  return NULL;
}

guint
cw_system_get_key_place (guint keycode)
{
  return keycode;
}

gboolean
cw_system_show_file (const char *uri)
{
  return FALSE;
}

void
cw_system_catch_interruptions (void (*handler) (int))
{
  static const int endings[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT };
  const struct sigaction action = { .sa_handler = handler, .sa_flags = SA_RESTART };

  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    sigaction (endings[i], &action, NULL);
  signal (SIGPIPE, SIG_IGN);
}

void
cw_system_watch_termination (GSourceFunc func, gpointer data)
{
  g_unix_signal_add (SIGTERM, func, data);
  g_unix_signal_add (SIGINT, func, data);
  g_unix_signal_add (SIGHUP, func, data);
}

void
cw_system_log_child_errors (GSubprocessLauncher *launcher, const char *path)
{
  g_subprocess_launcher_set_stderr_file_path (launcher, path);
}

/* Threads */

gpointer
cw_system_enter_utf8 (void)
{
  locale_t utf8 = newlocale (LC_CTYPE_MASK, "C.UTF-8", NULL);

  return utf8 != NULL ? uselocale (utf8) : NULL;
}

void
cw_system_leave_utf8 (gpointer previous)
{
  if (previous != NULL)
    freelocale (uselocale (previous));
}

void
cw_system_lower_thread_priority (int steps)
{
#ifdef __linux__
  /* Elsewhere this would slow the whole process. */
  setpriority (PRIO_PROCESS, 0, getpriority (PRIO_PROCESS, 0) + steps);
#endif
}

gint64
cw_system_get_thread_clock (void)
{
  clockid_t clock;

  return pthread_getcpuclockid (pthread_self (), &clock) == 0 ? clock : 0;
}

double
cw_system_read_thread_clock (gint64 clock)
{
  struct timespec used = { 0 };

  if (clock != 0)
    clock_gettime ((clockid_t) clock, &used);
  return (double) used.tv_sec + (double) used.tv_nsec / 1e9;
}
