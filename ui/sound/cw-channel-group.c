/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/sound/cw-channel-group.h"

#include "core/base/cw-i18n.h"
#include "ui/sound/cw-channel-tile.h"

#define TILES_PER_LINE 5
#define SPACING 6

/* A PSG and the clicker beside it share a heading. */
static const struct
{
  const char *title;
  CwChannel first;
  CwChannel end;
} sections[] = {
  { N_ ("SCC"), CW_CHANNEL_SCC, CW_CHANNEL_FM },
  { N_ ("FM"), CW_CHANNEL_FM, CW_CHANNEL_DAC },
  { N_ ("Cartridge’s PSG"), CW_CHANNEL_CART_PSG, CW_CHANNEL_SCC },
  { N_ ("MSX’s own sound"), CW_CHANNEL_MSX_PSG, CW_CHANNEL_CART_PSG },
  { N_ ("DAC"), CW_CHANNEL_DAC, CW_N_CHANNELS },
};

struct _CwChannelGroup
{
  AdwPreferencesGroup parent_instance;

  GtkWidget *reset;
  GtkWidget *section_boxes[G_N_ELEMENTS (sections)];
  CwChannelTile *tiles[CW_N_CHANNELS];
};

G_DEFINE_FINAL_TYPE (CwChannelGroup, cw_channel_group, ADW_TYPE_PREFERENCES_GROUP)

static guint silenced_changed;

CwChannelSet
cw_channel_group_get_silenced (CwChannelGroup *self)
{
  CwChannelSet muted = 0;
  CwChannelSet soloed = 0;

  for (CwChannel channel = 0; channel < CW_N_CHANNELS; channel++)
    {
      if (gtk_toggle_button_get_active (cw_channel_tile_get_mute (self->tiles[channel])))
        muted |= CW_CHANNEL_BIT (channel);
      if (gtk_toggle_button_get_active (cw_channel_tile_get_solo (self->tiles[channel])))
        soloed |= CW_CHANNEL_BIT (channel);
    }
  return cw_channels_silenced (muted, soloed);
}

static void
on_toggled (CwChannelGroup *self)
{
  CwChannelSet silenced = cw_channel_group_get_silenced (self);

  for (CwChannel channel = 0; channel < CW_N_CHANNELS; channel++)
    cw_channel_tile_set_heard (self->tiles[channel], !(silenced & CW_CHANNEL_BIT (channel)));
  gtk_widget_set_sensitive (self->reset, silenced != 0);
  g_signal_emit (self, silenced_changed, 0);
}

static void
reset_tile (CwChannelTile *tile)
{
  gtk_toggle_button_set_active (cw_channel_tile_get_mute (tile), FALSE);
  gtk_toggle_button_set_active (cw_channel_tile_get_solo (tile), FALSE);
}

static void
on_reset_clicked (CwChannelGroup *self)
{
  for (CwChannel channel = 0; channel < CW_N_CHANNELS; channel++)
    reset_tile (self->tiles[channel]);
}

static gboolean
is_in_mix (const CwMixer *mixer, CwChannel channel)
{
  CwStereo gain = cw_mixer_get_gain (mixer, channel);

  return gain.left + gain.right > 0;
}

void
cw_channel_group_set_mixer (CwChannelGroup *self, const CwMixer *mixer)
{
  for (gsize i = 0; i < G_N_ELEMENTS (sections); i++)
    {
      gboolean any = FALSE;

      for (CwChannel channel = sections[i].first; channel < sections[i].end; channel++)
        {
          GtkWidget *cell = gtk_widget_get_parent (GTK_WIDGET (self->tiles[channel]));
          gboolean shown = is_in_mix (mixer, channel);

          gtk_widget_set_visible (cell, shown);
          if (!shown)
            reset_tile (self->tiles[channel]);
          any |= shown;
        }
      gtk_widget_set_visible (self->section_boxes[i], any);
    }
}

void
cw_channel_group_show_monitor (CwChannelGroup *self, const CwSoundMonitor *monitor)
{
  for (CwChannel channel = 0; channel < CW_N_CHANNELS; channel++)
    cw_channel_tile_show_scope (self->tiles[channel], monitor->scopes[channel]);
}

static char *
name_channel (CwChannel channel, guint number)
{
  static const char *const names[CW_N_CHANNELS] = {
    [CW_CHANNEL_MSX_CLICK] = NC_ ("sound channel", "Click"),
    [CW_CHANNEL_CART_CLICK] = NC_ ("sound channel", "Click"),
    [CW_CHANNEL_BASS_DRUM] = NC_ ("sound channel", "Bass"),
    [CW_CHANNEL_HI_HAT] = NC_ ("sound channel", "Hi-hat"),
    [CW_CHANNEL_SNARE_DRUM] = NC_ ("sound channel", "Snare"),
    [CW_CHANNEL_TOM] = NC_ ("sound channel", "Tom"),
    [CW_CHANNEL_CYMBAL] = NC_ ("sound channel", "Cymbal"),
  };

  if (names[channel] != NULL)
    return g_strdup (g_dpgettext2 (NULL, "sound channel", names[channel]));
  return g_strdup_printf ("%u", number);
}

static void
add_tile (CwChannelGroup *self, GtkFlowBox *grid, const char *chip, CwChannel channel, guint number)
{
  g_autofree char *name = name_channel (channel, number);
  CwChannelTile *tile = cw_channel_tile_new (chip, name);

  g_signal_connect_swapped (cw_channel_tile_get_mute (tile), "toggled", G_CALLBACK (on_toggled),
                            self);
  g_signal_connect_swapped (cw_channel_tile_get_solo (tile), "toggled", G_CALLBACK (on_toggled),
                            self);
  gtk_flow_box_append (grid, GTK_WIDGET (tile));
  gtk_widget_set_focusable (gtk_widget_get_parent (GTK_WIDGET (tile)), FALSE);
  self->tiles[channel] = tile;
}

static void
add_section (CwChannelGroup *self, gsize index)
{
  const char *title = _ (sections[index].title);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING);
  GtkWidget *heading = g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0f, NULL);
  GtkWidget *grid = g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                  "homogeneous", TRUE, "max-children-per-line", TILES_PER_LINE,
                                  "row-spacing", SPACING, "column-spacing", SPACING, NULL);

  for (CwChannel channel = sections[index].first; channel < sections[index].end; channel++)
    add_tile (self, GTK_FLOW_BOX (grid), title, channel, channel - sections[index].first + 1);

  gtk_widget_add_css_class (heading, "caption-heading");
  gtk_widget_add_css_class (box, "channel-section");
  gtk_box_append (GTK_BOX (box), heading);
  gtk_box_append (GTK_BOX (box), grid);
  adw_preferences_group_add (ADW_PREFERENCES_GROUP (self), box);
  self->section_boxes[index] = box;
}

static void
cw_channel_group_class_init (CwChannelGroupClass *klass)
{
  silenced_changed = g_signal_new ("silenced-changed", CW_TYPE_CHANNEL_GROUP, G_SIGNAL_RUN_LAST, 0,
                                   NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cw_channel_group_init (CwChannelGroup *self)
{
  self->reset = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Hear All"), "valign", GTK_ALIGN_CENTER,
                              "sensitive", FALSE, NULL);
  g_signal_connect_swapped (self->reset, "clicked", G_CALLBACK (on_reset_clicked), self);
  adw_preferences_group_set_header_suffix (ADW_PREFERENCES_GROUP (self), self->reset);

  for (gsize i = 0; i < G_N_ELEMENTS (sections); i++)
    add_section (self, i);
}
