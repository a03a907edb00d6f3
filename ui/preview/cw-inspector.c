/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/preview/cw-inspector.h"

#include "core/base/cw-i18n.h"
#include "core/cart/cw-cart-inspect.h"
#include "ui/common/cw-style.h"

#define REFRESH_INTERVAL_MS 200

struct _CwInspector
{
  AdwWindow parent_instance;

  GtkGrid *memory_grid;
  GtkFlowBox *register_box;

  CwPlayer *player;
  guint refresh_source;
  GtkLabel *slot_labels[CW_CART_N_WINDOWS];
  GtkLabel *bank_labels[CW_CART_N_WINDOWS];
  GPtrArray *value_labels;
  const CwCartOps *listed_kind; /* of cartridge, that value_labels were made for */
};

G_DEFINE_FINAL_TYPE (CwInspector, cw_inspector, ADW_TYPE_WINDOW)

static GtkLabel *
add_label (GtkGrid *grid, int column, int row, const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);

  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  gtk_grid_attach (grid, label, column, row, 1, 1);
  return GTK_LABEL (label);
}

static char *
describe_bank (CwMachine *machine, const CwPageMapping *page, guint window)
{
  CwCartMapping bank;
  const char *source;

  if (page->device != CW_DEVICE_CARTRIDGE && page->device != CW_DEVICE_SECOND_SLOT)
    return NULL;

  bank = cw_cart_get_mapping (cw_machine_get_cart (machine), page->slot, window);
  source = cw_cart_source_get_label (bank.source);
  if (bank.source == CW_CART_SOURCE_NONE)
    return g_strdup (source);

  /* Translators: a kind of memory and a hexadecimal address in it, as in "Flash at 040000h". */
  return g_strdup_printf (bank.writable ? _ ("%s at %06Xh, writable") : _ ("%s at %06Xh"), source,
                          bank.offset);
}

static void
show_memory (CwInspector *self, CwMachine *machine)
{
  for (guint window = 0; window < CW_CART_N_WINDOWS; window++)
    {
      CwPageMapping page =
          cw_machine_get_mapping (machine, window * CW_MACHINE_N_PAGES / CW_CART_N_WINDOWS);
      g_autofree char *slot = cw_page_mapping_describe (&page);
      g_autofree char *bank = describe_bank (machine, &page, window);

      gtk_label_set_label (self->slot_labels[window], slot);
      gtk_label_set_label (self->bank_labels[window], bank);
    }
}

static GtkGrid *
add_register_group (CwInspector *self, const char *title)
{
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 2, NULL);

  gtk_widget_add_css_class (grid, "card");
  gtk_widget_set_hexpand (GTK_WIDGET (add_label (GTK_GRID (grid), 0, 0, title, "caption-heading")),
                          TRUE);
  gtk_flow_box_append (self->register_box, grid);
  return GTK_GRID (grid);
}

static void
list_registers (CwInspector *self, GArray *registers)
{
  const char *group = NULL;
  GtkWidget *child;
  GtkGrid *grid = NULL;
  int row = 0;

  g_ptr_array_set_size (self->value_labels, 0);
  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self->register_box))) != NULL)
    gtk_flow_box_remove (self->register_box, child);

  for (guint i = 0; i < registers->len; i++, row++)
    {
      const CwCartRegister *entry = &g_array_index (registers, CwCartRegister, i);

      if (g_strcmp0 (entry->group, group) != 0)
        {
          group = entry->group;
          grid = add_register_group (self, group);
          row = 1;
        }

      add_label (grid, 0, row, entry->name, "dim-label");
      g_ptr_array_add (self->value_labels, add_label (grid, 1, row, NULL, "monospace"));
    }
}

static void
show_registers (CwInspector *self, const CwCart *cart)
{
  g_autoptr (GArray) registers = cw_cart_list_registers (cart);

  if (cart->ops != self->listed_kind || registers->len != self->value_labels->len)
    list_registers (self, registers);
  self->listed_kind = cart->ops;

  for (guint i = 0; i < registers->len; i++)
    {
      g_autofree char *text =
          g_strdup_printf ("%02Xh", g_array_index (registers, CwCartRegister, i).value);

      gtk_label_set_label (self->value_labels->pdata[i], text);
    }
}

static gboolean
refresh (gpointer data)
{
  CwInspector *self = data;
  g_autoptr (CwMachine) machine = cw_player_copy_machine (self->player);

  if (machine != NULL)
    {
      show_memory (self, machine);
      show_registers (self, cw_machine_get_cart (machine));
    }

  return G_SOURCE_CONTINUE;
}

static void
cw_inspector_dispose (GObject *object)
{
  CwInspector *self = CW_INSPECTOR (object);

  g_clear_handle_id (&self->refresh_source, g_source_remove);
  g_clear_pointer (&self->value_labels, g_ptr_array_unref);
  g_clear_object (&self->player);

  G_OBJECT_CLASS (cw_inspector_parent_class)->dispose (object);
}

static void
cw_inspector_class_init (CwInspectorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cw_inspector_dispose;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("preview/cw-inspector.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwInspector, memory_grid);
  gtk_widget_class_bind_template_child (widget_class, CwInspector, register_box);
}

static void
cw_inspector_init (CwInspector *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->value_labels = g_ptr_array_new ();
  for (int window = 0; window < CW_CART_N_WINDOWS; window++)
    {
      g_autofree char *range = g_strdup_printf ("%04Xh–%04Xh", window * CW_CART_WINDOW_SIZE,
                                                (window + 1) * CW_CART_WINDOW_SIZE - 1);

      add_label (self->memory_grid, 0, window, range, "monospace");
      self->slot_labels[window] = add_label (self->memory_grid, 1, window, NULL, NULL);
      self->bank_labels[window] = add_label (self->memory_grid, 2, window, NULL, NULL);
    }
}

GtkWindow *
cw_inspector_new (CwPlayer *player)
{
  CwInspector *self = g_object_new (CW_TYPE_INSPECTOR, NULL);

  self->player = g_object_ref (player);
  self->refresh_source = g_timeout_add (REFRESH_INTERVAL_MS, refresh, self);
  refresh (self);
  return GTK_WINDOW (self);
}
