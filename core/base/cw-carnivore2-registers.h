/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Carnivore2's configuration registers, under RBSC's names: what presets store, the emulator
 * imitates and the adapter writes. */
#pragma once

/* Where the registers show after a reset. CardMDR can move them to another page. */
#define CW_C2_REGISTERS_ADDRESS 0x4f80

enum
{
  CW_C2_CARD_MDR = 0x00,
  CW_C2_ADDR_M0 = 0x01,
  CW_C2_ADDR_M1 = 0x02,
  CW_C2_ADDR_M2 = 0x03,
  CW_C2_DAT_M0 = 0x04,
  CW_C2_ADDR_FR = 0x05,
  CW_C2_BANKS = 0x06,
  CW_C2_MCONF = 0x1e,
  CW_C2_CMDR_CPY = 0x1f,
  CW_C2_CONF_FL = 0x20,
  CW_C2_NS_REG = 0x21,
  CW_C2_SND_LVL = 0x22,
  CW_C2_CFG_EEPR = 0x23,
  CW_C2_PSG_CTRL = 0x24,
  CW_C2_SLM_CFG = 0x28,
  CW_C2_SCART_CFG = 0x29,
  CW_C2_SCART_SLT = 0x2a,
  CW_C2_SCART_STBL = 0x2b,
  CW_C2_FPGA_VER = 0x2c,
  CW_C2_MROM_OFFS = 0x2f,
  CW_C2_PSG_ALT = 0x30,
  CW_C2_SLOT_1_SUBSLOTS = 0x31,
  CW_C2_PRIMARY_SLOTS = 0x34,
  CW_C2_PFXN = 0x35,
  CW_C2_PLUS_FIRST = 0x36,
  CW_C2_PLUS_MODULES = 0x38,
  CW_C2_PLUS_LAST = 0x3a,
  CW_C2_N_REGISTERS = 0x40,
};

/* Each bank's registers, from CW_C2_BANKS on. */
enum
{
  CW_C2_R_MASK,
  CW_C2_R_ADDR,
  CW_C2_R_REG,
  CW_C2_R_MULT,
  CW_C2_B_MASK_R,
  CW_C2_B_ADR_D,
  CW_C2_N_BANK_REGISTERS,
};

/* RnMult. A directory record's PosSiz uses the same size codes. */
enum
{
  CW_BANK_SWITCHABLE = 0x80,
  CW_BANK_NO_MIRROR = 0x40,
  CW_BANK_RAM = 0x20,
  CW_BANK_WRITABLE = 0x10,
  CW_BANK_DISABLED = 0x08,

  CW_SIZE_MASK = 0x07,
  CW_SIZE_AS_BANK_3 = 1, /* bank 4 only */
  CW_SIZE_4K = 3,        /* documented, but absent from the hardware */
  CW_SIZE_8K = 4,
  CW_SIZE_16K = 5,
  CW_SIZE_32K = 6,
  CW_SIZE_64K = 7,
};

/* Mconf */
enum
{
  CW_DEVICES_EXPANDED = 0x80,
  CW_DEVICES_RAM_READBACK = 0x40,
  CW_DEVICES_FM_PORTS = 0x20,
  CW_DEVICES_RAM_PORT = 0x10,
  CW_DEVICES_FMPAC = 0x08,
  CW_DEVICES_RAM = 0x04,
  CW_DEVICES_IDE = 0x02,
  CW_DEVICES_ROM = 0x01,
  CW_DEVICES_SUBSLOTS = 0x0f,
  CW_DEVICES_ALL = 0xff,
};

/* CardMDR */
enum
{
  CW_CONTROL_HIDDEN = 0x80,
  CW_CONTROL_PAGE_MASK = 0x60,
  CW_CONTROL_PAGE_SHIFT = 5,
  CW_CONTROL_AT_4F80 = 0x20,
  CW_CONTROL_SCC = 0x10,
  CW_CONTROL_DELAYED = 0x08,
  CW_CONTROL_APPLY_ON_READ = 0x04,
  CW_CONTROL_SHADOW_BIOS = 0x02,
  CW_CONTROL_WRITE_ONLY = 0x01,
};
