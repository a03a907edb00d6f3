/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/palette/cw-palette-page.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-firmware.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-preferences.h"
#include "ui/common/cw-style.h"
#include "ui/common/cw-value-row.h"
#include "ui/palette/cw-colour-grid.h"
#include "ui/palette/cw-swatch.h"

#define THEMES_PER_ROW 4
#define TILE_SPACING 4

enum
{
  RED,
  GREEN,
  BLUE,
  N_CHANNELS,
};

typedef struct
{
  GtkWidget *button;
  CwSwatch *swatch;
} Tile;

struct _CwPalettePage
{
  CwPane parent_instance;

  GtkBox *screens;
  GtkToggleButton *text_button;
  CwSwatch *text_swatch;
  CwSwatch *background_swatch;
  CwColourGrid *grid;
  GtkBox *channels;
  CwNotes *notes;
  GtkGrid *themes;

  GtkSpinButton *levels[N_CHANNELS];
  GArray *tiles; /* a Tile for each screen of `model` */
  GSettings *preferences;
  const CwModel *model;
  guint screen;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (CwPalettePage, cw_palette_page, CW_TYPE_PANE)

gboolean
cw_palette_page_suits (const CwModel *model)
{
  return model->n_screens > 0;
}

static CwDocument *
get_document (CwPalettePage *self)
{
  return cw_pane_get_document (CW_PANE (self));
}

static CwImage *
get_image (CwPalettePage *self)
{
  return cw_document_get_image (get_document (self));
}

static CwColour *
find_edited_colour (CwPalettePage *self, CwScreenColours *colours)
{
  return gtk_toggle_button_get_active (self->text_button) ? &colours->text : &colours->background;
}

/* Showing */

static void
show_notes (CwPalettePage *self, CwScreenColours colours)
{
  g_autofree char *machine = g_settings_get_string (self->preferences, "machine");

  cw_notes_clear (self->notes);
  if (!cw_screen_colours_are_readable (colours))
    cw_notes_add (
        self->notes, CW_NOTE_WARNING,
        _ ("This text will be hard to read. Make it lighter or darker than the background."));
  if (self->screen > CW_BOOT_SCREEN_HELP && !cw_image_has_makers_menu (get_image (self)))
    cw_notes_add (self->notes, CW_NOTE_INFO,
                  _ ("Only RBSC’s menu has this screen, so the preview cannot show it."));

  if (g_str_equal (machine, "msx1"))
    cw_notes_add (self->notes, CW_NOTE_WARNING,
                  _ ("The preview is an MSX1, which has no palette. Choose MSX2 beneath it to see "
                     "these colours."));
  else
    cw_notes_add (self->notes, CW_NOTE_INFO,
                  _ ("An MSX1 has no palette, and shows the menu in fixed colours."));
}

static void
show_colours (CwPalettePage *self)
{
  CwScreenColours colours = cw_image_get_colours (get_image (self), self->screen);
  CwColour colour = *find_edited_colour (self, &colours);

  for (guint i = 0; i < self->tiles->len; i++)
    cw_swatch_set_colours (g_array_index (self->tiles, Tile, i).swatch,
                           cw_image_get_colours (get_image (self), i));

  cw_swatch_set_colours (self->text_swatch, (CwScreenColours){ colours.text, colours.text });
  cw_swatch_set_colours (self->background_swatch,
                         (CwScreenColours){ colours.background, colours.background });
  cw_colour_grid_set_colour (self->grid, colour);

  self->updating = TRUE;
  gtk_spin_button_set_value (self->levels[RED], colour.red);
  gtk_spin_button_set_value (self->levels[GREEN], colour.green);
  gtk_spin_button_set_value (self->levels[BLUE], colour.blue);
  self->updating = FALSE;

  show_notes (self, colours);
}

/* A model lists its screens in the order of CwBootScreen. */
static void
show_in_preview (CwPalettePage *self, guint screen)
{
  cw_player_show_screen (cw_pane_get_player (CW_PANE (self)), (CwBootScreen) screen);
}

static void
on_screen_toggled (CwPalettePage *self, GtkToggleButton *button)
{
  if (!gtk_toggle_button_get_active (button))
    return;

  for (guint i = 0; i < self->tiles->len; i++)
    if (g_array_index (self->tiles, Tile, i).button == GTK_WIDGET (button))
      self->screen = i;

  cw_document_end_merge (get_document (self));
  show_colours (self);
  show_in_preview (self, self->screen);
}

static Tile
new_tile (GType button_type, const char *label)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, TILE_SPACING);
  Tile tile = { g_object_new (button_type, "child", box, "has-frame", FALSE, NULL),
                g_object_new (CW_TYPE_SWATCH, NULL) };
  GtkWidget *caption = g_object_new (GTK_TYPE_LABEL, "label", label, "wrap", TRUE, "justify",
                                     GTK_JUSTIFY_CENTER, NULL);

  gtk_widget_add_css_class (tile.button, "tile");
  gtk_widget_add_css_class (caption, "caption");
  gtk_accessible_update_property (GTK_ACCESSIBLE (tile.button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  label, -1);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (tile.swatch));
  gtk_box_append (GTK_BOX (box), caption);
  return tile;
}

static void
list_screens (CwPalettePage *self, const CwModel *model)
{
  for (guint i = 0; i < self->tiles->len; i++)
    gtk_box_remove (self->screens, g_array_index (self->tiles, Tile, i).button);
  g_array_set_size (self->tiles, 0);
  self->model = model;
  self->screen = 0;

  for (guint i = 0; i < model->n_screens; i++)
    {
      Tile tile = new_tile (GTK_TYPE_TOGGLE_BUTTON, _ (model->screens[i].label));

      g_array_append_val (self->tiles, tile);
      if (i == 0)
        g_object_set (tile.button, "active", TRUE, NULL);
      else
        g_object_set (tile.button, "group", g_array_index (self->tiles, Tile, 0).button, NULL);

      g_signal_connect_swapped (tile.button, "toggled", G_CALLBACK (on_screen_toggled), self);
      gtk_box_append (self->screens, tile.button);
    }
}

/* A page that is out of sight catches up when it is shown. */
static void
refresh (CwPalettePage *self)
{
  const CwModel *model = cw_image_get_model (get_image (self));

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || !cw_palette_page_suits (model))
    return;

  if (self->model != model)
    {
      list_screens (self, model);
      show_in_preview (self, self->screen);
    }

  show_colours (self);
}

/* Editing */

static void
set_colour (CwPalettePage *self, CwColour colour)
{
  g_autoptr (CwImage) edited = cw_image_copy (get_image (self));
  CwScreenColours colours = cw_image_get_colours (edited, self->screen);

  *find_edited_colour (self, &colours) = colour;
  cw_image_set_colours (edited, self->screen, colours);
  cw_document_commit_merged (get_document (self), edited, _ ("Change Colour"), "colour");
}

static void
on_picked (CwPalettePage *self)
{
  set_colour (self, cw_colour_grid_get_colour (self->grid));
}

static void
on_held (CwPalettePage *self, gboolean held)
{
  cw_document_hold_merge (get_document (self), held);
}

static void
on_level_changed (CwPalettePage *self)
{
  if (!self->updating)
    set_colour (self, (CwColour){ gtk_spin_button_get_value_as_int (self->levels[RED]),
                                  gtk_spin_button_get_value_as_int (self->levels[GREEN]),
                                  gtk_spin_button_get_value_as_int (self->levels[BLUE]) });
}

static void
on_part_toggled (CwPalettePage *self)
{
  cw_document_end_merge (get_document (self));
  refresh (self);
}

static void
swap (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwPalettePage *self = CW_PALETTE_PAGE (widget);
  g_autoptr (CwImage) edited = cw_image_copy (get_image (self));
  CwScreenColours old = cw_image_get_colours (edited, self->screen);

  cw_image_set_colours (edited, self->screen,
                        (CwScreenColours){ .text = old.background, .background = old.text });
  cw_document_commit (get_document (self), edited, _ ("Swap Colours"));
}

static void
apply_theme (GtkWidget *widget, const char *action, GVariant *index)
{
  CwPalettePage *self = CW_PALETTE_PAGE (widget);
  g_autoptr (CwImage) edited = cw_image_copy (get_image (self));
  const CwTheme *theme = cw_theme_get (g_variant_get_uint32 (index));

  cw_image_apply_theme (edited, theme);
  if (cw_document_commit (get_document (self), edited, _ ("Apply Theme")))
    cw_show_undo_toast (widget, _ ("Applied the theme “%s”"), _ (theme->label));
}

static void
reset (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwPalettePage *self = CW_PALETTE_PAGE (widget);
  g_autoptr (CwImage) edited = cw_image_copy (get_image (self));

  cw_image_reset_colours (edited);
  if (cw_document_commit (get_document (self), edited, _ ("Reset Colours")))
    cw_show_undo_toast (widget, _ ("The colours are those of a new cartridge"));
  else
    cw_show_toast (widget, _ ("There was nothing to change"));
}

/* The widget */

static void
cw_palette_page_image_changed (CwPane *pane, CwImage *image)
{
  refresh (CW_PALETTE_PAGE (pane));
}

static void
cw_palette_page_map (GtkWidget *widget)
{
  CwPalettePage *self = CW_PALETTE_PAGE (widget);

  GTK_WIDGET_CLASS (cw_palette_page_parent_class)->map (widget);
  refresh (self);
  show_in_preview (self, self->screen);
}

static void
cw_palette_page_unmap (GtkWidget *widget)
{
  CwPalettePage *self = CW_PALETTE_PAGE (widget);

  if (self->screen != CW_BOOT_SCREEN_MAIN)
    show_in_preview (self, CW_BOOT_SCREEN_MAIN);
  GTK_WIDGET_CLASS (cw_palette_page_parent_class)->unmap (widget);
}

static void
cw_palette_page_finalize (GObject *object)
{
  CwPalettePage *self = CW_PALETTE_PAGE (object);

  g_array_unref (self->tiles);
  g_object_unref (self->preferences);
  G_OBJECT_CLASS (cw_palette_page_parent_class)->finalize (object);
}

static void
cw_palette_page_class_init (CwPalettePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_palette_page_finalize;
  widget_class->map = cw_palette_page_map;
  widget_class->unmap = cw_palette_page_unmap;
  CW_PANE_CLASS (klass)->image_changed = cw_palette_page_image_changed;

  g_type_ensure (CW_TYPE_COLOUR_GRID);
  g_type_ensure (CW_TYPE_NOTES);
  g_type_ensure (CW_TYPE_SWATCH);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-palette-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwPalettePage, screens);
  gtk_widget_class_bind_template_child (widget_class, CwPalettePage, text_button);
  gtk_widget_class_bind_template_child (widget_class, CwPalettePage, text_swatch);
  gtk_widget_class_bind_template_child (widget_class, CwPalettePage, background_swatch);
  gtk_widget_class_bind_template_child (widget_class, CwPalettePage, grid);
  gtk_widget_class_bind_template_child (widget_class, CwPalettePage, channels);
  gtk_widget_class_bind_template_child (widget_class, CwPalettePage, notes);
  gtk_widget_class_bind_template_child (widget_class, CwPalettePage, themes);

  gtk_widget_class_install_action (widget_class, "palette.swap", NULL, swap);
  gtk_widget_class_install_action (widget_class, "palette.theme", "u", apply_theme);
  gtk_widget_class_install_action (widget_class, "palette.reset", NULL, reset);
}

static void
add_channel (CwPalettePage *self, guint channel, const char *name)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, TILE_SPACING);
  GtkWidget *level = cw_spin_button_new (0, CW_COLOUR_MAX);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "mnemonic-widget", level, NULL);

  gtk_widget_add_css_class (label, "caption");
  gtk_box_append (GTK_BOX (box), label);
  gtk_box_append (GTK_BOX (box), level);
  gtk_box_append (self->channels, box);

  self->levels[channel] = GTK_SPIN_BUTTON (level);
  g_signal_connect_swapped (level, "value-changed", G_CALLBACK (on_level_changed), self);
}

static void
list_themes (CwPalettePage *self)
{
  const CwTheme *theme;

  for (int i = 0; (theme = cw_theme_get (i)) != NULL; i++)
    {
      Tile tile = new_tile (GTK_TYPE_BUTTON, _ (theme->label));

      cw_swatch_set_colours (tile.swatch, theme->list);
      gtk_actionable_set_action_target (GTK_ACTIONABLE (tile.button), "u", i);
      gtk_actionable_set_action_name (GTK_ACTIONABLE (tile.button), "palette.theme");
      gtk_grid_attach (self->themes, tile.button, i % THEMES_PER_ROW, i / THEMES_PER_ROW, 1, 1);
    }
}

static void
cw_palette_page_init (CwPalettePage *self)
{
  self->tiles = g_array_new (FALSE, FALSE, sizeof (Tile));
  self->preferences = cw_preferences_new ();
  gtk_widget_init_template (GTK_WIDGET (self));

  add_channel (self, RED, _ ("Red"));
  add_channel (self, GREEN, _ ("Green"));
  add_channel (self, BLUE, _ ("Blue"));
  list_themes (self);

  g_signal_connect_swapped (self->grid, "picked", G_CALLBACK (on_picked), self);
  g_signal_connect_swapped (self->grid, "held", G_CALLBACK (on_held), self);
  g_signal_connect_swapped (self->text_button, "toggled", G_CALLBACK (on_part_toggled), self);
  g_signal_connect_object (self->preferences, "changed::machine", G_CALLBACK (refresh), self,
                           G_CONNECT_SWAPPED);
}
