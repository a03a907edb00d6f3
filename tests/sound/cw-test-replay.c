/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/sound/cw-test-replay.h"

#include "tests/sound/cw-test-listen.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test.h"

#define FLASH_SIZE (8 * 1024 * 1024)

static const char opll_xml[] =
    "<?xml version=\"1.0\" ?>\n<!DOCTYPE msxconfig SYSTEM 'msxconfig2.dtd'>\n"
    "<msxconfig><devices><primary slot=\"2\"><MSX-MUSIC id=\"FM\">"
    "<io base=\"0x7C\" num=\"2\" type=\"O\"/><rom><filename>opll.rom</filename></rom>"
    "<ym2413-core>NukeYKT</ym2413-core>"
    "<sound><volume>9000</volume></sound></MSX-MUSIC></primary></devices></msxconfig>\n";

/* The Z80 is parked on a HALT byte of the BIOS, with the first cartridge at 4000h-BFFFh. */
static const char prologue[] =
    "set resampler hq\n"
    "proc out {port value} {debug write ioports $port $value}\n"
    "proc psg {address value} {out 0xa0 $address; out 0xa1 $value}\n"
    "proc opll {address value} {out 0x7c $address; after time 0.000005 \"out 0x7d $value\"}\n"
    "proc click {address value} {out 0xab [expr {14 + $value}]}\n"
    "proc scc {address value} {\n"
    "  poke 0xbffe 0; poke 0x9000 0x3f; poke [expr {0x9800 + $address}] $value\n"
    "}\n"
    "proc plus {address value} {\n"
    "  poke 0xbffe 0x20; poke 0xb000 0x80; poke [expr {0xb800 + $address}] $value\n"
    "}\n"
    "proc at {tick args} {after time [expr {$tick / 44100.0}] $args}\n"
    "after time 0 {\n"
    "  for {set halt 0} {[peek $halt] != 0x76} {incr halt} {}\n"
    "  reg pc $halt\n"
    "  out 0xab 0x82; out 0xa8 0x14\n"
    "  soundlog start ./reference.wav\n"
    "}\n";

static GArray *
replay (const CwTune *tune, GBytes *flash, const char *tcl)
{
  static const char *const commands[] = {
    [CW_TUNE_PSG] = "psg",   [CW_TUNE_SCC] = "scc",     [CW_TUNE_SCC_PLUS] = "plus",
    [CW_TUNE_OPLL] = "opll", [CW_TUNE_CLICK] = "click",
  };
  g_autoptr (GString) script = g_string_new (prologue);

  g_string_append (script, tcl);
  for (guint i = 0; i < tune->writes->len; i++)
    {
      const CwTuneWrite *write = &g_array_index (tune->writes, CwTuneWrite, i);

      g_string_append_printf (script, "at %u %s %u %u\n", write->tick, commands[write->target],
                              write->address, write->value);
    }
  g_string_append_printf (script, "at %u eval {soundlog stop; exit}\n", tune->length);

  cw_test_openmsx_run (&(CwTestOpenmsx){ .machine = "C-BIOS_MSX1", .flash = flash }, script->str,
                       cw_test_scratch_path ("."));
  return cw_take_load (cw_test_scratch_path ("reference.wav"));
}

GArray *
cw_take_play_in_openmsx (const CwTune *tune, const char *tcl)
{
  g_autofree char *script = g_strconcat ("ext scc+\next opll\n", tcl, NULL);

  cw_test_write ("share/extensions/opll.xml", opll_xml, strlen (opll_xml));
  cw_test_write ("share/extensions/opll.rom", "", 1);
  return replay (tune, NULL, script);
}

GArray *
cw_take_play_in_openmsx_carnivore2 (const CwTune *tune, const char *tcl)
{
  g_autoptr (GBytes) flash = g_bytes_new_take (g_malloc0 (FLASH_SIZE), FLASH_SIZE);

  return replay (tune, flash, tcl);
}
