/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/collection/cw-title-screen.h"

struct _CwTitleScreen
{
  AdwBin parent_instance;

  GtkImage *placeholder;
  GtkPicture *picture;
  guint64 key; /* of the dump and the BIOS that the picture is from */
};

G_DEFINE_FINAL_TYPE (CwTitleScreen, cw_title_screen, ADW_TYPE_BIN)

void
cw_title_screen_show (CwTitleScreen *self, const CwDump *dump, CwFindings *findings)
{
  CwFinding finding = cw_findings_get (findings, dump);
  guint64 key = finding.has_screen ? dump->fingerprint + finding.bios : 0;
  const char *icon = dump->is_disk ? "media-floppy-symbolic" : "cw-cartridge-symbolic";
  g_autoptr (GdkTexture) texture = NULL;
  g_autoptr (GBytes) png = NULL;

  if (g_strcmp0 (gtk_image_get_icon_name (self->placeholder), icon) != 0)
    gtk_image_set_from_icon_name (self->placeholder, icon);
  if (key == self->key)
    return;

  png = cw_findings_read_screen (findings, dump);
  texture = png != NULL ? gdk_texture_new_from_bytes (png, NULL) : NULL;
  self->key = png != NULL ? key : 0;
  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (texture));
}

static void
cw_title_screen_class_init (CwTitleScreenClass *klass)
{
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "titlescreen");
}

static void
cw_title_screen_init (CwTitleScreen *self)
{
  const GtkAccessibleRole role = GTK_ACCESSIBLE_ROLE_PRESENTATION;
  GtkWidget *overlay = gtk_overlay_new ();

  /* As an overlay, the picture asks for no room of its own. */
  self->placeholder = g_object_new (GTK_TYPE_IMAGE, "accessible-role", role, NULL);
  self->picture = g_object_new (GTK_TYPE_PICTURE, "accessible-role", role, NULL);
  gtk_overlay_set_child (GTK_OVERLAY (overlay), GTK_WIDGET (self->placeholder));
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), GTK_WIDGET (self->picture));
  adw_bin_set_child (ADW_BIN (self), overlay);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}
