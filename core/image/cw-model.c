/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-model.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/carnivore2/cw-c2-model.h"
#include "core/image/yamanooto/cw-yama-model.h"

/* The first that recognises a file gets it. */
static const CwModel *const models[] = {
  &cw_model_carnivore2,       &cw_model_carnivore2_plus, &cw_model_yamanooto,
  &cw_model_yamanooto_npackr, &cw_model_yamanooto_rom,
};

const CwModel *
cw_model_get (guint index)
{
  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    if (models[i]->ops->format != NULL && index-- == 0)
      return models[i];
  return NULL;
}

const CwModel *
cw_model_find (const char *id, GError **error)
{
  g_autoptr (GString) ids = g_string_new (NULL);
  g_autofree char *shown = g_utf8_make_valid (id, -1);
  const CwModel *model;

  for (guint i = 0; (model = cw_model_get (i)) != NULL; i++)
    {
      if (g_ascii_strcasecmp (model->id, id) == 0)
        return model;
      g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "", model->id);
    }

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("“%s” is not one of: %s"), shown, ids->str);
  return NULL;
}

const CwModel *
cw_model_recognise (GBytes *contents)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (contents, &size);

  for (guint i = 0; size > 0 && i < G_N_ELEMENTS (models); i++)
    if (models[i]->ops->recognise (data, size))
      return models[i];
  return NULL;
}

gboolean
cw_model_has (const CwModel *self, CwModelFlags flags)
{
  return (self->flags & flags) == flags;
}

gboolean
cw_model_require (const CwModel *self, CwModelFlags flags, GError **error)
{
  if (cw_model_has (self, flags))
    return TRUE;

  if (flags & ~self->flags & CW_MODEL_EDITABLE)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("This image cannot be edited; copy its entries to a new one"));
  else
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED, _ ("The %s does not have this feature"),
                 self->name);
  return FALSE;
}

gboolean
cw_model_assess_rom (const CwModel *self, const CwRom *rom, char **loss, GError **error)
{
  g_autofree char *found = NULL;
  gboolean runs = cw_model_require (self, CW_MODEL_EDITABLE, error) &&
                  self->ops->assess (self, rom, &found, error);

  if (loss != NULL)
    *loss = runs ? g_steal_pointer (&found) : NULL;
  return runs;
}
