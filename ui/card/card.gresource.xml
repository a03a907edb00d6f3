<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/cartwright/Cartwright/ui">
    <file preprocess="xml-stripblanks">cw-card-chooser.ui</file>
    <file preprocess="xml-stripblanks">cw-read-pane.ui</file>
    <file preprocess="xml-stripblanks">cw-steps-page.ui</file>
  </gresource>
  <gresource prefix="/org/cartwright/Cartwright/styles">
    <file>card.css</file>
  </gresource>
</gresources>
