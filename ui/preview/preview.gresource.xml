<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/cartwright/Cartwright/preview">
    <file>cw-full-screen.ui</file>
    <file>cw-inspector.ui</file>
    <file>cw-keys-button.ui</file>
    <file>cw-machine-button.ui</file>
    <file>cw-msx-list.ui</file>
    <file>cw-msx-pane.ui</file>
    <file>cw-pair-pane.ui</file>
    <file>cw-preview.ui</file>
  </gresource>
  <gresource prefix="/org/cartwright/Cartwright/styles">
    <file>preview.css</file>
  </gresource>
</gresources>
