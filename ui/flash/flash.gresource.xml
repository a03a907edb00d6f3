<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/cartwright/Cartwright/ui">
    <file preprocess="xml-stripblanks">cw-flash-dialog.ui</file>
    <file preprocess="xml-stripblanks">cw-plan-choices.ui</file>
    <file preprocess="xml-stripblanks">cw-plan-page.ui</file>
    <file preprocess="xml-stripblanks">cw-port-group.ui</file>
    <file preprocess="xml-stripblanks">cw-send-page.ui</file>
  </gresource>
</gresources>
