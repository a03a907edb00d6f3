/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One picture from the video chip, border included, and cheap questions about it.
 * It holds the chip's pixels as they are: no television blur or scan lines. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* 256 pixels of picture and 12 of border on each side, which together fill a 4:3 screen. */
#define CW_FRAME_WIDTH 280
#define CW_FRAME_HEIGHT 240
#define CW_FRAME_MAX_WIDTH (2 * CW_FRAME_WIDTH)
#define CW_FRAME_MAX_HEIGHT (2 * CW_FRAME_HEIGHT)
#define CW_FRAME_ASPECT (4.0 / 3.0)

/* Bytes from one row to the next, whatever the frame's width. */
#define CW_FRAME_STRIDE (CW_FRAME_MAX_WIDTH * sizeof (uint32_t))

/* The size of saved screenshots. */
#define CW_FRAME_PNG_WIDTH 640
#define CW_FRAME_PNG_HEIGHT 480

typedef struct CwFrameMemory CwFrameMemory;

/* Read-only outside this folder. Show it at CW_FRAME_ASPECT whatever its size. */
typedef struct
{
  int width;             /* CW_FRAME_WIDTH, doubled if any line is in a 512-pixel mode */
  int height;            /* CW_FRAME_HEIGHT, doubled while interlaced */
  uint64_t revision;     /* grows when pixels change: equal revisions mean an equal picture */
  CwFrameMemory *memory; /* what each row was drawn from, so that it is not drawn again */

  /* 0xffRRGGBB in the host's byte order, as GDK_MEMORY_DEFAULT and Cairo have it. */
  uint32_t pixels[CW_FRAME_MAX_HEIGHT][CW_FRAME_MAX_WIDTH];
} CwFrame;

/* A new frame is black. Any frame can be given to any chip at any time. */
CwFrame *cw_frame_new (void);
CwFrame *cw_frame_copy (const CwFrame *self);
void cw_frame_free (CwFrame *self);

/* Equal pictures have equal hashes. Not for security. */
uint64_t cw_frame_hash (const CwFrame *self);

/* Whether there is nothing to see: one flat colour, inside a border that may have another. */
gboolean cw_frame_is_blank (const CwFrame *self);

/* The share of the picture, 0 to 1, in which two frames of any sizes differ. */
double cw_frame_difference (const CwFrame *self, const CwFrame *other);

/* The pixels without padding, `width` * 4 bytes a row: what a texture wants. */
GBytes *cw_frame_to_bytes (const CwFrame *self);

/* The same at another size, each pixel the average of the area it covers: sharp when
 * enlarging and smooth as a thumbnail. For the right aspect ask for a 4:3 size. */
GBytes *cw_frame_scale (const CwFrame *self, int width, int height);

/* A PNG file's bytes, scaled in the same way. */
GBytes *cw_frame_to_png (const CwFrame *self, int width, int height);

/* Saves a screenshot with the right aspect, atomically. */
gboolean cw_frame_save_png (const CwFrame *self, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwFrame, cw_frame_free)
