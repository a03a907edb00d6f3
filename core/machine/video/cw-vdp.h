/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The MSX's video chip: TMS9918A, V9938 or V9958, exact to the scan line.
 *
 * Times are Z80 cycles since power-on and never go back. The chip works only when it is called,
 * catching up to `now`. It draws into `frame`, or nowhere if that is NULL; the Z80 cannot tell
 * the difference. A frame is complete once the chip has run to cw_vdp_frame_end() with it.
 *
 * Not emulated: changes within a line, bytes lost by too fast access, the addressing of
 * smaller memory chips, light pen, mouse, superimposing and the V9958's wait states. */
#pragma once

#include "core/machine/video/cw-frame.h"

#define CW_VDP_VRAM_SIZE 0x20000
#define CW_VDP_N_REGISTERS 47
#define CW_VDP_N_COLOURS 16
#define CW_VDP_N_SPRITES 32
#define CW_VDP_LINES_PER_PAGE 256
#define CW_VDP_CYCLES_PER_LINE 228
#define CW_VDP_NEVER UINT64_MAX

typedef enum
{
  CW_VDP_TMS9918A, /* MSX1 */
  CW_VDP_V9938,    /* MSX2 */
  CW_VDP_V9958,    /* MSX2+ */
} CwVdpModel;

/* The low two bits of I/O ports 98h to 9Bh. Higher bits are ignored. */
typedef enum
{
  CW_VDP_PORT_DATA,
  CW_VDP_PORT_CONTROL, /* reads the selected status register */
  CW_VDP_PORT_PALETTE,
  CW_VDP_PORT_INDIRECT,
} CwVdpPort;

/* How far the running command has got. Its parameters stay in the registers. */
typedef struct
{
  uint64_t next_tick; /* when its next step is due, in the chip's own clock */
  uint16_t source_x;
  uint16_t target_x;
  uint16_t steps_left; /* in this row, line or search */
  uint16_t rows_left;  /* this one included */
  uint16_t error;      /* of a line's slope */
  uint8_t status;      /* the engine's bits of status register 2 */
  gboolean cpu_ready;  /* the Z80 has given or taken the colour register's byte */
} CwVdpCommand;

typedef struct
{
  uint32_t on_line[CW_VDP_LINES_PER_PAGE]; /* a bit for each sprite that crosses the line */
  gboolean stale;                          /* on_line and the next three may be out of date */
  uint8_t count;                           /* of those before the end marker */
  uint8_t height;
  uint8_t tops[CW_VDP_N_SPRITES];
  uint16_t collision_x;
  uint16_t collision_y;
} CwVdpSprites;

/* No pointers: assigning the struct copies the chip. The fields are private to this folder. */
typedef struct
{
  CwVdpModel model;
  gboolean shortcuts;
  uint8_t registers[CW_VDP_N_REGISTERS];
  uint8_t mode;   /* the five mode bits of registers 0 and 1 */
  uint8_t status; /* register 0; the others are worked out when read */
  gboolean line_irq;

  uint16_t address; /* the low 14 bits */
  uint8_t read_ahead;
  uint8_t latch;
  gboolean control_latched;
  gboolean palette_latched;

  uint64_t frame_start;
  uint64_t frame_end;
  uint64_t next_line_at;
  uint64_t vblank_at;     /* CW_VDP_NEVER once it has passed */
  uint64_t line_match_at; /* likewise */
  uint64_t irq_at;
  int next_line;   /* lines count from the vertical sync */
  int top_line;    /* where the picture's line 0 is */
  int first_line;  /* the same, unless the previous frame left the border open */
  int bottom_line; /* the first of the lower border */
  gboolean pal;
  gboolean interlaced;
  gboolean odd_field;
  gboolean blink;
  uint8_t blink_frames_left;

  uint16_t palette[CW_VDP_N_COLOURS];
  uint32_t colours[CW_VDP_N_COLOURS]; /* the palette as a frame's pixels */
  CwVdpCommand command;
  CwVdpSprites sprites;
  uint8_t vram[CW_VDP_VRAM_SIZE];
  unsigned vram_size;
} CwVdp;

/* Power-on at cycle 0. `pal` makes a TMS9918A the 50 Hz TMS9929A; programs set the later chips. */
void cw_vdp_init (CwVdp *self, CwVdpModel model, gboolean pal);

/* For a V9938 with less than 128 KB. The Z80 then cannot write to the rest, which reads as FFh;
 * the chip's own commands still can. */
void cw_vdp_set_vram_size (CwVdp *self, unsigned size);

/* The reset line: clears the registers, keeps video memory and starts a new frame. */
void cw_vdp_reset (CwVdp *self, uint64_t now);

/* On by default. Off, every line is examined and drawn afresh: slower, with the same results. */
void cw_vdp_set_shortcuts (CwVdp *self, gboolean enabled);

void cw_vdp_run (CwVdp *self, CwFrame *frame, uint64_t now);
void cw_vdp_write (CwVdp *self, CwFrame *frame, unsigned port, uint8_t value, uint64_t now);
uint8_t cw_vdp_read (CwVdp *self, CwFrame *frame, unsigned port, uint64_t now);

/* What a read would give, leaving the chip as it is. Slow: for inspectors and tests. */
uint8_t cw_vdp_peek (const CwVdp *self, unsigned port, uint64_t now);

/* For skipping polling loops. Call it just after reading `value` from the control port at `now`:
 * every further read before the returned cycle would give `value` in the bits of `mask` and may
 * be left out, provided that nothing is written. Returns `now` if that cannot be promised. */
uint64_t cw_vdp_status_stable_until (const CwVdp *self, uint8_t value, uint8_t mask, uint64_t now);

/* The interrupt line is active from this cycle on, which may be past, or CW_VDP_NEVER.
 * It holds until the frame ends; ask again then, and after any access but to the data port. */
static inline uint64_t
cw_vdp_irq_at (const CwVdp *self)
{
  return self->irq_at;
}

/* The cycle at which the frame in progress ends. It is fixed when the frame starts, and no
 * visible line lies within a thousand cycles after it, so overshooting does no harm. */
static inline uint64_t
cw_vdp_frame_end (const CwVdp *self)
{
  return self->frame_end;
}

/* Video memory as a program addresses it in the current mode: 16 KB or 128 KB. */
GBytes *cw_vdp_dump_vram (const CwVdp *self);

/* Control registers 0 to 46, as last written or as a command left them. */
uint8_t cw_vdp_get_register (const CwVdp *self, unsigned number);

/* A palette entry as 0x0GRB, three bits each. Setting one from outside leaves the ports as they
 * are and shows from the next line drawn, except on a TMS9918A, whose colours are fixed. */
uint16_t cw_vdp_get_palette (const CwVdp *self, unsigned index);
void cw_vdp_set_palette (CwVdp *self, unsigned index, uint16_t entry);
