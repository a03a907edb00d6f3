/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A bar that offers the action win.health when an image with problems is opened. It leaves when
 * the user closes it or the problems are gone. */
#pragma once

#include "app/document/cw-document.h"

#include <gtk/gtk.h>

GtkWidget *cw_health_notice_new (CwDocument *document);
