/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command line, through the real libserialport, on pseudo-terminals made here. */
#include "tests/link/cw-test-link.h"

#include "core/cart/cw-cart-variants.h"
#include "core/image/cw-image-file.h"
#include "core/image/cw-preset.h"
#include "core/update/cw-update.h"
#include "tests/link/cw-test-msx.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define NOBODY 65534
#define WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })

typedef struct
{
  int status;
  char *out, *err;
} Result;

static void
result_clear (Result *self)
{
  g_clear_pointer (&self->out, g_free);
  g_clear_pointer (&self->err, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Result, result_clear)

static GSubprocess *
start (const char *port, const char *const *words)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_autofree char *asan =
      g_strjoin (":", "verify_asan_link_order=0", g_getenv ("ASAN_OPTIONS"), NULL);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) argv = NULL;

  g_strv_builder_add (builder, cw_test_build_path ("app/cartwright-cli"));
  g_strv_builder_addv (builder, (const char **) words);
  if (port != NULL)
    g_strv_builder_add_many (builder, "--port", port, NULL);
  argv = g_strv_builder_end (builder);

  g_subprocess_launcher_setenv (launcher, "LD_PRELOAD",
                                cw_test_build_path ("tests/link/serial-shim.so"), TRUE);
  g_subprocess_launcher_setenv (launcher, "ASAN_OPTIONS", asan, TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_DATA_HOME", cw_test_scratch_path ("data"), TRUE);
  return g_subprocess_launcher_spawnv (launcher, (const char *const *) argv, NULL);
}

static void
finish (GSubprocess *process, Result *result)
{
  result_clear (result);
  g_assert_true (
      g_subprocess_communicate_utf8 (process, NULL, NULL, &result->out, &result->err, NULL));
  g_assert_true (g_subprocess_get_if_exited (process));
  result->status = g_subprocess_get_exit_status (process);
  g_test_message ("%s%s", result->out, result->err);
}

static int
run (Result *result, const char *port, const char *const *words)
{
  g_autoptr (GSubprocess) process = start (port, words);

  finish (process, result);
  return result->status;
}

typedef struct
{
  CwTerminal *terminal;
  CwSimulator *simulator;
  GCancellable *cancellable;
} Server;

static gpointer
serve (gpointer data)
{
  Server *self = data;

  cw_terminal_serve (self->terminal, self->simulator, self->cancellable);
  cw_terminal_free (self->terminal);
  return NULL;
}

static int
run_with_adapter (Result *result, CwSimulator *simulator, const char *const *words)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Server server = { cw_terminal_new (NULL), simulator, cancellable };
  g_autofree char *port = g_strdup (cw_terminal_get_path (server.terminal));
  GThread *thread = g_thread_new ("adapter", serve, &server);

  run (result, port, words);
  g_cancellable_cancel (cancellable);
  g_thread_join (thread);
  cw_simulator_reconnect (simulator);
  g_assert_false (cw_simulator_is_powered (simulator));
  return result->status;
}

static const char *
save (const CwImage *image, const char *name)
{
  const char *path = cw_test_scratch_path (name);

  g_assert_true (cw_image_save (image, path, NULL));
  return path;
}

static void
assert_file_holds (const char *path, const CwImage *image)
{
  g_autoptr (CwImage) loaded = cw_image_load (path, NULL);

  g_assert_nonnull (loaded);
  g_assert_true (cw_image_equal (loaded, image));
}

static void
test_round_trip (gconstpointer model)
{
  g_autoptr (CwImage) old = cw_test_collection_new (model, 0);
  g_autoptr (CwImage) new = cw_test_collection_edit (old);
  g_autoptr (CwSimulator) simulator = NULL;
  const char *path = save (new, "new.img"), *dump = cw_test_scratch_path ("dump.img");
  const char *log = cw_test_scratch_path ("log.txt");
  g_autofree char *transcript = NULL;
  g_auto (GStrv) pieces = NULL;
  g_auto (Result) result = { 0 };

  cw_test_image_set (old, "autostart-delay", "7");
  simulator = cw_test_simulator_new (old);
  g_assert_cmpint (run_with_adapter (&result, simulator, WORDS ("dump", dump)), ==, 0);
  assert_file_holds (dump, old);

  g_assert_cmpint (run_with_adapter (&result, simulator, WORDS ("flash", path, "--log", log)), ==,
                   0);
  cw_test_assert_holds (simulator, new);
  g_assert_cmpint (cw_test_boot_simulated (simulator, 4), ==, CW_TEST_NEW_ROM);

  pieces = g_regex_split_simple ("[“”]", result.out, 0, 0);
  assert_file_holds (pieces[1], old);
  g_assert_true (g_file_get_contents (log, &transcript, NULL, NULL));
  cw_test_assert_contains (transcript, "< WRWAIT,80\n");
  cw_test_assert_contains (transcript, "# Writing ROMs\n");

  g_assert_cmpint (run_with_adapter (&result, simulator, WORDS ("verify", path)), ==, 0);
}

static void
test_faults (void)
{
  static const struct
  {
    CwFault fault;
    const char *cause;
  } cases[] = {
    { CW_FAULT_UNPLUG, "was unplugged" },
    { CW_FAULT_SILENCE, "Nothing answers" },
    { CW_FAULT_GARBAGE, "make no sense" },
    { CW_FAULT_OVERCURRENT, "too much current" },
  };
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (image);
  const char *dump = cw_test_scratch_path ("dump.frb");
  g_auto (Result) result = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *timeout = cases[i].fault == CW_FAULT_SILENCE ? "1" : "30";

      cw_simulator_set_fault (simulator, cases[i].fault, 20000);
      g_assert_cmpint (
          run_with_adapter (&result, simulator, WORDS ("dump", dump, "--timeout", timeout)), ==, 1);
      cw_test_assert_contains (result.err, cases[i].cause);
      g_assert_false (g_file_test (dump, G_FILE_TEST_EXISTS));
    }
}

/* No plan is shown for what could not be carried out, but reading still works. */
static void
test_refusals (void)
{
  g_autoptr (CwImage) old = cw_test_collection_new ("yamanooto", CW_KIB (2048));
  g_autoptr (CwImage) new = cw_test_collection_edit (old);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (old);
  const char *path = save (new, "new.rom"), *dump = cw_test_scratch_path ("dump.rom");
  g_auto (Result) result = { 0 };

  g_assert_true (cw_simulator_set_firmware (simulator, 130));
  g_assert_cmpint (run_with_adapter (&result, simulator, WORDS ("flash", path, "-n")), ==, 1);
  cw_test_assert_contains (result.err, "firmware 1.30 is too old");
  g_assert_cmpstr (result.out, ==, "");
  g_assert_cmpint (run_with_adapter (&result, simulator, WORDS ("dump", dump)), ==, 0);
  cw_test_assert_contains (result.err, "Warning: The adapter’s firmware 1.30");
  assert_file_holds (dump, old);

  g_assert_true (cw_simulator_set_firmware (simulator, 210));
  cw_cart_set_flash_part (cw_simulator_get_cart (simulator), CW_FLASH_M29W640GT);
  g_assert_cmpint (run_with_adapter (&result, simulator, WORDS ("flash", path, "-n")), ==, 1);
  cw_test_assert_contains (result.err, "does not know how to erase (20 7E 10 01)");
  g_assert_cmpstr (result.out, ==, "");
  g_assert_cmpint (run_with_adapter (&result, simulator, WORDS ("verify", dump)), ==, 0);
}

/* Ctrl+C comes once the first bytes show that the command is under way. */
static void
test_signal (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (image);
  g_autoptr (CwTerminal) terminal = cw_terminal_new (NULL);
  g_autoptr (GSubprocess) process =
      start (cw_terminal_get_path (terminal), WORDS ("verify", save (image, "a.frb")));
  g_auto (Result) result = { 0 };
  guint8 first;

  while (read (cw_terminal_get_fd (terminal), &first, 1) != 1)
    g_usleep (G_TIME_SPAN_MILLISECOND);
  g_subprocess_send_signal (process, SIGINT);
  cw_simulator_write (simulator, &first, 1);
  cw_terminal_serve (terminal, simulator, NULL);

  finish (process, &result);
  g_assert_cmpint (result.status, ==, 1);
  cw_test_assert_contains (result.err, "cancelled. The cartridge is unchanged.");
  g_assert_false (cw_simulator_is_powered (simulator));
}

static void
test_opening (void)
{
  g_autoptr (CwTerminal) terminal = cw_terminal_new (NULL);
  const char *port = cw_terminal_get_path (terminal), *dump = cw_test_scratch_path ("dump.frb");
  g_autoptr (CwLink) link = cw_link_open (port, NULL, NULL);
  g_autoptr (GError) error = NULL;
  g_auto (Result) result = { 0 };
  uid_t user = geteuid ();

  g_assert_nonnull (link);
  g_assert_cmpint (run (&result, port, WORDS ("dump", dump)), ==, 1);
  cw_test_assert_contains (result.err, "Another program is using");
  g_assert_cmpint (run (&result, cw_test_scratch_path ("none"), WORDS ("dump", dump)), ==, 1);
  cw_test_assert_contains (result.err, "There is no serial port");
  g_assert_cmpint (run (&result, NULL, WORDS ("dump", dump)), ==, 2);

  /* Root may open anything. */
  g_assert_no_errno (g_chmod (port, 0));
  g_assert_no_errno (seteuid (user == 0 ? NOBODY : user));
  g_assert_null (cw_link_open (port, NULL, &error));
  g_assert_no_errno (seteuid (user));
  cw_test_assert_contains (error->message, "no permission");
  cw_test_assert_contains (error->message, "70-cartwright.rules");
  g_assert_cmpint (read (cw_terminal_get_fd (terminal), &(char){ 0 }, 1), <, 0);
}

static void
test_ports (void)
{
  g_auto (Result) result = { 0 };

  cw_test_add_tty ("ttyTEST0", "0403:6001");
  cw_test_add_tty ("ttyTEST1", "0b49:26d2");
  g_assert_cmpint (run (&result, NULL, WORDS ("ports")), ==, 0);
  g_assert_true (g_regex_match_simple (
      "^/dev/ttyTEST1 +0b49:26d2 +MSXPLAYer.*\n/dev/ttyTEST0 +0403:6001 +<b>Serial.*\nsim:IMAGE .*"
      "simulated",
      result.out, 0, 0));

  g_assert_cmpint (run (&result, NULL, WORDS ("ports", "--json")), ==, 0);
  g_assert_true (g_regex_match_simple ("TEST1.*\"adapter\" ?: true.*TEST0.*\"adapter\" ?: false",
                                       result.out, G_REGEX_DOTALL, 0));
}

static void
test_practice (void)
{
  g_autoptr (CwImage) old = cw_test_collection_new ("carnivore2", 0);
  g_autoptr (CwImage) new = cw_test_collection_edit (old);
  const char *path = save (new, "new.frb"), *cartridge = save (old, "cartridge.frb");
  g_autofree char *port = g_strconcat ("sim:", cartridge, NULL);
  g_auto (Result) result = { 0 };

  g_assert_cmpint (run (&result, port, WORDS ("verify", path)), ==, 1);
  cw_test_assert_contains (result.err, "No real cartridge");
  cw_test_assert_contains (result.out, "Removed: ");
  g_assert_cmpint (run (&result, port, WORDS ("flash", path, "--dry-run")), ==, 0);
  g_assert_cmpint (run (&result, port, WORDS ("dump", path)), ==, 1);
  g_assert_cmpint (run (&result, port, WORDS ("verify", path, "--log", path)), ==, 1);
  g_assert_cmpint (run (&result, port, WORDS ("verify", path, "--log", cartridge)), ==, 1);
  assert_file_holds (path, new);
  assert_file_holds (cartridge, old);

  g_assert_cmpint (run (&result, port, WORDS ("flash", path, "--keep-settings")), ==, 0);
  cw_image_set_eeprom (new, cw_image_get_eeprom (old));
  assert_file_holds (cartridge, new);
}

static void
test_dump_without_settings (void)
{
  g_autoptr (CwImage) image = cw_test_collection_new ("carnivore2", 0);
  const char *path = save (image, "bare.frb"), *cartridge;
  g_autofree char *port = NULL;
  g_auto (Result) result = { 0 };

  g_assert_no_errno (g_unlink (cw_test_scratch_path ("bare.cbk")));
  cw_test_image_set (image, "key-delay", "7");
  cartridge = save (image, "cartridge.frb");
  port = g_strconcat ("sim:", cartridge, NULL);

  g_assert_cmpint (run (&result, port, WORDS ("flash", path, "--no-check")), ==, 0);
  cw_test_assert_contains (result.out, "Kept: Settings");
  g_assert_cmpint (run (&result, port, WORDS ("flash", path, "--restore")), ==, 0);
  assert_file_holds (cartridge, image);
}

static void
test_simulator_program (void)
{
  g_autoptr (CwImage) old = cw_test_image_new ("yamanooto", CW_KIB (2048));
  g_autoptr (CwImage) new = cw_test_collection_new ("yamanooto", CW_KIB (2048));
  const char *cartridge = save (old, "cartridge.rom");
  g_autoptr (GSubprocess) program =
      g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL,
                        cw_test_build_path ("app/sim/cartwright-sim"), "--once", cartridge, NULL);
  g_autoptr (GDataInputStream) out =
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (program));
  g_autofree char *port = g_data_input_stream_read_line (out, NULL, NULL, NULL);
  g_auto (Result) result = { 0 };

  g_assert_cmpint (run (&result, port, WORDS ("flash", save (new, "new.rom"))), ==, 0);
  g_assert_true (g_subprocess_wait_check (program, NULL, NULL));
  assert_file_holds (cartridge, new);
}

static void
test_sending (void)
{
  g_autoptr (CwImage) image = cw_test_collection_new ("carnivore2", 0);
  g_autoptr (CwTestMsx) msx = cw_test_msx_new ((CwTestMsxFaults){ .damage_every = 3 });
  g_autoptr (GBytes) rom = cw_image_extract (image, 2, NULL);
  g_auto (Result) result = { 0 };
  GHashTable *files;
  GBytes *batch;
  guint n_resent;

  g_assert_true (cw_image_rename (image, 2, "A game, no. 2!", NULL));
  g_assert_cmpint (run (&result, cw_test_msx_get_port (msx),
                        WORDS ("send", save (image, "a.frb"), "2", "5", "--joystick", "2")),
                   ==, 0);
  cw_test_assert_contains (result.out, "“JGET 2 3”");
  cw_test_assert_contains (result.out, "Run INSTALL.BAT");

  files = cw_test_msx_stop (msx, &n_resent);
  g_assert_cmpuint (n_resent, >, 20);
  g_assert_true (g_bytes_equal (g_hash_table_lookup (files, "AGAMENO2.ROM"), rom));
  g_assert_cmpuint (g_bytes_get_size (g_hash_table_lookup (files, "AGAMENO2.RCP")), ==,
                    sizeof (CwPreset));
  batch = g_hash_table_lookup (files, "RECEIVE.BAT");
  g_assert_cmpuint (g_bytes_get_size (batch), ==,
                    (g_hash_table_size (files) - 1) * strlen ("JGET 2 3\r\n"));
}

static void
test_sending_update (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", CW_KIB (2048));
  g_autoptr (CwExport) update =
      cw_update_export_new (image, (CwPlanOptions){ CW_PLAN_REPLACE_FIRMWARE }, NULL);
  g_autoptr (CwTestMsx) msx = cw_test_msx_new ((CwTestMsxFaults){ 0 });
  const char *path = save (image, "a.rom"), *port = cw_test_msx_get_port (msx);
  g_auto (Result) result = { 0 };
  GHashTable *files;
  guint n_resent;

  g_assert_cmpint (run (&result, port, WORDS ("send", path, "1", "--format", "update")), ==, 2);
  g_assert_cmpint (run (&result, port, WORDS ("send", path, "--keep-settings")), ==, 2);
  g_assert_cmpint (
      run (&result, port, WORDS ("send", path, "--format", "update", "--replace-firmware")), ==, 0);
  cw_test_assert_contains (result.out, "Type CWUPDATE");

  files = cw_test_msx_stop (msx, &n_resent);
  g_assert_true (g_hash_table_contains (files, CW_UPDATE_PROGRAM_NAME));
  for (guint i = 0; i < update->files->len; i++)
    {
      const CwExportFile *file = update->files->pdata[i];

      g_assert_true (g_bytes_equal (g_hash_table_lookup (files, file->name), file->contents));
    }
}

static void
assert_sending_fails (CwTestMsxFaults faults, const char *cause, guint n_expected)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", CW_KIB (2048));
  g_autoptr (CwTestMsx) msx = cw_test_msx_new (faults);
  g_auto (Result) result = { 0 };
  guint n_resent;

  g_assert_cmpint (run (&result, cw_test_msx_get_port (msx), WORDS ("send", save (image, "a.rom"))),
                   ==, 1);
  cw_test_assert_contains (result.err, cause);
  cw_test_assert_contains (result.err, "RECEIVE.BAT did not arrive whole");
  cw_test_msx_stop (msx, &n_resent);
  g_assert_cmpuint (n_resent, ==, n_expected);
}

static void
test_sending_failures (void)
{
  assert_sending_fails ((CwTestMsxFaults){ .damage_every = 1 }, "damaged", 5);
  assert_sending_fails ((CwTestMsxFaults){ .disk_error = 0xd4 }, "error D4h", 0);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_data_func ("/serial/round-trip/carnivore2", "carnivore2", test_round_trip);
  g_test_add_data_func ("/serial/round-trip/yamanooto", "yamanooto", test_round_trip);
  g_test_add_func ("/serial/faults", test_faults);
  g_test_add_func ("/serial/refusals", test_refusals);
  g_test_add_func ("/serial/signal", test_signal);
  g_test_add_func ("/serial/opening", test_opening);
  g_test_add_func ("/serial/ports", test_ports);
  g_test_add_func ("/serial/practice", test_practice);
  g_test_add_func ("/serial/dump-without-settings", test_dump_without_settings);
  g_test_add_func ("/serial/simulator-program", test_simulator_program);
  g_test_add_func ("/serial/sending", test_sending);
  g_test_add_func ("/serial/sending-update", test_sending_update);
  g_test_add_func ("/serial/sending-failures", test_sending_failures);
  return g_test_run ();
}
