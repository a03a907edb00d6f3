/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The files of the image/core test program; each registers its tests. */
#pragma once

void add_entry_tests (void);
void add_preset_tests (void);
void add_golden_tests (void);
void add_settings_tests (void);
void add_name_tests (void);
void add_health_tests (void);
void add_firmware_tests (void);
void add_export_tests (void);
void add_keeping_tests (void);
