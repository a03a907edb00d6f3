/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What Windows's C library lacks of glibc. There, every source is compiled with this before it. */
#pragma once

#include <sys/types.h>

#define NAME_MAX 255

/* O_CLOEXEC is left out on purpose: what names it should call cw_system_open(). */
#define O_NOFOLLOW 0x40000000 /* only for cw_system_open() */
#define O_NONBLOCK 0          /* a folder holds no pipes */

/* Its line buffering is full buffering. */
#define setlinebuf(stream) setvbuf (stream, NULL, _IONBF, 0)

void *memmem (const void *data, size_t size, const void *wanted, size_t wanted_size);
char *strcasestr (const char *text, const char *wanted);
int strverscmp (const char *a, const char *b);

ssize_t pread (int fd, void *data, size_t size, off_t offset);
ssize_t pwrite (int fd, const void *data, size_t size, off_t offset);
