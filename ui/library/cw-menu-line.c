/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-menu-line.h"

#include "app/document/cw-menu-font.h"
#include "core/image/cw-palette.h"
#include "ui/common/cw-style.h"

#define PADDING 6
#define ZOOM 2
#define HEIGHT (CW_GLYPH_HEIGHT * ZOOM + 2 * PADDING)
#define LEFTMOST_PIXEL 0x80

struct _CwMenuLine
{
  GtkWidget parent_instance;

  CwDocument *document;
  char *text;
  CwMenuFont *font;
  char *font_key; /* of the font that is here or on its way */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CwMenuLine, cw_menu_line, GTK_TYPE_WIDGET)

static void
load_in_thread (GTask *task, gpointer source, gpointer image, GCancellable *cancellable)
{
  g_task_return_pointer (task, cw_menu_font_load (image), g_free);
}

static void
on_font_loaded (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) cancelled = NULL;
  CwMenuFont *font = g_task_propagate_pointer (G_TASK (result), &cancelled);
  CwMenuLine *self = data;

  if (cancelled != NULL)
    return;

  g_free (self->font);
  self->font = font;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
follow_document (CwMenuLine *self)
{
  CwImage *image = cw_document_get_image (self->document);
  g_autofree char *key = NULL;
  g_autoptr (GTask) task = NULL;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  gtk_widget_queue_draw (GTK_WIDGET (self));
  key = cw_menu_font_get_key (image);
  if (g_strcmp0 (key, self->font_key) == 0)
    return;

  g_free (self->font_key);
  self->font_key = g_steal_pointer (&key);
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  self->cancellable = g_cancellable_new ();

  task = g_task_new (NULL, self->cancellable, on_font_loaded, self);
  g_task_set_task_data (task, cw_image_ref (image), (GDestroyNotify) cw_image_unref);
  g_task_run_in_thread (task, load_in_thread);
}

void
cw_menu_line_set_document (CwMenuLine *self, CwDocument *document)
{
  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (follow_document), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect (self, "map", G_CALLBACK (follow_document), NULL);
}

void
cw_menu_line_set_text (CwMenuLine *self, const char *text)
{
  g_free (self->text);
  self->text = g_strdup (text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                  -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* In units of the MSX's pixels. */
static void
trace_glyph (cairo_t *cr, const CwGlyph *glyph, guint left)
{
  for (guint y = 0; y < CW_GLYPH_HEIGHT; y++)
    for (guint x = 0; x < MIN (glyph->advance, CHAR_BIT); x++)
      if (glyph->rows[y] & (LEFTMOST_PIXEL >> x))
        cairo_rectangle (cr, left + x, y, 1, 1);
}

static void
draw_text (CwMenuLine *self, GtkSnapshot *snapshot, const graphene_rect_t *bounds, GdkRGBA ink)
{
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, bounds);
  guint width = 0, left = 0;

  for (const char *c = self->text; *c != '\0'; c++)
    width += self->font->glyphs[(guint8) *c].advance;

  cairo_translate (cr, PADDING, PADDING);
  cairo_scale (cr, CLAMP ((bounds->size.width - 2 * PADDING) / MAX (width, 1), 1, ZOOM), ZOOM);
  for (const char *c = self->text; *c != '\0'; c++)
    {
      const CwGlyph *glyph = &self->font->glyphs[(guint8) *c];

      trace_glyph (cr, glyph, left);
      left += glyph->advance;
    }

  gdk_cairo_set_source_rgba (cr, &ink);
  cairo_fill (cr);
  cairo_destroy (cr);
}

static void
cw_menu_line_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  CwMenuLine *self = CW_MENU_LINE (widget);
  CwImage *image = cw_document_get_image (self->document);
  const CwModel *model = cw_image_get_model (image);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget), HEIGHT);
  CwScreenColours colours = { .text = { CW_COLOUR_MAX, CW_COLOUR_MAX, CW_COLOUR_MAX } };
  GdkRGBA paper;

  if (model->n_screens > 0)
    colours = cw_image_get_colours (image, 0);

  paper = cw_colour_to_rgba (colours.background);
  gtk_snapshot_append_color (snapshot, &paper, &bounds);
  if (self->font != NULL)
    draw_text (self, snapshot, &bounds, cw_colour_to_rgba (colours.text));
}

static void
cw_menu_line_finalize (GObject *object)
{
  CwMenuLine *self = CW_MENU_LINE (object);

  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_object (&self->document);
  g_free (self->text);
  g_free (self->font);
  g_free (self->font_key);

  G_OBJECT_CLASS (cw_menu_line_parent_class)->finalize (object);
}

static void
cw_menu_line_class_init (CwMenuLineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_menu_line_finalize;
  widget_class->snapshot = cw_menu_line_snapshot;
  gtk_widget_class_set_css_name (widget_class, "menuline");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
cw_menu_line_init (CwMenuLine *self)
{
  self->text = g_strdup ("");
  gtk_widget_set_size_request (GTK_WIDGET (self), -1, HEIGHT);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}
