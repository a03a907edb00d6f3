/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/cw-test-openmsx.h"

#include "tests/support/cw-test.h"

#define MACHINES "/usr/share/openmsx/machines"

/* openMSX's own Carnivore2 extension asks for RBSC's firmware; this one takes our flash. */
static const char extension_format[] =
    "<?xml version=\"1.0\" ?>\n<!DOCTYPE msxconfig SYSTEM 'msxconfig2.dtd'>\n"
    "<msxconfig><devices><primary slot=\"any\"><secondary slot=\"any\">"
    "<Carnivore2 id=\"Carnivore2\"><mem base=\"0x0000\" size=\"0x10000\"/>"
    "<io base=\"0x3C\" num=\"1\" type=\"O\"/><io base=\"0x7C\" num=\"2\" type=\"O\"/>"
    "<sound><volume>21000</volume></sound><ym2413-core>%s</ym2413-core>"
    "<rom><filename>cartridge.frb</filename></rom>"
    "<sramname>carnivore2.flash</sramname>"
    "<eeprom><sramname>carnivore2.eeprom</sramname></eeprom>"
    "<master><type>IDEHD</type><filename>hd.dsk</filename><size>1</size></master>"
    "</Carnivore2></secondary></primary></devices></msxconfig>\n";

/* The layout of most European MSX2s, with 128 KB of RAM and no drive. */
static const char makers_msx2_xml[] =
    "<?xml version=\"1.0\" ?>\n<!DOCTYPE msxconfig SYSTEM 'msxconfig2.dtd'>\n"
    "<msxconfig><info><manufacturer>Any</manufacturer><code>MSX2</code><type>MSX2</type></info>"
    "<devices>"
    "<primary slot=\"0\"><ROM id=\"BIOS\"><mem base=\"0\" size=\"0x8000\"/>"
    "<rom><filename>MSX2_PAL.bios</filename></rom></ROM></primary>"
    "<primary external=\"true\" slot=\"1\"/><primary external=\"true\" slot=\"2\"/>"
    "<primary slot=\"3\"><secondary slot=\"0\"><ROM id=\"Sub\"><mem base=\"0\" size=\"0x4000\"/>"
    "<rom><filename>MSX2EXT_PAL.bios</filename></rom></ROM></secondary>"
    "<secondary slot=\"2\"><MemoryMapper id=\"RAM\"><mem base=\"0\" size=\"0x10000\"/>"
    "<size>128</size></MemoryMapper></secondary></primary>"
    "<PPI id=\"ppi\"><io base=\"0xA8\" num=\"4\"/><sound><volume>16000</volume></sound>"
    "<keyboard_type>int</keyboard_type></PPI>"
    "<VDP id=\"VDP\"><io base=\"0x98\" num=\"4\"/><version>V9938</version><vram>128</vram></VDP>"
    "<PSG id=\"PSG\"><io base=\"0xA0\" num=\"4\"/><sound><volume>21000</volume></sound></PSG>"
    "<RTC id=\"RTC\"><io base=\"0xB4\" num=\"2\"/><sramname>clock.cmos</sramname></RTC>"
    "</devices></msxconfig>\n";

/* Newer versions have only the OpenGL renderer. */
static const char with_picture[] = "if {[catch {set renderer SDL}]} {set renderer SDLGL-PP}\n";

static const char prologue[] = "set sound_driver null\n"
                               "set throttle off\n"
                               "set maxframeskip 0\n"
                               "set scanline 0\n"
                               "set blur 0\n"
                               "proc press {when row mask} {\n"
                               "  after time $when \"keymatrixdown $row $mask\"\n"
                               "  after time [expr {$when + 0.1}] \"keymatrixup $row $mask\"\n"
                               "}\n";

static void
put_file (const char *folder, const char *name, gconstpointer data, gssize size)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autofree char *parent = g_path_get_dirname (path);

  g_assert_no_errno (g_mkdir_with_parents (parent, 0700));
  g_file_set_contents_full (path, data, size, G_FILE_SET_CONTENTS_CONSISTENT, 0666, &error);
  g_assert_no_error (error);
}

static void
put_bytes (const char *folder, const char *name, GBytes *bytes)
{
  put_file (folder, name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

/* The user's folder is searched first, so the copy stands in for the original. */
static void
put_edited_machine (const CwTestOpenmsx *setup, const char *folder)
{
  g_autofree char *original = g_strdup_printf (MACHINES "/%s.xml", setup->machine);
  g_autofree char *name = g_strdup_printf ("share/machines/%s.xml", setup->machine);
  g_autofree char *text = NULL;
  g_autoptr (GString) xml = NULL;

  g_assert_true (g_file_get_contents (original, &text, NULL, NULL));
  xml = g_string_new (text);
  g_string_replace (xml, setup->edit[0], setup->edit[1], 0);
  put_file (folder, name, xml->str, -1);
}

/* Returns the machine's name. */
static const char *
put_machine (const CwTestOpenmsx *setup, const char *folder)
{
  static const char *const makers_roms[] = { "MSX2_PAL.bios", "MSX2EXT_PAL.bios" };

  if (setup->edit[0] != NULL)
    put_edited_machine (setup, folder);
  if (setup->system == NULL)
    return setup->machine != NULL ? setup->machine : "C-BIOS_MSX2+";

  put_file (folder, "share/machines/Makers_MSX2.xml", makers_msx2_xml, -1);
  for (guint i = 0; i < G_N_ELEMENTS (makers_roms); i++)
    {
      g_autofree char *path = g_build_filename (setup->system, makers_roms[i], NULL);
      g_autofree char *name = g_build_filename ("share", "machines", makers_roms[i], NULL);
      g_autoptr (GBytes) rom = cw_test_read (path);

      put_bytes (folder, name, rom);
    }
  return "Makers_MSX2";
}

static GStrv
prepare_command (const CwTestOpenmsx *setup, const char *folder)
{
  g_autoptr (GStrvBuilder) command = g_strv_builder_new ();

  if (setup->picture)
    g_strv_builder_add_many (command, "xvfb-run", "-a", "-s", "-screen 0 1280x1024x24 -noreset",
                             NULL);
  g_strv_builder_add_many (command, "timeout", "250",
                           setup->program != NULL ? setup->program : "openmsx", "-script",
                           "run.tcl", "-machine", put_machine (setup, folder), NULL);

  if (setup->flash != NULL)
    {
      g_autofree char *extension =
          g_strdup_printf (extension_format, setup->fm_core != NULL ? setup->fm_core : "NukeYKT");

      put_file (folder, "share/extensions/c2.xml", extension, -1);
      put_bytes (folder, "share/extensions/cartridge.frb", setup->flash);
      put_bytes (folder, "persistent/c2/untitled1/carnivore2.flash", setup->flash);
      g_strv_builder_add_many (command, "-ext", "c2", NULL);
    }
  if (setup->card != NULL)
    g_strv_builder_add_many (command, "-hda", setup->card, NULL);
  if (setup->eeprom != NULL)
    put_bytes (folder, "persistent/c2/untitled1/carnivore2.eeprom", setup->eeprom);
  if (setup->rom != NULL)
    {
      put_bytes (folder, "cartridge.rom", setup->rom);
      g_strv_builder_add_many (command, "-cart", "cartridge.rom", NULL);
      if (setup->rom_type != NULL)
        g_strv_builder_add_many (command, "-romtype", setup->rom_type, NULL);
    }

  return g_strv_builder_end (command);
}

const char *
cw_test_openmsx_current (void)
{
  return cw_test_outside_path ("tools/openmsx-head");
}

void
cw_test_openmsx_run (const CwTestOpenmsx *setup, const char *script, const char *folder)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process = NULL;
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE);
  g_auto (GStrv) command = prepare_command (setup, folder);
  g_autofree char *data_folder = g_build_filename (folder, "share", NULL);
  g_autofree char *output = NULL;
  g_autofree char *whole_script =
      g_strdup_printf ("if {[catch {\n%s%s%s\n} problem]} {puts stderr $problem; exit 1}\n",
                       setup->picture ? with_picture : "set renderer none\n", prologue, script);

  put_file (folder, "run.tcl", whole_script, -1);
  g_subprocess_launcher_set_cwd (launcher, folder);
  g_subprocess_launcher_setenv (launcher, "HOME", folder, TRUE);
  g_subprocess_launcher_setenv (launcher, "OPENMSX_HOME", folder, TRUE);
  g_subprocess_launcher_setenv (launcher, "OPENMSX_USER_DATA", data_folder, TRUE);
  /* openMSX 18 leaves some of the Carnivore2's registers uninitialised. This fills new memory with
   * zeros, where Meson's value would make them random. */
  g_subprocess_launcher_setenv (launcher, "MALLOC_PERTURB_", "255", TRUE);
  g_subprocess_launcher_setenv (launcher, "SDL_AUDIODRIVER", "dummy", TRUE);
  g_subprocess_launcher_setenv (launcher, "SDL_VIDEODRIVER", setup->picture ? "x11" : "dummy",
                                TRUE);

  process = g_subprocess_launcher_spawnv (launcher, (const char *const *) command, &error);
  g_assert_no_error (error);
  g_subprocess_communicate_utf8 (process, NULL, NULL, &output, NULL, &error);
  g_assert_no_error (error);
  if (!g_subprocess_get_successful (process))
    g_error ("openMSX failed:\n%s", output);
}
