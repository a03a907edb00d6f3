/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A file offered as the user's own BIOS, and then run. The first byte chooses the machine and the
 * file's size; the rest is shared out among the file's 16 KB parts. */
#include "core/machine/cw-machine.h"
#include "core/rom/cw-mapper.h"

#include <sys/mman.h>
#include <unistd.h>

#define PART_SIZE CW_KIB (16)
#define MAX_PARTS 5

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static int
make_file (guint n_parts, const guint8 *data, gsize size)
{
  int fd = memfd_create ("bios", MFD_CLOEXEC);
  gsize share = MIN (size / MAX (n_parts, 1), PART_SIZE);

  g_assert_no_errno (ftruncate (fd, n_parts > 0 ? n_parts * PART_SIZE : size));
  for (guint part = 0; part < MAX (n_parts, 1); part++)
    g_assert_cmpint (pwrite (fd, data + part * share, share, part * PART_SIZE), ==, share);
  return fd;
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwBios) bios = NULL;
  g_autoptr (CwMachine) machine = NULL;
  g_autofree char *path = NULL;
  int fd;

  if (size == 0)
    return 0;

  fd = make_file (data[0] / CW_N_MSX % (MAX_PARTS + 1), data + 1, size - 1);
  path = g_strdup_printf ("/proc/self/fd/%d", fd);
  bios = cw_bios_new_from_paths (data[0] % CW_N_MSX, (const char *[]){ path, NULL }, &error);
  close (fd);

  g_assert_true ((bios == NULL) == (error != NULL));
  if (bios == NULL)
    return 0;

  machine = cw_machine_new (bios, NULL);
  cw_machine_run_frame (machine);
  return 0;
}
