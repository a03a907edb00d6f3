/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/cw-sound.h"

#include "core/sound/cw-scc-private.h"
#include "core/sound/cw-sound-output-private.h"

#include <string.h>

/* What the chip stores when a read leaves the data bus undriven. */
#define OPEN_BUS 0xff

void
cw_sound_init (CwSound *self)
{
  memset (self, 0, sizeof *self);
  memset (self->scc.waves, OPEN_BUS, sizeof self->scc.waves);
  self->mixer = cw_mixer_default (CW_MIXER_PLAIN);
  cw_sound_reset (self, 0);
}

void
cw_sound_copy (CwSound *copy, const CwSound *self)
{
  memcpy (copy, self, sizeof *self);
  copy->output = NULL;
}

void
cw_sound_reset (CwSound *self, uint64_t now)
{
  memset (self->psg, 0, sizeof self->psg);
  memset (&self->opll, 0, sizeof self->opll);
  memset (self->click, 0, sizeof self->click);
  self->scc.controls[CW_SCC_ENABLE] = 0;
  self->scc.deformation = 0;
  self->dac = CW_SOUND_DAC_SILENCE;

  if (self->output != NULL)
    {
      cw_sound_output_advance (self->output, now);
      cw_sound_output_restart (self->output, self, now);
    }
}

void
cw_sound_attach (CwSound *self, CwSoundOutput *output, uint64_t now)
{
  self->output = output;
  if (output != NULL)
    cw_sound_output_restart (output, self, now);
}

void
cw_sound_set_mixer (CwSound *self, CwMixer mixer, uint64_t now)
{
  self->mixer = mixer;
  if (self->output != NULL)
    cw_sound_output_set_mixer (self->output, &mixer, now);
}

void
cw_sound_psg_select (CwSound *self, CwSoundSide side, uint8_t address)
{
  self->psg[side].selected = address % CW_PSG_N_REGISTERS;
}

void
cw_sound_psg_write (CwSound *self, CwSoundSide side, uint8_t value, uint64_t now)
{
  CwPsg *psg = &self->psg[side];
  uint8_t address = psg->selected;

  /* Players rewrite every register on each frame; only the shape acts when it is unchanged. */
  if (psg->registers[address] == value && address != CW_PSG_SHAPE)
    return;

  psg->registers[address] = value;
  if (self->output != NULL && address < CW_PSG_PORT_A)
    cw_sound_output_write_psg (self->output, side, address, value, now);
}

uint8_t
cw_sound_psg_peek (const CwSound *self, CwSoundSide side)
{
  return self->psg[side].registers[self->psg[side].selected];
}

void
cw_sound_set_click (CwSound *self, CwSoundSide side, bool high, uint64_t now)
{
  if (self->click[side] == high)
    return;

  self->click[side] = high;
  if (self->output != NULL)
    cw_sound_output_set_click (self->output, side, high, now);
}

void
cw_sound_scc_write (CwSound *self, CwSccLayout layout, uint8_t address, uint8_t value, uint64_t now)
{
  cw_scc_write (&self->scc, layout, address, value, now);
  if (self->output != NULL)
    cw_sound_output_write_scc (self->output, layout, address, value, now);
}

uint8_t
cw_sound_scc_read (CwSound *self, CwSccLayout layout, uint8_t address, uint64_t now)
{
  if (cw_scc_is_deformation (layout, address))
    cw_sound_scc_write (self, layout, address, OPEN_BUS, now);
  return cw_sound_scc_peek (self, layout, address, now);
}

uint8_t
cw_sound_scc_peek (const CwSound *self, CwSccLayout layout, uint8_t address, uint64_t now)
{
  return cw_scc_peek (&self->scc, layout, address, now);
}

void
cw_sound_opll_select (CwSound *self, uint8_t address)
{
  self->opll.selected = address % CW_OPLL_N_REGISTERS;
}

void
cw_sound_opll_write (CwSound *self, uint8_t value, uint64_t now)
{
  uint8_t address = self->opll.selected;

  /* Each row of channel registers repeats after its ninth. */
  if (address >= CW_OPLL_FREQUENCY && (address & 0x0f) >= CW_OPLL_N_CHANNELS)
    address -= CW_OPLL_N_CHANNELS;

  if (self->opll.registers[address] == value)
    return;

  self->opll.registers[address] = value;
  if (self->output != NULL)
    cw_sound_output_write_opll (self->output, address, value, now);
}

void
cw_sound_dac_write (CwSound *self, uint8_t value, uint64_t now)
{
  self->dac = value;
  if (self->output != NULL)
    cw_sound_output_write_dac (self->output, value, now);
}
