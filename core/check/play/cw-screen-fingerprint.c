/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/play/cw-screen-fingerprint-private.h"

#include <stdlib.h>
#include <string.h>

static void
count_edges (guint8 *cells, const uint32_t *row, const uint32_t *above, int scale)
{
  for (int column = 0; column < CW_FINGERPRINT_COLUMNS; column++)
    for (int x = MAX (column * CW_FINGERPRINT_CELL, 1); x < (column + 1) * CW_FINGERPRINT_CELL; x++)
      cells[column] +=
          (row[x * scale] != row[(x - 1) * scale]) + (row[x * scale] != above[x * scale]);
}

void
cw_fingerprint_take (CwFingerprint *self, const CwFrame *frame)
{
  int x_scale = frame->width / CW_FRAME_WIDTH;
  int y_scale = frame->height / CW_FRAME_HEIGHT;

  memset (self, 0, sizeof *self);
  if (cw_frame_is_blank (frame))
    return;

  for (int y = 1; y < CW_FRAME_HEIGHT; y++)
    count_edges (self->edges[y / CW_FINGERPRINT_CELL], frame->pixels[y * y_scale],
                 frame->pixels[(y - 1) * y_scale], x_scale);

  for (int row = 0; row < CW_FINGERPRINT_ROWS; row++)
    for (int column = 0; column < CW_FINGERPRINT_COLUMNS; column++)
      self->detail += self->edges[row][column];
}

double
cw_fingerprint_distance (const CwFingerprint *self, const CwFingerprint *other)
{
  guint difference = 0;

  for (int row = 0; row < CW_FINGERPRINT_ROWS; row++)
    for (int column = 0; column < CW_FINGERPRINT_COLUMNS; column++)
      difference += abs (self->edges[row][column] - other->edges[row][column]);

  return difference == 0 ? 0 : difference / (double) (self->detail + other->detail);
}

static const CwFingerprint *
get_fingerprint (const GArray *run, int index)
{
  return &g_array_index (run, CwFingerprint, CLAMP (index, 0, (int) run->len - 1));
}

static double
find_nearest (const CwFingerprint *fingerprint, const GArray *run, int around, int slack)
{
  double nearest = 1;

  for (int i = around - slack; i <= around + slack && nearest > 0; i++)
    {
      double distance = cw_fingerprint_distance (fingerprint, get_fingerprint (run, i));

      nearest = MIN (nearest, distance);
    }
  return nearest;
}

double
cw_fingerprint_distance_of_runs (const GArray *run, const GArray *other, guint slack)
{
  int length = MAX (run->len, other->len);
  guint counted = 0;
  double sum = 0;

  g_return_val_if_fail (run->len > 0 && other->len > 0, 1);

  for (int i = 0; i < length; i++)
    {
      double there = find_nearest (get_fingerprint (run, i), other, i, slack);
      double back = find_nearest (get_fingerprint (other, i), run, i, slack);

      /* Agreeing on a blank screen shows nothing. */
      counted += get_fingerprint (run, i)->detail > 0 || get_fingerprint (other, i)->detail > 0;
      sum += MAX (there, back);
    }
  return counted == 0 ? 0 : sum / counted;
}
