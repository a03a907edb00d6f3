<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/cartwright/Cartwright/ui">
    <file preprocess="xml-stripblanks">cw-export-pane.ui</file>
  </gresource>
</gresources>
