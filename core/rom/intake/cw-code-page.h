/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Guesses the code page of a file name that is not UTF-8, by which reading looks most like words.
 * General detectors need more text than a name has. */
#pragma once

#include <glib.h>

/* The iconv name of the likeliest one. `text` may be many names, with "/" between them. */
const char *cw_code_page_guess (const char *text);

/* Valid UTF-8. `hint`, a guess from the name's neighbours or NULL, decides where it is in doubt. */
char *cw_code_page_decode (const char *name, const char *hint);
