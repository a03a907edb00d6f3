/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A bar with a message and a button that stays until it is closed or no longer true. */
#pragma once

#include <adwaita.h>

#define CW_TYPE_NOTICE (cw_notice_get_type ())
G_DECLARE_FINAL_TYPE (CwNotice, cw_notice, CW, NOTICE, AdwBin)

/* The button activates the action of that name; with NULL for both there is none. */
void cw_notice_show (CwNotice *self, const char *text, const char *button, const char *action);
void cw_notice_warn (CwNotice *self, const char *text, const char *button, const char *action);
void cw_notice_hide (CwNotice *self);
