/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lets the real libserialport open a pseudo-terminal, by giving it the sysfs entry and the modem
 * lines that one lacks. Preload it, or link it into a test.
 *
 * It also hides the machine's own ports: those listed are the ones in the folder that
 * $CARTWRIGHT_TEST_TTYS names, laid out like /sys/class/tty, where "pts!3" stands for pts/3.
 * CTS is asserted while the file that $CARTWRIGHT_TEST_CTS names exists. */
#undef _FILE_OFFSET_BITS /* which would rename the functions below */
#undef _FORTIFY_SOURCE

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define TTYS "/sys/class/tty"
#define PSEUDO_TERMINALS TTYS "/pts/"
#define INVENTED_PORTS "/dev/ttyTEST"
#define ANY_SYMBOLIC_LINK "/proc/self"

#define NEXT(function) ((__typeof__ (function) *) dlsym (RTLD_NEXT, #function))

/* What lstat() was before glibc 2.33, and still is in libraries built then. */
int __lxstat (int version, const char *path, struct stat *status);

/* What open() and realpath() are in fortified libraries. */
int __open_2 (const char *file, int flags);
char *__realpath_chk (const char *name, char *resolved, size_t size);

static const char *
redirect (const char *path, char *buffer)
{
  const char *folder;

  if (strncmp (path, TTYS, strlen (TTYS)) != 0)
    return path;
  if (strncmp (path, PSEUDO_TERMINALS, strlen (PSEUDO_TERMINALS)) == 0)
    return ANY_SYMBOLIC_LINK;

  folder = getenv ("CARTWRIGHT_TEST_TTYS");
  snprintf (buffer, PATH_MAX, "%s%s", folder != NULL ? folder : "/nonexistent",
            path + strlen (TTYS));
  return buffer;
}

int
lstat (const char *file, struct stat *buf)
{
  return fstatat (AT_FDCWD, redirect (file, (char[PATH_MAX]){ 0 }), buf, AT_SYMLINK_NOFOLLOW);
}

int
lstat64 (const char *file, struct stat64 *buf)
{
  return fstatat64 (AT_FDCWD, redirect (file, (char[PATH_MAX]){ 0 }), buf, AT_SYMLINK_NOFOLLOW);
}

int
__lxstat (int version, const char *path, struct stat *status)
{
  return lstat (path, status);
}

ssize_t
readlink (const char *path, char *buf, size_t len)
{
  return readlinkat (AT_FDCWD, redirect (path, (char[PATH_MAX]){ 0 }), buf, len);
}

DIR *
opendir (const char *name)
{
  return NEXT (opendir) (redirect (name, (char[PATH_MAX]){ 0 }));
}

FILE *
fopen (const char *filename, const char *modes)
{
  return NEXT (fopen) (redirect (filename, (char[PATH_MAX]){ 0 }), modes);
}

int
open (const char *file, int oflag, ...)
{
  va_list arguments;
  mode_t mode;

  va_start (arguments, oflag);
  mode = oflag & O_CREAT ? va_arg (arguments, mode_t) : 0;
  va_end (arguments);
  return openat (AT_FDCWD, redirect (file, (char[PATH_MAX]){ 0 }), oflag, mode);
}

int
__open_2 (const char *file, int flags)
{
  return open (file, flags);
}

/* libserialport 0.1.2 resolves each port's name, and these ports have no device file. */
char *
__realpath_chk (const char *name, char *resolved, size_t size)
{
  if (strncmp (name, INVENTED_PORTS, strlen (INVENTED_PORTS)) != 0)
    return realpath (name, resolved);

  snprintf (resolved, size, "%s", name);
  return resolved;
}

struct dirent *
readdir (DIR *dirp)
{
  struct dirent *entry = NEXT (readdir) (dirp);

  if (entry != NULL && strncmp (entry->d_name, "pts!", strlen ("pts!")) == 0)
    entry->d_name[strlen ("pts")] = '/';
  return entry;
}

/* libserialport 0.1.1 lists ports with this, which would not come through readdir() above. */
int
readdir_r (DIR *dirp, struct dirent *entry, struct dirent **result)
{
  const struct dirent *next = readdir (dirp);

  *result = NULL;
  if (next != NULL)
    *result = memcpy (entry, next, offsetof (struct dirent, d_name) + strlen (next->d_name) + 1);
  return 0;
}

int
ioctl (int fd, unsigned long request, ...)
{
  va_list arguments;
  void *argument;
  int result;

  va_start (arguments, request);
  argument = va_arg (arguments, void *);
  va_end (arguments);

  result = (int) syscall (SYS_ioctl, fd, request, argument);
  if (result == 0 || errno != ENOTTY ||
      (request != TIOCMGET && request != TIOCMBIS && request != TIOCMBIC) || !isatty (fd))
    return result;

  if (request == TIOCMGET)
    {
      const char *cts = getenv ("CARTWRIGHT_TEST_CTS");

      *(int *) argument = cts != NULL && access (cts, F_OK) == 0 ? TIOCM_CTS : 0;
    }

  return 0;
}
