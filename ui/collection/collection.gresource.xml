<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/cartwright/Cartwright/ui">
    <file preprocess="xml-stripblanks">cw-collection-pane.ui</file>
    <file preprocess="xml-stripblanks">cw-game-details.ui</file>
    <file preprocess="xml-stripblanks">cw-game-filters.ui</file>
    <file preprocess="xml-stripblanks">cw-game-tile.ui</file>
    <file preprocess="xml-stripblanks">cw-game-view.ui</file>
    <file preprocess="xml-stripblanks">cw-sources-pane.ui</file>
    <file preprocess="xml-stripblanks">cw-space-bar.ui</file>
  </gresource>
  <gresource prefix="/org/cartwright/Cartwright/styles">
    <file>collection.css</file>
  </gresource>
  <gresource prefix="/org/cartwright/Cartwright/icons/scalable/actions">
    <file preprocess="xml-stripblanks">cw-filter-symbolic.svg</file>
  </gresource>
</gresources>
