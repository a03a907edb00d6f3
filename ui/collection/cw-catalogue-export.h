/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Exporting a list of games: asks for the file, and writes it in the background. */
#pragma once

#include "core/collection/cw-catalogue-sources.h"

#include <gtk/gtk.h>

/* `format` is "html" or "csv". In both, `bios` is the user's MSX, or NULL. */
void cw_export_image_catalogue (
    GtkWidget *widget, const char *format, const char *title, CwImage *image, CwBios *bios);

/* `matches` are of `games`. For a page, games that have no title screen yet are run first. */
void cw_export_collection_catalogue (GtkWidget *widget,
                                     const char *format,
                                     CwGames *games,
                                     GArray *matches,
                                     CwFindings *findings,
                                     CwBios *bios);
