/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The simulated adapter has the real one's traps, or the client's tests would prove little. */
#include "tests/link/cw-test-link.h"

#define assert_answer(simulator, request, expected)                                                \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *answer = ask (simulator, request, sizeof (request) - 1);                      \
    g_assert_cmpstr (answer, ==, expected);                                                        \
  }                                                                                                \
  G_STMT_END

#define UPLOAD_PAUSE "BRCV,0,8\r\n\x05\xff\xff\x00\xff\x00\x00\x00"

static char *
ask (CwSimulator *simulator, const char *request, gsize size)
{
  GString *answer = g_string_new (NULL);
  guint8 data[256];

  cw_simulator_write (simulator, (const guint8 *) request, size);
  while ((size = cw_simulator_read (simulator, data, sizeof data)) > 0)
    g_string_append_len (answer, (const char *) data, size);
  return g_string_free (answer, FALSE);
}

static CwSimulator *
powered_carnivore2 (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  CwSimulator *simulator = cw_test_simulator_new (image);

  assert_answer (simulator, "SMRD,4000\r\nSCHK\r\nSPON\r\n", "FAIL\n0010\nOK\nOK\n");
  assert_answer (simulator, UPLOAD_PAUSE "BSCR\r\nBSCR\r\n", "OK\nOK\nOK\n");
  assert_answer (simulator, "SMRD,4000\r\nSMRD,4000\r\n", "4000 : ff\nOK\n4000 : 41\nOK\n");
  return simulator;
}

static void
test_parsing (void)
{
  g_autoptr (CwSimulator) simulator = powered_carnivore2 ();

  assert_answer (simulator, "smrd,,0x4001\n", "4001 : 42\nOK\n");
  assert_answer (simulator, "SMRD, 4001\n", "FAIL\n");
  assert_answer (simulator, "SMRD,4001,2\n", "4001 : ff\nOK\n");
  assert_answer (simulator, "SMTH,4000,2,0,2\n", "0002 : 01633fa2\nOK\n");
  assert_answer (simulator, "WHAT\n", "Unknown command: [WHAT]\n");
  assert_answer (simulator, "ERROFF\nSMWR,0,0\nSSEL,3\nERRON\n", "PASS : 2\nFAIL : 1\nFAIL\n");
  assert_answer (simulator, "RMSET,0,4000,2\nRMRD,0,2\n", "OK\nABABOK\n");
}

static void
test_uploads (void)
{
  g_autoptr (CwSimulator) simulator = cw_simulator_new (NULL);

  /* The LF is data until an empty line has been seen, and from then on a byte is dropped. */
  assert_answer (simulator, "BRCV,0,2\r\naBSND,0,2\n", "OK\n\naOK\n");
  assert_answer (simulator, "\nBRCV,0,2\nxyzBSND,0,2\n", "OK\nyzOK\n");
  cw_simulator_reconnect (simulator);
  assert_answer (simulator, "BRCV,0,2\nxyBSND,0,2\n", "OK\nxyOK\n");

  assert_answer (simulator, "BRCV,FFFB,5\r\nSCHK\n", "FAIL\n0000\nOK\n");
  assert_answer (simulator, "BSND,FFFF,2\n", "FAIL\n");
}

static void
test_scripts (void)
{
  g_autoptr (CwSimulator) simulator = powered_carnivore2 ();

  /* A stop beyond 10000h minus the start is never reached. */
  assert_answer (simulator,
                 "BRCV,9000,1\r\n\xfe"
                 "BSCR,7800\nBSCR,9000\n",
                 "OK\nOK\nOK\n");
  assert_answer (simulator,
                 "BRCV,9000,1\r\n\xfe"
                 "BSCR,1000\n",
                 "OK\nFAIL\n");

  /* An upload overtakes the script that is running, and turns its end into a failure. */
  assert_answer (simulator, UPLOAD_PAUSE "BSCR\r\nBRCV,4,1\r\n\xfe", "OK\nFAIL\nOK\n");

  /* Polls for "A", and then for what is not there. */
  assert_answer (simulator,
                 "BRCV,0,D\r\n\x01\x40\0\0\x06\0\0\x41\x0a\0\0\xfe\xff"
                 "BSCR\n",
                 "OK\nOK\n");
  assert_answer (simulator,
                 "BRCV,7,1\r\n\x42"
                 "BSCR\n",
                 "OK\nFAIL\n");
}

static guint
count_lost_writes (CwSimulator *simulator)
{
  guint lost = 0;

  for (guint value = 1; value <= 50; value++)
    {
      g_autofree char *request = g_strdup_printf ("SMWR,4F81,%X\nSMRD,4F81\n", value);
      g_autofree char *kept = g_strdup_printf ("OK\n4f81 : %02x\n", value);
      g_autofree char *answer = ask (simulator, request, strlen (request));

      lost += strstr (answer, kept) == NULL;
    }

  return lost;
}

static void
test_short_writes (void)
{
  g_autoptr (CwSimulator) simulator = powered_carnivore2 ();

  g_assert_cmpuint (count_lost_writes (simulator), >, 10);
  assert_answer (simulator, "HSET,2,50\n", "OK\n");
  g_assert_cmpuint (count_lost_writes (simulator), ==, 0);
}

static void
test_first_firmware (void)
{
  g_autoptr (CwSimulator) simulator = powered_carnivore2 ();

  g_assert_false (cw_simulator_set_firmware (simulator, 999));
  g_assert_true (cw_simulator_set_firmware (simulator, 112));
  assert_answer (simulator, "HVER\n",
                 "ILF ROM Cassette Reader V2\nREV_B2\nFIRMWARE DATE\nApr 18 2026\nOK\n");
  assert_answer (simulator, "SMTH,4000,2\n", "Unknown command: [SMTH]\n");
  assert_answer (simulator, "HSET,2,50\n", "NULL [HSET] [HSET] [2][50][ffffffff][ffffffff]\nOK\n");
  g_assert_cmpuint (count_lost_writes (simulator), >, 10);
}

/* Each script's reply comes while the next upload is arriving, as when flash is programmed. */
static guint
count_lost_replies (guint version)
{
  g_autoptr (CwSimulator) simulator = cw_simulator_new (NULL);
  g_autoptr (GString) requests = g_string_new ("\n");
  g_autofree char *filler = g_strnfill (0x100, '\xff'), *answer = NULL;
  const guint count = 100;

  for (guint i = 0; i < count; i++)
    g_string_append_printf (requests, "BRCV,0,100\r\n%sBSCR\r\n", filler);
  g_assert_true (cw_simulator_set_firmware (simulator, version));
  answer = ask (simulator, requests->str, requests->len);
  return 2 * count - strlen (answer) / strlen ("OK\n");
}

static void
test_reply_race (void)
{
  g_assert_cmpuint (count_lost_replies (142), >, 0);
  g_assert_cmpuint (count_lost_replies (143), ==, 0);
}

static void
test_latest_firmware (void)
{
  g_autoptr (CwSimulator) simulator = cw_simulator_new (NULL);

  g_assert_true (cw_simulator_set_firmware (simulator, 210));
  assert_answer (simulator, "BRCV,0,2\r\nabBSND,0,2\n", "OK\nabOK\n");
  assert_answer (simulator, "\nBRCV,0,2\nxyBSND,0,2\n", "OK\nxyOK\n");
}

/* Whatever the last host left half said, the next one gets through and changes nothing. */
static void
test_leftovers (gconstpointer version)
{
  static const char *const leftovers[] = {
    "HVER\r\nSPON\r\nBSND,0,8000\r\nHINF\r\n",
    "BRCV,4,5500\r\nhalf",
    "BSCR,55",
    "ERROFF\r\n",
    "SMW",
  };
  g_autoptr (CwImage) image = cw_test_collection_new ("yamanooto", CW_KIB (2048));
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (image);

  g_assert_true (cw_simulator_set_firmware (simulator, GPOINTER_TO_UINT (version)));
  for (guint i = 0; i < G_N_ELEMENTS (leftovers); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (CwPlan) plan = NULL;

      cw_simulator_write (simulator, (const guint8 *) leftovers[i], strlen (leftovers[i]));
      cw_simulator_write (simulator, (const guint8 *) "\r", g_str_has_suffix (leftovers[i], "\n"));
      cw_simulator_reconnect (simulator);
      plan = cw_test_flash (simulator, image, CW_PLAN_KEEP_FIRMWARE, &error);
      g_assert_no_error (error);
      g_assert_true (cw_plan_is_empty (plan));
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/simulator/parsing", test_parsing);
  g_test_add_func ("/simulator/uploads", test_uploads);
  g_test_add_func ("/simulator/scripts", test_scripts);
  g_test_add_func ("/simulator/short-writes", test_short_writes);
  g_test_add_func ("/simulator/first-firmware", test_first_firmware);
  g_test_add_func ("/simulator/reply-race", test_reply_race);
  g_test_add_func ("/simulator/latest-firmware", test_latest_firmware);
  g_test_add_data_func ("/simulator/leftovers/1.43", GUINT_TO_POINTER (143), test_leftovers);
  g_test_add_data_func ("/simulator/leftovers/2.10", GUINT_TO_POINTER (210), test_leftovers);
  return g_test_run ();
}
