/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A peak meter on a decibel scale, which rises at once and falls back gently. */
#pragma once

#include <adwaita.h>

#define CW_TYPE_METER (cw_meter_get_type ())
G_DECLARE_FINAL_TYPE (CwMeter, cw_meter, CW, METER, GtkWidget)

/* 1 is full scale. It falls by one step for each call, so call it at a steady rate. */
void cw_meter_show_peak (CwMeter *self, float peak);

/* How much of the bar is lit, from 0 to 1. */
double cw_meter_get_fraction (CwMeter *self);
