/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/health/cw-health-notice.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-health.h"
#include "ui/common/cw-notice.h"

static void
on_changed (CwNotice *notice, CwDocument *document)
{
  g_autoptr (GPtrArray) problems = cw_image_diagnose (cw_document_get_image (document));

  if (problems->len > 0)
    return;

  cw_notice_hide (notice);
  g_signal_handlers_disconnect_by_func (document, on_changed, notice);
}

static void
on_replaced (CwNotice *notice, CwDocument *document)
{
  g_autoptr (GPtrArray) problems = cw_image_diagnose (cw_document_get_image (document));
  gboolean serious = FALSE;

  if (problems->len == 0)
    return;

  for (guint i = 0; i < problems->len; i++)
    serious |= ((CwProblem *) problems->pdata[i])->serious;

  if (serious)
    cw_notice_warn (notice, _ ("This image is damaged, so some of it may not work."), _ ("_Review"),
                    "win.health");
  else
    cw_notice_show (notice, _ ("This image has some oddities that can be tidied up."),
                    _ ("_Review"), "win.health");

  g_signal_handlers_disconnect_by_func (document, on_changed, notice);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), notice, G_CONNECT_SWAPPED);
}

GtkWidget *
cw_health_notice_new (CwDocument *document)
{
  GtkWidget *notice = g_object_new (CW_TYPE_NOTICE, NULL);

  g_signal_connect_object (document, "replaced", G_CALLBACK (on_replaced), notice,
                           G_CONNECT_SWAPPED);
  return notice;
}
