/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every screen, sprite mode and register effect, and the status registers, against openMSX. */
#include "tests/machine/video/cw-test-scenes.h"
#include "tests/support/cw-test.h"

#define SET(pairs) "call write_registers|db " pairs ", 255|"
#define POKE(bank, offset, count, bytes)                                                           \
  "SEEK " #bank ", " #offset "|call write_bytes|db " #count ", " bytes "|"

#define GRAPHIC2 SET ("0,2, 3,0FFh, 4,3")
#define GRAPHIC3 SET ("0,4, 3,0FFh, 4,3, 5,3Fh")
#define TEXT2 SET ("0,4, 1,50h, 2,3, 3,27h, 4,2, 12,6Ah")
#define GRAPHIC4 SET ("0,6, 2,1Fh, 5,0EFh, 6,0Fh")
#define GRAPHIC5 SET ("0,8, 2,1Fh, 5,0EFh, 6,0Fh, 7,9")
#define GRAPHIC6 SET ("0,0Ah, 2,1Fh, 5,0F7h, 11,1, 6,1Eh")
#define GRAPHIC7 SET ("0,0Eh, 2,1Fh, 5,0F7h, 11,1, 6,1Eh, 7,93h")

/* The routine runs after every frame. `name` must be unique in the ROM. */
#define EACH_FRAME(name, code)                                                                     \
  "ld hl, " #name "|ld (each_frame), hl|jp " #name "_end|" #name ":|" code "ret|" #name "_end:|"
#define SPLIT_PAGES                                                                                \
  "REG 2, 1Fh|REG 23, 0|AFTER 40|REG 2, 3Fh|AFTER 99|REG 23, 30|AFTER 180|REG 7, 8|AFTER 200|"     \
  "REG 7, 3|"
#define SPLIT_MODES "AFTER 60|REG 0, 1Ah|AFTER 120|REG 1, 0|AFTER 140|REG 1, 40h|REG 0, 16h|"
#define SPLIT_PALETTE                                                                              \
  "REG 16, 4|xor a|out (PALETTE), a|out (PALETTE), a|REG 16, 4|"                                   \
  "AFTER 77|call nothing|ld a, 71h|out (PALETTE), a|out (PALETTE), a|"
#define OVERSCAN "rept 5|REG 9, 80h|AFTER 200|REG 9, 0|AFTER 220|endm|"

/* Logs the status of a whole frame, with `mode1` in register 1. */
#define ONE_FRAME(mode1)                                                                           \
  "ld a, " #mode1 "|call sleep_frame|ld a, " #mode1 "|call sleep_frame|LOG 0, 0FFh|LOG 0, 0FFh|"
#define COLLISION_PLACE "LOG 3, 0FFh|LOG 4, 0FFh|LOG 6, 0FFh|LOG 5, 0FFh|LOG 3, 0FFh|"

/* Sprite pattern 0 as a solid block, and pattern 1 as its left half. */
#define BLOCKS(bank, offset)                                                                       \
  POKE (bank, offset, 16, "255,255,255,255,255,255,255,255, 240,240,240,240,240,240,240,240")
#define MODE1_SPRITES(count, bytes)                                                                \
  BLOCKS (0, 3800h) POKE (0, 1B00h, count, bytes ", 208") ONE_FRAME (40h)
#define MODE2_PAIR(first, second)                                                                  \
  GRAPHIC4 BLOCKS (1, 3800h) POKE (1, 3600h, 9, "50,60,0,0, 54,64,0,0, 216")                       \
      POKE (1, 3400h, 8, "5,5,5,5," first "," first "," first "," first)                           \
          POKE (1, 3410h, 8, second "," second "," second "," second ",9,9,9,9") ONE_FRAME (40h)

/* Starts a count from the frame interrupt. */
#define SYNC "ld a, 40h|call sleep_frame|"
#define WAIT(status, mask, value)                                                                  \
  "ld a, " #status "|ld bc, " #mask " * 256 + " #value "|call log_wait|"
#define PICTURE_TIMES SYNC SYNC WAIT (2, 40h, 0) WAIT (2, 40h, 40h)
#define TIMES (CW_SCENE_TIMES | CW_SCENE_NO_PICTURE)

static const CwScene common_scenes[] = {
  { "screen-0", SET ("1,50h, 2,2, 4,1") },
  { "screen-0-clear-text", SET ("1,50h, 7,0B0h") },
  { "screen-1", "" },
  { "screen-1-large-sprites", SET ("1,42h, 5,10h") ONE_FRAME (42h) },
  { "screen-1-magnified-sprites", SET ("1,41h, 5,11h") ONE_FRAME (41h) },
  { "screen-2", GRAPHIC2 SET ("1,43h") ONE_FRAME (43h) },
  { "screen-2-repeated-tables", GRAPHIC2 SET ("3,0B5h, 4,1") },
  { "screen-3", SET ("1,4Ah, 4,1") },
  { "blanked", SET ("1,0, 7,9") },
  { "sprites-apart", MODE1_SPRITES (9, "50,60,1,8, 50,64,0,9") },
  { "sprites-collide", MODE1_SPRITES (9, "50,60,1,8, 57,63,0,9") },
  { "sprites-clear-collide", MODE1_SPRITES (9, "50,60,0,0, 50,60,0,9") },
  { "sprites-off-screen", MODE1_SPRITES (17, "50,4,0,88h, 50,4,0,89h, 252,28,0,8Fh, 188,252,0,7") },
  { "sprites-overflow",
    MODE1_SPRITES (25, "9,0,0,2, 99,0,0,3, 9,20,0,5, 9,40,0,6, 9,60,0,7, 12,80,0,8") },
  { "read-back",
    "SEEK 0, 3FFEh|ld a, 1|out (DATA), a|nop|nop|nop|in a, (DATA)|call log|in a, (DATA)|call log|"
    "in a, (DATA)|call log|ld de, 1234h|call write_control|call log|in a, (DATA)|call log|"
    "ld a, 77|out (CONTROL), a|in a, (CONTROL)|ld de, 0123h|call write_control|call log|"
    "in a, (DATA)|call log",
    CW_SCENE_NO_PICTURE },
};

static const CwScene msx1_scenes[] = {
  { "screen-0-thirds", SET ("0,2, 1,50h, 4,3") },
  { "screen-3-thirds", SET ("0,2, 1,48h, 4,3") },
  { "register-spoils-address", "SEEK 0, 100h|REG 7, 56h|call write_bytes|db 2, 1, 2" },
};

static const CwScene msx2_scenes[] = {
  { "palette", "call random_palette" },
  { "solid-colour-0", SET ("8,28h, 5,10h") },
  { "screen-0-scrolled", SET ("1,50h, 9,80h, 23,13") },
  { "80-columns", TEXT2 },
  { "80-columns-blink", TEXT2 SET ("9,80h, 13,0F0h") },
  { "80-columns-blink-off-phase", TEXT2 SET ("13,12h") "ld b, 10|call wait_frames" },
  { "80-columns-blink-on-again", TEXT2 SET ("12,5, 13,11h") "ld b, 20|call wait_frames" },
  { "screen-2-high-tables", GRAPHIC2 SET ("2,55h, 4,2Bh, 10,5, 11,2, 6,31h, 23,99") },
  { "screen-4", GRAPHIC3 SET ("1,42h") ONE_FRAME (42h) COLLISION_PLACE },
  { "screen-5", GRAPHIC4 SET ("1,43h") ONE_FRAME (43h) COLLISION_PLACE },
  { "screen-5-212-lines", GRAPHIC4 SET ("9,80h, 2,7Fh, 23,200, 1,42h, 8,28h") },
  { "screen-5-repeated-lines", GRAPHIC4 SET ("2,35h, 5,0EDh, 1,42h") },
  { "screen-5-no-sprites", GRAPHIC4 SET ("8,0Ah") },
  { "screen-5-blinking-page", GRAPHIC4 SET ("2,3Fh, 13,0F0h") },
  { "screen-6", GRAPHIC5 SET ("1,43h") },
  { "screen-6-solid", GRAPHIC5 SET ("8,28h") },
  { "screen-7", GRAPHIC6 SET ("1,42h, 9,80h") ONE_FRAME (42h) COLLISION_PLACE },
  { "screen-8", GRAPHIC7 SET ("1,43h, 2,3Fh") },
  { "adjust-up-left", GRAPHIC4 SET ("18,77h") },
  { "adjust-down-right", GRAPHIC6 SET ("18,88h, 9,80h") },
  { "50-hz", GRAPHIC4 SET ("9,82h") },
  { "interlace", GRAPHIC6 SET ("2,3Fh, 9,8Ch") "ld b, 2|call wait_frames" },
  { "sprites-mode-2-collide", MODE2_PAIR ("5", "10") COLLISION_PLACE },
  { "sprites-mix", MODE2_PAIR ("5", "4Ah") },
  { "sprites-no-collision", MODE2_PAIR ("25h", "10") },
  { "sprites-mix-alone", MODE2_PAIR ("45h", "8Ah") },
  { "split-page-and-scroll", GRAPHIC4 SET ("0,16h") EACH_FRAME (pages, SPLIT_PAGES) },
  { "split-mode-and-blank", GRAPHIC4 SET ("0,16h, 8,0Ah") EACH_FRAME (modes, SPLIT_MODES) },
  { "split-palette", GRAPHIC4 SET ("0,16h") EACH_FRAME (colours, SPLIT_PALETTE) },
  { "overscan", GRAPHIC4 SET ("0,16h, 8,0Ah, 9,80h") EACH_FRAME (overscan, OVERSCAN) },
  { "address-carry",
    GRAPHIC4 POKE (2, 3FFEh, 4, "1,2,3,4") GRAPHIC7 POKE (7, 3FFFh, 3, "5,6,7")
        GRAPHIC2 POKE (5, 3FFFh, 2, "8,9") SET ("45,40h") POKE (1, 0, 1, "10"),
    CW_SCENE_NO_PICTURE },
  { "chip-id", "LOG 1, 0FEh|LOG 2, 0Dh|LOG 12, 0FFh", CW_SCENE_NO_PICTURE },
  { "time-60-hz", PICTURE_TIMES, TIMES },
  { "time-50-hz", SET ("9,82h, 18,50h") PICTURE_TIMES, TIMES },
  { "time-line-match", SET ("19,100, 23,20") SYNC SYNC WAIT (1, 1, 1) SET ("19,250") WAIT (1, 1, 1),
    TIMES },
  { "time-hblank", "call log_hblank|" TEXT2 "call log_hblank", TIMES },
};

static const CwScene msx2_plus_scenes[] = {
  { "palette", "call random_palette|LOG 1, 0FEh" },
  { "screen-8", GRAPHIC7 },
  { "screen-10", GRAPHIC7 SET ("25,18h, 1,43h, 7,5") },
  { "screen-12", GRAPHIC7 SET ("25,8, 1,42h") },
  { "scroll-screen-1", SET ("26,5, 27,3, 1,43h") },
  { "scroll-screen-4-two-pages", GRAPHIC3 SET ("2,26h, 25,3, 26,41, 27,6") },
  { "scroll-screen-5", GRAPHIC4 SET ("26,50, 27,7, 1,43h") },
  { "scroll-screen-5-two-pages", GRAPHIC4 SET ("2,3Fh, 25,3, 26,9, 27,2") },
  { "scroll-screen-6", GRAPHIC5 SET ("2,7Fh, 25,1, 26,40, 27,1") },
  { "scroll-screen-7", GRAPHIC6 SET ("2,3Fh, 25,3, 26,63, 27,5, 18,8") },
  { "scroll-screen-12", GRAPHIC7 SET ("2,3Fh, 25,0Bh, 26,20, 27,4") },
};

static void
compare_with_common_scenes (CwMsx msx, const CwScene *scenes, gsize n_scenes)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (CwScene));

  g_array_append_vals (all, common_scenes, G_N_ELEMENTS (common_scenes));
  g_array_append_vals (all, scenes, n_scenes);
  cw_test_compare_scenes (msx, &g_array_index (all, CwScene, 0), all->len);
}

static void
test_tms9918a (void)
{
  compare_with_common_scenes (CW_MSX1, msx1_scenes, G_N_ELEMENTS (msx1_scenes));
}

static void
test_v9938 (void)
{
  compare_with_common_scenes (CW_MSX2, msx2_scenes, G_N_ELEMENTS (msx2_scenes));
}

static void
test_v9958 (void)
{
  cw_test_compare_scenes (CW_MSX2_PLUS, msx2_plus_scenes, G_N_ELEMENTS (msx2_plus_scenes));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/video/screens/tms9918a", test_tms9918a);
  g_test_add_func ("/video/screens/v9938", test_v9938);
  g_test_add_func ("/video/screens/v9958", test_v9958);
  return g_test_run ();
}
