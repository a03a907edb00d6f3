/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Weighs mappers by the stores that a ROM's code seems to hold and by how its banks are filled.
 * It cannot tell code from data, nor follow an address through registers for long. */
#include "core/base/cw-endian.h"
#include "core/base/cw-i18n.h"
#include "core/rom/cw-rom-private.h"
#include "core/rom/cw-scc-access.h"

#include <string.h>

#define BANK_8K CW_KIB (8)
#define BANKS_PER_REGISTER 256

/* A store counts for more when the bytes around it look like a bank switch. */
#define WEIGHT_BARE 1
#define WEIGHT_LIKELY 4
#define WEIGHT_FULL 12
#define WEIGHT_MOST 6 /* of many bare matches, which pictures are full of */

#define LEAD_FOR_MEDIUM 8

enum
{
  OP_LD_BC_NN = 0x01,
  OP_LD_IND_BC_A = 0x02,
  OP_LD_DE_NN = 0x11,
  OP_LD_IND_DE_A = 0x12,
  OP_LD_HL_NN = 0x21,
  OP_LD_IND_NN_A = 0x32,
  OP_LD_IND_HL_N = 0x36,
  OP_LD_A_IND_NN = 0x3a,
  OP_INC_A = 0x3c,
  OP_LD_A_N = 0x3e,
  OP_LD_IND_HL_B = 0x70,
  OP_LD_IND_HL_E = 0x73,
  OP_LD_IND_HL_A = 0x77,
  OP_LD_A_B = 0x78,
  OP_LD_A_IND_HL = 0x7e,
  OP_XOR_A = 0xaf,
  OP_RET = 0xc9,
  OP_POP_AF = 0xf1,
};

typedef enum
{
  AT_4000,
  AT_5000,
  AT_6000,
  AT_6800,
  AT_7000,
  AT_77FF,
  AT_7800,
  AT_8000,
  AT_9000,
  AT_A000,
  AT_B000,
  N_REGISTERS
} Register;

static const guint16 register_addresses[N_REGISTERS] = {
  0x4000, 0x5000, 0x6000, 0x6800, 0x7000, 0x77ff, 0x7800, 0x8000, 0x9000, 0xa000, 0xb000,
};

typedef struct
{
  guint bare[N_REGISTERS];
  guint likely[N_REGISTERS];
  gboolean opens_scc;
  int grain; /* positive if the ROM is laid out in 16 KB banks, negative if in 8 KB ones */
} Evidence;

typedef struct
{
  CwMapper mapper;
  CwVariant variant;
  int prior;
  gint8 affinity[N_REGISTERS];
} Profile;

/* clang-format off */
static const Profile profiles[] = {
  /*                                          4000 5000 6000 6800 7000 77ff 7800 8000 9000 a000 b000 */
  { CW_MAPPER_ASCII16,    CW_VARIANT_NONE,  2, {  0,  -2,   2,  -3,   2,   3,  -3,  -1,  -1,  -1,  -2 } },
  { CW_MAPPER_ASCII8,     CW_VARIANT_NONE,  1, {  0,  -2,   2,   3,   2,   1,   3,  -1,  -1,  -1,  -2 } },
  { CW_MAPPER_KONAMI_SCC, CW_VARIANT_NONE,  0, {  0,   3,  -2,  -2,   2,  -1,  -2,  -1,   2,  -1,   3 } },
  { CW_MAPPER_KONAMI,     CW_VARIANT_NONE,  0, {  0,  -1,   2,  -2,  -2,  -2,  -2,   2,  -1,   3,  -1 } },
  { CW_MAPPER_CUSTOM, CW_VARIANT_GENERIC8, -8, {  0,  -1,   2,  -2,  -2,  -2,  -2,   2,  -1,   3,  -1 } },
  { CW_MAPPER_CUSTOM, CW_VARIANT_GENERIC16, -8, { 1,  -2,  -2,  -2,  -2,  -2,  -2,   2,  -1,  -3,  -2 } },
  { CW_MAPPER_CUSTOM, CW_VARIANT_R_TYPE,   -8, {  0,  -2,  -2,  -2,   2,   1,   1,  -1,  -1,  -1,  -2 } },
  { CW_MAPPER_CUSTOM, CW_VARIANT_CROSS_BLAIM, -12, { 0, -2, -2, -2,  -2,  -2,  -2,  -2,  -2,  -2,  -2 } },
  { CW_MAPPER_CUSTOM, CW_VARIANT_MSX_WRITE, -12, { 0, -2,   2,  -3,   2,   1,  -3,  -1,  -1,  -1,  -2 } },
};
/* clang-format on */

static int
find_register (guint16 address)
{
  for (int i = 0; i < N_REGISTERS; i++)
    if (register_addresses[i] == address)
      return i;
  return -1;
}

/* `op` has three bytes before it and four after. */
static gboolean
has_context (const guint8 *op)
{
  gboolean loaded = op[-2] == OP_LD_A_N || op[-3] == OP_LD_A_IND_NN || op[-3] == OP_LD_IND_NN_A ||
                    op[-2] == OP_LD_A_IND_HL || op[-1] == OP_INC_A || op[-1] == OP_XOR_A ||
                    op[-1] == OP_POP_AF || (op[-1] >= OP_LD_A_B && op[-1] <= OP_LD_A_IND_HL);

  return loaded || op[3] == OP_RET || op[3] == OP_LD_IND_NN_A || op[3] == OP_INC_A;
}

static gboolean
stores_through_pair (const guint8 *op)
{
  switch (op[0])
    {
    case OP_LD_HL_NN:
      return op[3] == OP_LD_IND_HL_A || op[3] == OP_LD_IND_HL_N ||
             (op[3] >= OP_LD_IND_HL_B && op[3] <= OP_LD_IND_HL_E);
    case OP_LD_DE_NN:
      return op[3] == OP_LD_IND_DE_A;
    case OP_LD_BC_NN:
      return op[3] == OP_LD_IND_BC_A;
    default:
      return FALSE;
    }
}

static void
weigh_instruction (Evidence *evidence, const guint8 *op)
{
  gboolean direct = op[0] == OP_LD_IND_NN_A;
  int target;

  if (!direct && !stores_through_pair (op))
    return;

  target = find_register (cw_read_le16 (op + 1));
  if (target < 0)
    return;

  /* Games of any mapper do this to find an SCC in another slot. */
  if (target == AT_9000 && (direct ? op[-2] == OP_LD_A_N && op[-1] == CW_SCC_KEY
                                   : op[3] == OP_LD_IND_HL_N && op[4] == CW_SCC_KEY))
    evidence->opens_scc = TRUE;
  else if (!direct || has_context (op))
    evidence->likely[target]++;
  else
    evidence->bare[target]++;
}

/* Whether padding runs up to `boundary` and something new begins there. */
static gboolean
starts_afresh (const guint8 *boundary)
{
  const int run = 32;

  return memcmp (boundary - run, boundary - run + 1, run - 1) == 0 &&
         memcmp (boundary - 1, boundary, 4) != 0;
}

static int
measure_grain (const guint8 *data, gsize size)
{
  guint fresh[2] = { 0, 0 };
  guint headers[2] = { 0, 0 };

  for (gsize bank = 1; bank * BANK_8K + CW_ROM_HEADER_SIZE <= size; bank++)
    {
      fresh[bank % 2] += starts_afresh (data + bank * BANK_8K);
      headers[bank % 2] += memcmp (data, data + bank * BANK_8K, CW_ROM_HEADER_SIZE) == 0;
    }

  /* A ROM that switches the window it runs from repeats its header in each bank. */
  if (headers[0] >= 2 && headers[1] == 0 && data[0] == 'A')
    return 3;

  if (fresh[1] >= 2 && 3 * fresh[1] >= fresh[0])
    return -1;
  return fresh[0] >= 2 && fresh[1] == 0;
}

static void
gather (Evidence *evidence, GBytes *bytes)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  /* Every register's address ends in 00h or FFh, which rules out most bytes at once. */
  for (gsize i = 3; i + 4 < size; i++)
    if (data[i] <= OP_LD_IND_NN_A && data[i] != 0 && (guint8) (data[i + 1] + 1) <= 1)
      weigh_instruction (evidence, data + i);

  evidence->grain = measure_grain (data, size);
}

static int
get_strength (const Evidence *evidence, Register target)
{
  guint bare = MIN (evidence->bare[target] * WEIGHT_BARE, WEIGHT_MOST) / 2;

  return MIN (evidence->likely[target] * WEIGHT_LIKELY + bare, WEIGHT_FULL);
}

static int
rate_profile (const Profile *profile, const Evidence *evidence, const CwLayout *layout)
{
  int score = profile->prior;

  for (Register target = 0; target < N_REGISTERS; target++)
    score += profile->affinity[target] * get_strength (evidence, target);

  if (evidence->opens_scc && profile->mapper == CW_MAPPER_KONAMI_SCC)
    score += WEIGHT_LIKELY / 2;

  /* A lone register at 7000h is the commonest use of ASCII16, and a rare one of the others. */
  if (profile->mapper == CW_MAPPER_ASCII16 && get_strength (evidence, AT_7000) >= WEIGHT_LIKELY)
    score += WEIGHT_LIKELY;

  return score +
         WEIGHT_LIKELY * (layout->bank_size == BANK_8K ? -evidence->grain : evidence->grain);
}

static void
add_if_startable (GArray *candidates, GBytes *bytes, CwCandidate candidate)
{
  CwRomHeader header;

  /* A header that turns up in page 2 by chance points at code that is not there. */
  if (cw_header_find (bytes, &candidate, &header) &&
      (header.init == 0 || header.init >= header.address || header.address == CW_PAGE_SIZE))
    g_array_append_val (candidates, candidate);
}

static void
add_mappers (GArray *candidates, GBytes *bytes)
{
  gsize size = g_bytes_get_size (bytes);
  Evidence evidence = { 0 };

  gather (&evidence, bytes);

  for (const Profile *profile = profiles; profile < profiles + G_N_ELEMENTS (profiles); profile++)
    {
      CwCandidate candidate = { profile->mapper, profile->variant, CW_PAGE_SIZE };
      CwLayout layout;
      gboolean too_large;

      if (profile->variant == CW_VARIANT_CROSS_BLAIM && size != CW_KIB (64))
        continue;

      cw_mapper_get_layout (profile->mapper, profile->variant, size, &layout);
      candidate.score = rate_profile (profile, &evidence, &layout);
      too_large = size > BANKS_PER_REGISTER * layout.bank_size;

      /* Each of these two extends a classic mapper, and is used just like it. */
      if (profile->mapper == CW_MAPPER_KONAMI_SCC && too_large)
        candidate.mapper = CW_MAPPER_YAMANOOTO;
      else if (profile->mapper == CW_MAPPER_ASCII16 && too_large)
        candidate.mapper = CW_MAPPER_ASCII16X;
      else if (too_large)
        candidate.score -= WEIGHT_FULL;

      add_if_startable (candidates, bytes, candidate);
    }
}

static gboolean
is_small (GBytes *dump)
{
  g_autoptr (GBytes) bytes = cw_overdump_cut (dump, CW_MAPPER_CUSTOM);

  return g_bytes_get_size (bytes) <= 2 * CW_PAGE_SIZE;
}

static void
add_plain (GArray *candidates, GBytes *dump)
{
  g_autoptr (GBytes) bytes = cw_overdump_cut (dump, CW_MAPPER_PLAIN);
  gboolean has_first_header =
      memcmp (g_bytes_get_data (dump, NULL), "AB", MIN (g_bytes_get_size (dump), 2)) == 0;
  guint16 starts[CW_MAX_STARTS];
  guint count = cw_header_list_starts (bytes, starts);

  for (guint i = 0; i < count; i++)
    {
      CwCandidate candidate = { CW_MAPPER_PLAIN, CW_VARIANT_NONE, starts[i],
                                WEIGHT_LIKELY + 3 - i };

      /* A mapper starts with the first bank at 4000h, so a header further in speaks against one,
       * as does a size that needs none. Such ROMs write to these addresses when RAM is there. */
      if (is_small (dump) || !has_first_header)
        candidate.score += CW_SCAN_CONVINCING;
      g_array_append_val (candidates, candidate);
    }
}

static gboolean
starts_in_page_1 (const GArray *plain_candidates)
{
  return plain_candidates->len > 0 &&
         g_array_index (plain_candidates, CwCandidate, 0).start == CW_PAGE_SIZE;
}

static int
compare_scores (gconstpointer a, gconstpointer b)
{
  return ((const CwCandidate *) b)->score - ((const CwCandidate *) a)->score;
}

/* A disk's sectors may look like any code, but the kernel says how it reaches them. */
static gboolean
read_disk_mapper (GBytes *dump, CwCandidate *candidate)
{
  CwDiskRomKind kind = cw_set_up_get_disk_kind (dump);

  *candidate = (CwCandidate){ kind == CW_DISK_ROM_ASCII8 ? CW_MAPPER_ASCII8 : CW_MAPPER_KONAMI_SCC,
                              CW_VARIANT_NONE, CW_PAGE_SIZE };
  return kind != CW_DISK_ROM_NONE;
}

GArray *
cw_scan_rank (GBytes *dump)
{
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (CwCandidate));
  CwCandidate declared;

  if (read_disk_mapper (dump, &declared) || cw_header_read_signature (dump, &declared) != NULL)
    add_if_startable (candidates, dump, declared);
  if (candidates->len > 0)
    return candidates;

  add_plain (candidates, dump);
  if ((g_bytes_get_size (dump) > CW_PAGE_SIZE || starts_in_page_1 (candidates)) &&
      cw_header_is_anywhere (g_bytes_get_data (dump, NULL), g_bytes_get_size (dump)))
    {
      g_autoptr (GBytes) bytes = cw_overdump_cut (dump, CW_MAPPER_CUSTOM);

      add_mappers (candidates, bytes);
    }

  g_array_sort (candidates, compare_scores);
  return candidates;
}

/* Such as "6000h, 7000h"; empty if the code names no register of the ROM's mapper. */
static char *
list_registers (const CwRom *rom)
{
  GString *list = g_string_new (NULL);
  Evidence evidence = { 0 };
  CwLayout layout;

  cw_rom_get_layout (rom, &layout);
  gather (&evidence, rom->bytes);
  for (Register target = 0; target < N_REGISTERS; target++)
    if (get_strength (&evidence, target) >= WEIGHT_LIKELY - 1 &&
        cw_layout_find_switched (&layout, register_addresses[target]) >= 0)
      g_string_append_printf (list, "%s%04Xh", list->len > 0 ? ", " : "",
                              register_addresses[target]);

  return g_string_free (list, FALSE);
}

void
cw_scan_conclude (CwRom *rom, const GArray *candidates)
{
  const CwCandidate *best = &g_array_index (candidates, CwCandidate, 0);
  int lead = candidates->len > 1 ? best[0].score - best[1].score : LEAD_FOR_MEDIUM;
  g_autofree char *registers = NULL;
  CwCandidate declared;
  const char *signature = cw_header_read_signature (rom->dump, &declared);

  cw_rom_set_candidate (rom, best);

  if (cw_rom_holds_disk (rom))
    cw_rom_set_reason (rom, CW_CONFIDENCE_CERTAIN, "%s", _ ("It is a disk in dsk2rom’s format"));
  else if (signature != NULL && declared.mapper == best->mapper)
    cw_rom_set_reason (rom, CW_CONFIDENCE_CERTAIN, _ ("Its header carries the signature “%s”"),
                       signature);
  else if (best->mapper == CW_MAPPER_PLAIN)
    cw_rom_set_reason (rom, is_small (rom->dump) ? CW_CONFIDENCE_HIGH : CW_CONFIDENCE_MEDIUM,
                       _ ("It fits without a mapper, and its header places it at %04Xh"),
                       best->start);
  else if (*(registers = list_registers (rom)) != '\0')
    cw_rom_set_reason (rom, lead >= LEAD_FOR_MEDIUM ? CW_CONFIDENCE_MEDIUM : CW_CONFIDENCE_LOW,
                       _ ("Its code writes to %s"), registers);
  else
    cw_rom_set_reason (rom, CW_CONFIDENCE_LOW, "%s",
                       _ ("It needs a mapper, but its code shows no bank switching"));
}
