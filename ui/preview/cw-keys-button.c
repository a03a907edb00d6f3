/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/preview/cw-keys-button.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-firmware.h"
#include "ui/common/cw-style.h"

struct _CwKeysButton
{
  AdwBin parent_instance;

  GtkGrid *common_grid;
  GtkGrid *maker_grid;
  GtkGrid *special_grid;
  CwPlayer *player;
};

G_DEFINE_FINAL_TYPE (CwKeysButton, cw_keys_button, ADW_TYPE_BIN)

/* A list of these ends with a NULL name. */
typedef struct
{
  const char *name;  /* for cw_key_from_name() */
  const char *label; /* untranslated; NULL to show the name */
  const char *icon;
} Key;

static const Key common_keys[] = {
  { "esc", N_ ("Leave") },
  { "up", N_ ("Previous Entry"), "go-up-symbolic" },
  { "space", N_ ("Start") },
  { "left", N_ ("Previous Page"), "go-previous-symbolic" },
  { "down", N_ ("Next Entry"), "go-down-symbolic" },
  { "right", N_ ("Next Page"), "go-next-symbolic" },
  { NULL },
};

static const Key maker_keys[] = {
  { "h", N_ ("Help") },
  { "c", N_ ("Settings") },
  { "v", N_ ("Volume") },
  { "p", N_ ("PSG and Clicker") },
  { "m", N_ ("Music") },
  { "f", N_ ("50 or 60 Hz") },
  { "a", N_ ("Set Autostart") },
  { "d", N_ ("Clear Autostart") },
  { "r", N_ ("Start by Reset") },
  { "1", N_ ("Master Slot") },
  { "2", N_ ("Slave Slot") },
  { "o", N_ ("Dual Slot") },
  { NULL },
};

static const Key special_keys[] = {
  { "tab" }, { "graph" }, { "code" }, { "select" }, { "stop" }, { NULL },
};

static GtkWidget *
new_key_button (const Key *key)
{
  g_autofree char *cap = g_ascii_strup (key->name, -1);
  GtkWidget *button = gtk_button_new_with_label (key->label != NULL ? _ (key->label) : cap);

  if (key->icon != NULL)
    {
      gtk_button_set_icon_name (GTK_BUTTON (button), key->icon);
      gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                      _ (key->label), -1);
    }

  gtk_widget_set_tooltip_text (button, key->icon != NULL ? _ (key->label) : cap);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "keys.tap");
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", key->name);
  return button;
}

static void
fill_grid (GtkGrid *grid, const Key *keys, int columns)
{
  for (int i = 0; keys[i].name != NULL; i++)
    gtk_grid_attach (grid, new_key_button (&keys[i]), i % columns, i / columns, 1, 1);
}

static void
tap (GtkWidget *widget, const char *action, GVariant *name)
{
  CwKeysButton *self = CW_KEYS_BUTTON (widget);
  CwBios *bios = cw_player_get_bios (self->player);
  gboolean shifted = FALSE;
  CwKey key = bios != NULL
                  ? cw_bios_find_named_key (bios, g_variant_get_string (name, NULL), &shifted)
                  : CW_KEY_NONE;

  if (key == CW_KEY_NONE)
    return;

  if (shifted)
    cw_player_set_key (self->player, CW_KEY_SHIFT, TRUE);
  cw_player_set_key (self->player, key, TRUE);
  cw_player_set_key (self->player, key, FALSE);
  if (shifted)
    cw_player_set_key (self->player, CW_KEY_SHIFT, FALSE);
}

static void
cw_keys_button_finalize (GObject *object)
{
  g_clear_object (&CW_KEYS_BUTTON (object)->player);

  G_OBJECT_CLASS (cw_keys_button_parent_class)->finalize (object);
}

static void
cw_keys_button_class_init (CwKeysButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_keys_button_finalize;
  gtk_widget_class_install_action (widget_class, "keys.tap", "s", tap);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("preview/cw-keys-button.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwKeysButton, common_grid);
  gtk_widget_class_bind_template_child (widget_class, CwKeysButton, maker_grid);
  gtk_widget_class_bind_template_child (widget_class, CwKeysButton, special_grid);
}

static void
cw_keys_button_init (CwKeysButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  fill_grid (self->common_grid, common_keys, 3);
  fill_grid (self->maker_grid, maker_keys, 3);
  fill_grid (self->special_grid, special_keys, 5);
}

void
cw_keys_button_set_player (CwKeysButton *self, CwPlayer *player)
{
  g_set_object (&self->player, player);
}

void
cw_keys_button_set_image (CwKeysButton *self, const CwImage *image)
{
  gtk_widget_set_visible (GTK_WIDGET (self->maker_grid), cw_image_has_makers_menu (image));
}
