/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The card in the previewed cartridge: starting DOS from it, and rehearsing an update. */
#include "core/base/cw-i18n.h"
#include "core/cart/cw-circuit.h"
#include "core/check/cw-rehearsal.h"
#include "core/image/cw-image-file.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-image-loading.h"
#include "ui/preview/cw-preview-private.h"

static CwPlayer *
get_player (gpointer self)
{
  return cw_pane_get_player (CW_PANE (self));
}

static CwImage *
get_image (gpointer self)
{
  return cw_document_get_image (cw_pane_get_document (CW_PANE (self)));
}

/* The card */

static void
set_writable (CwPreview *self, gboolean writable)
{
  g_simple_action_set_state (cw_preview_get_action (self, "card-writable"),
                             g_variant_new_boolean (writable));
}

/* The preferences pass it on to the check, and to other windows. */
static gboolean
set_card (CwPreview *self, const char *path, gboolean writable)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *stored = g_filename_to_utf8 (path != NULL ? path : "", -1, NULL, NULL, &error);

  if (stored == NULL || !cw_player_set_card (get_player (self), path, writable, &error))
    {
      cw_show_error (GTK_WIDGET (self), _ ("Could Not Use This Card"), error);
      return FALSE;
    }

  set_writable (self, writable);
  g_settings_set_string (self->preferences, "card", stored);
  cw_preview_update_card_actions (self);
  return TRUE;
}

/* A card that is gone, as a real one often is, leaves the slot empty. */
static void
follow_preferences (CwPreview *self)
{
  g_autofree char *stored = g_settings_get_string (self->preferences, "card");
  const char *path = g_file_test (stored, G_FILE_TEST_EXISTS) ? stored : NULL;

  if (g_strcmp0 (path, cw_player_get_card (get_player (self))) != 0 &&
      cw_player_set_card (get_player (self), path, FALSE, NULL))
    set_writable (self, FALSE);
  cw_preview_update_card_actions (self);
}

static void
on_card_chosen (GtkWidget *widget, const char *const *paths)
{
  set_card (CW_PREVIEW (widget), paths[0], FALSE);
}

static void
choose_folder (CwPreview *self, CwChosenFunc chosen)
{
  const CwChooser chooser = { .mode = CW_CHOOSE_FOLDER,
                              .title = _ ("Choose the Card, or a Folder With Its Files") };

  cw_choose (GTK_WIDGET (self), &chooser, chosen);
}

static void
insert_folder (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  choose_folder (self, on_card_chosen);
}

static void
insert_image (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const CwChooser chooser = { .mode = CW_CHOOSE_FILE,
                              .title = _ ("Choose a Raw CompactFlash Image") };

  cw_choose (self, &chooser, on_card_chosen);
}

static void
change_writable (GSimpleAction *action, GVariant *writable, gpointer self)
{
  g_autofree char *path = g_strdup (cw_player_get_card (get_player (self)));

  set_card (self, path, g_variant_get_boolean (writable));
}

static void
eject (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  set_card (self, NULL, FALSE);
}

/* DOS */

/* Says why not, if not. */
static gboolean
can_start_dos (gpointer self, const CwImage *image)
{
  const CwBios *bios = cw_player_get_bios (get_player (self));
  const char *obstacle = bios != NULL ? cw_boot_explain_no_dos (bios, image) : NULL;

  if (obstacle != NULL)
    cw_show_report (self, _ ("Could Not Start DOS"), obstacle, NULL);
  return bios != NULL && obstacle == NULL;
}

static void
on_card_for_dos_chosen (GtkWidget *widget, const char *const *paths)
{
  if (paths != NULL && !set_card (CW_PREVIEW (widget), paths[0], FALSE))
    return;

  cw_player_start_dos (get_player (widget));
  gtk_widget_grab_focus (widget);
}

/* Calls `next` with NULL if there is a card already. */
static void
require_card (CwPreview *self, CwChosenFunc next)
{
  if (cw_player_get_card (get_player (self)) != NULL)
    next (GTK_WIDGET (self), NULL);
  else
    choose_folder (self, next);
}

static void
start_dos (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (can_start_dos (self, get_image (self)))
    require_card (self, on_card_for_dos_chosen);
}

/* Rehearsing */

static void
on_backup_loaded (GObject *source, GAsyncResult *result, gpointer data)
{
  GtkWidget *self = GTK_WIDGET (source);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwImage) backup = cw_image_load_finish (result, &error);

  if (backup == NULL)
    cw_show_error (self, _ ("Could Not Start DOS"), error);
  else if (cw_get_window (self) != NULL && can_start_dos (self, backup))
    {
      cw_player_rehearse (get_player (self), backup);
      gtk_widget_grab_focus (self);
    }
}

static void
on_backup_chosen (GtkWidget *widget, const char *const *paths)
{
  cw_image_load_async (paths[0], widget, on_backup_loaded);
}

static void
on_card_for_rehearsal_chosen (GtkWidget *widget, const char *const *paths)
{
  const CwChooser chooser = { .mode = CW_CHOOSE_FILE,
                              .title = _ ("Choose an Image of What the Cartridge Holds Now") };

  if (paths == NULL || set_card (CW_PREVIEW (widget), paths[0], FALSE))
    cw_choose (widget, &chooser, on_backup_chosen);
}

static void
rehearse (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const CwBios *bios = cw_player_get_bios (get_player (self));

  /* The IDE BIOS that counts is the other image's, but C-BIOS is no use for any. */
  if (bios != NULL && (cw_bios_has_basic (bios) || can_start_dos (self, get_image (self))))
    require_card (self, on_card_for_rehearsal_chosen);
}

static void
compare (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (CwMachine) machine = cw_player_copy_machine (get_player (self));
  g_auto (GStrv) differences = NULL;

  if (machine == NULL)
    return;

  differences = cw_rehearsal_list_differences (machine, get_image (self));
  if (differences[0] == NULL)
    cw_show_report (self, _ ("No Differences"), _ ("The emulated cartridge matches the image."),
                    NULL);
  else
    cw_show_report (self, _ ("Differences"), _ ("The emulated cartridge differs from the image."),
                    (const char *const *) differences);
}

void
cw_preview_init_card_actions (CwPreview *self)
{
  static const GActionEntry entries[] = {
    { "insert-folder", insert_folder },
    { "insert-image", insert_image },
    { "card-writable", .state = "false", .change_state = change_writable },
    { "eject-card", eject },
    { "start-dos", start_dos },
    { "rehearse", rehearse },
    { "compare", compare },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  g_signal_connect_object (self->preferences, "changed::card", G_CALLBACK (follow_preferences),
                           self, G_CONNECT_SWAPPED);
  follow_preferences (self);
}

void
cw_preview_update_card_actions (CwPreview *self)
{
  static const char *const always[] = { "insert-folder", "insert-image", "start-dos", "rehearse" };
  CwPlayer *player = get_player (self);
  gboolean has_slot =
      cw_circuit_get (cw_image_get_model (get_image (self))->hardware)->has_card_slot;
  const char *card = has_slot ? cw_player_get_card (player) : NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (always); i++)
    g_simple_action_set_enabled (cw_preview_get_action (self, always[i]), has_slot);
  g_simple_action_set_enabled (cw_preview_get_action (self, "eject-card"), card != NULL);
  g_simple_action_set_enabled (cw_preview_get_action (self, "card-writable"),
                               card != NULL && !g_file_test (card, G_FILE_TEST_IS_DIR));
  g_simple_action_set_enabled (cw_preview_get_action (self, "compare"),
                               cw_player_get_rehearsing (player) &&
                                   !cw_player_get_booting (player));
}
