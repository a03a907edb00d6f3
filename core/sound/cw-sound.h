/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The registers of every sound chip in an MSX and its cartridge, and the cartridge's mixer.
 *
 * Alone, this only stores what is written. An attached CwSoundOutput hears each write at its
 * cycle, and holds all the oscillators, so nothing here depends on whether anyone listens.
 * `now` counts Z80 cycles and never runs backwards while an output is attached.
 * Decoding ports and addresses is the caller's job. */
#pragma once

#include "core/sound/cw-mixer.h"
#include "core/sound/cw-opll.h"
#include "core/sound/cw-psg.h"
#include "core/sound/cw-scc.h"

/* Cycles in a second. */
#define CW_SOUND_CLOCK 3579545

#define CW_SOUND_DAC_SILENCE 0x80

typedef struct _CwSoundOutput CwSoundOutput;

/* The MSX and the cartridge each have a PSG and a clicker. */
typedef enum
{
  CW_SOUND_MSX,
  CW_SOUND_CART,
  CW_SOUND_N_SIDES,
} CwSoundSide;

/* Read the fields freely; change them through the functions. */
typedef struct
{
  CwSoundOutput *output; /* borrowed, or NULL. The only pointer: see cw_sound_copy() */
  CwPsg psg[CW_SOUND_N_SIDES];
  CwScc scc;
  CwOpll opll;
  CwMixer mixer;
  bool click[CW_SOUND_N_SIDES];
  uint8_t dac;
} CwSound;

/* Silent chips, a plain mixer and no output. */
void cw_sound_init (CwSound *self);

/* For snapshots: the copy has no output. */
void cw_sound_copy (CwSound *copy, const CwSound *self);

/* The reset line: silences the chips. The SCC's waves, the mixer and the output stay. */
void cw_sound_reset (CwSound *self, uint64_t now);

/* `output` (NULL for none) carries on from `now` with the present registers, whatever it played
 * before and whatever its clock said then. It must serve only one CwSound at a time. */
void cw_sound_attach (CwSound *self, CwSoundOutput *output, uint64_t now);

void cw_sound_set_mixer (CwSound *self, CwMixer mixer, uint64_t now);

/* A PSG's address, data and read ports. For register 14 the machine supplies its own answer. */
void cw_sound_psg_select (CwSound *self, CwSoundSide side, uint8_t address);
void cw_sound_psg_write (CwSound *self, CwSoundSide side, uint8_t value, uint64_t now);
uint8_t cw_sound_psg_peek (const CwSound *self, CwSoundSide side);

/* Bit 7 of the PPI's port C. */
void cw_sound_set_click (CwSound *self, CwSoundSide side, bool high, uint64_t now);

/* `address` is the low byte. A read of the deformation register sets it to FFh. */
void cw_sound_scc_write (
    CwSound *self, CwSccLayout layout, uint8_t address, uint8_t value, uint64_t now);
uint8_t cw_sound_scc_read (CwSound *self, CwSccLayout layout, uint8_t address, uint64_t now);
uint8_t cw_sound_scc_peek (const CwSound *self, CwSccLayout layout, uint8_t address, uint64_t now);

/* The YM2413's address and data ports. */
void cw_sound_opll_select (CwSound *self, uint8_t address);
void cw_sound_opll_write (CwSound *self, uint8_t value, uint64_t now);

/* An unsigned 8-bit sample. */
void cw_sound_dac_write (CwSound *self, uint8_t value, uint64_t now);
