/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A row that offers the mounted memory cards, or any folder, and says what is wrong with the one
 * that is chosen. Its signal `changed` follows that card. */
#pragma once

#include "ui/card/cw-card-monitor.h"
#include "ui/common/cw-chooser.h"

#include <adwaita.h>

#define CW_TYPE_CARD_CHOOSER (cw_card_chooser_get_type ())
G_DECLARE_FINAL_TYPE (CwCardChooser, cw_card_chooser, CW, CARD_CHOOSER, GtkBox)

/* Valid until the next `changed`; NULL when there is no card. */
CwCard *cw_card_chooser_get_card (CwCardChooser *self);

/* Calls `chosen` with the card's folder, or without a card asks the user for one. */
void cw_card_chooser_use (CwCardChooser *self, GtkWidget *widget, CwChosenFunc chosen);
