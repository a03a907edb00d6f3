/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-pane.h"

typedef struct
{
  CwDocument *document;
  CwPlayer *player;
} CwPanePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CwPane, cw_pane, ADW_TYPE_BIN)

enum
{
  PROP_DOCUMENT = 1,
  PROP_PLAYER,
};

static void
on_document_changed (CwPane *self)
{
  CwPaneClass *klass = CW_PANE_GET_CLASS (self);

  if (klass->image_changed != NULL)
    klass->image_changed (self, cw_document_get_image (cw_pane_get_document (self)));
}

static void
cw_pane_constructed (GObject *object)
{
  CwPane *self = CW_PANE (object);

  G_OBJECT_CLASS (cw_pane_parent_class)->constructed (object);

  g_signal_connect_object (cw_pane_get_document (self), "changed", G_CALLBACK (on_document_changed),
                           self, G_CONNECT_SWAPPED);
  on_document_changed (self);
}

static void
cw_pane_finalize (GObject *object)
{
  CwPanePrivate *priv = cw_pane_get_instance_private (CW_PANE (object));

  g_clear_object (&priv->document);
  g_clear_object (&priv->player);

  G_OBJECT_CLASS (cw_pane_parent_class)->finalize (object);
}

static void
cw_pane_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  CwPanePrivate *priv = cw_pane_get_instance_private (CW_PANE (object));

  if (id == PROP_DOCUMENT)
    g_value_set_object (value, priv->document);
  else
    g_value_set_object (value, priv->player);
}

static void
cw_pane_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CwPanePrivate *priv = cw_pane_get_instance_private (CW_PANE (object));

  if (id == PROP_DOCUMENT)
    priv->document = g_value_dup_object (value);
  else
    priv->player = g_value_dup_object (value);
}

static void
cw_pane_class_init (CwPaneClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS;

  object_class->constructed = cw_pane_constructed;
  object_class->finalize = cw_pane_finalize;
  object_class->get_property = cw_pane_get_property;
  object_class->set_property = cw_pane_set_property;

  g_object_class_install_property (
      object_class, PROP_DOCUMENT,
      g_param_spec_object ("document", NULL, NULL, CW_TYPE_DOCUMENT, flags));
  g_object_class_install_property (
      object_class, PROP_PLAYER, g_param_spec_object ("player", NULL, NULL, CW_TYPE_PLAYER, flags));
}

static void
cw_pane_init (CwPane *self)
{
}

CwDocument *
cw_pane_get_document (CwPane *self)
{
  CwPanePrivate *priv = cw_pane_get_instance_private (self);

  return priv->document;
}

CwPlayer *
cw_pane_get_player (CwPane *self)
{
  CwPanePrivate *priv = cw_pane_get_instance_private (self);

  return priv->player;
}
