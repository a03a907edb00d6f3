/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Carnivore2 and Carnivore2+: bank 2 shows the flash at 8000h, clear of the registers. */
#include "core/link/cw-driver-private.h"

#include "core/base/cw-carnivore2-registers.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

#define WINDOW 0x8000
#define BLOCK_SIZE CW_KIB (64)

#define BANK_2 (CW_C2_REGISTERS_ADDRESS + CW_C2_BANKS + CW_C2_N_BANK_REGISTERS)

/* The addresses of the registers that we use. */
enum
{
  CARD_MDR = CW_C2_REGISTERS_ADDRESS + CW_C2_CARD_MDR,
  ADDR_M0 = CW_C2_REGISTERS_ADDRESS + CW_C2_ADDR_M0,
  ADDR_FR = CW_C2_REGISTERS_ADDRESS + CW_C2_ADDR_FR,
  R2_REG = BANK_2 + CW_C2_R_REG,
  R2_MULT = BANK_2 + CW_C2_R_MULT,
  B2_MASK_R = BANK_2 + CW_C2_B_MASK_R,
  B2_ADR_D = BANK_2 + CW_C2_B_ADR_D,
  CFG_EEPR = CW_C2_REGISTERS_ADDRESS + CW_C2_CFG_EEPR,
  FPGA_VERSION = CW_C2_REGISTERS_ADDRESS + CW_C2_FPGA_VER,
  MODULES = CW_C2_REGISTERS_ADDRESS + CW_C2_PLUS_MODULES,
};

#define MODE_AT_RESET (CW_CONTROL_AT_4F80 | CW_CONTROL_SCC)
#define MODE_WITHOUT_SCC CW_CONTROL_AT_4F80
#define MULT_WRITABLE_8K (CW_BANK_NO_MIRROR | CW_BANK_WRITABLE | CW_SIZE_8K)

#define ID_PORT 0xf0
#define ID_QUESTION 'C'
#define ID_TRIES 16
#define VERSION_LENGTH 3

enum
{
  EEPROM_OUTPUT = 0x01,
  EEPROM_INPUT = 0x02,
  EEPROM_CLOCK = 0x04,
  EEPROM_SELECT = 0x08,
};

/* A start bit, two bits of operation and seven of address. */
#define COMMAND_BITS 10
#define COMMAND_READ 0x300
#define COMMAND_WRITE 0x280
#define COMMAND_ALLOW_WRITES 0x260
#define COMMAND_FORBID_WRITES 0x200
#define DATA_BITS 8
#define WRITE_TIME_US 10000 /* the longest that a 93C46 takes */
#define MAX_RECORDS_PER_BYTE 72

/* The answer on the id port, which is also the first digit of the FPGA's version. */
static const struct
{
  char digit;
  CwHardware hardware;
} models[] = {
  { '2', CW_HARDWARE_CARNIVORE2 },
  { '3', CW_HARDWARE_CARNIVORE2_PLUS },
};

/* The adapter's I/O writes are too short to be sure of arriving, so the question is repeated. */
static char
ask_model (CwAdapter *adapter)
{
  for (guint i = 0; i < ID_TRIES; i++)
    {
      guint8 answer = cw_adapter_query_port (adapter, ID_PORT, ID_QUESTION);

      if (g_ascii_isdigit (answer))
        return (char) answer;
    }

  return '\0';
}

static gboolean
identify_model (CwAdapter *adapter, CwCartridgeInfo *info)
{
  char digit = ask_model (adapter);
  guint8 version[VERSION_LENGTH];

  for (guint i = 0; i < VERSION_LENGTH; i++)
    version[i] = cw_adapter_peek (adapter, FPGA_VERSION + i);
  if (digit == '\0' && g_ascii_isdigit (version[0]))
    digit = (char) version[0];

  /* Only the first model's early firmware has neither way of telling. */
  info->model_assumed = digit == '\0';
  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    if (info->model_assumed || models[i].digit == digit)
      {
        info->hardware = models[i].hardware;
        info->fpga =
            cw_fpga_from_registers (info->hardware, version, cw_adapter_peek (adapter, MODULES));
        return TRUE;
      }

  cw_link_fail (adapter->link, CW_ERROR_UNSUPPORTED,
                _ ("The cartridge is a Carnivore model that Cartwright does not know (id %c)."),
                digit);
  return FALSE;
}

static gboolean
probe (CwAdapter *adapter, CwCartridgeInfo *info)
{
  static const CwPoke setup[] = {
    { CARD_MDR, MODE_WITHOUT_SCC },
    { B2_MASK_R, BLOCK_SIZE / CW_WINDOW_SIZE - 1 },
    { B2_ADR_D, WINDOW >> 8 },
    { R2_MULT, MULT_WRITABLE_8K },
  };

  /* Its logic stays in reset until the first access. */
  cw_adapter_peek (adapter, CARD_MDR);
  if (cw_adapter_peek (adapter, CARD_MDR) != MODE_AT_RESET ||
      !cw_driver_test_register (adapter, ADDR_M0))
    return FALSE;

  cw_adapter_poke (adapter, setup, G_N_ELEMENTS (setup));
  for (guint i = 0; i < G_N_ELEMENTS (setup); i++)
    if (cw_adapter_peek (adapter, setup[i].address) != setup[i].value)
      return FALSE;

  return identify_model (adapter, info);
}

static CwView
get_view (gsize offset)
{
  return (CwView){
    .pokes = { { ADDR_FR, offset / BLOCK_SIZE }, { R2_REG, offset % BLOCK_SIZE / CW_WINDOW_SIZE } },
    .n_pokes = 2,
    .address = WINDOW,
  };
}

/* The EEPROM */

static void
shift_out (CwScript *script, guint bits, guint count)
{
  while (count-- > 0)
    {
      guint8 pins = EEPROM_SELECT | ((bits >> count) & 1 ? EEPROM_INPUT : 0);

      cw_script_write (script, CFG_EEPR, pins);
      cw_script_write (script, CFG_EEPR, pins | EEPROM_CLOCK);
    }
}

static void
begin_command (CwScript *script, guint command)
{
  cw_script_write (script, CFG_EEPR, EEPROM_CLOCK);
  cw_script_write (script, CFG_EEPR, 0);
  shift_out (script, command, COMMAND_BITS);
}

static void
end_command (CwScript *script)
{
  cw_script_write (script, CFG_EEPR, EEPROM_SELECT);
  cw_script_write (script, CFG_EEPR, 0);
}

static void
flush_if_full (CwAdapter *adapter, CwScript *script)
{
  if (!cw_script_has_room (script, MAX_RECORDS_PER_BYTE))
    cw_adapter_run (adapter, script);
}

/* A script cannot shift, so it stores a whole byte for each bit. */
typedef struct
{
  guint8 ready; /* before the command */
  guint8 zero;  /* after it: a 93C46 sends a 0 ahead of the data */
  guint8 data[DATA_BITS];
} Samples;

static void
sample (CwScript *script, guint address, gsize field)
{
  cw_script_add (script, CW_SCRIPT_READ, CFG_EEPR, 0);
  cw_script_add (script, CW_SCRIPT_STORE, CW_ADAPTER_RESULTS + address * sizeof (Samples) + field,
                 0);
}

/* Without the chip its data line floats: it is noisy, or stays high, or stays low. */
static gboolean
decode_samples (const Samples *samples, guint8 *eeprom)
{
  gboolean ever_high = FALSE;

  for (guint address = 0; address < CW_EEPROM_SIZE; address++)
    {
      if (samples[address].zero & EEPROM_OUTPUT)
        return FALSE;

      eeprom[address] = 0;
      for (guint bit = 0; bit < DATA_BITS; bit++)
        eeprom[address] = eeprom[address] << 1 | (samples[address].data[bit] & EEPROM_OUTPUT);
      ever_high |= eeprom[address] != 0 || (samples[address].ready & EEPROM_OUTPUT);
    }

  return ever_high;
}

static gboolean
read_eeprom (CwAdapter *adapter, guint8 *eeprom)
{
  Samples samples[CW_EEPROM_SIZE] = { 0 };
  CwScript script = { 0 };

  for (guint address = 0; address < CW_EEPROM_SIZE; address++)
    {
      flush_if_full (adapter, &script);
      sample (&script, address, offsetof (Samples, ready));
      begin_command (&script, COMMAND_READ | address);
      sample (&script, address, offsetof (Samples, zero));
      for (guint bit = 0; bit < DATA_BITS; bit++)
        {
          shift_out (&script, 0, 1);
          sample (&script, address, offsetof (Samples, data) + bit);
        }
      end_command (&script);
    }

  cw_adapter_run (adapter, &script);
  cw_adapter_get_results (adapter, (guint8 *) samples, sizeof samples);
  return decode_samples (samples, eeprom);
}

static void
write_eeprom (CwAdapter *adapter, const guint8 *old, const guint8 *eeprom)
{
  CwScript script = { 0 };

  begin_command (&script, COMMAND_ALLOW_WRITES);
  end_command (&script);

  for (guint address = 0; address < CW_EEPROM_SIZE; address++)
    if (eeprom[address] != old[address])
      {
        begin_command (&script, COMMAND_WRITE | address);
        shift_out (&script, eeprom[address], DATA_BITS);
        end_command (&script);
        cw_script_add (&script, CW_SCRIPT_PAUSE, WRITE_TIME_US, 0);
        flush_if_full (adapter, &script);
      }

  begin_command (&script, COMMAND_FORBID_WRITES);
  end_command (&script);
  cw_adapter_run (adapter, &script);
}

/* What RBSC's tools accept: every M29W640G, wherever its boot sectors are. */
static const CwChipId chips[] = { { 0x20, 0x7e, CW_ID_ANY, CW_ID_ANY } };

const CwDriver cw_driver_carnivore2 = {
  .probe = probe,
  .get_view = get_view,
  .read_eeprom = read_eeprom,
  .write_eeprom = write_eeprom,
  .chips = chips,
  .n_chips = G_N_ELEMENTS (chips),
};
