/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every command in every bitmap mode against openMSX: its results, then its duration. */
#include "tests/machine/video/cw-test-scenes.h"
#include "tests/support/cw-test.h"

#define FIRST_COMMAND 4
#define FIRST_REGISTER 32
#define TARGET_X_REGISTER 36
#define WIDTH_REGISTER 40
#define RUNS_PER_SCENE 13

enum
{
  SRCH = 6,
  LINE,
  LMMV,
  LMMM,
  HMMV = 12,
  HMMM,
  YMMM,
};

static const char *const command_names[] = {
  [FIRST_COMMAND] = "point",
  "pset",
  "srch",
  "line",
  "lmmv",
  "lmmm",
  "lmcm",
  "lmmc",
  "hmmv",
  "hmmm",
  "ymmm",
  "hmmc",
};

static const struct
{
  const char *name;
  const char *registers;
  int width;
} modes[] = {
  { "screen-5", "0,6, 2,1Fh", 256 },   { "screen-6", "0,8, 2,1Fh", 512 },
  { "screen-7", "0,0Ah, 2,1Fh", 512 }, { "screen-8", "0,0Eh, 2,1Fh", 256 },
  { "screen-1", "25,40h", 256 },
};

typedef struct
{
  GArray *scenes;
  GStringChunk *texts;
  GRand *random;
} Script;

static void
add_scene (Script *script, const char *name, const char *code, CwSceneFlags flags)
{
  CwScene scene = { g_string_chunk_insert (script->texts, name),
                    g_string_chunk_insert (script->texts, code), flags };

  g_array_append_val (script->scenes, scene);
}

/* Often near an edge, where commands are cut short. */
static int
pick_coordinate (GRand *random, int size)
{
  if (g_rand_boolean (random))
    return g_rand_int_range (random, 0, size);
  return (size + g_rand_int_range (random, -8, 8)) % size;
}

/* Some runs leave the first registers as the previous command left them. */
static void
append_random_command (GString *code, GRand *random, int command, int width, int run)
{
  int first = run % 4 != 3 ? FIRST_REGISTER : run == 3 ? TARGET_X_REGISTER : WIDTH_REGISTER;
  int across = g_rand_int_range (random, run == 0 ? 0 : 1, command == LINE ? 90 : 24);
  int down = g_rand_int_range (random, 1, command == LINE ? across + 2 : 7);
  int pairs[] = { 0, 0, 0, 0, run == 1 && command != LINE ? 0 : across, down };

  for (int i = 0; i < 4; i++)
    pairs[i] = pick_coordinate (random, i % 2 != 0 ? 1024 : run == 2 ? 512 : width);

  /* The Y registers have ten bits, but openMSX carries more from one command to the next. */
  if (run % 4 == 2)
    {
      pairs[1] = CLAMP (pairs[1], 200, 800);
      pairs[3] = CLAMP (pairs[3], 200, 800);
    }

  g_string_append_printf (code, "db %d|", first);
  for (gsize i = (first - FIRST_REGISTER) / 2; i < G_N_ELEMENTS (pairs); i++)
    g_string_append_printf (code, "dw %d|", pairs[i]);
  g_string_append_printf (code, "db %d, ", g_rand_int_range (random, 0, 256));
  g_string_append_printf (code, "%d, %d|", g_rand_int_range (random, 0, 16), command << 4 | run);
}

/* The runs of a scene go through all the logical operations. */
static void
add_result_scene (Script *script, gsize mode, int command)
{
  g_autofree char *name = g_strdup_printf ("%s-%s", modes[mode].name, command_names[command]);
  g_autoptr (GString) code = g_string_new (NULL);
  guint label = script->scenes->len;

  g_string_printf (code, "call write_registers|db %s, 255|jp run%u|commands%u:|",
                   modes[mode].registers, label, label);
  for (int run = 0; run < RUNS_PER_SCENE; run++)
    append_random_command (code, script->random, command, modes[mode].width, run);
  g_string_append_printf (code, "run%u:|ld hl, commands%u|", label, label);
  if (command == SRCH)
    g_string_append_printf (code, "rept %d|ld b, 1|call run_commands|LOG 8, 0FFh|LOG 9, 0FFh|endm",
                            RUNS_PER_SCENE);
  else
    g_string_append_printf (code, "ld b, %d|call run_commands", RUNS_PER_SCENE);
  add_scene (script, name, code->str,
             command + 1 == G_N_ELEMENTS (command_names) ? 0 : CW_SCENE_NO_PICTURE);
}

/* With sprites, without, and blanked. Short commands wait for the picture to start. */
static void
add_time_scene (Script *script, int command)
{
  static const char *const loads[] = { "8,8", "8,0Ah", "1,0" };
  g_autofree char *name = g_strdup_printf ("time-%s", command_names[command]);
  g_autoptr (GString) code = g_string_new (NULL);

  g_string_printf (code,
                   "jr time%d|timed%d:|db 32|dw 0, 300, 0, 600, 200, 100|db 0, 0, %d|time%d:|",
                   command, command, command << 4, command);
  for (gsize i = 0; i < G_N_ELEMENTS (loads); i++)
    g_string_append_printf (code,
                            "call write_registers|db 0,6, %s, 255|call wait_frame|"
                            "ld b, 0|ex (sp), hl|ex (sp), hl|ex (sp), hl|ex (sp), hl|djnz $ - 4|"
                            "ld hl, timed%d|call start_command|ld a, 2|ld bc, 100h|call log_wait|",
                            loads[i], command);
  add_scene (script, name, code->str, CW_SCENE_ROUGH_TIMES | CW_SCENE_NO_PICTURE);
}

static void
test_commands (void)
{
  static const int timed[] = { LINE, LMMV, LMMM, HMMV, HMMM, YMMM };
  g_autoptr (GArray) scenes = g_array_new (FALSE, FALSE, sizeof (CwScene));
  g_autoptr (GStringChunk) texts = g_string_chunk_new (4096);
  g_autoptr (GRand) random = g_rand_new_with_seed (g_test_slow () ? g_test_rand_int () : 1);
  Script script = { scenes, texts, random };

  for (gsize mode = 0; mode < G_N_ELEMENTS (modes); mode++)
    for (gsize command = FIRST_COMMAND; command < G_N_ELEMENTS (command_names); command++)
      add_result_scene (&script, mode, command);
  for (gsize i = 0; i < G_N_ELEMENTS (timed); i++)
    add_time_scene (&script, timed[i]);

  cw_test_compare_scenes (CW_MSX2_PLUS, &g_array_index (scenes, CwScene, 0), scenes->len);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/video/commands", test_commands);
  return g_test_run ();
}
