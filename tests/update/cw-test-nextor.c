/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/update/cw-test-nextor.h"

#include <glib/gstdio.h>
#include <stdio.h>

#include "core/cart/cw-disk.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test.h"

/* F5 passes the menus. */
static const char script[] =
    "proc screen {} {if {[catch get_screen text]} {return {}}; string trim $text}\n"
    "proc save {name data} {set f [open $name wb]; puts -nonewline $f $data; close $f}\n"
    "proc at_prompt {} {regexp {A:\\\\>$} [screen]}\n"
    "proc elapsed {} {expr {[machine_info time] - $::start}}\n"
    "proc watch {} {\n"
    "  if {![at_prompt] && [elapsed] < $::limit} {after time 0.1 watch; return}\n"
    "  save screen [screen]\n"
    "  save seconds [elapsed]\n"
    "  foreach name [debug list] {\n"
    "    if {[debug size $name] == 0x800000 && [string match *cartridge.rom*flash $name]} {\n"
    "      save yamanooto [debug read_block $name 0 0x800000]\n"
    "    }\n"
    "  }\n"
    "  exit\n"
    "}\n"
    "keymatrixdown 7 2\n"
    "after time 12 {keymatrixup 7 2}\n"
    "after time 25 {set start [machine_info time]; type \"$command\\r\"; after time 1 watch}\n";

void
cw_test_nextor_clear (CwTestNextor *self)
{
  g_clear_pointer (&self->carnivore2, g_bytes_unref);
  g_clear_pointer (&self->yamanooto, g_bytes_unref);
  g_clear_pointer (&self->screen, g_free);
}

CwImage *
cw_test_nextor_image_new (void)
{
  const char *release = cw_test_outside_path ("rbsc");

  if (release == NULL || cw_test_outside_path ("system/NEXTOR.SYS") == NULL)
    return NULL;
  return cw_test_image_with_menu ("carnivore2", release);
}

static void
copy_outside_file (const char *relative, const char *folder)
{
  g_autoptr (GBytes) contents = cw_test_read (cw_test_outside_path (relative));
  g_autofree char *name = g_path_get_basename (relative);
  g_autofree char *path = g_build_filename (folder, name, NULL);

  g_assert_true (g_file_set_contents (path, g_bytes_get_data (contents, NULL),
                                      (gssize) g_bytes_get_size (contents), NULL));
}

void
cw_test_nextor_make_card (CwTestNextor *self, const char *folder)
{
  static const char *const files[] = { "system/NEXTOR.SYS", "system/COMMAND2.COM",
                                       "rbsc/Util/c2backup.com", "rbsc/Util/c2man40.com" };
  g_autoptr (CwDisk) disk = NULL;
  FILE *file;

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    copy_outside_file (files[i], folder);

  disk = cw_disk_open (folder, CW_DISK_READ_ONLY, NULL);
  self->card_path = cw_test_scratch_path ("card.dsk");
  file = g_fopen (self->card_path, "wb");
  g_assert_nonnull (file);
  for (uint32_t number = 0; number < cw_disk_get_n_sectors (disk); number++)
    {
      uint8_t sector[CW_DISK_SECTOR_SIZE];

      g_assert_true (cw_disk_read (disk, number, sector));
      g_assert_cmpuint (fwrite (sector, sizeof sector, 1, file), ==, 1);
    }
  g_assert_no_errno (fclose (file));
}

static char *
read_text (const char *name)
{
  char *text;

  g_assert_true (g_file_get_contents (cw_test_scratch_path (name), &text, NULL, NULL));
  return text;
}

void
cw_test_nextor_run (CwTestNextor *self, const char *command, double limit)
{
  CwTestOpenmsx setup = {
    .flash = self->carnivore2,
    .rom = self->yamanooto,
    .rom_type = "Yamanooto",
    .system = cw_test_outside_path ("system"),
    .card = self->card_path,
    .program = self->yamanooto != NULL ? cw_test_openmsx_current () : NULL,
  };
  g_autofree char *whole =
      g_strdup_printf ("set command \"%s\"\nset limit %d\n%s", command, (int) limit, script);
  g_autofree char *seconds = NULL;

  cw_test_openmsx_run (&setup, whole, cw_test_scratch_path ("openmsx"));
  cw_test_nextor_clear (self);
  self->carnivore2 =
      cw_test_read (cw_test_scratch_path ("openmsx/persistent/c2/untitled1/carnivore2.flash"));
  if (setup.rom != NULL)
    self->yamanooto = cw_test_read (cw_test_scratch_path ("openmsx/yamanooto"));
  self->screen = read_text ("openmsx/screen");
  seconds = read_text ("openmsx/seconds");
  self->seconds = g_ascii_strtod (seconds, NULL);
  g_test_message ("%s", self->screen);
}
