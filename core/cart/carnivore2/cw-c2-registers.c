/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The 64 configuration registers, and the delay between writing some and their taking effect. */
#include "core/cart/carnivore2/cw-carnivore2-private.h"

#include <string.h>

#include "core/base/cw-i18n.h"

#define FIRST_ID_PORT 0xf0
#define PLUS_MUSIC_MODULE 0x07 /* read-only, and 0 for an FMPAC */

enum
{
  FLASH_RUNNING = 0x02, /* in ConfFl: the chip's reset pin */

  EEPROM_OUTPUT = 0x01,
  EEPROM_INPUT = 0x02,
  EEPROM_CLOCK = 0x04,
  EEPROM_SELECT = 0x08,
};

typedef enum
{
  IMMEDIATE = 0,
  DELAYED = 1 << 0,
  SURVIVES_RESET = 1 << 1,
} Behaviour;

typedef struct
{
  const char *name; /* NULL where nothing is stored */
  const char *group;
  uint8_t bits;
  uint8_t initial;
  Behaviour behaviour;
} Register;

/* A reset only disables banks 2 to 4. */
#define KEPT (DELAYED | SURVIVES_RESET)

/* clang-format off */
#define LATER_BANK(n, group)                                                                       \
  { "R" #n "Mask", group, 0xff, 0x00, KEPT },  { "R" #n "Addr", group, 0xff, 0x00, KEPT },         \
  { "R" #n "Reg", group, 0xff, 0x00, KEPT },   { "R" #n "Mult", group, 0xff, 0x00, DELAYED },      \
  { "B" #n "MaskR", group, 0xff, 0x00, KEPT }, { "B" #n "AdrD", group, 0xff, 0x00, KEPT }

static const Register registers[CW_C2_N_REGISTERS] = {
  [CW_C2_CARD_MDR] =   { "CardMDR",    N_("Control"), 0xff, 0x30 },
  [CW_C2_ADDR_M0] =    { "AddrM0",     N_("Control"), 0xff, 0x00 },
  [CW_C2_ADDR_M1] =    { "AddrM1",     N_("Control"), 0xff, 0x00 },
  [CW_C2_ADDR_M2] =    { "AddrM2",     N_("Control"), 0x7f, 0x00 },
  [CW_C2_ADDR_FR] =    { "AddrFR",     N_("Control"), 0x7f, 0x00, DELAYED },
  [CW_C2_BANKS] =      { "R1Mask",     N_("Bank 1"),  0xff, 0xf8, DELAYED },
                    { "R1Addr",     N_("Bank 1"),  0xff, 0x50, DELAYED },
                    { "R1Reg",      N_("Bank 1"),  0xff, 0x00, DELAYED },
                    { "R1Mult",     N_("Bank 1"),  0xff, 0x85, DELAYED },
                    { "B1MaskR",    N_("Bank 1"),  0xff, 0x03, DELAYED },
                    { "B1AdrD",     N_("Bank 1"),  0xff, 0x40, DELAYED },
                    LATER_BANK (2,  N_("Bank 2")),
                    LATER_BANK (3,  N_("Bank 3")),
                    LATER_BANK (4,  N_("Bank 4")),
  [CW_C2_MCONF] =      { "Mconf",      N_("Devices"), 0xff, 0xff, DELAYED },
  [CW_C2_CONF_FL] =    { "ConfFl",     N_("Devices"), 0x07, FLASH_RUNNING },
  [CW_C2_NS_REG] =     { "NSReg",      N_("Devices"), 0xff, 0x00, DELAYED },
  [CW_C2_SND_LVL] =    { "SndLVL",     N_("Devices"), 0xff, CW_MIXER_REGISTER_DEFAULT, SURVIVES_RESET },
  [CW_C2_CFG_EEPR] =   { "CfgEEPR",    N_("Devices"), 0x0e, 0x00 },
  [CW_C2_PSG_CTRL] =   { "PSGCtrl",    N_("Devices"), 0xff, CW_MIXER_REGISTER_DEFAULT, SURVIVES_RESET },
  [CW_C2_SLM_CFG] =    { "SLM_cfg",    N_("Slots"),   0xff, 0xe4, DELAYED },
  [CW_C2_SCART_CFG] =  { "SCART_cfg",  N_("Slots"),   0xff, 0x00, DELAYED },
  [CW_C2_SCART_SLT] =  { "SCART_SLT",  N_("Slots"),   0xff, 0x00, DELAYED },
  [CW_C2_SCART_STBL] = { "SCART_StBl", N_("Slots"),   0xff, 0x00, DELAYED },
  [CW_C2_MROM_OFFS] =  { "MROM_offs",  N_("Slots"),   0x07, 0x00 },
  [CW_C2_PSG_ALT] =    { "PSGAlt",     N_("Ports"),   0x03, 0x00 },
  [CW_C2_PFXN] =       { "PFXN",       N_("Ports"),   0x03, FIRST_ID_PORT, SURVIVES_RESET },
};
/* clang-format on */

/* Delayed configuration */

static gboolean
is_pending (const Carnivore2 *self)
{
  for (guint i = 0; i < CW_C2_N_REGISTERS; i++)
    if ((registers[i].behaviour & DELAYED) && self->live[i] != self->written[i])
      return TRUE;
  return FALSE;
}

static void
commit_registers (Carnivore2 *self)
{
  memcpy (self->live, self->written, sizeof self->live);
  cw_c2_route_banks (self);
}

/* A trigger that would change nothing is not watched for, so games run on direct pointers. */
void
cw_c2_settle (Carnivore2 *self)
{
  uint8_t mode = self->written[CW_C2_CARD_MDR];
  gboolean pending;

  if (!(mode & CW_CONTROL_DELAYED))
    commit_registers (self);

  pending = is_pending (self);
  self->watches_4000 = pending && (mode & CW_CONTROL_APPLY_ON_READ);
  self->cart.watches_fetch = pending && !(mode & CW_CONTROL_APPLY_ON_READ);
  self->cart.stale_windows = CW_ALL_WINDOWS;
}

void
cw_c2_commit (Carnivore2 *self)
{
  commit_registers (self);
  cw_c2_settle (self);
}

/* Reading and writing */

static gboolean
is_plus_register (const Carnivore2 *self, guint number)
{
  return self->model == CW_CARNIVORE2_PLUS && number >= CW_C2_PLUS_FIRST &&
         number <= CW_C2_PLUS_LAST;
}

int
cw_c2_peek_register (const Carnivore2 *self, guint number, uint64_t now)
{
  if (number == CW_C2_CMDR_CPY)
    return self->written[CW_C2_CARD_MDR];
  if (number == CW_C2_CFG_EEPR)
    return self->written[number] | (cw_eeprom_get_output (&self->eeprom, now) ? EEPROM_OUTPUT : 0);
  if (number >= CW_C2_FPGA_VER && number < CW_C2_FPGA_VER + C2_VERSION_LENGTH)
    return self->fpga_version[number - CW_C2_FPGA_VER];
  if (number == CW_C2_PLUS_MODULES && is_plus_register (self, number))
    return self->written[number] | (self->music_module & PLUS_MUSIC_MODULE);
  if (number >= CW_C2_SLOT_1_SUBSLOTS && number < CW_C2_PRIMARY_SLOTS)
    return self->latches.seen_subslots[1 + number - CW_C2_SLOT_1_SUBSLOTS];
  if (number == CW_C2_PRIMARY_SLOTS)
    return self->latches.seen_primary_slots;
  if (registers[number].name != NULL || is_plus_register (self, number))
    return self->written[number];
  return C2_NO_REGISTER;
}

static void
update_mixer (Carnivore2 *self, uint64_t now)
{
  CwMixer mixer = cw_mixer_carnivore2 (self->written[CW_C2_SND_LVL], self->written[CW_C2_PSG_CTRL]);

  cw_cart_set_mixer (&self->cart, mixer, now);
}

static void
update_eeprom (Carnivore2 *self, uint64_t now)
{
  uint8_t pins = self->written[CW_C2_CFG_EEPR];

  cw_eeprom_set_pins (&self->eeprom, pins & EEPROM_SELECT, pins & EEPROM_CLOCK, pins & EEPROM_INPUT,
                      now);
}

static gboolean
is_refused (guint number, uint8_t value)
{
  /* Four devices do not fit in a slot that is not expanded. */
  return number == CW_C2_MCONF &&
         (value & (CW_DEVICES_EXPANDED | CW_DEVICES_SUBSLOTS)) == CW_DEVICES_SUBSLOTS;
}

void
cw_c2_write_register (Carnivore2 *self, guint number, uint8_t value, uint64_t now)
{
  const Register *reg;
  uint8_t before;

  if (is_plus_register (self, number))
    self->written[number] = number == CW_C2_PLUS_MODULES ? value & ~PLUS_MUSIC_MODULE : value;
  if (number == CW_C2_CMDR_CPY)
    number = CW_C2_CARD_MDR;
  reg = &registers[number];
  if (reg->name == NULL || is_refused (number, value))
    return;

  before = self->written[number];
  self->written[number] = (before & ~reg->bits) | (value & reg->bits);

  if (number == CW_C2_SND_LVL || number == CW_C2_PSG_CTRL)
    update_mixer (self, now);
  else if (number == CW_C2_CFG_EEPR)
    update_eeprom (self, now);
  else if (number == CW_C2_CONF_FL && !(value & FLASH_RUNNING))
    cw_flash_reset (&self->flash);

  if (self->written[number] != before && (number == CW_C2_CARD_MDR || (reg->behaviour & DELAYED)))
    cw_c2_settle (self);
  if (number == CW_C2_CONF_FL || number == CW_C2_MROM_OFFS)
    self->cart.stale_windows = CW_ALL_WINDOWS;
}

void
cw_c2_power_on_registers (Carnivore2 *self)
{
  for (guint i = 0; i < CW_C2_N_REGISTERS; i++)
    self->written[i] = registers[i].initial;
}

void
cw_c2_reset_registers (Carnivore2 *self, uint64_t now)
{
  for (guint i = 0; i < CW_C2_N_REGISTERS; i++)
    if (!(registers[i].behaviour & SURVIVES_RESET))
      self->written[i] = registers[i].initial;

  cw_c2_settle (self);
  update_eeprom (self, now);
  update_mixer (self, now);
}

/* Shows the values in effect, not those that wait for a trigger. */
void
cw_c2_list_registers (const CwCart *cart, GArray *list)
{
  static const char *const mapper_ports[C2_N_MSX_PAGES] = { "FCh", "FDh", "FEh", "FFh" };
  const Carnivore2 *self = (const Carnivore2 *) cart;
  const C2Latches *latches = &self->latches;

  for (guint i = 0; i < CW_C2_N_REGISTERS; i++)
    if (registers[i].name != NULL)
      cw_cart_add_register (list, registers[i].group, registers[i].name,
                            registers[i].behaviour & DELAYED ? self->live[i] : self->written[i]);

  cw_cart_add_register (list, N_ ("Memory mapper"), "3Ch", latches->mapper_control);
  for (guint i = 0; i < C2_N_MSX_PAGES; i++)
    cw_cart_add_register (list, N_ ("Memory mapper"), mapper_ports[i], latches->segments[i]);
  cw_cart_add_register (list, "IDE", "4104h", latches->ide_control);
  cw_cart_add_register (list, "FMPAC", "7FF6h", latches->fm_enable);
  cw_cart_add_register (list, "FMPAC", "7FF7h", latches->fm_bank);
  cw_cart_add_register (list, "SCC", "BFFEh", latches->scc_mode);
}
