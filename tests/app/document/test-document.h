/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the parts of the document's test program share. */
#pragma once

#include "app/document/cw-document.h"
#include "tests/support/cw-test-names.h"
#include "tests/support/cw-test.h"

/* Entries are plain 8 KB ROMs called A, B, C and so on. */
CwImage *new_image (const char *model, guint n_entries);
CwDocument *new_document (guint n_entries);

void rename_entry (CwDocument *document, guint position, const char *name);

/* Pass `store_result` and the address of a NULL pointer to an asynchronous call, then wait. */
void store_result (GObject *source, GAsyncResult *result, gpointer slot);
GAsyncResult *wait_for (GAsyncResult **slot);

void count_calls (guint *count);

void add_file_tests (void);
void add_history_tests (void);
void add_import_tests (void);
