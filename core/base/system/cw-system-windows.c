/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-system.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <libintl.h>
#include <signal.h>
#include <stdlib.h>
#include <windows.h>

/* Windows counts time in tenths of a microsecond, since 1601. */
#define TICKS_PER_US 10
#define TICKS_BEFORE_1970 G_GINT64_CONSTANT (116444736000000000)

#define RETRY_MS 20
#define REPLACE_PATIENCE_MS 2000
#define DRIVE_POLL_SECONDS 2
#define X11_KEYCODE_OFFSET 8 /* from a scan code */
#define LONGEST_PATH 32768
#define DEVICE_PREFIX "\\\\.\\"
#define LONG_PREFIX "\\\\?\\"
#define LONG_NETWORK_PREFIX LONG_PREFIX "UNC"

/* Text that is not UTF-8 becomes the empty name, which no file has. */
static wchar_t *
widen (const char *text)
{
  return g_utf8_to_utf16 (text, -1, NULL, NULL, NULL) ?: g_new0 (wchar_t, 1);
}

/* Sets errno from the last error of Windows. */
static gboolean
fail (void)
{
  static const struct
  {
    DWORD error;
    int code;
  } codes[] = {
    { ERROR_FILE_NOT_FOUND, ENOENT },   { ERROR_PATH_NOT_FOUND, ENOENT },
    { ERROR_ACCESS_DENIED, EACCES },    { ERROR_WRITE_PROTECT, EROFS },
    { ERROR_SHARING_VIOLATION, EBUSY }, { ERROR_LOCK_VIOLATION, EBUSY },
    { ERROR_DISK_FULL, ENOSPC },        { ERROR_NOT_SAME_DEVICE, EXDEV },
    { ERROR_INVALID_NAME, EINVAL },     { ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG },
  };
  DWORD error = GetLastError ();

  errno = EIO;
  for (guint i = 0; i < G_N_ELEMENTS (codes); i++)
    if (codes[i].error == error)
      errno = codes[i].code;
  return FALSE;
}

/* Files */

G_DEFINE_AUTO_CLEANUP_FREE_FUNC (HANDLE, CloseHandle, INVALID_HANDLE_VALUE)

/* Opens a file or a folder without being in anyone's way. */
static HANDLE
open_to_inspect (const char *path)
{
  g_autofree wchar_t *wide = widen (path);

  return CreateFileW (wide, FILE_READ_ATTRIBUTES,
                      FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL, OPEN_EXISTING,
                      FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

int
cw_system_open (const char *path, int flags, int mode)
{
  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    errno = EISDIR;
  else if ((flags & O_NOFOLLOW) && g_file_test (path, G_FILE_TEST_IS_SYMLINK))
    errno = ELOOP;
  else
    return g_open (path, (flags & ~O_NOFOLLOW) | O_BINARY | O_NOINHERIT,
                   mode & (S_IREAD | S_IWRITE));
  return -1;
}

int
cw_system_create_temporary (char *pattern)
{
  return g_mkstemp_full (pattern, O_WRONLY | O_BINARY | O_NOINHERIT, S_IREAD | S_IWRITE);
}

/* A file that is open cannot be replaced, and virus scanners open every new file for a moment. */
gboolean
cw_system_replace (const char *from, const char *to)
{
  g_autofree wchar_t *wide_from = widen (from), *wide_to = widen (to);

  for (guint waited = 0;; waited += RETRY_MS)
    {
      if (MoveFileExW (wide_from, wide_to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
        return TRUE;
      fail ();
      if ((errno != EACCES && errno != EBUSY) || waited >= REPLACE_PATIENCE_MS)
        return FALSE;
      Sleep (RETRY_MS);
    }
}

void
cw_system_copy_permissions (const char *from, const char *to)
{
  g_autofree wchar_t *wide_from = widen (from), *wide_to = widen (to);
  g_autofree void *permissions = NULL;
  DWORD size = 0;

  GetFileSecurityW (wide_from, DACL_SECURITY_INFORMATION, NULL, 0, &size);
  permissions = g_malloc (size);
  if (size > 0 && GetFileSecurityW (wide_from, DACL_SECURITY_INFORMATION, permissions, size, &size))
    SetFileSecurityW (wide_to, DACL_SECURITY_INFORMATION, permissions);
}

void
cw_system_sync_folder (const char *path)
{
  g_autofree wchar_t *wide = widen (path);
  g_auto (HANDLE) folder =
      CreateFileW (wide, FILE_APPEND_DATA, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                   NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);

  if (folder != INVALID_HANDLE_VALUE)
    FlushFileBuffers (folder);
}

char *
cw_system_get_real_path (const char *path)
{
  g_auto (HANDLE) file = open_to_inspect (path);
  g_autofree wchar_t *wide = g_new (wchar_t, LONGEST_PATH);
  g_autofree char *real = NULL;

  if (file == INVALID_HANDLE_VALUE)
    {
      fail ();
      return NULL;
    }

  /* Some drivers, of RAM disks for one, cannot tell. */
  if (GetFinalPathNameByHandleW (file, wide, LONGEST_PATH, 0) != 0)
    real = g_utf16_to_utf8 (wide, -1, NULL, NULL, NULL);
  if (real == NULL || !g_str_has_prefix (real, LONG_PREFIX))
    return g_canonicalize_filename (path, NULL);

  if (g_str_has_prefix (real, LONG_NETWORK_PREFIX))
    return g_strconcat ("\\", real + strlen (LONG_NETWORK_PREFIX), NULL);
  return g_strdup (real + strlen (LONG_PREFIX));
}

char *
cw_system_get_file_id (const char *path)
{
  g_auto (HANDLE) file = open_to_inspect (path);
  BY_HANDLE_FILE_INFORMATION info;

  /* Some network drives do not number their files. */
  if (!GetFileInformationByHandle (file, &info) || (info.nFileIndexHigh | info.nFileIndexLow) == 0)
    return cw_system_get_real_path (path);
  return g_strdup_printf ("%lx:%lx:%lx", info.dwVolumeSerialNumber, info.nFileIndexHigh,
                          info.nFileIndexLow);
}

/* A copy may keep every time but that of its creation, and FAT has no time of change. */
gint64
cw_system_get_change_time (const char *path, const GStatBuf *info)
{
  g_auto (HANDLE) file = open_to_inspect (path);
  FILE_BASIC_INFO times;
  gint64 changed;

  if (!GetFileInformationByHandleEx (file, FileBasicInfo, &times, sizeof times))
    return info->st_mtime * G_USEC_PER_SEC;

  changed = times.ChangeTime.QuadPart ?: times.LastWriteTime.QuadPart;
  return (MAX (changed, times.CreationTime.QuadPart) - TICKS_BEFORE_1970) / TICKS_PER_US;
}

/* Locks */

/* Folders cannot be locked, so the lock is to have created an object that is named for the folder.
 * A mutex would belong to one thread. Handles fit in 32 bits. */
int
cw_system_lock_folder (const char *path)
{
  g_autofree char *id = cw_system_get_file_id (path);
  g_autofree char *name = NULL;
  SECURITY_DESCRIPTOR for_all_users;
  SECURITY_ATTRIBUTES security = { sizeof security, &for_all_users };

  if (id == NULL)
    return CW_SYSTEM_NO_LOCK;

  InitializeSecurityDescriptor (&for_all_users, SECURITY_DESCRIPTOR_REVISION);
  SetSecurityDescriptorDacl (&for_all_users, TRUE, NULL, FALSE);
  name = g_strconcat ("Global\\cartwright-folder-", g_strdelimit (id, "\\", '/'), NULL);
  for (;;)
    {
      HANDLE lock = CreateEventA (&security, FALSE, FALSE, name);
      DWORD error = GetLastError ();

      if (lock == NULL)
        return CW_SYSTEM_NO_LOCK;
      if (error != ERROR_ALREADY_EXISTS)
        return HandleToLong (lock);

      CloseHandle (lock);
      Sleep (g_random_int_range (1, RETRY_MS));
    }
}

void
cw_system_unlock_folder (int lock)
{
  if (lock != CW_SYSTEM_NO_LOCK)
    CloseHandle (LongToHandle (lock));
}

gboolean
cw_system_try_lock (int fd)
{
  HANDLE file = (HANDLE) _get_osfhandle (fd);

  return LockFile (file, 0, 0, 1, 0) || fail ();
}

/* Serial ports */

/* libserialport would open any device by its name, even a disk. */
char *
cw_system_find_port (const char *name)
{
  if (g_str_has_prefix (name, DEVICE_PREFIX))
    name += strlen (DEVICE_PREFIX);
  if (g_regex_match_simple ("^COM[0-9]+$", name, G_REGEX_CASELESS | G_REGEX_RAW, 0))
    return g_ascii_strup (name, -1);

  errno = ENOENT;
  return NULL;
}

gboolean
cw_system_claim_port (struct sp_port *port)
{
  /* Windows opens a port for only one program at a time. */
  return TRUE;
}

int
cw_system_get_port_error (void)
{
  fail ();
  return errno == EACCES ? EBUSY : errno;
}

/* Drives. GIO lists their letters, and knows nothing more of them. */

gboolean
cw_system_is_removable (GMount *mount)
{
  g_autoptr (GFile) root = g_mount_get_root (mount);
  g_autofree wchar_t *wide = widen (g_file_peek_path (root));

  return GetDriveTypeW (wide) == DRIVE_REMOVABLE;
}

gboolean
cw_system_is_small_fat (const char *root)
{
  g_autofree wchar_t *wide = widen (root);
  wchar_t type[MAX_PATH + 1];

  return GetDriveTypeW (wide) != DRIVE_REMOTE &&
         GetVolumeInformationW (wide, NULL, 0, NULL, NULL, NULL, type, G_N_ELEMENTS (type)) &&
         wcscmp (type, L"FAT") == 0;
}

/* A number that changes with the drives and the cards in them. Floppy drives are left in peace. */
static DWORD
summarise_drives (void)
{
  DWORD summary = GetLogicalDrives (), serial;

  for (char root[] = "C:\\"; *root <= 'Z'; ++*root)
    if (GetDriveTypeA (root) == DRIVE_REMOVABLE &&
        GetVolumeInformationA (root, NULL, 0, &serial, NULL, NULL, NULL, 0))
      summary += serial + *root;
  return summary;
}

typedef struct
{
  GObject *object; /* weak */
  void (*changed) (gpointer object);
  DWORD drives;
} MountWatch;

static gboolean
poll_drives (gpointer data)
{
  MountWatch *watch = data;
  DWORD before = watch->drives;

  if (watch->object == NULL)
    return G_SOURCE_REMOVE;

  watch->drives = summarise_drives ();
  if (watch->drives != before)
    watch->changed (watch->object);
  return G_SOURCE_CONTINUE;
}

void
cw_system_watch_mounts (GVolumeMonitor *volumes, GCallback changed, gpointer object)
{
  MountWatch *watch = g_new (MountWatch, 1);

  *watch = (MountWatch){ NULL, (void (*) (gpointer)) changed, summarise_drives () };
  g_set_weak_pointer (&watch->object, object);
  g_timeout_add_seconds_full (G_PRIORITY_DEFAULT, DRIVE_POLL_SECONDS, poll_drives, watch, g_free);
}

/* Installed files */

void
cw_system_bind_translations (const char *domain)
{
  g_autofree char *root = g_win32_get_package_installation_directory_of_module (NULL);
  g_autofree char *folder = g_build_filename (root, "share", "locale", NULL);
  g_autofree wchar_t *wide = widen (folder);

  wbindtextdomain (domain, wide);
}

static char *
get_installed_openmsx_path (const char *name)
{
  return g_build_filename (g_getenv ("ProgramFiles") ?: "C:\\Program Files", "openMSX", name, NULL);
}

char *
cw_system_find_openmsx (void)
{
  g_autofree char *installed = get_installed_openmsx_path ("openmsx.exe");

  return g_find_program_in_path ("openmsx") ?: g_find_program_in_path (installed);
}

char *
cw_system_get_openmsx_user_data (void)
{
  const char *documents = g_get_user_special_dir (G_USER_DIRECTORY_DOCUMENTS);

  return g_build_filename (documents ?: g_get_home_dir (), "openMSX", "share", NULL);
}

char *
cw_system_get_openmsx_system_data (void)
{
  return get_installed_openmsx_path ("share");
}

/* The process */

static UINT console_code_page;

static void
restore_console (void)
{
  fflush (NULL);
  SetConsoleOutputCP (console_code_page);
}

static void
print_unconverted (const char *text)
{
  fputs (text, stdout);
}

/* Otherwise Windows asks for a disk whenever an empty card reader is looked at. */
static void
silence_empty_drives (void)
{
  SetErrorMode (GetErrorMode () | SEM_FAILCRITICALERRORS);
}

GStrv
cw_system_start_console (char **argv)
{
  HANDLE errors = GetStdHandle (STD_ERROR_HANDLE);
  DWORD mode;

  console_code_page = GetConsoleOutputCP ();
  if (SetConsoleOutputCP (CP_UTF8))
    atexit (restore_console);
  if (GetConsoleMode (errors, &mode))
    SetConsoleMode (errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);

  /* In text mode the C library, and in any mode GLib, would convert to the locale's code page. */
  _setmode (_fileno (stdout), O_BINARY);
  _setmode (_fileno (stderr), O_BINARY);
  g_set_print_handler (print_unconverted);

  silence_empty_drives ();
  return g_win32_get_command_line ();
}

void
cw_system_start_window (void)
{
  /* Nothing here needs OpenGL, whose drivers vary. */
  g_setenv ("GSK_RENDERER", "cairo", FALSE);
  silence_empty_drives ();
}

const char *
cw_system_get_fallback_fonts (void)
{
  return "System-ui,Sans,Emoji";
}

guint
cw_system_get_key_place (guint keycode)
{
  return MapVirtualKeyW (keycode, MAPVK_VK_TO_VSC) + X11_KEYCODE_OFFSET;
}

/* GIO knows of no program for a folder. */
gboolean
cw_system_show_file (const char *uri)
{
  g_autofree char *path = g_filename_from_uri (uri, NULL, NULL);
  g_autofree wchar_t *wide = widen (path ?: uri);

  ShellExecuteW (NULL, NULL, wide, NULL, NULL, SW_SHOWNORMAL);
  return TRUE;
}

static void (*interruption_handler) (int);

/* In a thread of its own. If the console is closing, returning would end the program at once. */
static BOOL WINAPI
on_console_event (DWORD event)
{
  interruption_handler (SIGINT);
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
    Sleep (INFINITE);
  return TRUE;
}

void
cw_system_catch_interruptions (void (*handler) (int))
{
  interruption_handler = handler;
  SetConsoleCtrlHandler (on_console_event, TRUE);
}

static GSourceFunc termination_func;
static gpointer termination_data;

static LRESULT CALLBACK
on_session_message (HWND window, UINT message, WPARAM is_ending, LPARAM detail)
{
  if (message == WM_ENDSESSION && is_ending)
    termination_func (termination_data);
  return DefWindowProcW (window, message, is_ending, detail);
}

/* Only windows are told, so there is one that never shows. GTK's loop delivers its messages. */
void
cw_system_watch_termination (GSourceFunc func, gpointer data)
{
  const WNDCLASSW class = { .lpfnWndProc = on_session_message, .lpszClassName = L"CwSession" };

  termination_func = func;
  termination_data = data;
  RegisterClassW (&class);
  CreateWindowW (class.lpszClassName, L"", 0, 0, 0, 0, 0, NULL, NULL, NULL, NULL);
}

void
cw_system_log_child_errors (GSubprocessLauncher *launcher, const char *path)
{
  /* A program with a window has no standard streams, and GIO could not redirect them to a file. */
}

/* Threads */

/* This C library has no UTF-8 locale. The libarchive of the download is built not to need one. */
gpointer
cw_system_enter_utf8 (void)
{
  return NULL;
}

void
cw_system_leave_utf8 (gpointer previous)
{
}

void
cw_system_lower_thread_priority (int steps)
{
  SetThreadPriority (GetCurrentThread (), THREAD_PRIORITY_BELOW_NORMAL);
}

gint64
cw_system_get_thread_clock (void)
{
  return GetCurrentThreadId ();
}

static double
count_seconds (FILETIME time)
{
  return (double) ((guint64) time.dwHighDateTime << 32 | time.dwLowDateTime) / TICKS_PER_US /
         G_USEC_PER_SEC;
}

double
cw_system_read_thread_clock (gint64 clock)
{
  g_auto (HANDLE) thread =
      OpenThread (THREAD_QUERY_LIMITED_INFORMATION, FALSE, clock) ?: INVALID_HANDLE_VALUE;
  FILETIME started, ended, kernel, user;

  if (!GetThreadTimes (thread, &started, &ended, &kernel, &user))
    return 0;
  return count_seconds (kernel) + count_seconds (user);
}
