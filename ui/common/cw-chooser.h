/* SPDX-License-Identifier: GPL-3.0-or-later */
/* File choosers, through the desktop's portal where there is one. Local files only. */
#pragma once

#include <gtk/gtk.h>

typedef enum
{
  CW_CHOOSE_FILE,
  CW_CHOOSE_FILES,
  CW_CHOOSE_FOLDER,
  CW_CHOOSE_SAVE, /* asks before replacing a file */
} CwChooseMode;

/* Only `title` is required. */
typedef struct
{
  CwChooseMode mode;
  const char *title;
  const char *accept;      /* the button's label */
  const char *name;        /* the file name to suggest for saving */
  const char *filter_name; /* "All Files" is offered too */
  const char *suffixes;    /* of that filter, in any letter case: "rom mx1 mx2" */
} CwChooser;

/* `paths` holds at least one path and ends with NULL. */
typedef void (*CwChosenFunc) (GtkWidget *widget, const char *const *paths);

/* Calls `chosen` unless the user cancels or the window of `widget` closes first. */
void cw_choose (GtkWidget *widget, const CwChooser *chooser, CwChosenFunc chosen);

/* NULL, with the error set, if a file has no local path. */
GStrv cw_files_get_paths (GFile *const *files, guint n_files, GError **error);
GStrv cw_file_list_get_paths (GdkFileList *files, GError **error);

/* For tests: the next cw_choose() shows nothing and answers with `paths`. */
void cw_choose_answer_next (const char *const *paths);
