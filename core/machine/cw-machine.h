/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The MSX that a CwBios describes, with one cartridge. Deterministic, and cheap to copy; one thread
 * at a time may use a machine. Not emulated: floppy disks, tape, printer, mouse, kanji font, turbo.
 */
#pragma once

#include "core/cart/cw-cart.h"
#include "core/machine/cw-bios.h"
#include "core/machine/cw-keys.h"
#include "core/machine/video/cw-vdp.h"
#include "core/sound/cw-sound.h"

/* Z80 cycles in a second. Time is counted in them from power-on, and no reset turns it back. */
#define CW_MACHINE_HZ 3579545
#define CW_MACHINE_CYCLES(seconds) ((uint64_t) ((seconds) * (double) CW_MACHINE_HZ))

#define CW_MACHINE_N_PAGES 4 /* of 16 KB */

typedef struct _CwMachine CwMachine;

/* Takes over `cart`, which may be NULL for an empty slot. */
CwMachine *cw_machine_new (CwBios *bios, CwCart *cart);

/* A snapshot that runs on by itself. It has no frame and no sound output attached. */
CwMachine *cw_machine_copy (const CwMachine *self);
void cw_machine_free (CwMachine *self);

/* The reset button keeps what RAM holds. A power cycle keeps only flash, EEPROM, SRAM and the
 * clock chip, and time starts again from 0. */
void cw_machine_reset (CwMachine *self);
void cw_machine_power_cycle (CwMachine *self);

/* Swaps the cartridge for `cart`, which it takes over, while the machine goes on. */
void cw_machine_set_cart (CwMachine *self, CwCart *cart);

/* Both are borrowed until replaced. With NULL, as at first, nothing is drawn or rendered and the
 * machine runs faster, but no differently. A frame is whole after one whole emulated frame. */
void cw_machine_set_frame (CwMachine *self, CwFrame *frame);
void cw_machine_set_sound_output (CwMachine *self, CwSoundOutput *output);

/* Puts a CompactFlash card in the cartridge: a folder, or a raw image that is written to only
 * if `writable`. A NULL path takes it out. */
gboolean cw_machine_set_card (CwMachine *self, const char *path, gboolean writable, GError **error);

/* Running. The time may pass the goal by one instruction; give it to cw_sound_output_take() for
 * the samples so far. How a run is cut into calls has no effect on what happens in it. */

void cw_machine_run_until (CwMachine *self, uint64_t time);

/* Runs until the picture is complete. */
void cw_machine_run_frame (CwMachine *self);

/* Runs for `cycles`, but stops early and returns TRUE when the picture is complete. */
gboolean cw_machine_run_slice (CwMachine *self, guint cycles);

/* Runs through the BIOS's start-up, to just before it looks for a program in the cartridge. A copy
 * made then can be given any ROM. FALSE, having run nothing, if the BIOS never looks. */
gboolean cw_machine_run_to_cart (CwMachine *self);

uint64_t cw_machine_get_time (const CwMachine *self);

/* Input */

void cw_machine_set_key (CwMachine *self, CwKey key, gboolean pressed);
void cw_machine_release_keys (CwMachine *self);

/* `port` is 0 or 1; `pressed` holds every switch that is closed. */
void cw_machine_set_joystick (CwMachine *self, guint port, CwJoystick pressed);

/* Runs for a tenth of a second with the key down, and for as long again with it up. */
void cw_machine_tap_key (CwMachine *self, CwKey key);

/* Looking inside */

CwBios *cw_machine_get_bios (const CwMachine *self);
const CwVdp *cw_machine_get_vdp (const CwMachine *self);

/* These may be changed between runs: mixer levels, for instance. */
CwCart *cw_machine_get_cart (CwMachine *self);
CwSound *cw_machine_get_sound (CwMachine *self);

/* Changes a palette entry to 0x0GRB behind the program's back. An MSX1 has no palette. */
void cw_machine_set_palette (CwMachine *self, guint index, uint16_t grb);

/* Memory as the Z80 now sees it. Peeking disturbs nothing; poking is a real write. */
uint8_t cw_machine_peek (const CwMachine *self, uint16_t address);
void cw_machine_poke (CwMachine *self, uint16_t address, uint8_t value);

/* One 16 KB piece of the machine's own RAM. NULL past the end, and if it was never mapped. */
const uint8_t *cw_machine_peek_ram (const CwMachine *self, guint segment);

/* Whether a turbo R has been switched to its R800, which is emulated as a second Z80. */
gboolean cw_machine_wants_r800 (const CwMachine *self);

/* In a cartridge's observer of writes, where peeking works too: just past the instruction. */
uint16_t cw_machine_get_pc (const CwMachine *self);

typedef enum
{
  CW_DEVICE_NONE,
  CW_DEVICE_MAIN_ROM,
  CW_DEVICE_LOGO_ROM,
  CW_DEVICE_SUB_ROM,
  CW_DEVICE_MUSIC_ROM,
  CW_DEVICE_RAM,
  CW_DEVICE_CARTRIDGE,
  CW_DEVICE_SECOND_SLOT, /* the cartridge, answering in a slot that it does not sit in */
  CW_DEVICE_DISK_ROM,
  CW_DEVICE_FIRMWARE,
  CW_N_DEVICES,
} CwDevice;

typedef struct
{
  CwDevice device;
  int slot;
  int subslot; /* -1 when the slot is not expanded */
  int segment; /* of the machine's RAM mapper, or -1 */
} CwPageMapping;

CwPageMapping cw_machine_get_mapping (const CwMachine *self, guint page);

/* Translated, such as "Slot 3-2: RAM, segment 1". */
char *cw_page_mapping_describe (const CwPageMapping *mapping);

/* What the program has done since power-on or cw_machine_clear_stats(): enough to tell one that
 * runs from one that has crashed or is stuck. The same with each shortcut on or off. */
typedef struct
{
  guint interrupts;    /* that the Z80 accepted */
  guint restarts;      /* times that it ran the BIOS from address 0000h */
  guint blank_opcodes; /* RST 38h: FFh, as read from blank flash or an empty slot */
  guint vram_writes;   /* to port 98h */
  guint video_writes;  /* to the other video ports */
  guint sound_writes;  /* to PSG and OPLL sound registers, through ports */
  guint key_polls;     /* calls of the BIOS's CHSNS and CHGET */
  guint v9938_modes;   /* requests for a V9938's screen mode or command, on any chip */

  /* Where the Z80 was at the end of each frame, by CwDevice */
  guint frames_in[CW_N_DEVICES];
} CwMachineStats;

const CwMachineStats *cw_machine_get_stats (const CwMachine *self);
void cw_machine_clear_stats (CwMachine *self);

/* Halted with interrupts off: only a reset gets it going again. */
gboolean cw_machine_is_dead (const CwMachine *self);

/* The latest text sent to the debug port. C-BIOS names there each routine that it was asked for
 * and lacks, such as "CALBAS". ASCII, a line for each; emptied by cw_machine_clear_stats(). */
const char *cw_machine_get_debug_text (const CwMachine *self);

/* Shortcuts change speed and nothing else. All are on at first; tests turn them off. */
typedef enum
{
  CW_SHORTCUT_HALT = 1 << 0,  /* skip to the next interrupt */
  CW_SHORTCUT_LOOPS = 1 << 1, /* skip the turns of a loop that only waits */
  CW_SHORTCUT_VIDEO = 1 << 2, /* leave alone the lines that have not changed */
  CW_SHORTCUT_ALL = CW_SHORTCUT_HALT | CW_SHORTCUT_LOOPS | CW_SHORTCUT_VIDEO,
} CwShortcuts;

void cw_machine_set_shortcuts (CwMachine *self, CwShortcuts shortcuts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwMachine, cw_machine_free)
